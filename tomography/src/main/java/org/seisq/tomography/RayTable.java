package org.seisq.tomography;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seisq.core.Notice;
import org.seisq.core.Position;
import org.seisq.core.Table;
import org.seisq.core.Wave;
import org.seisq.internal.geometry.GeometryCheck;
import org.seisq.internal.geometry.Timed;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;

/** Rays as the rows of a table, both ways. */
final class RayTable {
  private RayTable() {}

  static List<Observation> read(Table rays) {
    Function<String, double[]> optional =
        name ->
            rays.has(name)
                ? rays.numbers(name)
                : Vectors.tabulate(rays.rowCount(), i -> name.endsWith("_m") ? 0 : Double.NaN);
    List<double[]> columns =
        Stream.concat(
                Stream.of(
                        "source_x_m",
                        "source_depth_m",
                        "receiver_x_m",
                        "receiver_depth_m",
                        "pick_s")
                    .map(rays::numbers),
                Stream.of(
                        "pick_error_s",
                        "centroid_hz",
                        "centroid_error_hz",
                        "variance_hz2",
                        "source_y_m",
                        "receiver_y_m",
                        "amplitude",
                        "t_star_s",
                        "t_star_error_s")
                    .map(optional))
            .toList();
    List<String> reasons =
        Stream.of("reason")
            .filter(name -> rays.has(name) && !rays.isNumeric(name))
            .map(rays::text)
            .findFirst()
            .orElse(Collections.nCopies(rays.rowCount(), ""));
    return Lists.tabulate(
        rays.rowCount(),
        i -> {
          double[] row = Vectors.each(columns, column -> column[i]);
          Require.that(
              Double.isFinite(row[1] + row[3])
                  && !Double.isInfinite(row[12])
                  && (!reasons.get(i).isEmpty()
                      || IntStream.rangeClosed(4, 8)
                          .noneMatch(j -> row[j] <= 0 || Double.isInfinite(row[j]))),
              "Ray %s lacks a depth, or has a pick, centroid, variance or error that is not"
                  + " positive; [leave unknown cells empty].",
              i + 1);
          return new Observation(
              i + 1,
              new Position(row[0], row[9], row[1]),
              new Position(row[2], row[10], row[3]),
              new Observation.Measured(row[4], row[5]),
              new Observation.Measured(row[6], row[7]),
              new Observation.Measured(row[12], row[13]),
              row[8],
              row[11],
              reasons.get(i));
        });
  }

  /** Tests a table's picks against its positions, and tries each other unit of time on them. */
  static List<Notice> doubts(List<Observation> rays) {
    DoubleFunction<List<GeometryCheck.Finding>> inUnit =
        seconds ->
            GeometryCheck.of(
                Lists.map(
                    rays, o -> new Timed(o.source(), o.receiver(), "", o.seconds() * seconds, 0)),
                Double.NaN,
                Wave.P,
                true);
    List<GeometryCheck.Finding> findings = inUnit.apply(1);
    // A table does not say which wave was picked, and S is slow.
    if (findings.isEmpty()
        || GeometryCheck.isPlausible(
            Stats.median(rays, o -> o.length() / o.seconds()), Wave.S, 0)) {
      return List.of();
    }
    Notice advice =
        Stream.of(Map.entry("ms", 1e-3), Map.entry("us", 1e-6), Map.entry("ns", 1e-9))
            .filter(unit -> inUnit.apply(unit.getValue()).isEmpty())
            .reduce((first, last) -> last)
            .map(
                unit ->
                    Notice.of(
                        "picks in %s give a plausible survey, so [name their column pick_%s]",
                        unit.getKey(), unit.getKey()))
            .orElse(Notice.of("[check the table's units]"));
    return List.of(Notice.of("%s; %s.", findings.get(0).what(), advice));
  }

  static Table of(List<Observation> o, boolean statedErrors, boolean withY) {
    Table table =
        Table.empty()
            .with("trace", Vectors.each(o, Observation::trace))
            .with("source_x_m", Vectors.each(o, r -> r.source().x()))
            .with("source_depth_m", Vectors.each(o, r -> r.source().depth()))
            .with("receiver_x_m", Vectors.each(o, r -> r.receiver().x()))
            .with("receiver_depth_m", Vectors.each(o, r -> r.receiver().depth()))
            .with("angle_deg", Vectors.each(o, Observation::angle))
            .with("pick_s", Vectors.each(o, Observation::seconds))
            .with(
                statedErrors ? "pick_error_s" : "pick_noise_s",
                Vectors.each(o, r -> r.pick().error()))
            .with("centroid_hz", Vectors.each(o, Observation::hertz))
            .with("centroid_error_hz", Vectors.each(o, r -> r.centroid().error()))
            .with("variance_hz2", Vectors.each(o, Observation::variance))
            .with("used", Lists.map(o, r -> Boolean.toString(r.used())))
            .with("reason", Lists.map(o, Observation::reason));
    table =
        o.stream().allMatch(r -> Double.isNaN(r.amplitude()))
            ? table
            : table.with("amplitude", Vectors.each(o, Observation::amplitude));
    if (Loss.isGiven(o)) {
      table =
          table
              .with("t_star_s", Vectors.each(o, r -> r.tStar().value()))
              .with("t_star_error_s", Vectors.each(o, r -> r.tStar().error()));
    }
    return withY
        ? table
            .with("source_y_m", Vectors.each(o, r -> r.source().y()))
            .with("receiver_y_m", Vectors.each(o, r -> r.receiver().y()))
        : table;
  }
}
