package org.seisq.workflows;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.seisq.core.Layers;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Options;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Settings.Option;
import org.seisq.model.EarthModel;
import org.seisq.text.CsvFiles;
import org.seisq.text.internal.TextFormat;
import org.seisq.workflows.internal.input.WellFiles;
import org.seisq.workflows.internal.input.WellSettings;
import org.seisq.workflows.internal.outcome.Provenance;

/**
 * The intervals that a VSP would give, before it is shot: under ideal coupling, and under the
 * scatter of a real survey. The job is immutable. It needs levels and a frequency.
 */
public final class PlanJob extends Value {
  /** The scatter of t* in the SAFOD main hole, as a share of the window. */
  private static final double SAFOD = 0.014;

  static final Option<Path> FILE = Option.unset();
  static final Option<QProfile> MODEL = Option.unset();

  private static final Options OPTIONS = new Options();
  private static final Option<List<Double>> LEVELS = OPTIONS.unset("levels_m");
  private static final Option<Double> HERTZ = OPTIONS.unset("frequency_hz");
  private static final Option<Double> SNR = OPTIONS.of("snr_db", 30.0);
  private static final Option<Double> OFFSET = OPTIONS.of("offset_m", 0.0);
  private static final Option<Double> GAUGE = OPTIONS.of("gauge_length_m", 0.0);
  private static final Option<Integer> SHOTS = OPTIONS.of("shots", 1);
  private static final Option<Double> CHANGE = OPTIONS.of("change_percent", 0.0);
  private static final Option<Double> Q = OPTIONS.unset("q");
  private static final Option<Layers> LAYERS = OPTIONS.unset("layers_m");
  private static final Option<Path> LIKE = OPTIONS.unset("like");

  private final Settings settings;

  PlanJob(Settings settings) {
    super(settings);
    this.settings = settings;
  }

  /**
   * Returns this job with levels from a first depth to a last, a step apart, in metres.
   *
   * @throws SeisqException if that is not three levels or more, below the surface
   */
  @Offered("levels FIRST,LAST,STEP: The receivers' depths in metres.")
  public PlanJob withLevels(double first, double last, double step) {
    Require.that(
        first > 0 && step > 0 && last >= first + 2 * step && Double.isFinite(last),
        "Levels from %s to %s m, %s m apart, are not three or more below the surface.",
        first,
        last,
        step);
    return new PlanJob(settings.with(LEVELS, List.of(first, last, step)));
  }

  /** Returns this job with the source's dominant frequency. */
  @Offered("frequency HZ: The source's dominant frequency.")
  public PlanJob withFrequency(double hertz) {
    return new PlanJob(settings.with(HERTZ, Require.positive(hertz, "frequency")));
  }

  /**
   * Returns this job with one shot's peak at the deepest level so many decibels over the noise's
   * RMS. The default is 30.
   */
  @Offered("snr DB: One shot's peak over the noise's RMS at the deepest level. Default: 30.")
  public PlanJob withSnr(double decibels) {
    return new PlanJob(
        settings.with(SNR, Require.between(decibels, -40, 140, "signal-to-noise ratio in dB")));
  }

  /** Returns this job with the source so many metres from the well. */
  @Offered("offset M: The source's distance from the well.")
  public PlanJob withOffset(double metres) {
    return new PlanJob(settings.with(OFFSET, Require.between(metres, 0, 1e5, "offset")));
  }

  /** Returns this job for a fibre with a gauge of so many metres, whose channels are the levels. */
  @Offered("gauge-length M: Plan for a fibre with this gauge. The levels are its channels.")
  public PlanJob withGaugeLength(double metres) {
    return new PlanJob(settings.with(GAUGE, Require.between(metres, 0, 1000, "gauge length")));
  }

  /** Returns this job with so many shots stacked at each level. */
  @Offered("shots N: The shots stacked at each level. Default: 1.")
  public PlanJob withShots(int count) {
    return new PlanJob(settings.with(SHOTS, Require.atLeast(count, 1, "number of shots")));
  }

  /** Returns this job asking too whether a repeat would show Q changed by so many per cent. */
  @Offered("change PERCENT: Ask whether a repeat survey would show this change of Q, such as -20.")
  public PlanJob withChange(double percent) {
    return new PlanJob(
        settings.with(CHANGE, Require.between(percent, -90, 1000, "change of Q in per cent")));
  }

  /** Returns this job with a Q for every layer that has none, as a log's have not. */
  @Offered("q Q: The Q of every layer that has none. A log needs it.")
  public PlanJob withQ(double q) {
    return new PlanJob(settings.with(Q, Require.between(q, 2, 1e4, "Q")));
  }

  /** Returns this job for other boundaries than the model's, in metres. */
  public PlanJob withLayers(double... boundaries) {
    return new PlanJob(settings.with(LAYERS, Layers.of(boundaries)));
  }

  /** Returns this job for the boundaries in a CSV file. */
  @Offered("layers Z0,Z1,...: Boundaries in metres or a CSV file of them, if not the model's own.")
  public PlanJob withLayers(Path csv) {
    return withLayers(CsvFiles.readLayers(csv).boundaries());
  }

  /**
   * Returns this job with the scatter of an earlier VSP, given its {@code result.json} or that
   * one's folder.
   */
  @Offered("like FILE: An earlier VSP's result.json, whose scatter is taken in place of SAFOD's.")
  public PlanJob withLike(Path result) {
    return new PlanJob(settings.with(LIKE, result));
  }

  /**
   * Models the survey and measures it.
   *
   * @throws SeisqException if the levels or the frequency were not given, or the model cannot be
   *     used
   */
  public PlanResult run() {
    Require.that(
        settings.has(LEVELS) && settings.has(HERTZ),
        "A plan needs its levels and the source's frequency; [give {PlanJob.withLevels} and"
            + " {PlanJob.withFrequency}].");
    List<Notice> warnings = new ArrayList<>();
    List<Double> levels = settings.get(LEVELS);
    double last = levels.get(1) - (levels.get(1) - levels.get(0) + 1e-9) % levels.get(2) + 1e-9;
    QProfile model = model();
    Require.that(
        levels.get(0) > settings.get(GAUGE) / 2,
        "The first channel's gauge reaches above the surface; [start {PlanJob.withLevels}"
            + " deeper].");
    EarthModel earth = earth(model, settings.has(Q) ? 1 / settings.get(Q) : Double.NaN);
    double[] inner =
        settings.has(LAYERS)
            ? settings.get(LAYERS).boundaries()
            : model.layers().stream().skip(1).mapToDouble(LayerQ::top).toArray();
    Layers layers =
        Layers.of(
            DoubleStream.concat(
                    DoubleStream.of(levels.get(0), Text.rounded(last, 9)),
                    Arrays.stream(inner)
                        .filter(
                            z ->
                                z > levels.get(0) + levels.get(2) / 2
                                    && z < last - levels.get(2) / 2))
                .sorted()
                .toArray());
    if (last > Vectors.max(model.layers(), LayerQ::bottom) + levels.get(2)) {
      warnings.add(
          Notice.of(
              "#beyond-model: The levels go below the model, whose last layer was taken to"
                  + " continue; [give a deeper model]."));
    }
    PlannedSurvey survey =
        new PlannedSurvey(
            earth,
            layers,
            levels.get(2),
            settings.get(HERTZ),
            settings.get(OFFSET),
            settings.get(GAUGE));
    Forecasts forecasts =
        new Forecasts(
            survey,
            settings.get(SNR) + 10 * Math.log10(settings.get(SHOTS)),
            scatter(),
            settings.get(CHANGE));
    return new PlanResult(
        forecasts.outcome(
            new Provenance(
                settings.has(FILE)
                    ? String.valueOf(settings.get(FILE).getFileName())
                    : "a model in memory",
                WellFiles.site(WellSettings.VERTICAL, Map.of()),
                Stream.of(FILE, LIKE)
                    .filter(settings::has)
                    .map(settings::get)
                    .map(PlanJob::file)
                    .toList(),
                OPTIONS.record(settings),
                List.copyOf(warnings)),
            settings.has(LIKE) ? "the earlier survey" : "the SAFOD survey"));
  }

  private static Path file(Path path) {
    return Files.isDirectory(path) ? path.resolve("result.json") : path;
  }

  private QProfile model() {
    if (!settings.has(FILE)) {
      return settings.get(MODEL);
    }
    Path path = file(settings.get(FILE));
    if (path.toString().endsWith(".json")) {
      return StoredResult.read(path).recommended();
    }
    return TextFormat.of(path)
        .filter(TextFormat.TABLE::equals)
        .flatMap(table -> CsvFiles.readModel(path))
        .orElseGet(
            () -> {
              // A log's own 1/Q is that of its layering, and says nothing of absorption.
              QProfile log = Seisq.log(path).run().profile();
              return log.withLayers(
                  Lists.map(log.layers(), l -> l.withInverseQ(InverseQ.missing())));
            });
  }

  /** Returns a model's layers, under an overburden with the time that an earlier survey gave it. */
  private static EarthModel earth(QProfile model, double usualLoss) {
    List<LayerQ> layers = new ArrayList<>(Lists.filter(model.layers(), l -> l.velocity() > 0));
    Require.that(!layers.isEmpty(), "No layer of the model has a velocity.");
    LayerQ first = layers.get(0);
    if (first.top() > 0 && first.topSeconds() > 0) {
      layers.add(
          0,
          LayerQ.of(0, first.top(), first.inverseQ())
              .withVelocity(first.top() / first.topSeconds()));
    }
    double[] losses =
        Vectors.each(layers, l -> l.inverseQ().value() > 0 ? l.inverseQ().value() : usualLoss);
    int[] lacking = Lists.indices(losses.length, k -> !(losses[k] < 1));
    Require.that(
        lacking.length == 0,
        "The model has no usable Q from %s m; [give one there, or {PlanJob.withQ}].",
        lacking.length == 0 ? 0 : layers.get(lacking[0]).top());
    return EarthModel.of(Vectors.each(layers, LayerQ::top), Vectors.each(layers, LayerQ::velocity))
        .withInverseQ(losses);
  }

  private double scatter() {
    if (!settings.has(LIKE)) {
      return SAFOD;
    }
    StoredResult like = StoredResult.read(settings.get(LIKE));
    Require.that(
        like.command().equals("vsp")
            && like.recommended().layers().stream().anyMatch(l -> l.inverseQ().isPresent()),
        "%s holds no VSP's intervals; [give {PlanJob.withLike} a result of {Seisq.vsp}].",
        settings.get(LIKE));
    QProfile profile = like.recommended();
    EarthModel lossless =
        earth(
            profile.withLayers(
                Lists.map(profile.layers(), l -> l.withInverseQ(InverseQ.missing()))),
            0);
    return PlannedSurvey.scatterOf(
        profile,
        lossless,
        new Stored(like.json()).get("results").get("conditioning").get("window_s").number(),
        SAFOD);
  }
}
