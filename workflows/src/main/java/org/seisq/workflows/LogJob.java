package org.seisq.workflows;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.seisq.core.Layers;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.core.WellLog;
import org.seisq.estimate.QProfile;
import org.seisq.internal.evidence.AttenuationLog;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Settings.Option;
import org.seisq.text.CsvFiles;
import org.seisq.text.WellLogReader;
import org.seisq.welllog.LinerBackus;
import org.seisq.welllog.LogCleaning;
import org.seisq.welllog.ShaleVolume;
import org.seisq.welllog.Transmission;
import org.seisq.workflows.internal.input.LogInput;
import org.seisq.workflows.internal.input.SeismicInput;
import org.seisq.workflows.internal.input.WellFiles;
import org.seisq.workflows.internal.input.WellSettings;
import org.seisq.workflows.internal.outcome.LogOutcome;
import org.seisq.workflows.internal.outcome.Provenance;
import org.seisq.workflows.internal.outcome.Site;

/**
 * An attenuation log from a sonic, with transmission coefficients and shale volume beside it. The
 * job is immutable.
 *
 * <p>The log is cleaned and then averaged by {@link LinerBackus}. What it gives is the apparent
 * attenuation of layering, not absorption.
 */
public final class LogJob extends Value {
  private static final int SUMMARY_LAYERS = 8;
  private static final int MOST_LAG = 100;

  private static final Option<WellLogReader> READER = Option.of(WellLogReader.withDefaults());
  private static final Option<LinerBackus> METHOD = Option.of(LinerBackus.withDefaults());
  private static final Option<Layers> LAYERS = Option.unset();
  private static final Option<WellSettings> WELL = Option.of(WellSettings.VERTICAL);
  private static final Option<Path> LAYERS_FILE = Option.unset();

  private final LogInput input;
  private final Settings settings;

  LogJob(LogInput input) {
    this(input, Settings.DEFAULTS);
  }

  private LogJob(LogInput input, Settings settings) {
    super(input, settings);
    this.input = input;
    this.settings = settings;
  }

  /** Returns this job reading its file another way. */
  public LogJob withReader(WellLogReader reader) {
    return new LogJob(input, settings.with(READER, reader));
  }

  /** Returns this job with the estimator set up as you like. */
  public LogJob withMethod(LinerBackus method) {
    return new LogJob(input, settings.with(METHOD, method));
  }

  /** Returns this job for a well with a deviation survey, a kelly bushing or formation tops. */
  public LogJob withWell(Well well) {
    return new LogJob(input, settings.with(WELL, well.given()));
  }

  /** Returns this job averaging between boundaries in metres. The default layers are even. */
  public LogJob withLayers(double... boundaries) {
    return withLayers(Layers.of(boundaries));
  }

  /** Returns this job averaging the log over given layers. */
  public LogJob withLayers(Layers layers) {
    return new LogJob(input, settings.with(LAYERS, layers).with(LAYERS_FILE, null));
  }

  /**
   * Returns this job averaging over the layers in a CSV file, which is then one of the run's inputs
   * and is never overwritten.
   *
   * @throws SeisqException as {@link CsvFiles#readLayers} does
   */
  @Offered("layers Z0,Z1,...: Boundaries in metres to average the log between, or a CSV file.")
  public LogJob withLayers(Path csv) {
    return new LogJob(input, withLayers(CsvFiles.readLayers(csv)).settings.with(LAYERS_FILE, csv));
  }

  /**
   * Reads the log and does the analysis.
   *
   * @throws SeisqException if the input cannot be used, saying why
   */
  public LogResult run() {
    return SeismicInput.naming(
        input.file(), input.file().stream().toList(), () -> new LogResult(analyse()));
  }

  private LogOutcome analyse() {
    WellSettings well = settings.get(WELL);
    Site site =
        input
            .file()
            .map(file -> WellFiles.besideLog(well, file))
            .orElseGet(() -> WellFiles.site(well, Map.of()));
    WellLog log = settings.get(METHOD).cleaning().apply(input.read(settings.get(READER), site));
    double[] depths = log.depths();
    double bottom = depths[depths.length - 1];
    Layers layers =
        settings.has(LAYERS)
            ? settings.get(LAYERS)
            : site.layers(depths)
                .orElseGet(
                    () ->
                        Layers.evenly(
                            depths[0],
                            bottom,
                            (int)
                                Math.max(1, Math.min(SUMMARY_LAYERS, (bottom - depths[0]) / 100))));
    QProfile profile =
        settings.get(METHOD).withCleaning(LogCleaning.alreadyDone()).estimate(log, layers);
    AttenuationLog attenuation = profile.evidence(AttenuationLog.class).orElseThrow();
    int lags = Math.min(MOST_LAG, depths.length / 2);
    return new LogOutcome(
        new Provenance(
            input.name(),
            site,
            Lists.joined(
                Stream.concat(input.file().stream(), Stream.ofNullable(settings.find(LAYERS_FILE)))
                    .toList(),
                well.files()),
            RunRecord.of(
                    "layers_file", !settings.has(LAYERS_FILE) ? "none" : settings.get(LAYERS_FILE))
                .with("reader", settings.get(READER).settings())
                .with("layers_m", layers)
                .with("liner_backus", settings.get(METHOD).settings())
                .with(well.record("")),
            List.of()),
        profile,
        attenuation,
        Vectors.tabulate(2 * lags + 1, j -> (j - lags) * (depths[1] - depths[0])),
        Arrays.stream(Transmission.values())
            .map(
                kind ->
                    new LogOutcome.Transmitted(
                        kind,
                        kind.along(log),
                        kind.correlation(log, attenuation.p().inverseQ(), lags)))
            .toList(),
        log.has(WellLog.Curve.GAMMA) ? Optional.of(ShaleVolume.clavier(log)) : Optional.empty());
  }
}
