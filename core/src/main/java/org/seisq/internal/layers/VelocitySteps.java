package org.seisq.internal.layers;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Layers;
import org.seisq.internal.math.Line;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Require;

/**
 * The layers that a site test's times show: the straight pieces of time against depth that fit
 * best, at Schwarz's price for each.
 */
public final class VelocitySteps {
  /** A pick follows its ray to no better than so many periods. */
  private static final double PICK_ERROR = 0.01;

  /** The near field moves it by so many more at the source, and less as the time squared. */
  private static final double NEAR_FIELD = 0.08;

  /** Boundaries are sought among at most so many depths. */
  private static final int MOST = 150;

  private VelocitySteps() {}

  /**
   * Returns the layers from the surface to the deepest level. Ground with no levels in it is a
   * layer of its own.
   */
  public static Layers of(DirectArrivals arrivals) {
    double[] depths = arrivals.used().stream().mapToDouble(Level::depth).distinct().toArray();
    Require.that(
        depths.length > 1, "Only one depth has a usable arrival, and Q needs at least two.");
    double top = Math.min(0, depths[0]);
    return Layers.of(
        DoubleStream.concat(
                CheckShots.of(arrivals).map(VelocitySteps::steps).orElseGet(DoubleStream::empty),
                DoubleStream.of(
                    top,
                    depths[0] > 2 * Stats.spacing(depths) ? depths[0] : top,
                    depths[depths.length - 1]))
            .distinct()
            .sorted()
            .toArray());
  }

  private static DoubleStream steps(CheckShots shots) {
    double[] z = shots.depths();
    double[] t = shots.seconds();
    // A trigger's error shows in how far each time lies off the line through its neighbours.
    double scatter =
        Stats.robustDeviation(
                Vectors.tabulate(
                    Math.max(0, z.length - 2),
                    i ->
                        t[i + 1]
                            - t[i]
                            - (t[i + 2] - t[i]) * (z[i + 1] - z[i]) / (z[i + 2] - z[i])))
            / Math.sqrt(1.5);
    double period = shots.period();
    double error = scatter > PICK_ERROR * period ? scatter : PICK_ERROR * period;
    double[] weights =
        Vectors.map(
            t,
            time ->
                1
                    / (error * error
                        + Math.pow(NEAR_FIELD * period / (1 + Math.pow(time / period, 2)), 2)));
    int stride = 1 + z.length / MOST;
    double[] cost = new double[z.length];
    int[] start = new int[z.length];
    for (int end = 1; end < z.length; end++) {
      cost[end] = Double.POSITIVE_INFINITY;
      // A piece has three levels or more, and shares its ends with its neighbours.
      for (int from = 0;
          from <= end - 2 && (end % stride == 0 || end == z.length - 1);
          from += stride) {
        double total =
            cost[from]
                + 3 * Math.log(z.length)
                + Line.fit(
                        Arrays.copyOfRange(z, from, end + 1),
                        Arrays.copyOfRange(t, from, end + 1),
                        Arrays.copyOfRange(weights, from, end + 1))
                    .misfit();
        start[end] = total < cost[end] ? from : start[end];
        cost[end] = Math.min(cost[end], total);
      }
    }
    return IntStream.iterate(start[z.length - 1], i -> i > 0, i -> start[i]).mapToDouble(i -> z[i]);
  }
}
