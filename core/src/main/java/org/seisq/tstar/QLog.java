package org.seisq.tstar;

import java.util.ArrayList;
import java.util.List;
import org.seisq.core.Table;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.evidence.Variation;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;

/**
 * 1/Q as a function of depth, from the same model as a profile's layers. Its time-weighted mean
 * over a layer is that layer's answer.
 *
 * <pre>{@code
 * InverseQ at600 = QLog.of(profile).at(600).inverseQ();
 * }</pre>
 *
 * @param rows thin slices that join up, from the top
 */
public record QLog(List<Row> rows) {
  /**
   * A slice of the model is written as so many rows, so that a reader who interpolates does not
   * blur a step.
   */
  private static final int ROWS_TO_A_CELL = 4;

  /** A zone stands out at this multiple of its layer's usual 1/Q. */
  private static final double STANDS_OUT = 1.5;

  /**
   * One slice.
   *
   * @param slice its depths, 1/Q with a 95% interval, velocity and one-way time
   * @param resolution the thickness in metres of ground whose 1/Q the data cannot tell apart from
   *     its own
   */
  public record Row(LayerQ slice, double resolution) {}

  /** Copies the rows. */
  public QLog {
    rows = List.copyOf(rows);
  }

  /**
   * Returns a profile's log. A method that takes 1/Q as constant in each layer gives the layers
   * themselves.
   */
  public static QLog of(QProfile profile) {
    List<Variation.Cell> cells =
        profile.evidence(Variation.class).map(Variation::cells).orElse(List.of());
    List<Row> rows = new ArrayList<>();
    for (LayerQ layer : profile.layers()) {
      List<Variation.Cell> own =
          Lists.filter(
              cells,
              c ->
                  c.top() >= layer.top() - 1e-6
                      && c.bottom() <= layer.bottom() + 1e-6
                      && layer.inverseQ().isPresent());
      double seconds = layer.topSeconds();
      List<Variation.Cell> parts =
          !own.isEmpty()
              ? own
              : List.of(
                  new Variation.Cell(
                      0, layer.top(), layer.bottom(), 0, 0, 0, layer.bottom() - layer.top()));
      for (int c = 0; c < parts.size(); c++) {
        Variation.Cell cell = parts.get(c);
        double step = (cell.bottom() - cell.top()) / ROWS_TO_A_CELL;
        double velocity =
            own.isEmpty()
                ? layer.velocity()
                : (cell.bottom() - cell.top())
                    / cell.seconds()
                    * layer.velocity()
                    * Vectors.sum(own, Variation.Cell::seconds)
                    / (layer.bottom() - layer.top());
        for (int j = 0; j < ROWS_TO_A_CELL; j++, seconds += step / velocity) {
          double excess = cell.excess() + rise(parts, c) * ((j + 0.5) / ROWS_TO_A_CELL - 0.5);
          InverseQ value =
              layer.inverseQ().isPresent()
                  ? InverseQ.of(
                      layer.inverseQ().value() + excess,
                      Math.hypot(layer.inverseQ().halfWidth(), cell.halfWidth()))
                  : InverseQ.missing();
          rows.add(
              new Row(
                  LayerQ.of(
                          cell.top() + j * step,
                          j + 1 < ROWS_TO_A_CELL ? cell.top() + (j + 1) * step : cell.bottom(),
                          value)
                      .withVelocity(velocity)
                      .withTopSeconds(seconds),
                  cell.resolution()));
        }
      }
    }
    return new QLog(rows);
  }

  /**
   * Returns how much 1/Q rises across a cell: by the lesser of the steps either side, so that a
   * sharp edge stays sharp.
   */
  private static double rise(List<Variation.Cell> cells, int c) {
    if (cells.size() < 3) {
      return 0;
    }
    int middle = Math.max(1, Math.min(cells.size() - 2, c));
    double above = cells.get(middle).excess() - cells.get(middle - 1).excess();
    double below = cells.get(middle + 1).excess() - cells.get(middle).excess();
    return above * below <= 0 ? 0 : Math.abs(above) < Math.abs(below) ? above : below;
  }

  /** Returns the slice that holds a depth in metres, or the nearest. */
  public LayerQ at(double depth) {
    return rows.stream()
        .filter(row -> depth < row.slice.bottom())
        .findFirst()
        .orElse(rows.get(rows.size() - 1))
        .slice;
  }

  /**
   * Returns each stretch that surely loses half as much again as the rest of its layer in a
   * profile, such as a gas sand.
   */
  public List<LayerQ> zones(QProfile profile) {
    List<LayerQ> zones = new ArrayList<>();
    for (LayerQ layer : profile.layers()) {
      List<LayerQ> own =
          Lists.filter(
              Lists.map(rows, Row::slice), s -> s.top() >= layer.top() && s.top() < layer.bottom());
      double usual = Stats.median(own, s -> s.inverseQ().value());
      double limit = Math.max(STANDS_OUT * usual, Stats.median(own, s -> s.inverseQ().high()));
      for (int first = 0, end; first < own.size(); first = end + 1) {
        end = first;
        while (end < own.size() && own.get(end).inverseQ().value() > limit) {
          end++;
        }
        List<LayerQ> run = own.subList(first, end);
        if (run.stream().anyMatch(s -> s.inverseQ().low() > limit)) {
          zones.add(
              LayerQ.of(
                  run.get(0).top(),
                  run.get(run.size() - 1).bottom(),
                  InverseQ.of(
                      Stats.mean(run, s -> s.inverseQ().value()),
                      Stats.mean(run, s -> s.inverseQ().halfWidth()))));
        }
      }
    }
    return zones;
  }

  /** Returns the rows of {@code q-log.csv}. */
  public Table table() {
    List<LayerQ> slices = Lists.map(rows, Row::slice);
    return Table.empty()
        .with("depth_m", Vectors.each(slices, s -> (s.top() + s.bottom()) / 2))
        .with("inv_q", Vectors.each(slices, s -> s.inverseQ().value()))
        .with("inv_q_low", Vectors.each(slices, s -> s.inverseQ().low()))
        .with("inv_q_high", Vectors.each(slices, s -> s.inverseQ().high()))
        .with("resolution_m", Vectors.each(rows, Row::resolution))
        .with("q", Vectors.each(slices, s -> s.inverseQ().q()))
        .with("top_m", Vectors.each(slices, LayerQ::top))
        .with("bottom_m", Vectors.each(slices, LayerQ::bottom))
        .with("velocity_m_s", Vectors.each(slices, LayerQ::velocity))
        .with("top_time_s", Vectors.each(slices, LayerQ::topSeconds));
  }

  @Override
  public String toString() {
    return table().toString();
  }
}
