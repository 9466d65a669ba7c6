package org.seisq.workflows.internal.outcome;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.estimate.QProfile;
import org.seisq.internal.math.Vectors;

/**
 * A downhole test's profiles.
 *
 * @param densities in kilograms per cubic metre: none, one for all layers, or one for each
 * @param timed the velocities in the layers that the times show, unless the wave may not be S
 */
public record DownholeOutcome(
    Provenance provenance,
    DirectArrivals arrivals,
    boolean layersChosen,
    QProfile peaks,
    QProfile ratio,
    Optional<QProfile> fullWave,
    Optional<QProfile> compression,
    List<Double> densities,
    Optional<QProfile> timed)
    implements Outcome {

  /** Returns them in the order of {@code profile.csv}, with the one to use first. */
  public List<QProfile> profiles() {
    return Stream.concat(fullWave.stream(), Stream.of(ratio, peaks)).toList();
  }

  /** Returns the profile to use, with what else its site needs. */
  public SoilProfile soil() {
    return new SoilProfile(
        profiles().get(0),
        arrivals.wave(),
        compression,
        densities,
        Vectors.max(arrivals.used(), Level::depth),
        timed);
  }
}
