package org.seisq.internal.picking;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import org.seisq.internal.math.Line;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.values.Lists;

/**
 * One lobe of a faint pulse, timed along a dense array.
 *
 * <p>Onsets are good to half a period, which is too rough to stack along. So short runs of channels
 * are stacked along them, and dynamic programming finds the smooth path through those stacks with
 * the largest signed sum. The runs are then stacked along that path, and it is found again.
 *
 * @param times the lobe's time on each channel
 * @param heights its height there, averaged along the array, in units of one channel's noise
 */
@SuppressWarnings("ArrayRecordComponent") // working arrays, never compared
record LobeTimes(double[] times, double[] heights) {
  /** The periods searched either side of the path after the first pass: within one lobe. */
  private static final double NARROW = 0.3;

  private static final int PASSES = 3;

  /** The path may move this many periods against its guide from one run to the next. */
  private static final double MOST_STEP = 0.3;

  /** What such a move costs, where a whole lobe gains 1. */
  private static final double STIFFNESS = 0.5;

  /** The penalty for a lobe one period later. Late lobes merge, and lose the wave's speed. */
  private static final double LATE = 0.3;

  /**
   * Times the lobe.
   *
   * @param noise each channel's RMS in the pulse's band
   * @param size the channels in a run
   */
  static LobeTimes of(
      List<Tracked> line, List<BandPassed> filtered, double[] noise, int size, PulseScale scale) {
    int runs = line.size() / size;
    IntUnaryOperator first = r -> (int) ((long) r * line.size() / runs);
    double[] depths = Vectors.each(line, Tracked::depth);
    double[] middles =
        Vectors.tabulate(
            runs,
            r ->
                Stats.mean(
                    Arrays.copyOfRange(depths, first.applyAsInt(r), first.applyAsInt(r + 1))));
    double[] times = Vectors.each(line, g -> g.guide().onset());
    BiFunction<Integer, Integer, List<double[]>> stacks =
        (from, count) ->
            Parallel.map(
                runs,
                r -> {
                  double[] sum = new double[count];
                  int end = first.applyAsInt(r + 1);
                  for (int i = first.applyAsInt(r); i < end; i++) {
                    Vectors.addScaled(
                        sum,
                        filtered.get(i).cut(times[i] + from * scale.interval, count),
                        1 / (noise[i] * (end - first.applyAsInt(r))));
                  }
                  return sum;
                });

    double sign = 0;
    for (int pass = 0; pass < PASSES; pass++) {
      int from = -scale.samples(pass == 0 ? Guide.BEFORE / 2 : NARROW) - 1;
      int count = 2 - from + scale.samples(pass == 0 ? Guide.AFTER : NARROW);
      List<double[]> rows =
          Lists.map(
              stacks.apply(from, count),
              x -> Vectors.scaled(x, 1 / (Vectors.peak(x) + Double.MIN_NORMAL)));
      double late = pass == 0 ? LATE / scale.period : 0;
      int reach = scale.samples(MOST_STEP);
      sign =
          sign != 0
              ? sign
              : Path.of(rows, 1, reach, late).score >= Path.of(rows, -1, reach, late).score
                  ? 1
                  : -1;
      double[] lags = Path.of(rows, sign, reach, late).lags;
      double[] moved =
          Vectors.tabulate(
              runs,
              r ->
                  Stats.mean(
                          Arrays.copyOfRange(times, first.applyAsInt(r), first.applyAsInt(r + 1)))
                      + (from + lags[r]) * scale.interval);
      Arrays.setAll(times, i -> along(middles, moved, depths[i]));
    }
    double polarity = sign;
    double[] heights =
        Samples.runningMean(Vectors.each(stacks.apply(0, 1), x -> polarity * x[0]), 2);
    return new LobeTimes(
        times,
        Vectors.tabulate(times.length, i -> Samples.interpolate(middles, heights, depths[i])));
  }

  /** Interpolates, and carries on straight beyond the first and last runs' middles. */
  private static double along(double[] depths, double[] times, double depth) {
    int end = depth < depths[0] ? 0 : depths.length - 1;
    return depth < depths[0] || depth > depths[end]
        ? times[end]
            + (depth - depths[end])
                * Line.fit(Samples.around(depths, end, 2), Samples.around(times, end, 2)).slope()
        : Samples.interpolate(depths, times, depth);
  }

  private record Path(double[] lags, double score) {
    static Path of(List<double[]> rows, double sign, int reach, double late) {
      int count = rows.get(0).length;
      int[][] came = new int[rows.size()][count];
      double[] best = new double[count];
      for (int r = 0; r < rows.size(); r++) {
        double[] next = new double[count];
        for (int k = 0; k < count; k++) {
          next[k] = Double.NEGATIVE_INFINITY;
          for (int j = Math.max(0, k - reach); j <= Math.min(count - 1, k + reach); j++) {
            double score = best[j] - STIFFNESS * (k - j) * (k - j) / (reach * reach);
            if (score > next[k]) {
              next[k] = score;
              came[r][k] = j;
            }
          }
          next[k] += sign * rows.get(r)[k] - late * k;
        }
        best = next;
      }
      int at = 0;
      for (int k = 1; k < count; k++) {
        at = best[k] > best[at] ? k : at;
      }
      double score = best[at];
      double[] lags = new double[rows.size()];
      for (int r = rows.size() - 1; r >= 0; at = came[r--][at]) {
        lags[r] = Samples.vertex(rows.get(r), at);
      }
      return new Path(lags, score);
    }
  }
}
