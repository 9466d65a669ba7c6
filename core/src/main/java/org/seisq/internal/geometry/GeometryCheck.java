package org.seisq.internal.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.seisq.core.Notice;
import org.seisq.core.Wave;
import org.seisq.internal.math.Line;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.tracking.WaveChoice;
import org.seisq.internal.values.Lists;

/** Tests what the headers claim against the arrivals, for every kind of survey. */
public final class GeometryCheck {
  /** What can be wrong. */
  public enum Fault {
    FLATTENED,
    FALLING,
    TURNING,
    TOO_SLOW,
    TOO_FAST,
    TIME_ZERO,
    STEP,
    DELAY_FOLLOWS,
    DELAY_IS_ARRIVAL;

    /** Tells whether it spoils every layer, as a wrong time zero or one step does not. */
    public boolean spoilsAll() {
      return this != TIME_ZERO && this != STEP;
    }
  }

  /** A fault, in a sentence without its full stop that names the likely cause. */
  public record Finding(Fault fault, Notice what) {}

  private static final int LEAST_ARRIVALS = 4;

  /** A ray with an offset under this share of its drop is nearly straight, whatever the beds. */
  private static final double STEEP = 0.5;

  /** Hardly any ground is slower or faster than these over a whole survey, in metres per second. */
  private static final Map<Wave, Double> SLOWEST = Map.of(Wave.P, 120.0, Wave.S, 70.0);

  private static final Map<Wave, Double> SLOWEST_DEEP = Map.of(Wave.P, 1200.0, Wave.S, 350.0);
  private static final Map<Wave, Double> FASTEST = Map.of(Wave.P, 7000.0, Wave.S, 4200.0);

  /** Below this many metres, ground is wet and pressed hard. */
  private static final double DEEP = 300;

  /** Radar runs between a twelfth of light's speed and all of it. */
  private static final double SLOWEST_RADAR = 2.5e7;

  private static final double LIGHT = 3.1e8;

  /** The time through the overburden lies within these multiples of that at the rock's speed. */
  private static final double FASTEST_OVERBURDEN = 0.6;

  private static final double SLOWEST_OVERBURDEN = 3;

  /** The periods by which a source's own delay, or a pick on a later lobe, may move time zero. */
  private static final double PULSE_DELAY = 2;

  /** A delay that correlates this well with the arrival follows it. */
  private static final double FOLLOWS = 0.98;

  private final List<Timed> all;
  private final double period;
  private final double[] distances;
  private final double[] picks;
  private final List<Finding> found = new ArrayList<>();

  private GeometryCheck(List<Timed> arrivals, double period) {
    all =
        arrivals.stream()
            .filter(t -> Double.isFinite(t.pick()))
            .sorted(Comparator.comparingDouble(Timed::distance))
            .toList();
    this.period = period;
    distances = Vectors.each(all, Timed::distance);
    picks = Vectors.each(all, Timed::pick);
  }

  /**
   * Returns what is wrong, the gravest first.
   *
   * @param period the pulse's in seconds, or NaN if there are only picks
   * @param timed whether the source's place and time are known, without which speeds are only
   *     apparent
   */
  public static List<Finding> of(List<Timed> arrivals, double period, Wave wave, boolean timed) {
    GeometryCheck check = new GeometryCheck(arrivals, period);
    if (check.all.size() >= LEAST_ARRIVALS && check.movesOut()) {
      check.delay();
      if (timed) {
        check.speed(wave);
      }
      check.steps();
    }
    return List.copyOf(check.found);
  }

  private void add(Fault fault, String sentence, Object... values) {
    found.add(
        new Finding(fault, Notice.of("#geometry-" + Text.label(fault) + ": " + sentence, values)));
  }

  private static boolean isSteep(Timed t) {
    return t.source().offsetTo(t.receiver())
        <= STEEP * Math.abs(t.receiver().depth() - t.source().depth());
  }

  private boolean movesOut() {
    boolean steep = 2 * all.stream().filter(GeometryCheck::isSteep).count() > all.size();
    double spread = Stats.quantile(picks, 0.9) - Stats.quantile(picks, 0.1);
    double reach = Stats.quantile(distances, 0.9) - Stats.quantile(distances, 0.1);
    double speed = reach / spread;
    if (steep && spread < period / 4 && speed > 3 * WaveChoice.FASTEST_ROCK && !isRadar(speed)) {
      add(
          Fault.FLATTENED,
          "The arrivals do not move out with depth, so the gather may be flattened or its depths"
              + " wrong");
    } else if (steep && Stats.correlation(distances, picks) < -0.5) {
      add(
          Fault.FALLING,
          "The arrival times fall with distance from the source, so the depths may be upside down");
    } else if (steep) {
      turn();
    }
    return found.isEmpty();
  }

  private static boolean isRadar(double speed) {
    return speed >= SLOWEST_RADAR && speed <= LIGHT;
  }

  /** Tells whether a wave could have a speed in m/s, over a survey that reaches a depth. */
  public static boolean isPlausible(double speed, Wave wave, double depth) {
    return isRadar(speed)
        || (speed >= (depth > DEEP ? SLOWEST_DEEP : SLOWEST).getOrDefault(wave, 0.0)
            && speed <= FASTEST.getOrDefault(wave, 0.0));
  }

  private void speed(Wave wave) {
    List<Timed> steep = Lists.filter(all, GeometryCheck::isSteep);
    boolean profile =
        2 * steep.size() > all.size() && Stats.spacing(Vectors.each(steep, Timed::distance)) > 0;
    // A source from the side shows its speed in the times themselves, and one above in their slope.
    double speed = profile ? 1 / slowness(steep) : Stats.median(all, t -> t.distance() / t.pick());
    double depth = Vectors.max(all, t -> t.receiver().depth());
    if (!(speed > 0) && !profile) {
      add(Fault.TIME_ZERO, "The wave arrives before the source fires, so time zero is wrong");
    } else if (speed > 0 && !isPlausible(speed, wave, depth)) {
      boolean slow = speed < FASTEST.getOrDefault(wave, 0.0);
      add(
          slow ? Fault.TOO_SLOW : Fault.TOO_FAST,
          "The arrivals travel at about %s m/s, which is implausibly %s for a%s wave in this"
              + " ground, so the positions, the times or their units may be wrong",
          Text.number(speed, 3),
          slow ? "slow" : "fast",
          wave == Wave.P ? " P" : "n S");
    } else if (profile) {
      timeZero(steep);
    }
  }

  /** Returns the slope of time against distance, with a time zero for each source group. */
  private static double slowness(List<Timed> arrivals) {
    double moved = 0;
    double spread = 0;
    for (List<Timed> group :
        arrivals.stream().collect(Collectors.groupingBy(Timed::group)).values()) {
      double[] metres = Vectors.each(group, Timed::distance);
      double weight =
          Stats.spacing(metres) > 0 ? group.size() * Math.pow(Stats.deviation(metres), 2) : 0;
      moved += weight > 0 ? weight * Line.fit(metres, Vectors.each(group, Timed::pick)).slope() : 0;
      spread += weight;
    }
    return moved / spread;
  }

  private void timeZero(List<Timed> steep) {
    List<Timed> near =
        steep.subList(0, Math.min(steep.size(), Math.max(LEAST_ARRIVALS, steep.size() / 4)));
    double expected = steep.get(0).distance() * slowness(near);
    double pick = steep.get(0).pick();
    if (pick > SLOWEST_OVERBURDEN * expected + PULSE_DELAY * period
        || pick < FASTEST_OVERBURDEN * expected - PULSE_DELAY * period / 2) {
      add(
          Fault.TIME_ZERO,
          "Carried back to the source, the arrivals reach it at %s s and not at zero, so time zero"
              + " or the depths' datum is off; the first hardly changes Q, but the second misplaces"
              + " every layer",
          Text.rounded(pick - expected, 2));
    }
  }

  private void steps() {
    List<TimeStep> steps = TimeStep.in(all, period);
    // Among many sources, a step on a few lines is a head wave or a bad pick.
    long sources = all.stream().map(Timed::source).distinct().count();
    if (!steps.isEmpty() && 2L * steps.size() >= sources) {
      TimeStep worst =
          Collections.max(steps, Comparator.comparingDouble(s -> Math.abs(s.seconds())));
      add(
          Fault.STEP,
          "The arrival times step between %s and %s m, by at least %s s more than the rock"
              + " explains, so the timing or the depths change there",
          worst.top(),
          worst.bottom(),
          Text.rounded(Math.abs(worst.seconds()), 2));
    }
  }

  private void delay() {
    double[] starts = Vectors.each(all, Timed::start);
    double[] recorded = Vectors.each(all, t -> t.pick() - t.start());
    if (Vectors.max(recorded) - Vectors.min(recorded) > PULSE_DELAY * period
        && Vectors.max(starts) - Vectors.min(starts) > period
        && Stats.correlation(recorded, starts) > FOLLOWS) {
      Line line = Line.fit(recorded, starts);
      double times = Math.rint(line.slope());
      boolean same =
          (times == 1 || times == 2)
              && Math.abs(line.slope() / times - 1) < 0.1
              && Math.abs(line.intercept()) < times * PULSE_DELAY * period;
      add(
          same ? Fault.DELAY_IS_ARRIVAL : Fault.DELAY_FOLLOWS,
          "The traces' delay follows the arrival, at %s times its time in the record, so it may"
              + " hold picks or two-way times and not a delay",
          Text.number(line.slope(), 2));
    }
  }

  /**
   * A direct wave's time has no crest, so one that is mirrored about a depth is a fibre coming
   * back.
   */
  private void turn() {
    double earliest = Vectors.min(picks);
    int crest = Vectors.peakIndex(Vectors.map(picks, t -> t - earliest));
    int reach = Math.min(crest, picks.length - 1 - crest);
    double fall =
        picks[crest]
            - Stats.median(Arrays.copyOfRange(picks, crest + reach / 2, crest + reach + 1));
    double rise =
        picks[crest]
            - Stats.median(Arrays.copyOfRange(picks, crest - reach, crest - reach / 2 + 1));
    if (reach > picks.length / 10 + LEAST_ARRIVALS
        && fall > PULSE_DELAY * period
        && Math.abs(fall - rise) < rise / 10) {
      add(
          Fault.TURNING,
          "The arrivals are latest at %s m and mirror themselves beyond it, so the fibre may turn"
              + " there and come back up, and only one leg should be among the channels",
          Text.rounded(all.get(crest).receiver().depth(), 3));
    }
  }
}
