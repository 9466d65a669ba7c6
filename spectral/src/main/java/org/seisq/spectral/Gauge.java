package org.seisq.spectral;

import java.util.List;
import java.util.stream.IntStream;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Component;
import org.seisq.core.Notice;
import org.seisq.internal.math.Line;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;

/** A fibre's gauge, which multiplies a wave of apparent slowness s by sinc(f L s). */
final class Gauge implements Paths {
  /** The least number of levels either side whose picks give the slowness. */
  private static final int LEAST_REACH = 2;

  /** Hardly any geophone string has this many levels, and none so many this close, in metres. */
  private static final int FIBRE_CHANNELS = 150;

  private static final double FIBRE_SPACING = 8.5;

  /** No interrogator's channels are closer; a laboratory's sensors are. */
  private static final double FINEST_FIBRE = 0.05;

  /** Seconds that the wave takes to cross the gauge, at each level. */
  private final double[] crossing;

  /**
   * Takes the slowness at each level from the picks across its gauge. A length of 0 is a point
   * sensor, and NaN leaves it to each level's trace.
   */
  Gauge(List<Level> levels, double given) {

    crossing = new double[levels.size()];
    for (List<Integer> shot :
        Lists.grouped(Lists.tabulate(levels.size(), i -> i), i -> levels.get(i).shot()).values()) {
      double[] depths = Vectors.each(shot, i -> levels.get(i).measuredDepth());
      double[] picks = Vectors.each(shot, i -> levels.get(i).pickSeconds());
      for (int i = 0; i < depths.length; i++) {
        double metres = Double.isNaN(given) ? levels.get(shot.get(i)).gaugeLength() : given;
        crossing[shot.get(i)] = metres > 0 ? crossing(depths, picks, i, metres) : 0;
      }
    }
  }

  private static double crossing(double[] depths, double[] picks, int i, double metres) {
    int reach = LEAST_REACH;
    while (reach < depths.length
        && depths[Math.min(depths.length - 1, i + reach)] - depths[Math.max(0, i - reach)]
            < 2 * metres) {
      reach++;
    }
    double slowness =
        Line.fit(Samples.around(depths, i, reach), Samples.around(picks, i, reach)).slope();
    return Double.isFinite(slowness) ? Math.abs(metres * slowness) : 0;
  }

  static double checked(double metres) {
    return Require.between(metres, 0, 1000, "gauge length in metres");
  }

  @Override
  public double[] filter(int level, PulseFilters grid) {
    return Vectors.tabulate(grid.length, j -> j % 2 == 0 ? response(level, grid.hertz[j / 2]) : 0);
  }

  /**
   * Strain has three. Any point sensor is given motion's one, and the model lets the data correct
   * that.
   */
  @Override
  public int steps(int level) {
    return crossing[level] > 0 ? 3 : 1;
  }

  private double response(int level, double hertz) {
    double x = Math.PI * hertz * crossing[level];
    return x == 0 ? 1 : Math.sin(x) / x;
  }

  /** Returns the power passed, averaged over a resolution in hertz; none for a point sensor. */
  double[] power(int level, double[] hertz, double resolution) {
    return crossing[level] == 0
        ? new double[0]
        : Vectors.map(
            hertz,
            v -> Stats.mean(3, j -> Math.pow(response(level, v + (j - 1) * resolution / 3), 2)));
  }

  /** Warns if no length is known and the survey looks like fibre. */
  static List<Notice> warnings(DirectArrivals arrivals, double metres) {
    double[] depths =
        arrivals.levels().stream()
            .mapToDouble(Level::depth)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    long places =
        IntStream.range(0, depths.length).filter(i -> i == 0 || depths[i] > depths[i - 1]).count();
    return Double.isNaN(metres)
            && arrivals.used().stream()
                .anyMatch(
                    level ->
                        Double.isNaN(level.gaugeLength())
                            && level.trace().component() == Component.SCALAR)
            && places >= FIBRE_CHANNELS
            && Stats.spacing(depths) < FIBRE_SPACING
            && Stats.spacing(depths) > FINEST_FIBRE
        ? List.of(
            Notice.of(
                "#gauge-unknown: The survey looks like fibre, and no gauge length is known, so a"
                    + " change of velocity will pass for a change of Q; [give {withGaugeLength}, or"
                    + " 0 for point sensors]."))
        : List.of();
  }
}
