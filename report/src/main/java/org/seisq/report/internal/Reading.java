package org.seisq.report.internal;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.seisq.estimate.LayerQ;
import org.seisq.internal.evidence.Cells;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;

/**
 * What a panel says at a place, for a reader who points there.
 *
 * @param a each entry's top, or each cell's place across
 * @param b each entry's bottom, or each cell's place down
 * @param values whose ends are empty if there is no interval
 * @param reach how far from an entry it is still read
 * @param overQ the value that a Q of one has, or 0 if the quantity is no loss
 */
@SuppressWarnings("ArrayRecordComponent") // drawn and dropped, never compared
record Reading(
    String name, double[] a, double[] b, Cells.Ranged values, double reach, double overQ) {

  static Cells.Ranged bare(double[] values) {
    return new Cells.Ranged(values, new double[0], new double[0]);
  }

  static Reading ofCurve(String name, double[] depths, Cells.Ranged values, double overQ) {
    return new Reading(name, depths, depths, values, Stats.spacing(depths), overQ);
  }

  static Reading ofLoss(String name, List<LayerQ> layers, double scale) {
    return ofLayers(
        name,
        layers,
        l -> scale * l.inverseQ().value(),
        l -> scale * l.inverseQ().low(),
        l -> scale * l.inverseQ().high(),
        scale);
  }

  static Reading ofVelocity(String name, List<LayerQ> layers) {
    return ofLayers(
        name,
        layers,
        LayerQ::velocity,
        l -> l.velocity() - l.velocityHalfWidth(),
        l -> l.velocity() + l.velocityHalfWidth(),
        0);
  }

  private static Reading ofLayers(
      String name,
      List<LayerQ> layers,
      ToDoubleFunction<LayerQ> value,
      ToDoubleFunction<LayerQ> low,
      ToDoubleFunction<LayerQ> high,
      double overQ) {
    return new Reading(
        name,
        Vectors.each(layers, LayerQ::top),
        Vectors.each(layers, LayerQ::bottom),
        new Cells.Ranged(
            Vectors.each(layers, value), Vectors.each(layers, low), Vectors.each(layers, high)),
        0,
        overQ);
  }
}
