package org.seisq.internal.math;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** Averages, quantiles, spread and correlation. */
public final class Stats {
  /** The standard errors in the half-width of a normal 95% interval. */
  public static final double NORMAL_95 = 1.959963984540054;

  /**
   * The logarithm of Student's multiple over that, as a polynomial in one over the degrees of
   * freedom. It is within a millionth, and far quicker than a search of the distribution.
   */
  private static final double[] STUDENT = {
    0.02475, -0.137687, 0.274823, -0.156452, -0.200014, 0.145127, 0.708276, 1.210341
  };

  private Stats() {}

  /** Returns the median of the values that are not NaN, or NaN if there are none. */
  public static double median(double[] values) {
    return quantile(values, 0.5);
  }

  /** Returns the median of a function over some items. */
  public static <T> double median(List<T> items, ToDoubleFunction<T> function) {
    return rearranged(Vectors.each(items, function), 0.5);
  }

  /** Returns the median of a function over 0 to count − 1. */
  public static double median(int count, IntToDoubleFunction function) {
    return rearranged(Vectors.tabulate(count, function), 0.5);
  }

  /** Returns an interpolated quantile of the values that are not NaN, or NaN if there are none. */
  public static double quantile(double[] values, double fraction) {
    return rearranged(values.clone(), fraction);
  }

  /** Returns a quantile of values whose order may be spoilt. */
  private static double rearranged(double[] x, double fraction) {
    int count = 0;
    for (double value : x) {
      x[count] = value;
      count += Double.isNaN(value) ? 0 : 1;
    }
    if (count == 0) {
      return Double.NaN;
    }
    double at = fraction * (count - 1);
    int below = (int) at;
    select(x, count, below);
    return at == below
        ? x[below]
        : (below + 1 - at) * x[below] + (at - below) * Vectors.min(x, below + 1, count);
  }

  /** Quickselect: puts the value of a rank in its sorted place, with none smaller after it. */
  private static void select(double[] x, int count, int rank) {
    int low = 0;
    int high = count;
    // An order that defeats the choice of pivot is sorted instead.
    for (int round = 0; round < 64 && high - low > 1; round++) {
      double pivot = x[(low + high) >>> 1];
      int less = partition(x, low, high, pivot);
      if (rank < less) {
        high = less;
      } else {
        low =
            pivot == Double.POSITIVE_INFINITY ? high : partition(x, less, high, Math.nextUp(pivot));
        if (rank < low) {
          return;
        }
      }
    }
    Arrays.sort(x, low, high);
  }

  /** Moves values under a limit to a range's front, without branching; returns their end. */
  private static int partition(double[] x, int from, int to, double limit) {
    int end = from;
    for (int i = from; i < to; i++) {
      double value = x[i];
      x[i] = x[end];
      x[end] = value;
      end += value < limit ? 1 : 0;
    }
    return end;
  }

  /** Returns the median absolute deviation, scaled to a Gaussian's standard deviation. */
  public static double robustDeviation(double[] values) {
    double median = median(values);
    return 1.4826 * median(Vectors.tabulate(values.length, i -> Math.abs(values[i] - median)));
  }

  /** Returns the usual step between different values, or 0 if all are one. */
  public static double spacing(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double[] steps = new double[sorted.length];
    int count = 0;
    for (int i = 1; i < sorted.length; i++) {
      if (Double.compare(sorted[i], sorted[i - 1]) != 0) {
        steps[count++] = sorted[i] - sorted[i - 1];
      }
    }
    return count == 0 ? 0 : median(Arrays.copyOf(steps, count));
  }

  /** Returns the mean, or NaN of nothing. */
  public static double mean(double[] values) {
    return Vectors.sum(values) / values.length;
  }

  /** Returns the mean of a function over some items. */
  public static <T> double mean(List<T> items, ToDoubleFunction<T> function) {
    return mean(Vectors.each(items, function));
  }

  /** Returns the mean of a function over 0 to count − 1. */
  public static double mean(int count, IntToDoubleFunction function) {
    return mean(Vectors.tabulate(count, function));
  }

  /** Returns the sample standard deviation, or NaN of fewer than two values. */
  public static double deviation(double[] values) {
    double mean = mean(values);
    double[] centred = Vectors.tabulate(values.length, i -> values[i] - mean);
    return values.length < 2
        ? Double.NaN
        : Math.sqrt(Vectors.dot(centred, centred) / (values.length - 1));
  }

  /** Returns Pearson's correlation coefficient, or 0 if either series is constant. */
  public static double correlation(double[] a, double[] b) {
    double meanA = mean(a);
    double meanB = mean(b);
    return Vectors.cosine(
        Vectors.tabulate(a.length, i -> a[i] - meanA),
        Vectors.tabulate(b.length, i -> b[i] - meanB));
  }

  /** Returns the multiple of a standard error that gives a 95% interval. */
  public static double student95(double degreesOfFreedom) {
    double x = degreesOfFreedom > 1 ? 1 / degreesOfFreedom : 1;
    double logarithm = 0;
    for (double coefficient : STUDENT) {
      logarithm = (logarithm + coefficient) * x;
    }
    return NORMAL_95 * Math.exp(logarithm);
  }
}
