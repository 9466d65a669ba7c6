package org.seisq.spectral;

import java.util.Arrays;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.WindowUsed;
import org.seisq.internal.errors.Covariance;
import org.seisq.internal.errors.ErrorTerm;
import org.seisq.internal.errors.Estimate;
import org.seisq.internal.evidence.DividedSpectra;
import org.seisq.internal.layers.Bins;
import org.seisq.internal.layers.LayerRegression;
import org.seisq.internal.layers.LayeredSurvey;
import org.seisq.internal.layers.TStars;
import org.seisq.internal.layers.WindowChoice;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;

/** The joint fit of amplitude spectra alone, through the survey's window. */
@SuppressWarnings("ArrayRecordComponent") // a working array, never compared
record AmplitudeFit(
    LayeredSurvey survey,
    Reach reach,
    Gauge gauge,
    LayerRegression regression,
    JointModel model,
    LayerRegression.Fit constant,
    TStars measured,
    double[] lastStep) {
  private static final int MOST_ITERATIONS = 30;

  /** Free sources also fit some interference, but that takes less than this off the ripple. */
  private static final double UNLIKE_SOURCES = 1.3;

  /** It has converged once no slope moves by this much. */
  private static final double SETTLED = 5e-6;

  /** Fits a survey that is not empty, whose sensors have a gauge of so many metres or none. */
  static AmplitudeFit of(LayeredSurvey survey, double gaugeLength) {
    Reach reach = Reach.of(survey.arrivals);
    Gauge gauge = new Gauge(survey.levels, gaugeLength);
    LayerRegression regression =
        new LayerRegression(
            // A synthetic that the spectra were divided by has the same steps.
            survey,
            survey.arrivals.evidence(DividedSpectra.class).isPresent() ? level -> 0 : gauge::steps);
    TStars measured =
        SpectralRatio.measure(
                survey.arrivals.used(), Bins.near(survey.arrivals, reach.clear()), 1, true)
            .steadied(survey.levels);
    LayerRegression.Fit fit = regression.rough(measured, null);
    JointModel model =
        new JointModel(
            survey.levels,
            survey.groups,
            Bins.in(survey.arrivals, reach.spectra()),
            Vectors.tabulate(survey.levels.size(), fit::smoothed),
            gauge);
    for (int pass = 0; pass < 3; pass++) {
      model.fitSource();
    }
    double[] step = new double[survey.layers.count()];
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      model.fitSource();
      measured = model.measure();
      LayerRegression.Fit last = fit;
      LayerRegression.Fit next =
          iteration == 1 || iteration == 5
              ? regression.rough(measured, last)
              : regression.refit(last, measured);
      fit = next;
      move(model, next);
      Arrays.setAll(step, k -> next.slope(k) - last.slope(k));
      if (iteration >= 5 && Vectors.peak(step) < SETTLED) {
        Arrays.fill(step, 0);
        break;
      }
    }
    return new AmplitudeFit(survey, reach, gauge, regression, model, fit, measured, step);
  }

  /** Fits with one source to a shot point, or one to a setting if that explains much more. */
  static AmplitudeFit withSourcesAsNeeded(LayeredSurvey survey, double gaugeLength) {
    AmplitudeFit tied = of(survey, gaugeLength);
    return survey
        .withFreeSources()
        .map(free -> of(free, gaugeLength))
        .filter(free -> tied.model.ripple() > UNLIKE_SOURCES * free.model.ripple())
        .orElse(tied);
  }

  private static void move(JointModel model, LayerRegression.Fit fit) {
    for (int i = 0; i < model.tStar.length; i++) {
      model.move(i, fit.smoothed(i));
    }
  }

  /**
   * Returns the profile with 1/Q free to vary, and with the errors of the window and the source
   * spectrum too.
   */
  QProfile profile(String method) {
    LayerRegression.Fit fit = regression.fit(measured, constant);
    Estimate estimate =
        WindowChoice.estimate(survey, fit, this::through)
            .plus(
                ErrorTerm.SOURCE_SPECTRUM,
                model.sourceCovariance(Lists.tabulate(survey.layers.count(), fit::influence)));
    return fit.profile(method, Convergence.allowedFor(estimate, lastStep))
        .withEvidence("source", model.sourceTable(survey.levels))
        .withEvidence("window", new WindowUsed(survey.arrivals.window(), reach.waveforms()));
  }

  /** Returns the error that spectral ripple gives each layer, for its share of the answer. */
  Covariance ripple(double[] shares) {
    return Covariance.ofHalfWidths(
        Vectors.tabulate(
            shares.length,
            k -> {
              int[] inside = survey.within(k);
              double halfWidth =
                  inside.length < 3
                      ? 0
                      : model.rippleHalfWidth(
                          inside,
                          Arrays.stream(inside)
                              .mapToDouble(i -> survey.rays().times(i)[k])
                              .toArray());
              return halfWidth > 0 ? shares[k] * halfWidth : 0;
            }));
  }

  private TStars through(DirectArrivals other) {
    JointModel again =
        new JointModel(
            other.used(), survey.groups, Bins.near(other, reach.spectra()), model.tStar, gauge);
    for (int pass = 0; pass < 5; pass++) {
      again.fitSource();
      if (pass >= 3) {
        move(again, regression.refit(constant, again.measure()));
      }
    }
    return again.measure();
  }
}
