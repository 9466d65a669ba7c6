package org.seisq.conditioning;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.seisq.internal.channels.Channel;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;

/**
 * When each shot was fired, from its monitor. Differences between shots are always taken. A delay
 * that all share is taken only if the wave's travel to the monitor cannot explain it.
 */
final class TimeBreaks {
  /** Speeds from a source to its monitor in m/s: the least in soil, and that in water. */
  private static final double SLOWEST = 300;

  private static final double USUAL = 1500;

  /** An onset is known to this share of a period. */
  private static final double PRECISION = 0.15;

  private TimeBreaks() {}

  /**
   * Returns each shot's time break in seconds.
   *
   * @param peaks when each shot's signature peaks on its monitor
   * @param signature the mean, with its peak in the middle
   */
  static SortedMap<Integer, Double> of(
      Map<Integer, Channel> monitors,
      Map<Integer, Double> peaks,
      double[] signature,
      double period) {
    List<Channel> each = List.copyOf(monitors.values());
    double usual = Stats.median(List.copyOf(peaks.values()), t -> t);
    double onset = usual - rise(signature) * each.get(0).trace().intervalSeconds();
    double placed = Stats.median(each, m -> m.trace().source().distanceTo(m.trace().receiver()));
    double distance = Double.isNaN(placed) ? 0 : placed;
    boolean explained =
        onset > -PRECISION * period && onset < distance / SLOWEST + PRECISION * period;
    SortedMap<Integer, Double> breaks = new TreeMap<>(peaks);
    breaks.replaceAll((shot, peak) -> peak - usual + (explained ? 0 : onset - distance / USUAL));
    return breaks;
  }

  /** Returns the samples from the first break to the peak: none for a zero-phase signature. */
  private static int rise(double[] x) {
    double loud = 0.05 * Vectors.peak(x);
    return PulsePhase.of(x).isZero()
        ? 0
        : x.length / 2
            + 1
            - IntStream.range(0, x.length).filter(i -> Math.abs(x[i]) > loud).findFirst().orElse(0);
  }
}
