package org.seisq.workflows;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.seisq.core.Layers;
import org.seisq.core.Notice;
import org.seisq.core.Position;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Checkpoint;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.sonic.SonicLog;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Settings.Option;
import org.seisq.text.CsvFiles;
import org.seisq.workflows.internal.input.SeismicInput;
import org.seisq.workflows.internal.input.Siting;
import org.seisq.workflows.internal.input.WellFiles;
import org.seisq.workflows.internal.outcome.Provenance;
import org.seisq.workflows.internal.outcome.Site;
import org.seisq.workflows.internal.outcome.SonicOutcome;

/**
 * Velocity and Q from the P head wave of a full-waveform sonic tool with two or more receivers.
 *
 * <p>The traces are a record for each station, or WellCAD's {@code .waf} export with a file for
 * each receiver. Of the conditioning, only the excluded traces apply.
 */
public final class SonicJob extends SeismicJob<SonicJob> {
  private static final Option<Layers> LAYERS = Option.unset();
  private static final Option<List<Double>> SPACINGS = Option.of(List.of());

  private final Settings settings;

  SonicJob(SeismicInput input, Settings settings) {
    super(input, settings);
    this.settings = settings;
  }

  @Override
  SonicJob withInput(SeismicInput changed) {
    return new SonicJob(changed, settings);
  }

  /** Returns this job for boundaries in metres, ends included. Otherwise the log is one layer. */
  public SonicJob withLayers(double... boundaries) {
    return withLayers(Layers.of(boundaries));
  }

  /** Returns this job for given layers. */
  public SonicJob withLayers(Layers layers) {
    return new SonicJob(input.withLayersFrom(null), settings.with(LAYERS, layers));
  }

  /** Returns this job for the layers in a CSV file. */
  @Offered(
      "layers Z0,Z1,...: Boundaries in metres, or a CSV file. Without it, the log is one layer.")
  public SonicJob withLayers(Path csv) {
    return withLayers(CsvFiles.readLayers(csv)).withInput(input.withLayersFrom(csv));
  }

  /**
   * Returns this job with each receiver's distance from the source in metres, in the order of the
   * files or of a record's traces. A station's depth is then that of the middle of its receivers.
   *
   * @throws SeisqException if one is outside 0.05 to 30 m
   */
  @Offered(
      "spacings M: Each receiver's distance from the source, in the order of the files or of a"
          + " record's traces.")
  public SonicJob withSpacings(double... metres) {
    Arrays.stream(metres)
        .forEach(z -> Require.between(z, 0.05, 30, "receiver's spacing in metres"));
    return new SonicJob(input, settings.with(SPACINGS, Lists.boxed(metres)));
  }

  @Override
  public SonicResult run() {
    return input.naming(() -> new SonicResult(analyse()));
  }

  private SonicOutcome analyse() {
    List<Notice> warnings = new ArrayList<>();
    List<List<Trace>> all = Lists.map(firings(warnings), this::spaced);
    int receivers = (int) Vectors.max(all, List::size);
    List<Integer> excluded = input.conditioning().excluded();
    List<List<Trace>> whole =
        Lists.filter(
            all,
            traces ->
                traces.size() == receivers
                    && traces.stream()
                        .allMatch(
                            t ->
                                !excluded.contains(t.number())
                                    && Double.isFinite(
                                        Vectors.sum(t.samples()) + t.receiver().depth())));
    Require.that(
        !whole.isEmpty(),
        "No station has a depth and all of its samples on every receiver; [check the file with"
            + " {Seisq.info}].");
    Checkpoint.step("stations", 0, 1);
    SonicLog log = new SonicLog(whole);
    Checkpoint.step("stations", 1, 1);
    if (log.stations().size() < all.size()) {
      warnings.add(
          Notice.of(
              "#stations-left-out: Of %s stations, %s show no head wave and %s lack a trace.",
              all.size(), log.lost(), all.size() - whole.size()));
    }
    Site site = WellFiles.site(input.well(), Map.of());
    double[] depths = Vectors.each(log.stations(), SonicLog.Station::depth);
    Layers layers =
        Optional.ofNullable(settings.find(LAYERS))
            .or(() -> site.layers(depths))
            .orElseGet(
                () -> Layers.of(Math.floor(depths[0]), Math.floor(depths[depths.length - 1]) + 1));
    return new SonicOutcome(
        new Provenance(
            input.name(),
            site,
            input.paths(),
            RunRecord.of("layers_m", layers)
                .with(input.settings())
                .with("spacings_m", settings.get(SPACINGS)),
            List.copyOf(warnings)),
        log,
        log.over(layers));
  }

  /** Returns each firing's traces: a record, or the same row of each receiver's file. */
  private List<List<Trace>> firings(List<Notice> warnings) {
    List<Trace> traces = Siting.sensors(input.traces(true, warnings::add).traces());
    int files = input.files().size();
    if (files > 1 && files == settings.get(SPACINGS).size()) {
      int rows = traces.size() / files;
      Require.that(
          rows * files == traces.size()
              && IntStream.range(rows, traces.size())
                  .allMatch(
                      i ->
                          traces.get(i).receiver().depth()
                              == traces.get(i % rows).receiver().depth()),
          "The receivers' files do not hold the same depths; [export each over the same interval,"
              + " without depth shifts].");
      return Lists.tabulate(
          rows, row -> Lists.tabulate(files, file -> traces.get(file * rows + row)));
    }
    return settings.get(SPACINGS).size() == 1
        ? Lists.map(traces, List::of)
        : List.copyOf(Lists.grouped(traces, t -> List.of(t.record(), t.source().depth())).values());
  }

  private List<Trace> spaced(List<Trace> firing) {
    List<Double> spacings = settings.get(SPACINGS);
    if (spacings.isEmpty()) {
      Require.that(
          firing.stream().noneMatch(t -> t.source().distanceTo(t.receiver()) > 30),
          "The traces do not say how far each receiver is from the source; [give {withSpacings}].");
      return firing;
    }
    Require.that(
        firing.size() <= spacings.size(),
        "A station has %s traces, but there are %s spacings; [give {withSpacings} one for each].",
        firing.size(),
        spacings.size());
    double source = Stats.mean(firing, t -> t.receiver().depth()) + Stats.mean(spacings, z -> z);
    return Lists.tabulate(
        firing.size(),
        r ->
            firing
                .get(r)
                .withSource(Position.of(0, source))
                .withReceiver(Position.of(0, source - spacings.get(r))));
  }
}
