package org.seisq.spectral;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Layers;
import org.seisq.core.Progress;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.core.Wave;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.WindowUsed;
import org.seisq.internal.errors.Covariance;
import org.seisq.internal.errors.ErrorTerm;
import org.seisq.internal.errors.Estimate;
import org.seisq.internal.evidence.Ground;
import org.seisq.internal.layers.LayeredSurvey;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Checkpoint;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;

/**
 * Shear Q from a downhole test, by inverting through exact elastic waves.
 *
 * <p>The top layers lie within a wavelength of the source, where rays fail. Here each level's pulse
 * is fitted as a free source through the synthetic of the current ground, as the {@link JointFit}
 * fits it through absorption alone. The t* and the delay that remain correct each layer's 1/Q and
 * each slice's velocity, and the ground is modelled again.
 *
 * <p>The P velocity matters near the source and is not measured, so several are tried, with and
 * without a water table. The best is kept, and the others widen the intervals. If plain rays fit
 * the pulses better than any, the data show no near field, and the ray fit is given.
 *
 * <p>It assumes a horizontal point force on flat ground, across the line to the hole. Gains and the
 * blows' strengths do not matter. Do not use it for P waves or a buried source.
 *
 * <p>Evidence: {@code ground}, if the elastic model was used, {@code levels} and {@code window}.
 */
public final class FullWave extends Value implements QEstimator<DirectArrivals> {
  private static final int FIRST_ROUNDS = 3;
  private static final int LAST_ROUNDS = 2;

  /** The Vp/Vs of dry soils from stiff to soft, and water tables in wavelengths of depth. */
  private static final double[] RATIOS = {1.8, 2.8};

  private static final double[] WATER_TABLES = {0.4, 1, 1.7, 2.6};
  private static final double ABOVE_WATER = 2;

  /** The best so many of those set the doubt that the P velocity leaves. */
  private static final int RIVALS = 4;

  /** Plain rays must lower the deviance by this much for each level to be preferred. */
  private static final double RAY_PRICE = 5;

  /** A survey longer than this many periods is far field, and would take minutes to model. */
  private static final double MOST_PERIODS = 60;

  private final List<Double> densities;

  private FullWave(List<Double> densities) {
    super(densities);
    this.densities = densities;
  }

  /** Returns the fit for ground of one density. */
  public static FullWave withDefaults() {
    return new FullWave(List.of());
  }

  /**
   * Returns this with a density in kilograms per cubic metre for each layer, or one for all.
   *
   * @throws SeisqException if one is outside 500 to 6000
   */
  public FullWave withDensities(double... values) {
    return new FullWave(
        Arrays.stream(values)
            .map(v -> Require.between(v, 500, 6000, "density in kg/m3"))
            .boxed()
            .toList());
  }

  @Override
  public String name() {
    return "full-wave";
  }

  @Override
  public Class<DirectArrivals> input() {
    return DirectArrivals.class;
  }

  @Override
  public Map<String, Object> settings() {
    return RunRecord.of("densities_kg_m3", densities);
  }

  @Override
  public QProfile estimate(DirectArrivals arrivals, Layers layers) {
    return estimate(arrivals, layers, Progress.silent());
  }

  /**
   * Returns the profile, reporting each ground that is modelled to a listener, which can cancel the
   * run.
   *
   * @throws SeisqException if the wave is not S, the source is not above the levels, or they are
   *     fewer than eight
   */
  @Override
  public QProfile estimate(DirectArrivals arrivals, Layers layers, Progress progress) {
    LayeredSurvey survey = new LayeredSurvey(arrivals, layers, false);
    if (survey.isEmpty()) {
      return survey.emptyProfile(name());
    }
    check(survey);
    Pulses pulses =
        WaveformFit.pulses(survey, Reach.of(survey.arrivals))
            .orElseThrow(
                () ->
                    Require.refusal(
                        "It needs the waveforms of at least eight levels, through a window of two"
                            + " periods or more, and no source monitor."));
    WindowUsed window = new WindowUsed(survey.arrivals.window(), pulses.reach.waveforms());
    int total = FIRST_ROUNDS + RATIOS.length + WATER_TABLES.length + LAST_ROUNDS;
    int[] done = {0};
    Function<Soil, ElasticTrial> model =
        soil -> {
          Checkpoint.pass(progress, name(), done[0]++, total);
          return new ElasticTrial(survey, pulses, soil);
        };
    ElasticTrial start =
        iterated(model, Soil.first(survey, Vectors.each(densities, d -> d)), FIRST_ROUNDS);
    double wavelength = survey.arrivals.periodSeconds() / start.soil.slowness()[0];
    List<ElasticTrial> rivals =
        Stream.concat(
                Stream.of(start),
                Stream.concat(
                        Arrays.stream(RATIOS)
                            .mapToObj(
                                ratio -> new Soil.Compression(ratio, Double.POSITIVE_INFINITY)),
                        Arrays.stream(WATER_TABLES)
                            .mapToObj(
                                depth -> new Soil.Compression(ABOVE_WATER, depth * wavelength)))
                    .map(start.soil::with)
                    .map(model))
            .sorted(Comparator.comparingDouble(trial -> trial.fit.model.deviance()))
            .limit(RIVALS)
            .toList();
    ElasticTrial best = iterated(model, rivals.get(0).improved(), LAST_ROUNDS);
    Checkpoint.pass(progress, name(), total, total);

    WaveformFit rays =
        new WaveformFit(
            survey,
            pulses,
            new Gauge(survey.levels, 0),
            AmplitudeFit.of(survey, 0).constant()::smoothed);
    if (rays.model.deviance() < best.fit.model.deviance() - RAY_PRICE * pulses.members.length) {
      return survey
          .profile(name(), rays.estimate())
          .withEvidence("window", window)
          .withEvidence("levels", rays.levels());
    }
    Estimate estimate = best.estimate();
    List<double[]> others = Lists.map(rivals, rival -> rival.estimate().values());
    QProfile profile =
        survey.profile(
            name(),
            estimate.plus(ErrorTerm.P_VELOCITY, Covariance.ofChoices(estimate.values(), others)));
    double surface = survey.levels.get(0).source().depth();
    SoilTiming timing = best.timing();
    return profile
        .withEvidence("window", window)
        .withLayers(
            Lists.map(
                profile.layers(),
                l -> {
                  double top = Math.max(0, l.top() - surface);
                  double velocity = best.soil.velocity(top, l.bottom() - surface);
                  return Double.isNaN(l.velocity())
                      ? l
                      : l.withVelocity(
                          velocity, velocity * timing.share(top, l.bottom() - surface));
                }))
        .withEvidence("levels", best.levels())
        .withEvidence("ground", new Ground(best.soil.beds()));
  }

  private static ElasticTrial iterated(Function<Soil, ElasticTrial> model, Soil first, int rounds) {
    ElasticTrial trial = model.apply(first);
    for (int round = 1; round < rounds; round++) {
      trial = model.apply(trial.improved());
    }
    return trial;
  }

  private void check(LayeredSurvey survey) {
    Require.that(
        densities.size() <= 1 || densities.size() == survey.layers.count(),
        "There are %s densities for %s layers; [give {withDensities} one value, or one for each].",
        densities.size(),
        survey.layers.count());
    Require.that(
        survey.arrivals.wave() == Wave.S, "It models a shear source, and the wave followed is P.");
    double surface = survey.levels.get(0).source().depth();
    Require.that(
        survey.levels.stream()
            .allMatch(
                l ->
                    Math.abs(l.source().depth() - surface) < 0.01 * survey.layers.bottom(0) + 0.01
                        && l.depth() >= surface
                        && l.source().distanceTo(l.receiver()) > 0),
        "It models one source on the ground, above every level.");
    Require.that(
        Vectors.sum(survey.rays().times(survey.levels.size() - 1))
            < MOST_PERIODS * survey.arrivals.periodSeconds(),
        "The survey is over %s wavelengths long, which is too far to model, and far enough for"
            + " rays.",
        MOST_PERIODS);
  }
}
