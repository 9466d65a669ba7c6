package org.seisq.internal.evidence;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.seisq.core.Table;
import org.seisq.estimate.Evidence;
import org.seisq.estimate.QProfile;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;

/** How 1/Q varies about each layer's mean. With the layers, it makes the Q log. */
public record Variation(List<Cell> cells) implements Evidence {
  /**
   * A thin slice of a layer.
   *
   * @param seconds the vertical time through it
   * @param excess its 1/Q less the layer's mean
   * @param halfWidth what it adds in squares to the half-width of the layer's interval
   * @param resolution the thickness in metres of ground whose 1/Q cannot be told apart from its own
   */
  public record Cell(
      int layer,
      double top,
      double bottom,
      double seconds,
      double excess,
      double halfWidth,
      double resolution) {}

  /**
   * Returns the weighted mean of some fits' variations, given each one's share of each layer. Their
   * errors are taken as shared.
   */
  public static Variation mean(List<Variation> fits, ToDoubleBiFunction<Integer, Integer> share) {
    return new Variation(
        Lists.tabulate(
            fits.get(0).cells.size(),
            c -> {
              Cell any = fits.get(0).cells.get(c);
              ToDoubleFunction<ToDoubleFunction<Cell>> mean =
                  value ->
                      Vectors.sum(
                          fits.size(),
                          f ->
                              share.applyAsDouble(f, any.layer) > 0
                                  ? share.applyAsDouble(f, any.layer)
                                      * value.applyAsDouble(fits.get(f).cells.get(c))
                                  : 0);
              return new Cell(
                  any.layer,
                  any.top,
                  any.bottom,
                  mean.applyAsDouble(Cell::seconds),
                  mean.applyAsDouble(Cell::excess),
                  mean.applyAsDouble(Cell::halfWidth),
                  mean.applyAsDouble(Cell::resolution));
            }));
  }

  /** Returns a profile with this as its evidence. */
  public QProfile describe(QProfile profile) {
    return profile.withEvidence("variation", this);
  }

  @Override
  public Table table() {
    return Table.empty();
  }
}
