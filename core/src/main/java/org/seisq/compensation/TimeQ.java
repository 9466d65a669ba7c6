package org.seisq.compensation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.estimate.Flag;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.layers.LayerTimes;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;

/**
 * Interval 1/Q against time, as a filter needs it: a sound value at every time from zero on.
 *
 * <p>The first interval continues up to time zero, unless {@link #withOverburdenQ} is given, and
 * the last one down for ever.
 */
public final class TimeQ extends Value {
  private final double[] starts;
  private final double[] inverseQ;
  private final List<Notice> notices;

  /** The 1/Q before the first interval, or NaN if that continues up. */
  private final double overburden;

  private TimeQ(double[] starts, double[] inverseQ, double overburden, List<Notice> notices) {
    super(starts, inverseQ, overburden, notices);
    this.overburden = overburden;
    this.starts = starts;
    this.inverseQ = inverseQ;
    this.notices = List.copyOf(notices);
  }

  /**
   * Returns one Q for all times.
   *
   * @throws SeisqException if it is under 1
   */
  public static TimeQ constant(double q) {
    Require.that(q >= 1, "Q must be at least 1, not %s; [give Q, and not 1/Q].", q);
    return new TimeQ(new double[1], new double[] {1 / q}, Double.NaN, List.of());
  }

  /**
   * Returns intervals that start at some times. A negative or missing 1/Q is replaced by the mean
   * of the others, with a warning.
   *
   * @throws SeisqException if the times do not rise, or no value can be used
   */
  public static TimeQ of(double[] startSeconds, double[] inverseQ) {
    Require.that(
        startSeconds.length == inverseQ.length,
        "There are %s times for %s values of Q.",
        startSeconds.length,
        inverseQ.length);
    return mended(
        startSeconds.clone(),
        inverseQ,
        k -> Text.fill("From %s s", startSeconds[k]),
        k -> Set.of(),
        new ArrayList<>());
  }

  /**
   * Returns a profile in two-way time, for surface data. A layer that is not {@link #usable} takes
   * the mean of those that are, with a warning.
   *
   * @throws SeisqException if no layer has a velocity, or none a 1/Q that can be used
   */
  public static TimeQ twoWay(QProfile profile) {
    return of(profile, 2);
  }

  /** Returns the same in one-way time, for a VSP. */
  public static TimeQ oneWay(QProfile profile) {
    return of(profile, 1);
  }

  private static TimeQ of(QProfile profile, int ways) {
    List<LayerQ> layers = profile.layers();
    List<Notice> notices = new ArrayList<>();
    double[] times = LayerTimes.of(layers, ways, notices::add);
    Require.that(
        Double.isFinite(times[0]),
        "The profile has no velocities, so its depths cannot become times; [add a velocity_m_s"
            + " column, or give Q against time].");
    return mended(
        Arrays.copyOf(times, layers.size()),
        profile.inverseQ(),
        k -> Text.fill("From %s to %s m", layers.get(k).top(), layers.get(k).bottom()),
        k -> layers.get(k).flags(),
        notices);
  }

  /**
   * Returns the indices of the layers whose own 1/Q is applied: it is not negative, and no flag
   * says that it is wrong, unless all have one.
   */
  public static int[] usable(List<LayerQ> layers) {
    return usable(Vectors.each(layers, l -> l.inverseQ().value()), k -> layers.get(k).flags());
  }

  private static int[] usable(double[] given, IntFunction<Set<Flag>> flags) {
    int[] sound =
        Lists.indices(
            given.length,
            k ->
                given[k] >= 0
                    && Set.of(Flag.PARTLY_COVERED, Flag.UNRESOLVED, Flag.SEE_WARNING)
                        .containsAll(flags.apply(k)));
    return sound.length > 0 ? sound : Lists.indices(given.length, k -> given[k] >= 0);
  }

  private static TimeQ mended(
      double[] starts,
      double[] given,
      IntFunction<String> place,
      IntFunction<Set<Flag>> flags,
      List<Notice> notices) {
    for (int k = 0; k < starts.length; k++) {
      Require.that(
          Double.isFinite(starts[k]) && (k == 0 || starts[k] > starts[k - 1]),
          "The times of Q must rise, and the one in row %s is %s s.",
          k + 1,
          starts[k]);
      Require.that(
          !(given[k] > 1),
          "%s Q is %s, which is under 1; [check that Q and 1/Q are not swapped].",
          place.apply(k),
          1 / given[k]);
    }
    int[] usable = usable(given, flags);
    IntPredicate kept = k -> Arrays.binarySearch(usable, k) >= 0;
    double mean =
        IntStream.range(0, given.length)
            .filter(kept)
            .mapToDouble(k -> given[k])
            .average()
            .orElseThrow(
                () ->
                    Require.refusal("Every Q is negative or missing, so there is none to apply."));
    double[] used = Vectors.tabulate(given.length, k -> kept.test(k) ? given[k] : mean);
    for (int k = 0; k < given.length; k++) {
      // A log may stay negative over many rows.
      if ((!kept.test(k) || !flags.apply(k).isEmpty())
          && !(k > 0 && given[k] < 0 && given[k - 1] < 0)) {
        notices.add(
            Notice.of(
                kept.test(k)
                    ? "#time-q-flagged: %s Q is %s; its own value, %s, was used all the same."
                    : "#time-q-replaced: %s Q is %s; %s, from the mean 1/Q of the others, was used"
                        + " in its place.",
                place.apply(k),
                Double.isNaN(given[k])
                    ? "missing"
                    : given[k] < 0
                        ? "negative"
                        : "flagged " + String.join(" and ", Text.each(List.copyOf(flags.apply(k)))),
                Text.rounded(1 / used[k], 3)));
      }
    }
    return new TimeQ(starts, used, Double.NaN, notices);
  }

  /** Returns this with more warnings, ahead of its own. */
  public TimeQ withNotices(List<Notice> more) {
    return new TimeQ(starts, inverseQ, overburden, Lists.joined(more, notices));
  }

  /**
   * Returns this with a Q from time zero to the first interval, above which a VSP measures nothing.
   *
   * @throws SeisqException if it is under 1, or the first interval starts at time zero
   */
  @Offered("overburden-q Q: Q above the profile's first layer. The default is that layer's.")
  public TimeQ withOverburdenQ(double q) {
    Require.that(
        starts[0] > 0,
        "Q is given from time zero, so there is no overburden; [leave out"
            + " {TimeQ.withOverburdenQ}].");
    return new TimeQ(starts, inverseQ, constant(q).inverseQ[0], notices);
  }

  /** Returns t*, the integral of 1/Q from time zero, in seconds. */
  public double tStar(double seconds) {
    double sum =
        Double.isNaN(overburden)
            ? 0
            : Math.max(0, Math.min(seconds, starts[0])) * (overburden - inverseQ[0]);
    for (int k = 0; k < starts.length; k++) {
      double from = k == 0 ? 0 : Math.max(0, starts[k]);
      double to = k + 1 < starts.length ? Math.min(seconds, starts[k + 1]) : seconds;
      sum += Math.max(0, to - from) * inverseQ[k];
    }
    return sum;
  }

  /** Returns what was used in place of each value that could not be. */
  public List<Notice> notices() {
    return notices;
  }

  @Override
  public String toString() {
    String above =
        starts[0] <= 0
            ? ""
            : Double.isNaN(overburden)
                ? Text.fill("Q %s (assumed) from 0 s, ", Text.number(1 / inverseQ[0], 3))
                : Text.fill("Q %s from 0 s, ", Text.number(1 / overburden, 3));
    return IntStream.range(0, starts.length)
        .mapToObj(
            k ->
                Text.fill(
                    "Q %s from %s s",
                    Text.number(1 / inverseQ[k], 3), Text.number(Math.max(0, starts[k]), 3)))
        .collect(Collectors.joining(", ", above, ""));
  }
}
