package org.seisq.timedomain;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Layers;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.estimate.Flag;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.Spreading;
import org.seisq.internal.errors.Covariance;
import org.seisq.internal.errors.ErrorTerm;
import org.seisq.internal.errors.Estimate;
import org.seisq.internal.evidence.PeakFit;
import org.seisq.internal.inverse.DenseOperator;
import org.seisq.internal.inverse.Differences;
import org.seisq.internal.inverse.Misfit;
import org.seisq.internal.inverse.NormalEquations;
import org.seisq.internal.inverse.Operator;
import org.seisq.internal.layers.Amplitudes;
import org.seisq.internal.layers.LayeredSurvey;
import org.seisq.internal.math.Rows;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Settings.Option;

/**
 * The downhole fit of peak amplitudes, built from Baziw and Verbeek's outline of their FMDSMAA.
 *
 * <p>Velocities come from the picks along Snell rays. Each level's full-waveform peak is then
 * modelled as path⁻ⁿ × oblique SH transmission × the peak that the shallowest pulse keeps after
 * that ray's absorption. Every layer's 1/Q and the spreading exponent n are fitted together, within
 * bounds.
 *
 * <p>It needs true amplitudes and a repeatable source, and more levels than unknowns. Do not use it
 * on gained data.
 *
 * <p>Evidence: {@code spreading}, {@code levels} (with the residual amplitude ratios) and {@code
 * window}.
 */
public final class PeakAmplitudeInversion extends Value implements QEstimator<DirectArrivals> {
  /** Picked velocities and interpolation leave at least this error in a log amplitude. */
  private static final double LEAST_SCATTER = 0.001;

  /** The share of 1/Q that modelling peaks along rays leaves in error. */
  private static final double PULSE_ERROR = 0.02;

  private static final Option<Double> LOW_INVERSE_Q = Option.of(0.0);
  private static final Option<Double> HIGH_INVERSE_Q = Option.of(0.5);
  private static final Option<Double> LOW_EXPONENT = Option.of(0.0);
  private static final Option<Double> HIGH_EXPONENT = Option.of(3.0);
  private static final Option<List<Double>> DENSITIES = Option.of(List.of());

  private final Settings settings;

  private PeakAmplitudeInversion(Settings settings) {
    super(settings);
    this.settings = settings;
  }

  /** Returns the fit with 1/Q from 0 to 0.5, n from 0 to 3 and one density. */
  public static PeakAmplitudeInversion withDefaults() {
    return new PeakAmplitudeInversion(Settings.DEFAULTS);
  }

  private <T> PeakAmplitudeInversion with(Option<T> key, @Nullable T value) {
    return new PeakAmplitudeInversion(settings.with(key, value));
  }

  /**
   * Returns this with other bounds on 1/Q.
   *
   * @throws SeisqException if the bounds are not in order and within −1 to 1
   */
  @Offered("inv-q-bounds LOW,HIGH: Bounds on 1/Q (default 0,0.5).")
  public PeakAmplitudeInversion withInverseQBounds(double low, double high) {
    Require.that(
        low >= -1 && low < high && high <= 1,
        "Bounds on 1/Q must be in order and within -1 to 1, not %s to %s.",
        low,
        high);
    return with(LOW_INVERSE_Q, low).with(HIGH_INVERSE_Q, high);
  }

  /**
   * Returns this with a known spreading exponent, which is then not fitted.
   *
   * @throws SeisqException if the spreading exponent is not finite
   */
  @Offered("spreading N: A known spreading exponent, which is then not fitted.")
  public PeakAmplitudeInversion withSpreading(double n) {
    return with(LOW_EXPONENT, Require.finite(n, "spreading exponent")).with(HIGH_EXPONENT, n);
  }

  /**
   * Returns this with a density in kilograms per cubic metre for each layer, or one for all.
   *
   * @throws SeisqException if the density in kg/m3 is outside 500 to 6000
   */
  public PeakAmplitudeInversion withDensities(double... values) {
    Arrays.stream(values).forEach(v -> Require.between(v, 500, 6000, "density in kg/m3"));
    return with(DENSITIES, Lists.boxed(values));
  }

  /** Returns a copy of the densities in kg/m³: none, one for all layers, or one for each. */
  public double[] densities() {
    return Vectors.each(settings.get(DENSITIES), d -> d);
  }

  @Override
  public String name() {
    return "fmdsmaa";
  }

  @Override
  public Class<DirectArrivals> input() {
    return DirectArrivals.class;
  }

  @Override
  public Map<String, Object> settings() {
    return RunRecord.of(
            "inv_q_bounds", List.of(settings.get(LOW_INVERSE_Q), settings.get(HIGH_INVERSE_Q)))
        .with("spreading_bounds", List.of(settings.get(LOW_EXPONENT), settings.get(HIGH_EXPONENT)))
        .with("densities_kg_m3", settings.get(DENSITIES));
  }

  @Override
  public QProfile estimate(DirectArrivals arrivals, Layers layers) {
    double[] densities = densities();
    int count = layers.count();
    Require.that(
        densities.length <= 1 || densities.length == count,
        "There are %s densities for %s layers; [give {withDensities} one value, or one for each].",
        densities.length,
        count);
    LayeredSurvey survey = new LayeredSurvey(arrivals, layers, false);
    if (survey.isEmpty()) {
      return survey.emptyProfile(name());
    }
    Require.that(
        !survey.isUpgoing(), "The fit of peak amplitudes needs a source above the receivers.");
    PeakModel model = new PeakModel(survey, k -> densities.length > 1 ? densities[k] : 1);
    int unknowns = count + 1 + survey.groupCount();
    int fitted = settings.get(LOW_EXPONENT) < settings.get(HIGH_EXPONENT) ? unknowns : unknowns - 1;
    int freedom = survey.levels.size() - fitted;
    double[] low =
        Vectors.tabulate(
            unknowns,
            j ->
                j < count
                    ? settings.get(LOW_INVERSE_Q)
                    : j == count ? settings.get(LOW_EXPONENT) : -100);
    double[] high =
        Vectors.tabulate(
            unknowns,
            j ->
                j < count
                    ? settings.get(HIGH_INVERSE_Q)
                    : j == count ? settings.get(HIGH_EXPONENT) : 100);
    double[] x = Vectors.tabulate(unknowns, j -> j < count ? 0.03 : j == count ? 1 : 0);
    double[] errors = new double[survey.levels.size()];
    BoundedFit fit =
        new BoundedFit(trial -> weighted(model.residuals(trial), errors, trial, count), low, high);
    double scatter = 0.02;
    double scale = 1;
    for (int pass = 0; pass < 6; pass++) {
      double current = scatter;
      Arrays.setAll(errors, i -> Math.hypot(model.noise[i], current));
      x = fit.solve(x);
      double[] r = model.residuals(x);
      scale =
          freedom > 0
              ? Math.sqrt(Vectors.sum(r.length, i -> Math.pow(r[i] / errors[i], 2)) / freedom)
              : 1;
      scatter = Math.max(LEAST_SCATTER, scatter * scale);
    }
    double[][] columns = fit.columns(x);
    Operator jacobian =
        new DenseOperator(
            IntStream.range(0, columns[0].length)
                .mapToObj(i -> Rows.column(columns, i))
                .toArray(double[][]::new));
    NormalEquations.Solution spread =
        NormalEquations.solve(
            Misfit.penalty(jacobian, i -> 1),
            Misfit.penalty(
                Differences.values(unknowns, IntStream.of(count)),
                i -> fitted < unknowns ? 1e12 : 0));
    double factor = Stats.student95(freedom) * Math.max(scale, 0.7);
    List<double[]> covariances =
        Lists.tabulate(
            count, k -> spread.covariance(Vectors.tabulate(unknowns, j -> j == k ? 1 : 0)));
    // Each level has a blow of its own, and the fit cannot tell noise from a blow's strength.
    Estimate estimate =
        Estimate.of(Arrays.copyOf(x, count))
            .plus(
                ErrorTerm.LEVEL_SCATTER,
                Covariance.of(
                        count, (j, k) -> j.equals(k) ? spread.variance(k) : covariances.get(j)[k])
                    .scaled(k -> factor / Stats.NORMAL_95))
            .plusShare(ErrorTerm.PULSE_MODEL, PULSE_ERROR);
    double reach = factor * Math.sqrt(spread.variance(count));
    return describe(
        survey
            .profile(name(), estimate)
            .withEvidence("spreading", new Spreading(x[count], x[count] - reach, x[count] + reach)),
        survey,
        model,
        x,
        freedom);
  }

  // A faint pull towards ordinary values settles unknowns that the data do not.
  private static double[] weighted(
      double[] residuals, double[] errors, double[] unknowns, int layers) {
    return Vectors.tabulate(
        residuals.length + layers + 1,
        i -> {
          int j = i - residuals.length;
          return j < 0
              ? residuals[i] / errors[i]
              : j < layers ? (unknowns[j] - 0.03) / 2 : unknowns[j] - 1;
        });
  }

  private QProfile describe(
      QProfile fitted, LayeredSurvey survey, PeakModel model, double[] x, int freedom) {
    int count = survey.layers.count();
    QProfile profile = fitted;
    List<LayerQ> layers = profile.layers();
    profile =
        profile.withLayers(
            Lists.tabulate(
                count,
                k ->
                    x[k] <= settings.get(LOW_INVERSE_Q) || x[k] >= settings.get(HIGH_INVERSE_Q)
                        ? layers.get(k).withFlag(Flag.AT_BOUND)
                        : layers.get(k)));
    if (settings.get(LOW_EXPONENT) < settings.get(HIGH_EXPONENT)
        && (x[count] <= settings.get(LOW_EXPONENT) || x[count] >= settings.get(HIGH_EXPONENT))) {
      profile =
          profile
              .withFlag(Flag.AT_BOUND)
              .withNotices(
                  List.of(
                      Notice.of(
                          "#exponent-at-bound: The spreading exponent rests on its bound of %s, so"
                              + " no layer's Q by this method can be trusted.",
                          x[count])));
    }
    if (freedom < 2) {
      profile =
          profile
              .withFlag(Flag.UNDERDETERMINED)
              .withNotices(
                  List.of(
                      Notice.of(
                          "#too-few-levels: %s levels are too few for %s unknowns; [use fewer"
                              + " {withLayers}, or fix {withSpreading}].",
                          survey.levels.size(), survey.levels.size() - freedom)));
    }
    double[] residuals = model.residuals(x);
    return Amplitudes.check(
        profile.withEvidence(
            "levels",
            new PeakFit(
                Vectors.each(survey.levels, Level::number),
                Vectors.each(survey.levels, Level::depth),
                model.tStars(x),
                Vectors.tabulate(residuals.length, i -> Math.exp(model.observed[i])),
                Vectors.tabulate(residuals.length, i -> Math.exp(model.observed[i] - residuals[i])),
                Vectors.map(residuals, u -> Math.exp(u)))),
        survey);
  }
}
