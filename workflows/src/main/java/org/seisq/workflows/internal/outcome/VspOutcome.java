package org.seisq.workflows.internal.outcome;

import java.util.List;
import java.util.Optional;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Notice;
import org.seisq.core.Table;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.Change;
import org.seisq.internal.evidence.AttenuationLog;
import org.seisq.internal.layers.CheckShots;
import org.seisq.spectral.LayerChoice;
import org.seisq.spectral.Stability;

/**
 * One VSP's profiles.
 *
 * @param choice how the layers were chosen, unless the user gave them
 * @param overburdenQ the Q given above the first layer, or NaN
 * @param profiles one for each method that ran and, with a log, the scattering and intrinsic ones
 *     after the first
 * @param sweeps a stability sweep for each method that ran, or none
 * @param change that since a baseline, if one was given
 * @param shear the S wave's outcome over the same layers, if both waves were asked for
 */
public record VspOutcome(
    Provenance provenance,
    DirectArrivals arrivals,
    Optional<LayerChoice> choice,
    double overburdenQ,
    List<QProfile> profiles,
    List<Refusal> refusals,
    List<Stability> sweeps,
    Optional<AttenuationLog> log,
    Optional<Table> sonic,
    Optional<Change> change,
    Optional<VspOutcome> shear)
    implements Outcome {
  /** Returns this with what a baseline and a second wave add, and with their record. */
  public VspOutcome with(
      Provenance all, List<QProfile> flagged, Optional<Change> since, Optional<VspOutcome> second) {
    return new VspOutcome(
        all, arrivals, choice, overburdenQ, flagged, refusals, sweeps, log, sonic, since, second);
  }

  /** Returns the vertical times, unless the source is below and so untimed. */
  public Optional<CheckShots> checkShots() {
    return CheckShots.of(arrivals);
  }

  /** A method that did not apply, and why. */
  public record Refusal(String method, Notice why) {}
}
