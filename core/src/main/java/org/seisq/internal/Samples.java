package org.seisq.internal;

import java.util.Arrays;

/** Reading between samples, and running means. Samples beyond either end count as zero. */
public final class Samples {
  private Samples() {}

  /** Returns so many values from a fractional index on, by six-point Lagrange interpolation. */
  public static double[] cut(double[] x, double from, int count) {
    int first = (int) Math.floor(from);
    double u = from - first;
    double[] out = new double[count];
    for (int tap = -2; tap <= 3; tap++) {
      double weight = 1;
      for (int other = -2; other <= 3; other++) {
        if (other != tap) {
          weight *= (u - other) / (tap - other);
        }
      }
      int offset = first + tap;
      int end = Math.min(count, x.length - offset);
      for (int i = Math.max(0, -offset); i < end; i++) {
        out[i] += weight * x[offset + i];
      }
    }
    return out;
  }

  /** Returns the fractional index of the extreme next to index i, from a parabola. */
  public static double vertex(double[] x, int i) {
    if (i <= 0 || i >= x.length - 1) {
      return i;
    }
    double bend = x[i - 1] - 2 * x[i] + x[i + 1];
    return bend == 0 ? i : i + Math.max(-1, Math.min(1, 0.5 * (x[i - 1] - x[i + 1]) / bend));
  }

  /** Returns the value at the extreme next to index i. */
  public static double vertexValue(double[] x, int i) {
    return cut(x, vertex(x, i), 1)[0];
  }

  /** Walks uphill in sign × x from an index to the nearest crest. */
  public static int climb(double[] x, int from, double sign) {
    int i = Math.max(0, Math.min(x.length - 1, from));
    while (i + 1 < x.length && sign * x[i + 1] > sign * x[i]) {
      i++;
    }
    while (i > 0 && sign * x[i - 1] > sign * x[i]) {
      i--;
    }
    return i;
  }

  /** Returns the centred mean over 2·half + 1 samples, or over those that exist near an end. */
  public static double[] runningMean(double[] x, int half) {
    int n = x.length;
    double[] out = new double[n];
    double sum = 0;
    for (int i = 0; i < Math.min(half, n); i++) {
      sum += x[i];
    }
    double full = 1.0 / (2 * half + 1);
    for (int i = 0; i < n; i++) {
      if (i > half && i + half < n) {
        sum += x[i + half] - x[i - half - 1];
        out[i] = sum * full;
      } else {
        sum += (i + half < n ? x[i + half] : 0) - (i > half ? x[i - half - 1] : 0);
        out[i] = sum / (Math.min(n - 1, i + half) - Math.max(0, i - half) + 1);
      }
    }
    return out;
  }

  /**
   * Returns the centred mean of a few values, summed afresh so that small ones survive beside
   * large.
   */
  public static double[] localMean(double[] x, int half) {
    double[] out = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      int from = Math.max(0, i - half);
      int to = Math.min(x.length, i + half + 1);
      for (int j = from; j < to; j++) {
        out[i] += x[j];
      }
      out[i] /= to - from;
    }
    return out;
  }

  /** Returns the values within so many places of index i. */
  public static double[] around(double[] x, int i, int half) {
    return Arrays.copyOfRange(x, Math.max(0, i - half), Math.min(x.length, i + half + 1));
  }

  /** Returns the mean square over a range of indices, or NaN if none of it exists. */
  public static double meanSquare(double[] x, int from, int to) {
    int first = Math.max(0, from);
    int end = Math.min(x.length, to);
    double sum = 0;
    for (int i = first; i < end; i++) {
      sum += x[i] * x[i];
    }
    return end > first ? sum / (end - first) : Double.NaN;
  }
}
