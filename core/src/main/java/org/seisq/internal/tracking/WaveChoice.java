package org.seisq.internal.tracking;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.seisq.internal.math.Line;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;

/** Chooses among a line's events by physics. */
public final class WaveChoice {
  /** No rock is faster, in m/s. Radar is, and is followed where nothing slower is seen. */
  public static final double FASTEST_ROCK = 8500;

  /** Vp/Vs is at least √2 in any rock; this leaves room for error. */
  public static final double LEAST_VP_OVER_VS = 1.3;

  /** Below this depth in metres ground is wet, and carries P faster than water does. */
  public static final double WATER_TABLE = 100;

  /** The speed of P in water, in m/s. */
  public static final double WATER = 1480;

  /** Waves whose moveouts differ by under this ratio are parallel. */
  public static final double PARALLEL = 1.15;

  /** A sweep's side lobes and a modeller's wrap-round are under this share of their pulse. */
  private static final double GHOST = 0.15;

  /** The speeds of a tube wave in a well full of water or mud, in metres per second. */
  private static final double SLOWEST_TUBE = 1150;

  private static final double FASTEST_TUBE = 1650;

  /** A tube wave's times miss a straight line by under this share of their range. */
  private static final double STRAIGHT = 0.008;

  /** The speeds of a wave along steel casing, in metres per second. */
  private static final double SLOWEST_STEEL = 4700;

  private static final double FASTEST_STEEL = 5900;

  /** A faster wave with this share of the strongest one's amplitude is a rival to it. */
  private static final double RIVAL = 0.6;

  /** What an event is, beside the one followed. */
  public enum Kind {
    P_WAVE,
    S_WAVE,
    TUBE_WAVE,
    CASING_RING,
    PARALLEL_WAVE,
    RETURNING_WAVE,
    FLAT
  }

  private final List<Event> events;
  private final DoubleUnaryOperator distance;
  private final boolean broadside;

  /** Tells which events are known from elsewhere to be too slow for P. */
  private final Predicate<Event> notP;

  private final List<Event> rings;

  /**
   * Prepares to choose.
   *
   * @param distance metres from the source at each depth
   * @param broadside whether the source is so far to the side that a direct wave's time may fall
   *     with distance
   */
  public WaveChoice(List<Event> events, DoubleUnaryOperator distance, boolean broadside) {
    this(events, distance, broadside, e -> false, List.of());
  }

  private WaveChoice(
      List<Event> events,
      DoubleUnaryOperator distance,
      boolean broadside,
      Predicate<Event> notP,
      List<Event> rings) {
    this.notP = notP;
    this.rings = rings;
    this.events = events;
    this.distance = distance;
    this.broadside = broadside;
  }

  /** Returns every wave found. */
  public List<Event> events() {
    return events;
  }

  /** Returns an event's apparent speed along the line in m/s, negative if it runs up. */
  public static double speed(Event event) {
    return 1 / event.against(z -> z).slope();
  }

  /** Returns the choice for an earthquake, whose P may be under the noise. */
  public WaveChoice fromBelow() {
    Predicate<Event> slowerThanWater =
        e ->
            e.between(WATER_TABLE, WATER_TABLE + (e.bottom() - WATER_TABLE) / 3)
                .filter(top -> Math.abs(speed(top)) < WATER)
                .isPresent();
    return new WaveChoice(events, distance, broadside, slowerThanWater, rings);
  }

  /**
   * Returns the choice without the casing's ring: a first arrival at the speed of steel, ahead of a
   * slower wave, that rings on or that ends with the free pipe while the slower one goes on.
   */
  public WaveChoice withoutCasing(List<Station> line) {
    List<Event> direct = direct();
    return new WaveChoice(
        events,
        distance,
        broadside,
        notP,
        Lists.filter(
            direct,
            e ->
                movesAsSteel(e)
                    && direct.stream()
                        .noneMatch(
                            o -> !movesAsSteel(o) && Stats.median(e.lagsBehind(o)) > e.period)
                    && strongestOf(
                            Lists.filter(direct, later -> isSlower(later, e) && !isTube(later)))
                        .filter(
                            later ->
                                Ringing.between(e, later, line) || Ringing.stops(e, later, line))
                        .isPresent()));
  }

  /** An onset is only good to a lobe, which matters over a short stretch of pipe. */
  private static boolean movesAsSteel(Event event) {
    double metres = event.bottom() - event.top();
    double seconds = metres / speed(event);
    return seconds > metres / FASTEST_STEEL - event.period / 2
        && seconds < metres / SLOWEST_STEEL + event.period / 2;
  }

  private static double range(Event event) {
    double[] times = Arrays.stream(event.depths()).map(event::timeAt).toArray();
    return Vectors.max(times) - Vectors.min(times);
  }

  private boolean isFlat(Event event) {
    return range(event) < event.period / 2;
  }

  private boolean returns(Event event) {
    return !isFlat(event)
        && event.against(distance).slope() < 0
        && !(broadside && range(event) < event.timeAt(event.bottom()) / 3);
  }

  private boolean movesAsRock(Event event) {
    double middle = (event.top() + event.bottom()) / 2;
    double slowness =
        broadside
            ? event.timeAt(middle) / distance.applyAsDouble(middle)
            : event.against(distance).slope();
    return slowness * FASTEST_ROCK > 1;
  }

  /** Returns the outgoing events: those at a rock's speed, else those that move, else any. */
  private List<Event> direct() {
    List<Event> outgoing = Lists.filter(events, e -> !returns(e) && !rings.contains(e));
    return Stream.<Predicate<Event>>of(this::movesAsRock, e -> !isFlat(e), e -> true)
        .map(test -> Lists.filter(outgoing, test))
        .filter(list -> !list.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Returns the wave that runs towards the source, if it leaves no room for a direct one. */
  public Optional<Event> runningBack() {
    Optional<Event> first =
        strongest().filter(this::movesAsRock).or(this::earliest).or(this::shear);
    return events.stream()
        .filter(this::returns)
        .filter(
            back ->
                Math.abs(speed(back)) < FASTEST_ROCK || first.filter(this::movesAsRock).isEmpty())
        .max(Comparator.comparingDouble(e -> e.support))
        .filter(
            back ->
                first.isEmpty()
                    || (isFlat(first.get()) && back.weight() > first.get().weight() / 2)
                    || (back.support > first.get().support
                        && (!(Stats.median(back.lagsBehind(first.get())) > 0)
                            || back.support > 2 * first.get().support)));
  }

  /** Returns the direct P wave: the earliest event, but for slower waves and side lobes. */
  public Optional<Event> earliest() {
    List<Event> direct = Lists.filter(direct(), notP.negate());
    return strongestOf(direct)
        .map(
            start -> {
              Event first = start;
              for (Event other : Lists.sorted(direct, e -> -e.support)) {
                first = precedes(other, first) ? other : first;
              }
              return first;
            });
  }

  private boolean precedes(Event one, Event other) {
    double lead = -Stats.median(one.lagsBehind(other));
    double pace = pace(one, other);
    // A sweep's side lobes keep their pulse's pace, or else would have left before the shot.
    boolean early =
        one.against(distance).intercept()
            < Math.min(0, other.against(distance).intercept()) - one.period;
    boolean ghost = (early || pace > 1 / PARALLEL) && one.amplitude() < GHOST * other.amplitude();
    return lead > Math.min(one.period, other.period) / 2 && !ghost;
  }

  /** Returns how many times slower one event is than another where both were seen, or NaN. */
  private double pace(Event one, Event other) {
    double[] shared = one.sharedWith(other);
    if (shared.length < 2) {
      return Double.NaN;
    }
    ToDoubleFunction<Event> moveout =
        e -> Line.fit(shared, Arrays.stream(shared).map(e::timeAt).toArray()).slope();
    return Math.abs(moveout.applyAsDouble(one) / moveout.applyAsDouble(other));
  }

  /** Returns the strongest event, which is the S wave from a shear source. */
  public Optional<Event> strongest() {
    return strongestOf(direct());
  }

  /** Returns the strongest event clearly slower than P, preferring any to a tube wave. */
  public Optional<Event> shear() {
    Optional<Event> p = earliest();
    List<Event> slower =
        Lists.filter(
            direct(), e -> p.map(first -> isSlower(e, first)).orElseGet(() -> notP.test(e)));
    return strongestOf(Lists.filter(slower, e -> !isTube(e))).or(() -> strongestOf(slower));
  }

  /**
   * Returns a faster and a slower wave that could each be a shear beam's S, or none if the
   * strongest leaves no doubt.
   */
  public List<Event> rivals() {
    return strongest()
        .flatMap(
            strong ->
                strongestOf(Lists.filter(direct(), e -> isSlower(e, strong) && !isTube(e)))
                    .map(slow -> List.of(strong, slow))
                    .or(
                        () ->
                            strongestOf(
                                    Lists.filter(
                                        direct(),
                                        e ->
                                            isSlower(strong, e)
                                                && e.amplitude() > RIVAL * strong.amplitude()))
                                .map(fast -> List.of(fast, strong))))
        .orElse(List.of());
  }

  private boolean isSlower(Event event, Event p) {
    return pace(event, p) > LEAST_VP_OVER_VS && Stats.median(event.lagsBehind(p)) > 0;
  }

  private static Optional<Event> strongestOf(List<Event> among) {
    return among.stream().max(Comparator.comparingDouble(Event::weight));
  }

  /** Returns the event nearest some picks, if it is within so many seconds of them. */
  public Optional<Event> nearest(double[] depths, double[] picks, double seconds) {
    ToDoubleFunction<Event> miss =
        e ->
            Stats.median(
                picks.length,
                i -> e.reaches(depths[i]) ? Math.abs(picks[i] - e.timeAt(depths[i])) : Double.NaN);
    return events.stream()
        .filter(e -> miss.applyAsDouble(e) < Math.max(seconds, 2 * e.period))
        .min(Comparator.comparingDouble(miss));
  }

  private static boolean isTube(Event event) {
    Line line = event.against(z -> z);
    double speed = Math.abs(1 / line.slope());
    return speed > SLOWEST_TUBE
        && speed < FASTEST_TUBE
        && Math.sqrt(line.misfit() / event.depths().length) < STRAIGHT * range(event);
  }

  /** Returns what an event is. */
  public Kind kind(Event event) {
    if (rings.contains(event)) {
      return Kind.CASING_RING;
    }
    Optional<Event> p = earliest();
    if (p.isPresent() && !returns(event) && !isFlat(event) && !isSlower(event, p.get())) {
      return Math.abs(Stats.median(event.lagsBehind(p.get()))) < event.period
          ? Kind.P_WAVE
          : Kind.PARALLEL_WAVE;
    }
    return isFlat(event)
        ? Kind.FLAT
        : isTube(event) ? Kind.TUBE_WAVE : returns(event) ? Kind.RETURNING_WAVE : Kind.S_WAVE;
  }

  /** Returns the events apart from one that was chosen, and whatever pieces it was made of. */
  public List<Event> besides(Event chosen) {
    return Lists.filter(
        events,
        e ->
            !(Stats.median(Arrays.stream(e.lagsBehind(chosen)).map(Math::abs).toArray())
                < e.period / 2));
  }
}
