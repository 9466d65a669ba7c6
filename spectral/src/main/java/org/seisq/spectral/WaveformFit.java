package org.seisq.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seisq.estimate.InverseQ;
import org.seisq.evidence.LevelFit;
import org.seisq.internal.errors.ErrorTerm;
import org.seisq.internal.errors.Estimate;
import org.seisq.internal.evidence.DividedSpectra;
import org.seisq.internal.layers.LayerRegression;
import org.seisq.internal.layers.LayeredSurvey;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;

/** The waveform model, iterated to its answer, and what it says of its own assumptions. */
final class WaveformFit {
  private static final int LEAST_STEPS = 6;
  private static final int MOST_STEPS = 12;

  /** The fit ends once no unknown moves by more than this share of its interval. */
  private static final double SETTLED = 0.1;

  private static final double EXPONENT_SETTLED = 0.03;

  /** The exponent that a fit may reach either way; at 1 the loss would not depend on frequency. */
  private static final double MOST_EXPONENT = 0.9;

  /** Fewer levels, or fewer samples, leave too little to learn the source and the clutter from. */
  private static final int LEAST_LEVELS = 8;

  private static final int LEAST_SAMPLES = 12;

  /** An exponent's change, with the half-width of its 95% interval. */
  record Bend(double value, double halfWidth) {}

  private final LayeredSurvey survey;
  final WaveformModel model;
  private LayerRegression.Fit fit;
  private double exponent;

  /** How far each slope moved in the last step, unless the fit converged. */
  private final double[] lastStep;

  private LayerRegression.@Nullable Fit varying;

  /** Fits from a first t* in seconds for each level. */
  WaveformFit(LayeredSurvey survey, Pulses pulses, Paths paths, IntToDoubleFunction first) {
    this.survey = survey;
    model = new WaveformModel(survey, pulses, paths, first);
    fit = model.step(true);
    lastStep = new double[survey.layers.count()];
    for (int step = 1; step < MOST_STEPS; step++) {
      LayerRegression.Fit last = fit;
      fit = model.step(step % 2 == 0 && step < LEAST_STEPS);
      Arrays.setAll(lastStep, k -> fit.slope(k) - last.slope(k));
      if (step >= LEAST_STEPS && isSettled()) {
        Arrays.fill(lastStep, 0);
        break;
      }
    }
  }

  private boolean isSettled() {
    Estimate slopes = fit.slopes();
    return IntStream.range(0, slopes.size())
        .noneMatch(k -> Math.abs(lastStep[k]) > SETTLED * slopes.halfWidth(k));
  }

  /** Fits the waveforms from the amplitude fit on, unless they are too few or were divided. */
  static Optional<WaveformFit> of(AmplitudeFit start) {
    return pulses(start.survey(), start.reach())
        .map(
            pulses ->
                new WaveformFit(start.survey(), pulses, start.gauge(), start.constant()::smoothed));
  }

  /** Returns a survey's pulses, if they can be fitted. */
  static Optional<Pulses> pulses(LayeredSurvey survey, Reach reach) {
    boolean usable =
        survey.levels.size() >= LEAST_LEVELS
            && survey.arrivals.evidence(DividedSpectra.class).isEmpty();
    return usable
        ? Optional.of(new Pulses(survey, reach)).filter(pulses -> pulses.size >= LEAST_SAMPLES)
        : Optional.empty();
  }

  /** Returns each layer's 1/Q at one over the period, with the error from the source pulse too. */
  Estimate estimate() {
    LayerRegression.Fit of = varying();
    return Convergence.allowedFor(of.estimate(), lastStep)
        .plus(
            ErrorTerm.SOURCE_SPECTRUM,
            model.sourceCovariance(Lists.tabulate(survey.layers.count(), of::influence)));
  }

  /** Returns the last step's regression with 1/Q free to vary inside the layers. */
  LayerRegression.Fit varying() {
    varying = varying != null ? varying : model.regression.fit(model.measured, fit);
    return varying;
  }

  /** Returns, for each layer, how much more 1/Q the phase shows than the amplitude. */
  Estimate phaseExcess() {
    return model.regression.rough(model.phaseExcess(), fit).slopes();
  }

  /** Returns the exponent's correction, from each layer's spectral curvature over its 1/Q. */
  Bend bend() {
    LayerRegression.Fit bends = model.regression.rough(model.bends(), fit);
    Estimate byLayer = bends.slopes();
    double[] slopes =
        Vectors.tabulate(
            byLayer.size(), k -> Double.isFinite(byLayer.halfWidth(k)) ? fit.slope(k) : 0);
    double[] weights = bends.bestCombination(slopes);
    InverseQ bend =
        byLayer.combination(Vectors.tabulate(slopes.length, k -> slopes[k] == 0 ? 0 : weights[k]));
    return new Bend(bend.value(), bend.halfWidth());
  }

  /** Frees the exponent, and returns the 95% half-width of the value that it comes to. */
  double freeExponent() {
    Bend bend = bend();
    for (int step = 0;
        step < MOST_STEPS && (step < 3 || Math.abs(bend.value) > EXPONENT_SETTLED * bend.halfWidth);
        step++) {
      setExponent(exponent + Math.max(-0.15, Math.min(0.15, bend.value)));
      bend = bend();
    }
    return bend.halfWidth;
  }

  /** Refits with another exponent. */
  void setExponent(double wanted) {
    double next = Math.max(-MOST_EXPONENT, Math.min(MOST_EXPONENT, wanted));
    // The slope of the loss at the pulse's frequency is what the data hold best, so that is kept.
    model.setExponent(next, (1 - exponent) / (1 - next));
    exponent = next;
    varying = null;
    model.step(false);
    fit = model.step(true);
  }

  double exponent() {
    return exponent;
  }

  /** Returns t* by level. The levels that were averaged into one pulse share its residual. */
  LevelFit levels() {
    List<LevelFit.Row> own = varying().levels().rows();
    double[] slopes = Vectors.tabulate(survey.layers.count(), fit::slope);
    return new LevelFit(
        Lists.tabulate(
            survey.levels.size(),
            i -> {
              int pulse = model.pulses.pulseOf[i];
              LevelFit.Row row = own.get(pulse);
              double more =
                  Vectors.dot(slopes, survey.rays().times(i))
                      - Vectors.dot(slopes, survey.rays().times(model.pulses.members[pulse]));
              return new LevelFit.Row(
                  survey.levels.get(i).number(),
                  survey.levels.get(i).depth(),
                  row.tStar() + more,
                  row.error(),
                  row.fit() + more,
                  row.residual());
            }));
  }
}
