package org.seisq.workflows.internal.outcome;

import java.util.List;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Wave;
import org.seisq.estimate.QProfile;

/**
 * A downhole test's two profiles.
 *
 * @param densities in kilograms per cubic metre: none, one for all layers, or one for each
 */
public record DownholeOutcome(
    Provenance provenance,
    DirectArrivals arrivals,
    boolean layersChosen,
    QProfile peaks,
    QProfile ratio,
    List<Double> densities)
    implements Outcome {
  /**
   * Returns the small-strain shear modulus of a profile's layer in pascals, or NaN without a
   * density or for a P wave.
   */
  public double gmax(QProfile profile, int layer) {
    return densities.isEmpty() || arrivals.wave() != Wave.S
        ? Double.NaN
        : densities.get(layer % densities.size())
            * Math.pow(profile.layers().get(layer).velocity(), 2);
  }
}
