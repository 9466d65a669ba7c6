package org.seisq.model;

import java.util.Arrays;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Require;

/**
 * Flat layers, each with a velocity, a density and an absorption. The first reaches up, and the
 * last down, without end.
 *
 * <p>Tops are in metres, velocities in metres per second and densities in kilograms per cubic
 * metre. Velocities hold at the modeller's reference frequency, since absorption makes them depend
 * on frequency.
 */
public final class EarthModel extends Value {
  final double[] tops;
  final double[] velocities;
  final double[] densities;
  final double[] inverseQ;

  private EarthModel(double[] tops, double[] velocities, double[] densities, double[] inverseQ) {
    super(tops, velocities, densities, inverseQ);
    Require.that(
        tops.length > 0
            && velocities.length == tops.length
            && densities.length == tops.length
            && inverseQ.length == tops.length,
        "An earth model needs one top, velocity, density and 1/Q for each layer.");
    for (int k = 0; k < tops.length; k++) {
      Require.finite(tops[k], "layer top");
      Require.that(k == 0 || tops[k] > tops[k - 1], "Layer tops must increase with depth.");
      Require.positive(velocities[k], "velocity");
      Require.positive(densities[k], "density");
      Require.between(inverseQ[k], -1, 1, "1/Q of a layer");
    }
    this.tops = tops;
    this.velocities = velocities;
    this.densities = densities;
    this.inverseQ = inverseQ;
  }

  /**
   * Returns lossless layers of one density from their tops in metres and velocities in metres per
   * second.
   *
   * @throws SeisqException if the tops do not increase, or there is not one positive velocity for
   *     each
   */
  public static EarthModel of(double[] tops, double[] velocities) {
    return new EarthModel(
        tops.clone(),
        velocities.clone(),
        Vectors.tabulate(tops.length, k -> 2300),
        new double[tops.length]);
  }

  /** Returns this model with each layer's density in kilograms per cubic metre. */
  public EarthModel withDensities(double... values) {
    return new EarthModel(tops, velocities, values.clone(), inverseQ);
  }

  /** Returns this model with each layer's 1/Q. */
  public EarthModel withInverseQ(double... values) {
    return new EarthModel(tops, velocities, densities, values.clone());
  }

  /** Returns this model with every layer's 1/Q multiplied by a factor. */
  public EarthModel withLossTimes(double factor) {
    return withInverseQ(Vectors.scaled(inverseQ, factor));
  }

  /** Returns 1/Q at a depth in metres. */
  public double inverseQAt(double depth) {
    return inverseQ[layerAt(depth)];
  }

  /** Returns the velocity at a depth in metres. */
  public double velocityAt(double depth) {
    return velocities[layerAt(depth)];
  }

  // A receiver on a boundary belongs to the layer above.
  int layerAt(double depth) {
    int found = Arrays.binarySearch(tops, depth);
    return Math.max(0, found >= 0 ? found - 1 : -found - 2);
  }
}
