package org.seisq.timedomain;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.seisq.conditioning.Level;
import org.seisq.internal.layers.LayeredSurvey;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Vectors;

/** Peak amplitudes from each layer's 1/Q, a spreading exponent and each source's strength. */
final class PeakModel {
  private static final int CURVE_POINTS = 48;

  /** Each level's log peak. */
  final double[] observed;

  /** The error of that from noise. */
  final double[] noise;

  private final LayeredSurvey survey;
  private final double[][] times;
  private final double[] logLengths;
  private final double[] logTransmissions;
  private final int[] references;
  private final List<DoubleUnaryOperator> losses;

  PeakModel(LayeredSurvey survey, IntToDoubleFunction density) {
    this.survey = survey;
    // Smoothing takes noise out of the peaks, and the modelled pulse is smoothed alike.
    PulseView view = new PulseView(survey.arrivals, 2.5 / survey.arrivals.periodSeconds());
    List<Level> levels = survey.levels;
    int count = levels.size();
    double[] peaks = Vectors.each(levels, l -> peak(view, view.pulse(l)));
    observed = Vectors.tabulate(count, i -> Math.log(peaks[i] * levels.get(i).fullWaveformRatio()));
    noise = Vectors.tabulate(count, i -> view.noise(levels.get(i), 0) / peaks[i]);
    times = IntStream.range(0, count).mapToObj(survey.rays()::times).toArray(double[][]::new);
    logLengths = Vectors.tabulate(count, i -> Math.log(survey.rays().length(i)));
    logTransmissions =
        Vectors.tabulate(count, i -> Math.log(survey.rays().transmission(i, density)));
    references =
        IntStream.range(0, survey.groupCount())
            .map(
                g ->
                    IntStream.range(0, count)
                        .filter(i -> survey.groups[i] == g)
                        .findFirst()
                        .orElseThrow())
            .toArray();
    losses =
        Arrays.stream(references).mapToObj(i -> loss(view, view.pulse(levels.get(i)))).toList();
  }

  // The main lobe is followed throughout, so that the curve has no corner where another overtakes
  // it.
  private static double peak(PulseView view, double[] pulse) {
    return Math.abs(
        Samples.vertexValue(pulse, Samples.climb(pulse, view.peak, Math.signum(pulse[view.peak]))));
  }

  /** Returns the log of the share of its peak that a pulse keeps after a further t*. */
  private static DoubleUnaryOperator loss(PulseView view, double[] pulse) {
    double most = 2 * view.period * view.interval;
    double[] tStar =
        Vectors.tabulate(CURVE_POINTS + 1, j -> most * Math.pow((double) j / CURVE_POINTS, 2));
    double[] kept = new double[tStar.length];
    double sign = Math.signum(pulse[view.peak]);
    int crest = view.peak;
    for (int j = 0; j < kept.length; j++) {
      double[] y = view.absorbed(pulse, tStar[j]);
      crest = Samples.climb(y, crest, sign);
      kept[j] = Math.log(Math.abs(Samples.vertexValue(y, crest)) / peak(view, pulse));
    }
    PolynomialSplineFunction curve = new SplineInterpolator().interpolate(tStar, kept);
    PolynomialSplineFunction slope = curve.polynomialSplineDerivative();
    return t -> {
      double inside = Math.max(0, Math.min(most, t));
      return curve.value(inside) + slope.value(inside) * (t - inside);
    };
  }

  /** Returns each level's t* from its group's shallowest, with the first layer as overburden. */
  double[] tStars(double[] unknowns) {
    int layers = survey.layers.count();
    double[] inverseQ = Vectors.tabulate(layers + 1, k -> unknowns[k % layers]);
    return Vectors.tabulate(
        times.length,
        i ->
            Vectors.dot(times[i], inverseQ)
                - Vectors.dot(times[references[survey.groups[i]]], inverseQ));
  }

  /** Returns the logs of measured over modelled peaks. */
  double[] residuals(double[] unknowns) {
    int layers = survey.layers.count();
    double[] tStar = tStars(unknowns);
    return Vectors.tabulate(
        tStar.length,
        i -> {
          int group = survey.groups[i];
          int first = references[group];
          return observed[i]
              - observed[first]
              - unknowns[layers + 1 + group]
              + unknowns[layers] * (logLengths[i] - logLengths[first])
              - logTransmissions[i]
              + logTransmissions[first]
              - losses.get(group).applyAsDouble(tStar[i]);
        });
  }
}
