package org.seisq.workflows;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.core.Notice;
import org.seisq.core.Progress;
import org.seisq.core.SeisqException;
import org.seisq.core.WellLog;
import org.seisq.estimate.QEstimator;
import org.seisq.internal.running.Checkpoint;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Settings.Option;
import org.seisq.segy.SeismicFile;
import org.seisq.spectral.JointFit;
import org.seisq.spectral.LayerChoice;
import org.seisq.spectral.Stability;
import org.seisq.text.CsvFiles;
import org.seisq.text.WellLogReader;
import org.seisq.welllog.Scattering;
import org.seisq.workflows.internal.input.Checking;
import org.seisq.workflows.internal.input.LogInput;
import org.seisq.workflows.internal.input.SeismicInput;
import org.seisq.workflows.internal.outcome.Provenance;
import org.seisq.workflows.internal.outcome.Site;
import org.seisq.workflows.internal.outcome.VspOutcome;

/**
 * Q against depth from a VSP.
 *
 * <p>The job reads the traces, conditions them, chooses layers unless given some, and runs each
 * method: the joint fit by default. It is immutable, so one job can be run many times and from many
 * threads. Depths are in metres.
 */
public final class VspJob extends SeismicJob<VspJob> {
  static final Option<Layers> LAYERS = Option.unset();
  static final Option<List<QEstimator<DirectArrivals>>> ESTIMATORS =
      Option.of(List.of(JointFit.withDefaults()));
  static final Option<SeismicInput> BASELINE = Option.unset();
  static final Option<Boolean> BOTH_WAVES = Option.of(false);
  static final Option<Double> OVERBURDEN_Q = Option.of(Double.NaN);
  static final Option<Boolean> STABILITY = Option.of(false);
  static final Option<LogInput> LOG = Option.unset();
  static final Option<Path> SONIC_Q = Option.unset();
  static final Option<WellLogReader> LOG_READER = Option.of(WellLogReader.withDefaults());
  static final Option<Scattering> SCATTERING = Option.of(Scattering.withDefaults());

  final Settings settings;

  VspJob(SeismicInput input) {
    this(input, Settings.DEFAULTS);
  }

  private VspJob(SeismicInput input, Settings settings) {
    super(input, settings);
    this.settings = settings;
  }

  @Override
  VspJob withInput(SeismicInput changed) {
    return new VspJob(changed, settings);
  }

  private <T> VspJob with(Option<T> key, @Nullable T value) {
    return new VspJob(input, settings.with(key, value));
  }

  /** Returns the settings, for a run's record. */
  Map<String, Object> record(SeismicInput input) {
    List<?> methods =
        Lists.map(
            settings.get(ESTIMATORS),
            e -> RunRecord.of("name", e.name()).with("settings", e.settings()));
    Map<String, Object> all = new LinkedHashMap<>(input.settings());
    all.putAll(RunRecord.of("layers_m", settings.find(LAYERS)).with("methods", methods));
    all.put("stability", settings.get(STABILITY));
    all.putAll(
        RunRecord.of("both_waves", settings.get(BOTH_WAVES))
            .with("overburden_q", settings.get(OVERBURDEN_Q)));
    if (settings.has(BASELINE)) {
      all.put("baseline", settings.get(BASELINE).name());
    }
    if (settings.has(LOG)) {
      all.put(
          "log",
          RunRecord.of("reader", settings.get(LOG_READER).settings())
              .with("scattering", settings.get(SCATTERING).settings()));
    }
    return Collections.unmodifiableMap(all);
  }

  Provenance provenance(SeismicInput input, Site site, List<Notice> warnings) {
    List<Path> inputs = new ArrayList<>(input.paths());
    if (settings.has(BASELINE)) {
      inputs.addAll(settings.get(BASELINE).files());
    }
    Optional.ofNullable(settings.find(SONIC_Q)).ifPresent(inputs::add);
    List<Notice> said = new ArrayList<>(warnings);
    if (settings.has(LOG)) {
      settings.get(LOG).file().ifPresent(inputs::add);
    } else if (settings.has(LOG_READER) || settings.has(SCATTERING)) {
      said.add(
          Notice.of(
              "#idle-option: The options for a well log have no effect without {VspJob.withLog}."));
    }
    return new Provenance(
        input.name(), site, List.copyOf(inputs), record(input), List.copyOf(said));
  }

  /** Returns the files beside the traces that an analysis reads. */
  List<Path> tables() {
    List<Path> tables = new ArrayList<>(input.withLayersFrom(null).paths());
    tables.removeAll(Set.copyOf(input.files()));
    Optional.ofNullable(settings.find(LOG)).flatMap(LogInput::file).ifPresent(tables::add);
    return tables;
  }

  /** Returns this job for boundaries in metres, ends included; else {@link LayerChoice}'s. */
  public VspJob withLayers(double... boundaries) {
    return withLayers(Layers.of(boundaries));
  }

  /** Returns this job for given layers. */
  public VspJob withLayers(Layers layers) {
    return new VspJob(input.withLayersFrom(null), settings.with(LAYERS, layers));
  }

  /**
   * Returns this job for the layers in a CSV file, which is then one of the run's inputs and is
   * never overwritten.
   *
   * @throws SeisqException as {@link CsvFiles#readLayers} does
   */
  @Offered(
      "layers Z0,Z1,...: Boundaries in metres, ends included, or a CSV file of them. Without it,"
          + " layers are chosen from the data.")
  public VspJob withLayers(Path csv) {
    return withLayers(CsvFiles.readLayers(csv)).withInput(input.withLayersFrom(csv));
  }

  /**
   * Returns this job with some of {@link Seisq#methods} by name, separated by commas, or with
   * {@code all} of them.
   *
   * @throws SeisqException if there is no such method, listing those that there are
   */
  public VspJob withMethod(String name) {
    return withMethods(
        Stream.of(name.split(",", -1))
            .map(String::strip)
            .flatMap(one -> named(one).stream())
            .distinct()
            .toList());
  }

  private static List<QEstimator<DirectArrivals>> named(String name) {
    List<QEstimator<DirectArrivals>> known = Seisq.methods();
    List<QEstimator<DirectArrivals>> chosen =
        Lists.filter(known, m -> name.equals("all") || m.name().equals(name));
    Require.that(
        !chosen.isEmpty(),
        "There is no method %s; [choose from %s or all].",
        name,
        known.stream().map(QEstimator::name).collect(Collectors.joining(", ")));
    return chosen;
  }

  /** Returns this job with an estimator set up as you like. */
  public VspJob withMethod(QEstimator<DirectArrivals> estimator) {
    return withMethods(List.of(estimator));
  }

  /**
   * Returns this job comparing estimators. One that does not apply says why in the warnings, and
   * the rest still run.
   *
   * @throws SeisqException if the list is empty
   */
  public VspJob withMethods(List<QEstimator<DirectArrivals>> estimators) {
    Require.that(!estimators.isEmpty(), "Give at least one method.");
    return with(ESTIMATORS, List.copyOf(estimators));
  }

  /** Returns this job with or without a {@link Stability} sweep of each method. */
  @Offered("stability: Sweep the band, window, taper and reference, and flag layers that move.")
  public VspJob withStability(boolean on) {
    return with(STABILITY, on);
  }

  /**
   * Returns this job measuring the change since an earlier survey, as {@link ProfileResult#change}.
   * That is read with this job's reader and table of geometry, but not its picks.
   *
   * @throws SeisqException if no file is given
   */
  @Offered("baseline FILE: An earlier survey of the well: measure the change since. Repeatable.")
  public VspJob withBaseline(Path... files) {
    return with(BASELINE, SeismicInput.of(files));
  }

  /** Returns this job measuring the change since an earlier survey that is in memory. */
  public VspJob withBaseline(Gather gather) {
    return with(BASELINE, SeismicInput.of(gather));
  }

  /** Returns this job measuring P and then S over the same layers, or only its own wave. */
  public VspJob withBothWaves(boolean on) {
    return with(BOTH_WAVES, on);
  }

  /**
   * Returns this job with a Q above the first layer, for the table against time. No level measures
   * it, so the default is the first layer's, with a wide interval.
   *
   * @throws SeisqException if it is outside 1 to a million
   */
  @Offered("overburden-q Q: Q above the first layer, for time-q.csv. No level measures it.")
  public VspJob withOverburdenQ(double q) {
    return with(OVERBURDEN_Q, Require.between(q, 1, 1e6, "overburden's Q"));
  }

  /** A log's synthetic and a stability sweep are for the first wave alone. */
  VspJob forSecondWave() {
    return with(LOG, null).withStability(false);
  }

  /** Returns this job parting the first method's 1/Q into scattering and intrinsic, by a log. */
  @Offered("log LAS: Separate scattering from intrinsic attenuation with this well log.")
  public VspJob withLog(Path file) {
    return with(LOG, LogInput.of(file));
  }

  /**
   * Returns this job showing a sonic's Q beside its own, from the {@code sonic.csv} of {@link
   * Seisq#sonic}.
   */
  @Offered("sonic-q CSV: Show this sonic.csv's Q beside the VSP's, each at its frequency.")
  public VspJob withSonicQ(Path csv) {
    return with(SONIC_Q, csv);
  }

  /** Returns this job separating scattering with a log already in memory. */
  public VspJob withLog(WellLog log) {
    return with(LOG, LogInput.of(log));
  }

  VspJob withLog(LogInput log) {
    return with(LOG, log);
  }

  /** Returns this job reading its log another way. */
  public VspJob withLogReader(WellLogReader reader) {
    return with(LOG_READER, reader);
  }

  /** Returns this job separating scattering another way. */
  public VspJob withScattering(Scattering scattering) {
    return with(SCATTERING, scattering);
  }

  @Override
  public ProfileResult run() {
    return input.naming(() -> new ProfileResult(VspAnalysis.whole(this)));
  }

  /**
   * Analyses one shot's traces with this job's settings, in place of its files and tables. The
   * result depends on nothing else, so it can be mapped over {@link SeismicFile#shots}.
   */
  public ProfileResult run(Gather shot) {
    return Checkpoint.heardBy(input.progress(), () -> new ProfileResult(analyse(shot)));
  }

  VspOutcome analyse(Gather shot) {
    SeismicInput alone = input.withoutFiles();
    return VspAnalysis.of(Checking.inMemory(shot, alone), alone, this);
  }

  /**
   * Analyses the files shot by shot over all cores, in a heap that does not grow with their number.
   * A shot is a run of traces with one field record number.
   *
   * <p>Each finished shot is kept under the folder, so a run that is interrupted resumes. A bad
   * shot is reported and the rest go on. Tables and trace numbers mean what they do in a plain run.
   *
   * @throws SeisqException if no shot can be analysed. A folder that cannot be written is reported
   *     when the result is written
   */
  public ShotsResult runPerShot(Path folder) {
    return runPerShot(folder, Optional.empty());
  }

  /**
   * Does the same with the shots analysed elsewhere, such as on a cluster. Only this machine writes
   * to the folder.
   *
   * @throws SeisqException if no shot can be analysed
   */
  public ShotsResult runPerShot(Path folder, ShotEngine engine) {
    return runPerShot(folder, Optional.of(engine));
  }

  private ShotsResult runPerShot(Path folder, Optional<ShotEngine> engine) {
    // Shots run side by side, so only their count is reported and not each one's stages.
    return input
        .with(Progress.silent())
        .naming(() -> new ShotsResult(new ShotRun(this, folder, engine).run()));
  }
}
