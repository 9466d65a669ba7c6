package org.seisq.spectral;

import java.util.List;
import org.seisq.core.Notice;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.ErrorBudget;
import org.seisq.internal.errors.Covariance;
import org.seisq.internal.errors.ErrorTerm;
import org.seisq.internal.errors.Estimate;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;

/** What is said of a fit that was still moving when its steps ran out. */
final class Convergence {
  /** Steps that shrink by a fifth each time would still go this many times as far as the last. */
  private static final double STILL_TO_GO = 4;

  private Convergence() {}

  /**
   * Returns an estimate with the error that its last step in each layer implies, which is zero once
   * it has converged.
   */
  static Estimate allowedFor(Estimate estimate, double[] lastStep) {
    return estimate.plus(
        ErrorTerm.UNCONVERGED, Covariance.ofShift(Vectors.scaled(lastStep, STILL_TO_GO)));
  }

  /** Warns of the layers whose interval is mostly that error. */
  static List<Notice> warnings(QProfile profile) {
    return profile.evidence(ErrorBudget.class).stream()
        .flatMap(budget -> budget.parts().stream())
        .filter(
            part ->
                part.term().equals(Text.label(ErrorTerm.UNCONVERGED))
                    && 2 * Math.pow(part.halfWidth(), 2)
                        > Math.pow(part.layer().inverseQ().halfWidth(), 2))
        .map(
            part ->
                Notice.of(
                    "#not-converged: From %s to %s m the fit had not converged, and its interval"
                        + " was widened for that; [use fewer {withLayers}].",
                    part.layer().top(), part.layer().bottom()))
        .toList();
  }
}
