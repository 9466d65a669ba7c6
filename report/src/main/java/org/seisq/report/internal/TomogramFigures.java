package org.seisq.report.internal;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.seisq.core.Table;
import org.seisq.internal.statistics.Stats;
import org.seisq.report.Figure;

/** Figures of a crosswell survey, from the tables of its cells and its rays. */
public final class TomogramFigures {
  private final Table cells;
  private final double cell;
  private final Table rays;
  private final boolean centroids;
  private final Scale time;
  private final Scale frequency;

  private TomogramFigures(Table cells, double cell, Table allRays) {
    this.cells = cells;
    this.cell = cell;
    List<String> used = allRays.text("used");
    rays = allRays.filter(i -> used.get(i).equals("true"));
    centroids = Arrays.stream(cells.numbers("inv_q")).anyMatch(Double::isFinite);
    time = Scale.time(Stats.max(rays.numbers("pick_s")));
    frequency = Scale.frequency(Stats.median(rays.numbers("centroid_hz")));
  }

  /** Returns the images, their resolution, the data as Quan charts them, and the residuals. */
  public static List<Figure> all(Table cells, double cell, Table rays) {
    TomogramFigures of = new TomogramFigures(cells, cell, rays);
    return List.of(
        Figure.of(
            "tomogram",
            "Velocity"
                + (of.centroids ? " and 1/Q" : "")
                + " at true aspect. Cells that no ray crosses are blank.",
            of::images),
        Figure.of(
            "resolution",
            "Ray coverage, a checkerboard, and what these rays and this solver recover of it"
                + " without noise. Trust shapes only where the squares come back.",
            of::resolution),
        Figure.of(
            "charts",
            "The data by source and receiver. A stripe along one source or receiver is that"
                + " sensor's fault, not the rock's.",
            of::charts),
        Figure.of(
            "residuals",
            "Residuals against the ray's angle. A trend means anisotropy, a source that changes"
                + " with angle, or a wrong time zero.",
            of::residuals));
  }

  private BufferedImage images() {
    double[] velocity = cells.numbers("velocity_m_s");
    Scale speed = Scale.velocity(Stats.median(velocity));
    return Canvas.drawTrueAspect(
        pair(
            image(speed.label("Velocity"), speed.of(velocity)),
            () -> image("1/Q (dimensionless)", cells.numbers("inv_q"))));
  }

  private BufferedImage resolution() {
    return Canvas.drawTrueAspect(
        image(
            "Ray length (cells)",
            Arrays.stream(cells.numbers("coverage")).map(c -> c > 0 ? c : Double.NaN).toArray()),
        image("Checkerboard (ratio)", cells.numbers("checkerboard")),
        image("Recovered (ratio)", cells.numbers("checkerboard_recovered")));
  }

  private BufferedImage charts() {
    return Canvas.draw(
        centroids ? 960 : 480,
        420,
        pair(chart(time, "Pick", "pick_s"), () -> chart(frequency, "Centroid", "centroid_hz")));
  }

  private BufferedImage residuals() {
    return Canvas.draw(
        centroids ? 900 : 480,
        380,
        pair(
            scatter(time, "Pick residual", "pick_residual_s"),
            () -> scatter(frequency, "Centroid residual", "centroid_residual_hz")));
  }

  private Panel[] pair(Panel ofTimes, Supplier<Panel> ofCentroids) {
    return centroids ? new Panel[] {ofTimes, ofCentroids.get()} : new Panel[] {ofTimes};
  }

  private Panel image(String label, double[] values) {
    return Raster.of(
        "x (m)", "Depth (m)", label, cells.numbers("x_m"), cells.numbers("z_m"), values, cell);
  }

  private Panel chart(Scale scale, String quantity, String column) {
    double[] sources = rays.numbers("source_depth_m");
    double[] receivers = rays.numbers("receiver_depth_m");
    double step = Math.max(1e-3, Math.max(Stats.spacing(sources), Stats.spacing(receivers)));
    return Raster.of(
        "Source depth (m)",
        "Receiver depth (m)",
        scale.label(quantity),
        sources,
        receivers,
        scale.of(rays.numbers(column)),
        step);
  }

  private Panel scatter(Scale scale, String quantity, String column) {
    return new Panel("Angle below horizontal (degrees)", scale.label(quantity))
        .points("", rays.numbers("angle_deg"), scale.of(rays.numbers(column)), Palette.series(0));
  }
}
