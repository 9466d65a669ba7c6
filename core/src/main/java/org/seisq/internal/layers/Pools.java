package org.seisq.internal.layers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.mixed.Readings;
import org.seisq.internal.values.Lists;

/**
 * Some levels' t* as a mixed model's readings. A long line's neighbouring levels are pooled, since
 * they share their errors.
 */
final class Pools {
  private static final int MOST_IN_A_LINE = 128;

  /** The lengths in periods over which the levels' scatter may correlate. */
  private static final double[] LENGTHS = {0, 0.25, 0.5, 1};

  /**
   * Once a t* is uncertain by so many periods, its pulse is fading into the noise, and it errs by
   * far more than a linear fit says.
   */
  private static final double THRESHOLD = 0.05;

  /** A ray nearer the horizontal than this counts no less. */
  private static final double LEAST_COSINE = 0.1;

  /**
   * Each level's t* less its source's usual one, which is its zero; its reading, and its share in
   * that.
   */
  final double[] values;

  final double[] zeros;

  final int[] readingOf;
  final double[] shares;

  private final Readings readings;
  private final int count;

  /**
   * What does not depend on the values: the levels of each reading and of each constant, and how
   * much each ray grazes.
   */
  static final class Layout {
    private final int[] members;
    private final double period;
    private final List<List<Integer>> pools = new ArrayList<>();
    private final List<int[]> byConstant;
    private final int[] readingOf;
    private final double[] grazing;
    private final double[] periods;

    Layout(LayeredSurvey survey, int[] members, int[] constants) {
      this.members = members;
      int n = members.length;
      List<Integer> all = Lists.tabulate(n, i -> i);
      for (List<Integer> line :
          Lists.grouped(all, i -> List.of(constants[i], survey.shooting.setting(members[i])))
              .values()) {
        int size = 1 + (line.size() - 1) / MOST_IN_A_LINE;
        for (int first = 0; first < line.size(); first += size) {
          pools.add(line.subList(first, Math.min(line.size(), first + size)));
        }
      }
      pools.sort(Comparator.comparingInt(pool -> members[pool.get(pool.size() / 2)]));
      byConstant =
          Lists.map(
              Lists.grouped(all, i -> constants[i]).values(),
              own -> own.stream().mapToInt(i -> i).toArray());
      readingOf = new int[n];
      IntStream.range(0, pools.size()).forEach(r -> pools.get(r).forEach(i -> readingOf[i] = r));
      period = survey.arrivals.periodSeconds();
      // Beds reflect a grazing ray most, so its interference has more variance.
      double[] reflected =
          Vectors.tabulate(
              n, i -> Math.pow(Math.max(LEAST_COSINE, survey.rays().cosine(members[i])), -3));
      grazing = Vectors.scaled(reflected, 1 / Stats.median(reflected));
      periods =
          Vectors.each(
              pools,
              pool ->
                  survey
                          .rays()
                          .verticalTime(
                              survey.levels.get(members[pool.get(pool.size() / 2)]).depth())
                      / period);
    }
  }

  Pools(Layout layout, TStars data) {
    int[] members = layout.members;
    int n = members.length;
    count = layout.pools.size();
    readingOf = layout.readingOf;
    double period = layout.period;
    double[] grazing = layout.grazing;
    double[] measured =
        Vectors.tabulate(
            n,
            i ->
                data.variances()[members[i]]
                    * (1 + data.variances()[members[i]] / Math.pow(THRESHOLD * period, 2)));
    // No t* is known to better than a sliver of a period, however clean the data.
    double[] weights =
        Vectors.tabulate(
            n,
            i ->
                1
                    / (measured[i] * (1 + (1 - data.noiseShares()[members[i]]) * (grazing[i] - 1))
                        + 1e-10 * period * period));
    double[] variances = Vectors.each(layout.pools, pool -> 1 / Vectors.sum(pool, i -> weights[i]));
    values = Vectors.tabulate(n, i -> data.values()[members[i]]);
    // A source's constant may be of any size, which would swamp the rest in rounding.
    zeros = new double[n];
    for (int[] own : layout.byConstant) {
      double usual = Stats.median(own.length, j -> values[own[j]]);
      Arrays.stream(own).forEach(i -> zeros[i] = usual);
    }
    Vectors.addScaled(values, zeros, -1);
    shares = Vectors.tabulate(n, i -> weights[i] * variances[readingOf[i]]);
    readings =
        new Readings(
            new double[0][],
            means(i -> values[i]),
            variances,
            means(i -> data.noiseShares()[members[i]] * shares[i] / weights[i]),
            Vectors.scaled(means(i -> grazing[i]), Stats.median(variances)),
            layout.periods,
            LENGTHS);
  }

  /** Returns each reading's mean of something about its levels. */
  double[] means(IntToDoubleFunction value) {
    double[] means = new double[count];
    for (int i = 0; i < shares.length; i++) {
      means[readingOf[i]] += shares[i] * value.applyAsDouble(i);
    }
    return means;
  }

  /** Returns the readings, given each level's coefficients. */
  Readings readings(double[][] rows) {
    double[][] pooled = new double[count][rows[0].length];
    for (int i = 0; i < rows.length; i++) {
      Vectors.addScaled(pooled[readingOf[i]], rows[i], shares[i]);
    }
    return readings.withRows(pooled);
  }
}
