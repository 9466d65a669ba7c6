package org.seisq.workflows.internal.outcome;

import java.util.List;
import java.util.Optional;
import org.seisq.estimate.QProfile;
import org.seisq.internal.evidence.AttenuationLog;
import org.seisq.welllog.Transmission;

/**
 * An attenuation log, its means by layer, and the curves drawn beside it.
 *
 * @param lags the lags of the correlations, in metres
 */
@SuppressWarnings("ArrayRecordComponent") // hidden from users, and compared by its tables
public record LogOutcome(
    Provenance provenance,
    QProfile profile,
    AttenuationLog log,
    double[] lags,
    List<Transmitted> transmissions,
    Optional<double[]> shale)
    implements Outcome {
  /** One kind of transmission coefficient, and its correlation with the attenuation log. */
  public record Transmitted(Transmission kind, double[] coefficients, double[] correlation) {}
}
