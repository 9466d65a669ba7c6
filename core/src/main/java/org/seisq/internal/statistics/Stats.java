package org.seisq.internal.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;

/** Small statistics of plain arrays. */
public final class Stats {
  private Stats() {}

  /** Returns the function's values for 0 to count − 1. */
  public static double[] tabulate(int count, IntToDoubleFunction function) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = function.applyAsDouble(i);
    }
    return values;
  }

  /** Returns one number from each item. */
  public static <T> double[] each(List<T> items, ToDoubleFunction<T> function) {
    double[] values = new double[items.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = function.applyAsDouble(items.get(i));
    }
    return values;
  }

  /** Returns the median of the values that are not NaN, or NaN if there are none. */
  public static double median(double[] values) {
    return quantile(values, 0.5);
  }

  /** Returns an interpolated quantile of the values that are not NaN, or NaN if there are none. */
  public static double quantile(double[] values, double fraction) {
    double[] x = new double[values.length];
    int count = 0;
    for (double value : values) {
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
        : (below + 1 - at) * x[below] + (at - below) * min(Arrays.copyOfRange(x, below + 1, count));
  }

  /**
   * Puts the value of a rank in its sorted place, with none smaller after it. Sorting takes several
   * times as long.
   */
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

  /**
   * Moves the values under a limit to the front of a range, without a branch to mispredict, and
   * returns where they end.
   */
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
    return 1.4826 * median(tabulate(values.length, i -> Math.abs(values[i] - median)));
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

  /** Returns the sum. */
  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** Returns the sum of the logarithms of positive values, for the price of a few. */
  public static double sumOfLogs(double[] values) {
    double sum = 0;
    double product = 1;
    for (double value : values) {
      double next = product * value;
      if (next > 1e-300 && next < 1e300) {
        product = next;
      } else {
        sum += Math.log(product);
        product = value;
      }
    }
    return sum + Math.log(product);
  }

  /** Returns the mean, or NaN of nothing. */
  public static double mean(double[] values) {
    return sum(values) / values.length;
  }

  /** Returns the sample standard deviation, or NaN of fewer than two values. */
  public static double deviation(double[] values) {
    double mean = mean(values);
    double[] centred = tabulate(values.length, i -> values[i] - mean);
    return values.length < 2 ? Double.NaN : Math.sqrt(dot(centred, centred) / (values.length - 1));
  }

  /** Returns the root mean square. */
  public static double rms(double[] values) {
    return Math.sqrt(dot(values, values) / values.length);
  }

  /** Returns the inner product. */
  public static double dot(double[] a, double[] b) {
    return dot(a, b, 0);
  }

  /** Returns the inner product of one array with a stretch of another. */
  public static double dot(double[] a, double[] b, int offset) {
    // Four sums, since one would wait on each addition in turn.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < a.length - 3; i += 4) {
      s0 += a[i] * b[offset + i];
      s1 += a[i + 1] * b[offset + i + 1];
      s2 += a[i + 2] * b[offset + i + 2];
      s3 += a[i + 3] * b[offset + i + 3];
    }
    for (; i < a.length; i++) {
      s0 += a[i] * b[offset + i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Returns the cosine of the angle between two vectors, or 0 if either is zero. */
  public static double cosine(double[] a, double[] b) {
    double norm = Math.sqrt(dot(a, a)) * Math.sqrt(dot(b, b));
    return norm > 0 ? dot(a, b) / norm : 0;
  }

  /** Returns Pearson's correlation coefficient, or 0 if either series is constant. */
  public static double correlation(double[] a, double[] b) {
    double meanA = mean(a);
    double meanB = mean(b);
    return cosine(tabulate(a.length, i -> a[i] - meanA), tabulate(b.length, i -> b[i] - meanB));
  }

  /** Returns the least value. */
  public static double min(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    for (double value : values) {
      least = value < least ? value : least;
    }
    return least;
  }

  /** Returns the greatest value. */
  public static double max(double[] values) {
    return max(values, 0, values.length);
  }

  /** Returns the greatest value in a range of indices. */
  public static double max(double[] values, int from, int to) {
    double most = Double.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      if (values[i] > most) {
        most = values[i];
      }
    }
    return most;
  }

  /** Returns the index of the first value of greatest magnitude. */
  public static int peakIndex(double[] values) {
    int best = 0;
    double most = -1;
    for (int i = 0; i < values.length; i++) {
      if (Math.abs(values[i]) > most) {
        most = Math.abs(values[i]);
        best = i;
      }
    }
    return best;
  }

  /** Returns the greatest magnitude. */
  public static double peak(double[] values) {
    return Math.abs(values[peakIndex(values)]);
  }

  /** Returns a copy multiplied by a factor. */
  public static double[] scaled(double[] values, double factor) {
    double[] copy = new double[values.length];
    addScaled(copy, values, factor);
    return copy;
  }

  /** Adds a multiple of the values to a running sum. */
  public static void addScaled(double[] sum, double[] values, double factor) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * values[i];
    }
  }

  /** Interpolates linearly between points of increasing x, holding the end values beyond them. */
  public static double interpolate(double[] x, double[] y, double at) {
    int found = Arrays.binarySearch(x, at);
    if (found >= 0) {
      return y[found];
    }
    int next = -found - 1;
    if (next == 0 || next == x.length) {
      return y[Math.min(next, x.length - 1)];
    }
    return y[next - 1] + (y[next] - y[next - 1]) * (at - x[next - 1]) / (x[next] - x[next - 1]);
  }

  /** Returns the multiple of a standard error that gives a 95% interval. */
  public static double student95(double degreesOfFreedom) {
    return new TDistribution(null, degreesOfFreedom > 1 ? degreesOfFreedom : 1)
        .inverseCumulativeProbability(0.975);
  }
}
