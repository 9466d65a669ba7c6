package org.seisq.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.seisq.core.Position;
import org.seisq.internal.evidence.Cells;
import org.seisq.internal.evidence.RayFits;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;

/** A plane through a tomogram, as the cell behind each point of a picture. */
@SuppressWarnings("ArrayRecordComponent") // working arrays, never compared
record Slice(String name, String across, String down, double[] x, double[] y, int[] cells) {
  /** Rays belong to one panel if their ends lie within this share of its width. */
  private static final double SAME_WELL = 0.3;

  /** A report shows no more panels than this, those with the most rays. */
  private static final int MOST_PANELS = 15;

  /** Returns the grid itself, or the vertical plane between each pair of wells. */
  static List<Slice> panels(Cells.Layout grid, List<RayFits.Fit> rays) {
    if (grid.planes() == 1) {
      return List.of(
          new Slice(
              "",
              "x (m)",
              Panel.DEPTH,
              grid.each(Position::x),
              grid.each(Position::depth),
              IntStream.range(0, grid.columns() * grid.rows()).toArray()));
    }
    List<List<List<Position>>> panels = new ArrayList<>();
    for (RayFits.Fit ray : rays) {
      List<List<Position>> ways =
          List.of(List.of(ray.source(), ray.receiver()), List.of(ray.receiver(), ray.source()));
      if (panels.stream()
          .noneMatch(
              panel ->
                  ways.stream()
                      .filter(ends -> joins(panel.get(0), ends))
                      .findFirst()
                      .map(panel::add)
                      .isPresent())) {
        panels.add(new ArrayList<>(ways.subList(0, 1)));
      }
    }
    return Lists.sorted(panels, panel -> -panel.size()).stream()
        .limit(MOST_PANELS)
        .map(panel -> between(grid, well(panel, 0), well(panel, 1)))
        .toList();
  }

  private static boolean joins(List<Position> wells, List<Position> ends) {
    return Vectors.max(2, k -> wells.get(k).offsetTo(ends.get(k)))
        <= SAME_WELL * wells.get(0).offsetTo(wells.get(1));
  }

  private static Position well(List<List<Position>> rays, int end) {
    return new Position(
        Stats.mean(rays, r -> r.get(end).x()), Stats.mean(rays, r -> r.get(end).y()), 0);
  }

  private static Slice between(Cells.Layout grid, Position a, Position b) {
    double width = Math.max(grid.size(), a.offsetTo(b));
    int columns = 1 + (int) Math.round(width / grid.size());
    double[] along = Vectors.tabulate(columns * grid.rows(), i -> i % columns * grid.size());
    double[] depths =
        Vectors.tabulate(
            along.length, i -> grid.first().depth() + Math.floorDiv(i, columns) * grid.size());
    Function<Position, String> place =
        p -> "x = " + Text.depth(p.x(), width) + " m, y = " + Text.depth(p.y(), width) + " m";
    return new Slice(
        "from " + place.apply(a) + " to " + place.apply(b),
        "Distance (m)",
        Panel.DEPTH,
        along,
        depths,
        IntStream.range(0, along.length)
            .map(
                i ->
                    grid.cellAt(
                        new Position(
                            a.x() + (b.x() - a.x()) * along[i] / width,
                            a.y() + (b.y() - a.y()) * along[i] / width,
                            depths[i])))
            .toArray());
  }

  /** Returns one level of cubes, seen from above. */
  static Slice level(Cells.Layout grid, int row) {
    int count = grid.columns() * grid.planes();
    int[] cells = IntStream.range(row * count, (row + 1) * count).toArray();
    String depth = "at " + Text.depth(grid.centre(cells[0]).depth(), 10 * grid.size()) + " m";
    return new Slice(
        depth,
        "x (m), " + depth,
        "y (m)",
        Vectors.tabulate(count, i -> grid.centre(cells[i]).x()),
        Vectors.tabulate(count, i -> grid.centre(cells[i]).y()),
        cells);
  }

  /**
   * Draws a value of the cells, in colours that span some values, so that slices and images
   * compare.
   */
  Panel of(String label, double[] values, double size, IntPredicate grey, double[] spanned) {
    return Raster.of(
        List.of(across, down, label), x, y, here(values), size, i -> grey.test(cells[i]), spanned);
  }

  private double[] here(double[] values) {
    return values.length == 0 ? values : Vectors.tabulate(cells.length, i -> values[cells[i]]);
  }

  /** Returns what can be read of an image on this slice. */
  Reading reading(String quantity, Cells.Ranged image, double size, double overQ) {
    return new Reading(
        quantity + (name.startsWith("at ") ? " " + name + ":" : ""),
        x,
        y,
        new Cells.Ranged(here(image.values()), here(image.low()), here(image.high())),
        0.51 * size,
        overQ);
  }
}
