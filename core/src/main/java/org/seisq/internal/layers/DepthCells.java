package org.seisq.internal.layers;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.seisq.core.Layers;

/**
 * The thin cells on which 1/Q varies with depth. They depend on the layers alone, so every shot has
 * the same.
 *
 * @param edges their depths, from the first layer's top to the last one's bottom
 * @param owners each cell's layer
 */
@SuppressWarnings("ArrayRecordComponent") // working arrays, never compared
record DepthCells(double[] edges, int[] owners) {
  /** Divides some layers evenly, into about so many cells in all. */
  static DepthCells of(Layers layers, int wanted) {
    double whole = layers.bottom(layers.count() - 1) - layers.top(0);
    DoubleStream.Builder edges = DoubleStream.builder().add(layers.top(0));
    IntStream.Builder owners = IntStream.builder();
    for (int k = 0; k < layers.count(); k++) {
      double thickness = layers.bottom(k) - layers.top(k);
      long count = Math.max(1, Math.round(wanted * thickness / whole));
      for (long left = count - 1; left >= 0; left--) {
        edges.add(layers.bottom(k) - thickness * left / count);
        owners.add(k);
      }
    }
    return new DepthCells(edges.build().toArray(), owners.build().toArray());
  }

  int count() {
    return owners.length;
  }
}
