package org.seisq.internal.tracking;

import java.util.Arrays;

/**
 * The scan's inner loops. Java 17 vectorises a loop only if all its arrays have one index, so a
 * shift is a copy.
 */
final class Floats {
  private Floats() {}

  /** Returns the values times a factor. */
  static float[] of(double[] x, double factor) {
    float[] out = new float[x.length];
    for (int i = 0; i < out.length; i++) {
      out[i] = (float) (x[i] * factor);
    }
    return out;
  }

  /** Copies the values from so many places further on, with zeros beyond either end. */
  static void shift(float[] x, int places, float[] out) {
    int size = out.length;
    int from = Math.min(size, Math.max(0, -places));
    int to = Math.max(from, Math.min(size, size - places));
    if (to > from) {
      System.arraycopy(x, from + places, out, from, to - from);
    }
    Arrays.fill(out, 0, from, 0);
    Arrays.fill(out, to, size, 0);
  }

  static void add(float[] sum, float[] x) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += x[i];
    }
  }

  static void addFour(float[] sum, float[] a, float[] b, float[] c, float[] d) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += (a[i] + b[i]) + (c[i] + d[i]);
    }
  }

  /** Adds the squares of some values to a sum, and sets those values to zero. */
  static void takeSquares(float[] sum, float[] x) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += x[i] * x[i];
      x[i] = 0;
    }
  }

  static void keepGreater(float[] most, float[] x) {
    for (int i = 0; i < most.length; i++) {
      most[i] = Math.max(most[i], x[i]);
    }
  }
}
