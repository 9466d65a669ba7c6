package org.seisq.tomography;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.seisq.core.Position;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Require;

/**
 * Square cells in the plane of the wells, numbered along each row from the top left. x runs from
 * the source well. Wells out of one plane get cubes in the survey's own x and y, numbered along x,
 * then y, then depth.
 *
 * <p>Lengths are in metres. Cells smaller than the sensors' spacing cost time and resolve nothing
 * more.
 */
public final class Grid extends Value {
  private static final int MOST_CELLS = 1_000_000;

  /** A step down one row must fit the ray matrix's 16 bits. */
  private static final int MOST_COLUMNS = 16_000;

  /** One direction through the cells' numbers. */
  record Axis(int count, int stride) {
    int place(int cell) {
      return cell / stride % count;
    }

    /** Returns a neighbour, which at the edge is the cell itself. */
    int next(int cell) {
      return place(cell) + 1 < count ? cell + stride : cell;
    }

    int previous(int cell) {
      return place(cell) > 0 ? cell - stride : cell;
    }
  }

  private final Position corner;
  private final double cell;
  private final int columns;
  private final int planes;
  private final int rows;

  /** The unknowns of each cell. Each depth holds all of the first, and then all of the second. */
  private final int fields;

  private Grid(
      Position corner, double cell, double columns, double planes, double rows, int fields) {
    super(corner, cell, columns, planes, rows);
    Require.that(
        columns * planes * rows <= MOST_CELLS && columns * planes * fields <= MOST_COLUMNS,
        "Cells of %s m make a grid of %s by %s, too large for memory (the limit is %s cells, %s"
            + " across); [raise {Tomography.withCell}].",
        cell,
        columns * planes,
        rows,
        MOST_CELLS,
        MOST_COLUMNS / fields);
    this.corner = corner;
    this.cell = cell;
    this.columns = (int) columns;
    this.planes = (int) planes;
    this.rows = (int) rows;
    this.fields = fields;
  }

  /**
   * Returns the cells of a size in metres that cover a rectangle, from its top left corner.
   *
   * @throws SeisqException if the corners are out of order, or there would be over a million cells
   */
  public static Grid covering(Position topLeft, Position bottomRight, double cell) {
    return between(
        Position.of(topLeft.x(), topLeft.depth()),
        Position.of(bottomRight.x(), bottomRight.depth()),
        cell);
  }

  private static Grid between(Position first, Position last, double cell) {
    Require.positive(cell, "cell size");
    ToDoubleFunction<ToDoubleFunction<Position>> count =
        axis -> Math.ceil((axis.applyAsDouble(last) - axis.applyAsDouble(first)) / cell - 1e-9);
    double columns = count.applyAsDouble(Position::x);
    double rows = count.applyAsDouble(Position::depth);
    Require.that(
        columns >= 1 && rows >= 1,
        "A grid's bottom right corner must lie below and to the right of its top left.");
    return new Grid(first, cell, columns, Math.max(1, count.applyAsDouble(Position::y)), rows, 1);
  }

  /** Returns a grid with room for rays to bend, centred on the shallowest sensor's depth. */
  static Grid around(List<Position> places, double cell) {
    double[] x = Vectors.each(places, Position::x);
    double[] y = Vectors.each(places, Position::y);
    double[] z = Vectors.each(places, Position::depth);
    double margin = (Math.ceil(0.04 * (Vectors.max(x) - Vectors.min(x)) / cell) + 0.5) * cell;
    double side = Vectors.max(y) > Vectors.min(y) ? cell / 2 : 0;
    return between(
        new Position(Vectors.min(x) - side, Vectors.min(y) - side, Vectors.min(z) - margin),
        new Position(
            Math.max(Vectors.max(x) + side, Vectors.min(x) + cell),
            Vectors.max(y) + side,
            Vectors.max(z) + margin),
        cell);
  }

  /** Returns the same cells with two unknowns in each. */
  Grid paired() {
    return new Grid(corner, cell, columns, planes, rows, 2);
  }

  /** Returns the cell size in metres. */
  public double cell() {
    return cell;
  }

  /** Returns the number of cells across. */
  public int columns() {
    return columns;
  }

  /** Returns the number of cells along y, which is 1 for wells in one plane. */
  public int planes() {
    return planes;
  }

  /** Returns the number of cells down. */
  public int rows() {
    return rows;
  }

  /** Returns the number of cells. */
  public int size() {
    return columns * planes * fields * rows;
  }

  Axis alongX() {
    return new Axis(columns, 1);
  }

  Axis alongY() {
    return new Axis(planes, columns);
  }

  Axis alongFields() {
    return new Axis(fields, columns * planes);
  }

  Axis downwards() {
    return new Axis(rows, columns * planes * fields);
  }

  /** Returns x, y if there is more than one plane, and depth. */
  List<Axis> axes() {
    return planes > 1 ? List.of(alongX(), alongY(), downwards()) : List.of(alongX(), downwards());
  }

  /** Returns the number of one of a cell's unknowns. */
  int unknown(int index, int field) {
    int level = columns * planes;
    return index + (index / level * (fields - 1) + field) * level;
  }

  /** Returns one unknown of every cell. */
  double[] field(double[] image, int field) {
    return Vectors.tabulate(image.length / fields, j -> image[unknown(j, field)]);
  }

  /** Returns a cell's centre. */
  public Position centre(int index) {
    return new Position(
        corner.x() + (index % columns + 0.5) * cell,
        planes > 1 ? corner.y() + (alongY().place(index) + 0.5) * cell : 0,
        corner.depth() + (Math.floorDiv(index, downwards().stride) + 0.5) * cell);
  }

  /** Returns a place in cells from the first corner. */
  Position inCells(Position place) {
    return new Position(
        (place.x() - corner.x()) / cell,
        (place.y() - corner.y()) / cell,
        (place.depth() - corner.depth()) / cell);
  }

  boolean holds(Position place) {
    Position at = inCells(place);
    return Math.abs(at.x() / columns - 0.5) <= 0.5 + 1e-9
        && Math.abs(at.depth() / rows - 0.5) <= 0.5 + 1e-9;
  }

  /** Returns the cell at a place, or the nearest one. */
  int index(Position place) {
    Position at = inCells(place);
    return index(at.x(), at.y(), at.depth());
  }

  /** Returns the cell at a place given in cells, or the nearest one. */
  int index(double x, double y, double down) {
    return (Math.max(0, Math.min(rows - 1, (int) down)) * planes
                + Math.max(0, Math.min(planes - 1, (int) y)))
            * columns
        + Math.max(0, Math.min(columns - 1, (int) x));
  }

  @Override
  public String toString() {
    return planes > 1
        ? Text.fill(
            "%s by %s by %s cells of %s m from x = %s m, y = %s m, depth %s m",
            columns,
            planes,
            rows,
            cell,
            Text.depth(corner.x(), cell),
            Text.depth(corner.y(), cell),
            corner.depth())
        : Text.fill(
            "%s by %s cells of %s m from x = %s m, depth %s m",
            columns, rows, cell, corner.x(), corner.depth());
  }
}
