package org.seisq.internal.tracking;

import java.util.Arrays;

/**
 * The scan's inner loops, each over the first so many values. Java 17 vectorises a loop only if all
 * its arrays have one index, so a shift is a copy.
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
  static void shift(float[] x, int places, float[] out, int count) {
    int from = Math.min(count, Math.max(0, -places));
    int to = Math.max(from, Math.min(count, x.length - places));
    if (to > from) {
      System.arraycopy(x, from + places, out, from, to - from);
    }
    Arrays.fill(out, 0, from, 0);
    Arrays.fill(out, to, count, 0);
  }

  static void add(float[] sum, float[] x, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += x[i];
    }
  }

  static void addFour(float[] sum, float[][] rows, int count) {
    float[] a = rows[0];
    float[] b = rows[1];
    float[] c = rows[2];
    float[] d = rows[3];
    for (int i = 0; i < count; i++) {
      sum[i] += (a[i] + b[i]) + (c[i] + d[i]);
    }
  }

  static void square(float[] x, int count) {
    for (int i = 0; i < count; i++) {
      x[i] *= x[i];
    }
  }

  static void keepGreater(float[] most, float[] x, int count) {
    for (int i = 0; i < count; i++) {
      most[i] = Math.max(most[i], x[i]);
    }
  }

  static void scale(float[] x, float factor) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= factor;
    }
  }

  /** Returns the mean square over a range of indices, or NaN if none of it exists. */
  static double meanSquare(float[] x, int from, int to) {
    int end = Math.min(x.length, to);
    double even = 0;
    double odd = 0;
    int i = Math.max(0, from);
    int count = end - i;
    for (; i < end - 1; i += 2) {
      even += x[i] * x[i];
      odd += x[i + 1] * x[i + 1];
    }
    return count > 0 ? (even + odd + (i < end ? x[i] * x[i] : 0)) / count : Double.NaN;
  }
}
