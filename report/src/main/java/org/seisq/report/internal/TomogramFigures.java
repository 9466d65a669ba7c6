package org.seisq.report.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.seisq.core.Table;
import org.seisq.internal.RayTimes;
import org.seisq.internal.Stats;
import org.seisq.report.Figure;

/** Figures of a crosswell survey, from the tables of its cells and its rays. */
public final class TomogramFigures {
  private TomogramFigures() {}

  /** Returns the images, their resolution, the data as Quan charts them, and the residuals. */
  public static List<Figure> all(Table cells, double cell, Table allRays) {
    List<String> used = allRays.text("used");
    Table rays = allRays.filter(i -> used.get(i).equals("true"));
    boolean centroids = Arrays.stream(cells.numbers("inv_q")).anyMatch(Double::isFinite);
    BiFunction<String, double[], Panel> image =
        (label, values) ->
            Raster.of(
                "x (m)",
                "Depth (m)",
                label,
                cells.numbers("x_m"),
                cells.numbers("z_m"),
                values,
                cell);
    Scale speed = Scale.velocity(Stats.median(cells.numbers("velocity_m_s")));
    Scale time = Scale.time(Stats.max(rays.numbers("pick_s")));
    Scale frequency = Scale.frequency(Stats.median(rays.numbers("centroid_hz")));
    double step =
        Math.max(
            1e-3,
            Math.max(
                RayTimes.spacing(rays.numbers("source_depth_m")),
                RayTimes.spacing(rays.numbers("receiver_depth_m"))));
    BiFunction<String, double[], Panel> chart =
        (label, values) ->
            Raster.of(
                "Source depth (m)",
                "Receiver depth (m)",
                label,
                rays.numbers("source_depth_m"),
                rays.numbers("receiver_depth_m"),
                values,
                step);
    BiFunction<String, double[], Panel> scatter =
        (label, values) ->
            new Panel("Angle below horizontal (degrees)", label)
                .points("", rays.numbers("angle_deg"), values, Palette.series(0));
    BiFunction<Panel, Supplier<Panel>, Panel[]> pair =
        (first, second) -> centroids ? new Panel[] {first, second.get()} : new Panel[] {first};
    return List.of(
        Figure.of(
            "tomogram",
            "Velocity"
                + (centroids ? " and 1/Q" : "")
                + " at true aspect. Cells that no ray crosses are blank.",
            () ->
                Canvas.drawTrueAspect(
                    pair.apply(
                        image.apply(
                            speed.label("Velocity"), speed.of(cells.numbers("velocity_m_s"))),
                        () -> image.apply("1/Q (dimensionless)", cells.numbers("inv_q"))))),
        Figure.of(
            "resolution",
            "Ray coverage, a checkerboard, and what these rays and this solver recover of it"
                + " without noise. Trust shapes only where the squares come back.",
            () ->
                Canvas.drawTrueAspect(
                    image.apply(
                        "Ray length (cells)",
                        Arrays.stream(cells.numbers("coverage"))
                            .map(c -> c > 0 ? c : Double.NaN)
                            .toArray()),
                    image.apply("Checkerboard (ratio)", cells.numbers("checkerboard")),
                    image.apply("Recovered (ratio)", cells.numbers("checkerboard_recovered")))),
        Figure.of(
            "charts",
            "The data by source and receiver. A stripe along one source or receiver is that"
                + " sensor's fault, not the rock's.",
            () ->
                Canvas.draw(
                    centroids ? 960 : 480,
                    420,
                    pair.apply(
                        chart.apply(time.label("Pick"), time.of(rays.numbers("pick_s"))),
                        () ->
                            chart.apply(
                                frequency.label("Centroid"),
                                frequency.of(rays.numbers("centroid_hz")))))),
        Figure.of(
            "residuals",
            "Residuals against the ray's angle. A trend means anisotropy, a source that changes"
                + " with angle, or a wrong time zero.",
            () ->
                Canvas.draw(
                    centroids ? 900 : 480,
                    380,
                    pair.apply(
                        scatter.apply(
                            time.label("Pick residual"), time.of(rays.numbers("pick_residual_s"))),
                        () ->
                            scatter.apply(
                                frequency.label("Centroid residual"),
                                frequency.of(rays.numbers("centroid_residual_hz")))))));
  }
}
