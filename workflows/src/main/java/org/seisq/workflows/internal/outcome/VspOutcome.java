package org.seisq.workflows.internal.outcome;

import java.util.List;
import java.util.Optional;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Notice;
import org.seisq.estimate.QProfile;
import org.seisq.internal.evidence.AttenuationLog;
import org.seisq.spectral.LayerChoice;
import org.seisq.spectral.Stability;

/**
 * One VSP's profiles.
 *
 * @param choice how the layers were chosen, unless the user gave them
 * @param profiles one for each method that ran and, with a log, the scattering and intrinsic ones
 *     after the first
 * @param sweeps a stability sweep for each method that ran, or none
 */
public record VspOutcome(
    Provenance provenance,
    DirectArrivals arrivals,
    Optional<LayerChoice> choice,
    List<QProfile> profiles,
    List<Refusal> refusals,
    List<Stability> sweeps,
    Optional<AttenuationLog> log)
    implements Outcome {
  /** A method that did not apply, and why. */
  public record Refusal(String method, Notice why) {}
}
