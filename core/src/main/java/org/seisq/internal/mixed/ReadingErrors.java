package org.seisq.internal.mixed;

import java.util.Arrays;
import org.seisq.internal.inverse.DenseOperator;
import org.seisq.internal.math.Vectors;

/**
 * The readings' covariance V at one size and length of their scatter: an independent part, and a
 * ripple whose correlation falls exponentially along the line.
 *
 * <p>A Kalman filter for the ripple whitens them, so the cost is linear in their number.
 */
final class ReadingErrors {
  /** The share of the scatter that is a reading's own, as its coupling is. */
  private static final double OWN = 0.25;

  /** Each reading's independent variance. */
  final double[] white;

  /**
   * The whitened rows, with the values as a last column; and the lower triangle of their products.
   */
  final DenseOperator whitened;

  final double[][] products;

  private final double[] ripple;
  private final double[] carries;
  private final double[] gains;

  /** One over each innovation's standard deviation. */
  private final double[] scales;

  ReadingErrors(Readings data, double scatter, double length) {
    int n = data.values().length;
    double own = length > 0 ? OWN : 1;
    white = Vectors.tabulate(n, i -> data.variances()[i] + own * scatter * data.roughness()[i]);
    ripple = Vectors.map(data.roughness(), r -> Math.sqrt((1 - own) * scatter * r));
    carries =
        Vectors.tabulate(
            n,
            i ->
                i == 0 || length == 0
                    ? 0
                    : Math.exp(-Math.abs(data.places()[i] - data.places()[i - 1]) / length));
    gains = new double[n];
    scales = new double[n];
    int size = data.rows()[0].length + 1;
    double[][] rows = new double[n][];
    double[] state = new double[size];
    double doubt = 1;
    for (int i = 0; i < n; i++) {
      doubt = 1 + carries[i] * carries[i] * (doubt - 1);
      double variance = white[i] + ripple[i] * ripple[i] * doubt;
      gains[i] = doubt * ripple[i] / variance;
      scales[i] = 1 / Math.sqrt(variance);
      doubt *= white[i] / variance;
      double[] row = Arrays.copyOf(data.rows()[i], size);
      row[size - 1] = data.values()[i];
      for (int j = 0; j < size; j++) {
        double innovation = row[j] - ripple[i] * carries[i] * state[j];
        state[j] = carries[i] * state[j] + gains[i] * innovation;
        row[j] = innovation * scales[i];
      }
      rows[i] = row;
    }
    whitened = new DenseOperator(rows);
    products = new double[size][size];
    whitened.addNormal(Vectors.tabulate(n, i -> 1), products);
  }

  double logDeterminant() {
    return -2 * Vectors.sumOfLogs(scales);
  }

  /** Returns V⁻¹ (rows · x + share · values). */
  double[] weighted(double[] x, double share) {
    double[] out = whitened(x, share);
    double later = 0;
    for (int i = out.length - 1; i >= 0; i--) {
      out[i] = out[i] * scales[i] + gains[i] * later;
      later = carries[i] * (later - ripple[i] * out[i]);
    }
    return out;
  }

  /** Returns rows · x + share · values, whitened. */
  double[] whitened(double[] x, double share) {
    double[] both = Arrays.copyOf(x, x.length + 1);
    both[x.length] = share;
    return whitened.apply(both);
  }

  /** Returns the diagonal of V⁻¹: the precision with which the others predict each reading. */
  double[] precisions() {
    double[] diagonal = new double[white.length];
    double later = 0;
    for (int i = diagonal.length - 1; i >= 0; i--) {
      diagonal[i] = scales[i] * scales[i] + gains[i] * gains[i] * later;
      later =
          carries[i]
              * carries[i]
              * (Math.pow(ripple[i] * scales[i], 2)
                  + Math.pow(1 - gains[i] * ripple[i], 2) * later);
    }
    return diagonal;
  }

  /** Returns a reading's whole variance. */
  double variance(int i) {
    return white[i] + ripple[i] * ripple[i];
  }

  /**
   * Returns what each of the ripple's independent causes adds to a weighted sum of the readings.
   */
  double[] rippleIn(double[] weights) {
    double[] parts = new double[weights.length];
    double later = 0;
    for (int i = parts.length - 1; i >= 0; i--) {
      later += weights[i] * ripple[i];
      parts[i] = later * Math.sqrt(1 - carries[i] * carries[i]);
      later *= carries[i];
    }
    return parts;
  }
}
