package org.seisq.timedomain;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Vectors;

/**
 * Gladwin and Stacey's measure of one pulse, in samples.
 *
 * @param height the first peak's amplitude
 * @param slope the steepest slope before it
 * @param kick where the tangent at that inflection meets zero
 * @param crest where the first peak is
 */
record Rise(double height, double slope, double kick, int crest) {
  /** Measures the rise to a crest, looking back so many samples for the inflection. */
  static Rise at(double[] y, int crest, int reach) {
    double sign = Math.signum(y[crest]);
    double[] slopes = derivative(y);
    int steepest = PulseView.highest(slopes, sign, crest - reach, crest);
    double at = Samples.vertex(slopes, steepest);
    double slope = Samples.vertexValue(slopes, steepest);
    return new Rise(
        Samples.vertexValue(y, crest), slope, at - Samples.cut(y, at, 1)[0] / slope, crest);
  }

  /** The five-point derivative, with the signs that Munadi's eq. 5 misprints. */
  static double[] derivative(double[] y) {
    return Vectors.tabulate(
        y.length,
        i ->
            i < 2 || i + 2 >= y.length
                ? 0
                : (y[i - 2] - 8 * y[i - 1] + 8 * y[i + 1] - y[i + 2]) / 12);
  }

  double samples() {
    return height / slope;
  }

  /** Returns the first peak in a range to reach a fifth of the largest there. */
  static int firstCrest(double[] y, int from, int to) {
    double threshold = 0.2 * Vectors.peak(Arrays.copyOfRange(y, from, to + 1));
    int first =
        IntStream.rangeClosed(from, to)
            .filter(i -> Math.abs(y[i]) >= threshold)
            .findFirst()
            .orElse(from);
    return Samples.climb(y, first, Math.signum(y[first]));
  }
}
