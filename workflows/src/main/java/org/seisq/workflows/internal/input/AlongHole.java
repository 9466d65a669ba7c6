package org.seisq.workflows.internal.input;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.seisq.core.Component;
import org.seisq.core.Gather;
import org.seisq.core.Notice;
import org.seisq.core.Position;
import org.seisq.core.Table;
import org.seisq.core.Trace;
import org.seisq.core.WellLog;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.survey.WellPath;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.workflows.internal.outcome.Site;

/** Moves sensors and logs from their measured depths to their places in the ground. */
public final class AlongHole {
  /** A hole is carried straight on beyond its last station by this share of it, or these metres. */
  private static final double BEYOND = 0.1;

  private static final double MOST_BEYOND = 100;

  /** A sensor off the path and within so many metres of the surface is not in the well. */
  private static final double SURFACE = 30;

  private final WellPath path;

  /** Whether the headers hold each sensor's own x and y, and not the wellhead's. */
  private final boolean located;

  private final Position head;

  /** Finds the wellhead from some sensors' headers. */
  private AlongHole(WellPath path, List<Position> given) {
    this.path = path;
    double middle = Stats.median(given, Position::depth);
    List<Position> deep = Lists.filter(given, p -> p.depth() >= middle);
    located = deep.stream().anyMatch(p -> p.offsetTo(deep.get(0)) > 0);
    head =
        new Position(
            Stats.median(deep, p -> p.x() - (located ? path.position(p.depth()).x() : 0)),
            Stats.median(deep, p -> p.y() - (located ? path.position(p.depth()).y() : 0)),
            0);
  }

  /** Returns where a sensor is. One on the surface, away from the well, stays where it was. */
  private Position place(String sensor, Position given) {
    Position at = path.position(given.depth());
    Position moved = new Position(head.x() + at.x(), head.y() + at.y(), at.depth());
    double off = given.offsetTo(located ? moved : head);
    if (off > (located ? 1 + 0.02 * given.depth() : 0)) {
      Require.that(
          given.depth() < SURFACE,
          "%s has an x and y that are %s m off the well's path; [if the headers hold vertical"
              + " depths and true positions, leave out {Well.withDeviation} and"
              + " {Well.withKellyBushing}].",
          sensor,
          Text.rounded(off, 3));
      return given;
    }
    requireSurveyed(path, sensor, given.depth());
    return moved;
  }

  private static void requireSurveyed(WellPath path, String what, double measuredDepth) {
    Require.that(
        !path.isSurveyed()
            || measuredDepth <= path.length() + Math.min(MOST_BEYOND, BEYOND * path.length()),
        "#beyond-deviation: %s is at a measured depth of %s m, far beyond the deviation survey's"
            + " last station at %s m; [give a longer survey, or check its unit with"
            + " {Well.withFeet}].",
        what,
        measuredDepth,
        path.length());
  }

  /** Returns a mover of the sensors in one well, which takes each one's name and position. */
  static BiFunction<String, Position, Position> of(Site site, List<Position> all) {
    List<Position> known = Lists.filter(all, p -> !Double.isNaN(p.depth()));
    if (!site.isMeasured() || known.isEmpty()) {
      return (name, given) -> given;
    }
    if (!site.path().isSurveyed()) {
      return (name, given) ->
          new Position(given.x(), given.y(), given.depth() + site.path().position(0).depth());
    }
    AlongHole hole = new AlongHole(site.path(), known);
    return (name, given) -> Double.isNaN(given.depth()) ? given : hole.place(name, given);
  }

  /** Places a gather's receivers. Those where the hole runs level are set aside, with a warning. */
  public static Gather receivers(Site site, Gather gather) {
    if (!site.isMeasured()) {
      return gather;
    }
    Predicate<Trace> sensor =
        t ->
            t.component() != Component.MONITOR
                && t.component() != Component.AUXILIARY
                && !Double.isNaN(t.receiver().depth());
    BiFunction<String, Position, Position> mover =
        of(site, Lists.map(Lists.filter(gather.traces(), sensor), Trace::receiver));
    double level = site.path().levelFrom();
    long aside =
        gather.traces().stream().filter(sensor).filter(t -> t.receiver().depth() > level).count();
    return gather
        .map(
            t ->
                !sensor.test(t)
                    ? t
                    : t.withReceiver(
                            mover.apply("Trace " + t.number(), t.receiver()), t.receiver().depth())
                        .withComponent(
                            t.receiver().depth() > level ? Component.AUXILIARY : t.component()))
        .withNotices(
            aside == 0
                ? List.of()
                : List.of(
                    Notice.of(
                        "#level-hole: %s traces beyond a measured depth of %s m were set aside,"
                            + " since the hole runs level there and crosses no layers.",
                        aside, Math.rint(level))));
  }

  /** Places a gather's sources in their own well. */
  public static Gather sources(Site site, Gather gather) {
    BiFunction<String, Position, Position> mover =
        of(site, Lists.map(gather.traces(), Trace::source));
    return site.isMeasured()
        ? gather.map(
            t -> t.withSource(mover.apply("The source of trace " + t.number(), t.source())))
        : gather;
  }

  /** Places one end of each ray in a table: {@code source} or {@code receiver}. */
  static Table rays(Site site, Table rays, String end) {
    double[] x = rays.numbers(end + "_x_m");
    double[] y = rays.has(end + "_y_m") ? rays.numbers(end + "_y_m") : new double[x.length];
    double[] z = rays.numbers(end + "_depth_m");
    List<Position> given = Lists.tabulate(x.length, i -> new Position(x[i], y[i], z[i]));
    BiFunction<String, Position, Position> mover = of(site, given);
    List<Position> moved =
        Lists.tabulate(
            x.length, i -> mover.apply("The " + end + " of ray " + (i + 1), given.get(i)));
    return rays.with(end + "_x_m", Vectors.each(moved, Position::x))
        .with(end + "_y_m", Vectors.each(moved, Position::y))
        .with(end + "_depth_m", Vectors.each(moved, Position::depth));
  }

  /** Returns a log against vertical depth, as far down as the hole descends. */
  static WellLog log(WellPath path, WellLog log) {
    if (path.equals(WellPath.VERTICAL)) {
      return log;
    }
    double[] measured = log.depths();
    double[] sonic = log.values(WellLog.Curve.P_VELOCITY);
    requireSurveyed(
        path,
        "The log's last sample",
        Vectors.max(measured.length, i -> sonic[i] > 0 ? measured[i] : 0));
    int count = Lists.indices(measured.length, i -> measured[i] <= path.levelFrom()).length;
    WellLog vertical =
        WellLog.of(
            Vectors.tabulate(count, i -> path.position(measured[i]).depth()),
            Arrays.copyOf(sonic, count));
    for (WellLog.Curve curve : WellLog.Curve.values()) {
      vertical = vertical.with(curve, Arrays.copyOf(log.values(curve), count));
    }
    return vertical
        .withNotices(log.notices())
        .withNotices(
            count == measured.length
                ? List.of()
                : List.of(
                    Notice.of(
                        "#level-hole: The log was cut at a measured depth of %s m, since the hole"
                            + " runs level there and crosses no layers.",
                        Math.rint(path.levelFrom()))));
  }
}
