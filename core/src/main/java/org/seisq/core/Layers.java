package org.seisq.core;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Require;

/**
 * Depth intervals that touch, each to be given one Q. Layer 0 is the shallowest.
 *
 * <p>Depths are metres below the survey's datum, positive down. A level on a boundary counts for
 * the layers on both sides, so boundaries are best put at levels. Thicker layers give narrower
 * intervals.
 */
public final class Layers extends Value {
  private static final int MOST = 200;
  private final double[] boundaries;

  private Layers(double[] boundaries) {
    super((Object) boundaries);
    this.boundaries = boundaries;
  }

  /**
   * Returns the layers between increasing boundaries in metres, top and bottom included.
   *
   * @throws SeisqException if there are fewer than two boundaries or over 201, or they do not
   *     increase
   */
  public static Layers of(double... boundaries) {
    double[] z = boundaries.clone();
    Require.that(z.length >= 2, "Layers need at least two boundaries, a top and a bottom.");
    Require.that(
        z.length <= MOST + 1, "At most %s layers can be fitted, not %s.", MOST, z.length - 1);
    for (int i = 0; i < z.length; i++) {
      Require.finite(z[i], "layer boundary");
      if (i > 0) {
        Require.that(
            z[i] > z[i - 1],
            "Layer boundaries must increase with depth, but %s m follows %s m.",
            z[i],
            z[i - 1]);
      }
    }
    return new Layers(z);
  }

  /**
   * Returns so many layers of equal thickness between two depths in metres.
   *
   * @throws SeisqException if the number of layers is outside 1 to 200
   */
  public static Layers evenly(double top, double bottom, int count) {
    Require.between(count, 1, MOST, "number of layers");
    return of(
        Vectors.tabulate(count + 1, i -> i == count ? bottom : top + (bottom - top) * i / count));
  }

  /** Returns the number of layers. */
  public int count() {
    return boundaries.length - 1;
  }

  /** Returns a layer's top in metres. */
  public double top(int layer) {
    return boundaries[layer];
  }

  /** Returns a layer's bottom in metres. */
  public double bottom(int layer) {
    return boundaries[layer + 1];
  }

  /** Returns a copy of the boundaries in metres. */
  public double[] boundaries() {
    return boundaries.clone();
  }

  @Override
  public String toString() {
    return Arrays.stream(boundaries)
        .mapToObj(z -> Text.number(z, 6))
        .collect(Collectors.joining(", ", "", " m"));
  }
}
