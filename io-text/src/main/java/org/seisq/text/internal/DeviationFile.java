package org.seisq.text.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seisq.core.Position;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.survey.WellPath;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Units;
import org.seisq.text.internal.Title.Quantity;

/**
 * A deviation survey, in its file's own unit of length.
 *
 * @param stations measured depth, inclination and azimuth in degrees, and then any east, north and
 *     vertical depth that the file gives; NaN for what it lacks
 * @param metres the metres in its unit, or NaN if it states none
 * @param columns the titles of the columns that were used, or what they were taken to be
 */
public record DeviationFile(
    Path path, List<double[]> stations, double metres, List<String> columns) {
  /** A file's own vertical depths agree with its angles to this share of the hole's length. */
  private static final double AGREES = 0.01;

  /**
   * Over this inclination in degrees, a first station far down says too little of the hole above.
   */
  private static final double NEARLY_VERTICAL = 5;

  /** Reads a printed or CSV survey. */
  public static DeviationFile read(Path path) {
    return StationListing.read(path);
  }

  /** Tells whether some titles are those of a survey's columns. */
  public static boolean isNamedBy(List<String> titles) {
    List<int[]> columns = columns(Lists.map(titles, Title::of));
    return IntStream.of(0, 3)
        .anyMatch(first -> columns.subList(first, first + 3).stream().allMatch(c -> c.length > 0));
  }

  /**
   * Returns the columns of each of a station's six numbers. A plain depth is whichever the rest
   * need.
   */
  private static List<int[]> columns(List<Title> titles) {
    Function<List<Quantity>, int[]> first =
        kinds ->
            kinds.stream()
                .map(kind -> Title.find(titles, kind))
                .filter(c -> c.length > 0)
                .findFirst()
                .orElse(new int[0]);
    boolean angles =
        Stream.of(Quantity.INCLINATION, Quantity.AZIMUTH)
            .allMatch(kind -> Title.find(titles, kind).length > 0);
    return Lists.map(
        List.of(
            angles ? List.of(Quantity.MD, Quantity.DEPTH, Quantity.Z) : List.of(Quantity.MD),
            List.of(Quantity.INCLINATION),
            List.of(Quantity.AZIMUTH),
            List.of(Quantity.EAST),
            List.of(Quantity.NORTH),
            angles
                ? List.of(Quantity.TVD, Quantity.TVDSS)
                : List.of(
                    Quantity.TVD, Quantity.DEPTH, Quantity.Z, Quantity.TVDSS, Quantity.ELEVATION)),
        first);
  }

  /**
   * Returns the survey in some rows.
   *
   * @param line gives a row's line in the file
   * @param unit gives the metres in the unit of a title, or NaN
   */
  public static DeviationFile of(
      Path path,
      List<String> titles,
      List<double[]> rows,
      IntUnaryOperator line,
      ToDoubleFunction<String> unit) {
    List<Title> parsed = Lists.map(titles, Title::of);
    List<int[]> columns = columns(parsed);
    boolean angles = columns.subList(0, 3).stream().allMatch(c -> c.length > 0);
    int depth = angles ? 0 : 5;
    double metres = unit.applyAsDouble(titles.get(columns.get(depth)[0]));
    // Each column is brought to degrees, or to the depths' unit.
    double[] scales =
        Vectors.each(
            parsed,
            t ->
                t.quantity() == Quantity.INCLINATION || t.quantity() == Quantity.AZIMUTH
                    ? (t.matches(".* rad.*") ? 180 / Math.PI : 1)
                    : t.metres() / metres > 0 ? t.metres() / metres : 1);
    int first = angles ? 0 : 3;
    int toALine = angles ? (int) Vectors.min(columns.subList(0, 3), c -> c.length) : 1;
    List<double[]> stations = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      double[] cells = rows.get(row);
      for (int k = 0; k < toALine && (k == 0 || columns.get(0)[k] < cells.length); k++) {
        int set = k;
        double[] station =
            Vectors.each(
                columns,
                c ->
                    set < c.length && c[set] < cells.length
                        ? cells[c[set]] * scales[c[set]]
                        : Double.NaN);
        // A vertical hole has no azimuth.
        station[2] = station[1] == 0 ? 0 : station[2];
        Require.that(
            Double.isFinite(Vectors.sum(Arrays.copyOfRange(station, first, first + 3))),
            "#bad-station: %s lacks a number on line %s.",
            path,
            line.applyAsInt(row));
        Require.that(
            !angles || (station[1] >= 0 && station[1] < 170 && Math.abs(station[2]) <= 360),
            "%s has an inclination of %s and an azimuth of %s on line %s; [its columns must be"
                + " measured depth, and degrees from the vertical and from north].",
            path,
            station[1],
            station[2],
            line.applyAsInt(row));
        stations.add(
            DoubleStream.concat(Arrays.stream(station), DoubleStream.of(line.applyAsInt(row)))
                .toArray());
      }
    }
    return new DeviationFile(
        path,
        ordered(path, toALine > 1 ? Lists.sorted(stations, s -> s[0]) : stations, depth),
        metres,
        Lists.map(columns.subList(first, first + 3), c -> titles.get(c[0])));
  }

  /** Returns the stations from the top, without repeats. Only measured depth must always rise. */
  private static List<double[]> ordered(Path path, List<double[]> given, int depth) {
    List<double[]> stations = new ArrayList<>();
    boolean upwards =
        Math.abs(given.get(0)[depth]) > Math.abs(given.get(given.size() - 1)[depth])
            && (depth == 0 || given.get(given.size() - 1)[depth] == 0);
    for (int i = 0; i < given.size(); i++) {
      double[] next = given.get(upwards ? given.size() - 1 - i : i);
      double[] last = stations.isEmpty() ? null : stations.get(stations.size() - 1);
      if (last == null || !Arrays.equals(last, 0, 6, next, 0, 6)) {
        Require.that(
            last == null || !(next[0] <= last[0]),
            "%s has a measured depth of %s on line %s, after %s; [depths must increase].",
            path,
            next[0],
            next[6],
            last == null ? 0 : last[0]);
        stations.add(next);
      }
    }
    Require.that(stations.size() > 1, "%s has only one station, and a path needs two.", path);
    return List.copyOf(stations);
  }

  /** Returns the path in metres below the depth reference, given the metres in the file's unit. */
  public WellPath path(double unit) {
    IntFunction<double[]> column =
        c -> Vectors.each(stations, s -> c == 1 || c == 2 ? s[c] : unit * s[c]);
    double[] md = column.apply(0);
    double[] down = column.apply(5);
    if (Double.isNaN(stations.get(0)[1] + stations.get(0)[2])) {
      double[] top = stations.get(0);
      // Elevations fall down the hole. Like depths below sea level, they have their own zero.
      double sign = down[down.length - 1] < down[0] ? -1 : 1;
      double zero = top[0] == 0 || sign < 0 ? top[5] : 0;
      // Offsets are from the wellhead if the hole could have strayed so far, and otherwise on a
      // map.
      double map = Math.hypot(top[3], top[4]) < Math.abs(top[5] - zero) ? 0 : 1;
      List<Position> points =
          Lists.map(
              stations,
              s ->
                  new Position(
                      unit * (s[3] - map * top[3]),
                      unit * (s[4] - map * top[4]),
                      unit * sign * (s[5] - zero)));
      return Double.isNaN(Vectors.sum(md))
          ? WellPath.joining(points)
          : WellPath.through(md, points);
    }
    WellPath path = WellPath.minimumCurvature(md, column.apply(1), column.apply(2));
    Require.that(
        stations.get(0)[1] < NEARLY_VERTICAL || md[0] * Math.toRadians(stations.get(0)[1]) < 20,
        "%s starts at %s m and %s degrees, so the hole above is unknown; [add its stations].",
        this.path,
        md[0],
        stations.get(0)[1]);
    double stated = Math.abs(down[down.length - 1] - down[0]);
    double found = path.position(path.length()).depth() - path.position(md[0]).depth();
    Require.that(
        !(Math.abs(stated - found) > AGREES * path.length()),
        "%s's angles take the hole down %s m, and its vertical depths %s m; [check its columns and"
            + " their units].",
        this.path,
        Math.rint(found),
        Math.rint(stated));
    double[] first = stations.get(0);
    double[] last = stations.get(stations.size() - 1);
    double apart = unit * Math.hypot(last[3] - first[3], last[4] - first[4]);
    double across = path.position(path.length()).offsetTo(path.position(md[0]));
    // A map's coordinates are often in metres beside depths in feet, or the reverse.
    Require.that(
        DoubleStream.of(1, Units.FOOT, 1 / Units.FOOT)
            .anyMatch(scale -> !(Math.abs(scale * apart - across) > AGREES * path.length())),
        "%s's angles take the hole %s m across, and its offsets %s m; [check its columns and their"
            + " units].",
        this.path,
        Math.rint(across),
        Math.rint(apart));
    return path;
  }

  /** Returns the metres in the unit that some words name, or NaN. */
  public static double metresIn(String words) {
    return Title.of(words).metres();
  }
}
