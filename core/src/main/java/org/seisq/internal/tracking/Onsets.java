package org.seisq.internal.tracking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.seisq.internal.statistics.Stats;

/**
 * The onsets in one series of power. They are judged by contrast and never by strength, so a later
 * wave cannot hide an earlier one.
 */
final class Onsets {
  /** The stretch before an onset that it is compared with, in samples. */
  private static final int BEFORE = 6 * Octave.PERIOD;

  /**
   * With less than this before it, an onset is compared with the quiet part of the whole record
   * too.
   */
  private static final int LEAST_BEFORE = 2 * Octave.PERIOD;

  /**
   * No contrast counts for more. That ties an onset to the body of its pulse, whatever the noise,
   * and not to its toe or its side lobes.
   */
  static final double GREATEST_RATIO = 50;

  /** Noise passes this about once in thirty periods, which the linking of onsets can cope with. */
  static final double LEAST_RATIO = 5;

  /** Further under the record's peak power than this is a modeller's rounding, or a filter's. */
  private static final double ROUNDING = 1e-9;

  /** Onsets closer than this many samples are lobes of one pulse. */
  private static final int APART = 3 * Octave.PERIOD / 2;

  private static final int MOST = 10;

  /** The mean power in the period from each sample on, and in the stretch before it. */
  private final double[] after;

  private final double[] before;

  private final double[] slopes;

  private final double[] sums;

  Onsets(int size) {
    after = new double[size];
    before = new double[size];
    slopes = new double[size];
    sums = new double[size + 1];
  }

  /**
   * Takes in the power along one slope, from its first true sample on. At each time the strongest
   * slope is kept.
   */
  void add(double[] power, int first, double slope) {
    int size = after.length;
    for (int i = 0; i < size; i++) {
      sums[i + 1] = sums[i] + power[i];
    }
    for (int i = first; i + Octave.PERIOD <= size; i++) {
      double ahead = (sums[i + Octave.PERIOD] - sums[i]) * (1.0 / Octave.PERIOD);
      if (ahead > after[i]) {
        int from = i - BEFORE > first ? i - BEFORE : first;
        after[i] = ahead;
        before[i] = sums[i] - sums[from];
        slopes[i] = slope;
      }
    }
  }

  /** Returns the clearest onsets in order of time, with amplitudes multiplied by a factor. */
  List<Onset> find(Octave timing, double factor) {
    int size = after.length;
    int first = timing.first();
    double quiet =
        2
            * Stats.quantile(
                Stats.tabulate(
                    32, k -> after[first + k * Math.max(0, size - Octave.PERIOD - first) / 32]),
                0.25);
    double floor = ROUNDING * Stats.max(after) + Double.MIN_NORMAL;
    double[] ratios = new double[size];
    for (int i = first; i < size; i++) {
      int count = Math.min(BEFORE, i - first);
      double earlier =
          floor
              + (count < LEAST_BEFORE
                  ? (before[i] + (LEAST_BEFORE - count) * quiet) / LEAST_BEFORE
                  : before[i] / count);
      ratios[i] =
          after[i] < LEAST_RATIO * earlier
              ? 0
              : after[i]
                  / Math.max(earlier, largest(after, i, i + 2 * Octave.PERIOD) / GREATEST_RATIO);
    }
    List<Onset> found = new ArrayList<>();
    for (int i = first; i < size; i++) {
      if (ratios[i] >= LEAST_RATIO
          && ratios[i] > largest(ratios, i - APART, i - 1)
          && ratios[i] >= largest(ratios, i + 1, i + APART)) {
        found.add(
            new Onset(
                timing.timeAt(i),
                slopes[i],
                ratios[i],
                factor * Math.sqrt(largest(after, i, i + Octave.PERIOD))));
      }
    }
    return found.size() <= MOST
        ? found
        : found.stream()
            .sorted(Comparator.comparingDouble(o -> -o.ratio()))
            .limit(MOST)
            .sorted(Comparator.comparingDouble(Onset::time))
            .toList();
  }

  private static double largest(double[] x, int from, int to) {
    double most = 0;
    for (int i = Math.max(0, from); i <= to && i < x.length; i++) {
      most = x[i] > most ? x[i] : most;
    }
    return most;
  }
}
