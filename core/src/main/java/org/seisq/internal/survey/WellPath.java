package org.seisq.internal.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.seisq.core.Position;
import org.seisq.core.Value;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;

/**
 * A hole's course: x east, y north and depth, in metres, against measured depth. It is straight
 * between its points, vertical above the first, and goes straight on below the last.
 */
public final class WellPath extends Value {
  /** The path that is assumed until a survey or the receivers' positions show another. */
  public static final WellPath VERTICAL =
      through(new double[] {0, 1}, List.of(Position.of(0, 0), Position.of(0, 1)));

  /** Headers round their coordinates, so the path is drawn through a few receivers only. */
  private static final int LEGS = 16;

  /** The cosine of the sharpest turn between legs, 30°. A sharper one means several holes. */
  private static final double SHARPEST = Math.sqrt(0.75);

  /** An arc is drawn as chords that turn by at most this many radians. */
  private static final double CHORD = 0.002;

  /** The cosine of 80°, beyond which a hole runs along the beds and not across them. */
  private static final double LEVEL = 0.17;

  private final double[] measured;
  private final List<Position> points;

  /** The depths of the points down to where the hole first runs level. */
  private final double[] descent;

  private WellPath(double[] measured, List<Position> points) {
    super(measured, points);
    this.measured = measured;
    this.points = points;
    int count = 1;
    while (count < measured.length && direction(count - 1)[2] > LEVEL) {
      count++;
    }
    descent = Vectors.each(points.subList(0, count), Position::depth);
  }

  /** Returns the path through some points, at measured depths that increase. */
  public static WellPath through(double[] measured, List<Position> points) {
    return new WellPath(measured.clone(), List.copyOf(points));
  }

  /** Returns the path through some points in order, under a hole that is vertical to the first. */
  public static WellPath joining(List<Position> points) {
    double[] measured = Vectors.each(points, Position::depth);
    for (int i = 1; i < measured.length; i++) {
      measured[i] = measured[i - 1] + points.get(i).distanceTo(points.get(i - 1));
    }
    return through(measured, points);
  }

  /**
   * Returns the path of circular arcs between stations, by minimum curvature. Unless the first
   * station is at zero, the hole starts vertically from there.
   *
   * @param inclination degrees from the vertical
   * @param azimuth degrees east of north
   */
  public static WellPath minimumCurvature(
      double[] stations, double[] inclination, double[] azimuth) {
    List<Double> measured = new ArrayList<>(List.of(Math.min(0, stations[0])));
    List<Position> points = new ArrayList<>(List.of(Position.of(0, measured.get(0))));
    double[] from = {0, 0, 1};
    for (int s = 0; s < stations.length; s++) {
      double down = Math.toRadians(inclination[s]);
      double round = Math.toRadians(azimuth[s]);
      double[] to = {
        Math.sin(down) * Math.sin(round), Math.sin(down) * Math.cos(round), Math.cos(down)
      };
      double start = measured.get(measured.size() - 1);
      Position top = points.get(points.size() - 1);
      double dogleg = Math.max(1e-12, Math.acos(Math.min(1, Vectors.dot(from, to))));
      int chords = stations[s] > start ? (int) Math.ceil(dogleg / CHORD) : 0;
      for (int k = 1; k <= chords; k++) {
        double turn = dogleg * k / chords;
        double scale = 2 * (stations[s] - start) * Math.sin(turn / 2) / (dogleg * Math.sin(dogleg));
        double[] step = Vectors.scaled(from, scale * Math.sin(dogleg - turn / 2));
        Vectors.addScaled(step, to, scale * Math.sin(turn / 2));
        measured.add(k == chords ? stations[s] : start + (stations[s] - start) * k / chords);
        points.add(along(top, step, 1));
      }
      from = to;
    }
    return through(Vectors.each(measured, m -> m), points);
  }

  /** Returns the path that some receivers show, or a vertical one if they are in several holes. */
  public static WellPath of(List<Position> receivers) {
    List<Position> places =
        receivers.stream()
            .filter(p -> !Double.isNaN(p.depth()))
            .distinct()
            .sorted(Comparator.comparingDouble(Position::depth))
            .toList();
    int legs = Math.min(LEGS, places.size() / 4);
    if (legs < 2
        || Lists.distinct(places, Position::depth) < places.size()
        || places.stream().allMatch(p -> p.offsetTo(places.get(0)) == 0)) {
      return VERTICAL;
    }
    WellPath path =
        joining(Lists.tabulate(legs + 1, k -> places.get(k * (places.size() - 1) / legs)));
    return path.descent.length > legs
            && IntStream.range(1, legs)
                .allMatch(k -> Vectors.dot(path.direction(k - 1), path.direction(k)) > SHARPEST)
        ? path
        : VERTICAL;
  }

  /** Returns this path with its depths counted from so many metres further down. */
  public WellPath below(double metres) {
    return new WellPath(
        measured, Lists.map(points, p -> new Position(p.x(), p.y(), p.depth() - metres)));
  }

  /** Returns the measured depth of the last point. */
  public double length() {
    return measured[measured.length - 1];
  }

  /** Tells whether this is a survey's path, which ends, and not the default one at any height. */
  public boolean isSurveyed() {
    return !Arrays.equals(measured, VERTICAL.measured);
  }

  /** Returns the measured depth at which the hole first runs level, or infinity. */
  public double levelFrom() {
    return descent.length < measured.length
        ? measured[descent.length - 1]
        : Double.POSITIVE_INFINITY;
  }

  /** Returns the place at a measured depth. */
  public Position position(double measuredDepth) {
    int leg = legAt(measured, measuredDepth);
    return along(
        points.get(leg),
        measuredDepth < measured[0] ? new double[] {0, 0, 1} : direction(leg),
        measuredDepth - measured[leg]);
  }

  /** Returns the length of hole down to a vertical depth, or NaN if it runs level above that. */
  public double measuredDepth(double depth) {
    if (depth > descent[descent.length - 1] && descent.length < measured.length) {
      return Double.NaN;
    }
    int leg = legAt(descent, depth);
    return measured[leg] + (depth - descent[leg]) / (depth <= descent[0] ? 1 : direction(leg)[2]);
  }

  /** Returns the unit vector down the hole at a vertical depth, as its x, y and depth. */
  public Position axis(double depth) {
    return along(Position.of(0, 0), direction(legAt(descent, depth)), 1);
  }

  private static Position along(Position from, double[] way, double metres) {
    return new Position(
        from.x() + metres * way[0], from.y() + metres * way[1], from.depth() + metres * way[2]);
  }

  private static int legAt(double[] ends, double value) {
    int found = Arrays.binarySearch(ends, value);
    return Math.max(0, Math.min(ends.length - 2, found >= 0 ? found : -found - 2));
  }

  private double[] direction(int leg) {
    Position from = points.get(leg);
    Position to = points.get(leg + 1);
    return Vectors.scaled(
        new double[] {to.x() - from.x(), to.y() - from.y(), to.depth() - from.depth()},
        1 / (measured[leg + 1] - measured[leg]));
  }
}
