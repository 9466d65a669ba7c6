package org.seisq.tomography;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.seisq.core.Notice;
import org.seisq.core.Table;
import org.seisq.internal.formatting.Text;

/** Velocity and 1/Q images, with the evidence behind them. Cells that no ray crosses are NaN. */
public final class Tomogram {
  private final Grid grid;
  private final Table cells;
  private final Table rays;
  private final Table summary;
  private final List<String> notes;
  private final List<Notice> warnings;

  Tomogram(
      Grid grid,
      Table cells,
      Table rays,
      Map<String, Double> figures,
      List<String> notes,
      List<Notice> warnings) {
    this.grid = grid;
    this.cells = cells;
    this.rays = rays;
    Table row = Table.empty();
    for (String name :
        List.of(
            "rays_used",
            "time_zero_s",
            "pick_rms_s",
            "source_centroid_hz",
            "source_variance_hz2",
            "centroid_rms_hz",
            "variance_explained")) {
      row = row.with(name, new double[] {figures.getOrDefault(name, Double.NaN)});
    }
    summary = row;
    this.notes = List.copyOf(notes);
    this.warnings = List.copyOf(warnings);
  }

  /** Returns the grid. */
  public Grid grid() {
    return grid;
  }

  /** Returns velocity in metres per second, by row and then column. */
  public double[][] velocity() {
    return image("velocity_m_s");
  }

  /** Returns signed 1/Q, by row and then column; all NaN if the survey had no centroids. */
  public double[][] inverseQ() {
    return image("inv_q");
  }

  private double[][] image(String name) {
    double[] values = cells.numbers(name);
    return IntStream.range(0, grid.rows())
        .mapToObj(
            row -> Arrays.copyOfRange(values, row * grid.columns(), (row + 1) * grid.columns()))
        .toArray(double[][]::new);
  }

  /**
   * Returns the rows of {@code tomogram.csv}. Coverage is the length of ray in a cell, in cell
   * widths.
   */
  public Table table() {
    return cells;
  }

  /** Returns the rows of {@code rays.csv}: each ray's measurements and residuals. */
  public Table rays() {
    return rays;
  }

  /**
   * Returns one row: {@code rays_used}, {@code time_zero_s}, {@code pick_rms_s}, {@code
   * source_centroid_hz}, {@code source_variance_hz2}, {@code centroid_rms_hz}, and {@code
   * variance_explained}, the share of the centroids' variance about a uniform medium that the image
   * accounts for.
   */
  public Table summary() {
    return summary;
  }

  /** Returns how each image was found and why its solver stopped. */
  public List<String> notes() {
    return notes;
  }

  /** Returns what the user should know. */
  public List<String> warnings() {
    return Text.each(warnings);
  }

  /** Returns the warnings as values, each with its cause and remedy. */
  public List<Notice> notices() {
    return warnings;
  }

  @Override
  public String toString() {
    return grid + "\n" + summary + "\n" + String.join("\n", notes);
  }
}
