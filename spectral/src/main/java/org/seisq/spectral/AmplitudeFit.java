package org.seisq.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
record AmplitudeFit(
    LayeredSurvey survey,
    Reach reach,
    Gauge gauge,
    LayerRegression regression,
    JointModel model,
    LayerRegression.Fit fit,
    TStars measured) {
  private static final int MOST_ITERATIONS = 30;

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
    LayerRegression.Fit fit = regression.fit(measured);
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
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      model.fitSource();
      measured = model.measure();
      LayerRegression.Fit last = fit;
      // The levels' scatter settles sooner than the slopes, and costs more to find.
      LayerRegression.Fit next =
          iteration == 1 || iteration == 5
              ? regression.fit(measured)
              : regression.refit(last, measured);
      fit = next;
      move(model, next);
      if (iteration >= 5
          && IntStream.range(0, survey.layers.count())
              .allMatch(k -> Math.abs(next.slope(k) - last.slope(k)) < 5e-6)) {
        break;
      }
    }
    return new AmplitudeFit(survey, reach, gauge, regression, model, fit, measured);
  }

  /**
   * Returns this with the changes of source that the waveforms show, which are often too fine for
   * it.
   */
  AmplitudeFit withShotsAsIn(WaveformFit waveforms) {
    return new AmplitudeFit(
        survey,
        reach,
        gauge,
        regression,
        model,
        fit.withShotsAsIn(waveforms.regressed()),
        measured);
  }

  private static void move(JointModel model, LayerRegression.Fit fit) {
    for (int i = 0; i < model.tStar.length; i++) {
      model.move(i, fit.smoothed(i));
    }
  }

  /** Returns each layer's 1/Q, with the errors of the window and the source spectrum too. */
  Estimate estimate() {
    List<double[]> influences = Lists.tabulate(survey.layers.count(), fit::influence);
    return WindowChoice.estimate(survey, regression, fit, this::through)
        .plus(ErrorTerm.SOURCE_SPECTRUM, fit.inflated(model.sourceCovariance(influences)));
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

  QProfile profile(String method, Estimate estimate) {
    return fit.profile(method, estimate)
        .withEvidence("source", model.sourceTable(survey.levels))
        .withEvidence("window", new WindowUsed(survey.arrivals.window(), reach.waveforms()));
  }

  private TStars through(DirectArrivals other) {
    JointModel again =
        new JointModel(
            other.used(), survey.groups, Bins.near(other, reach.spectra()), model.tStar, gauge);
    for (int pass = 0; pass < 5; pass++) {
      again.fitSource();
      if (pass >= 3) {
        move(again, regression.refit(fit, again.measure()));
      }
    }
    return again.measure();
  }
}
