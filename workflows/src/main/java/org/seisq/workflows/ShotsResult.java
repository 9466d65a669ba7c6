package org.seisq.workflows;

import java.util.List;
import org.seisq.estimate.QProfile;
import org.seisq.internal.values.Lists;
import org.seisq.tstar.QLog;
import org.seisq.workflows.internal.outcome.ShotsOutcome;

/**
 * What a shot-by-shot run found. Its tables are {@code shots}, {@code profile} (the combination)
 * and {@code failed-shots}.
 *
 * <p>The errors that are independent between shots average down with their number. Those that the
 * shots share, through their receivers and the rock, do not. The table {@code
 * evidence/joint-budget} lists both.
 */
public final class ShotsResult extends Result {
  private final ShotsOutcome shots;

  ShotsResult(ShotsOutcome shots) {
    super(shots);
    this.shots = shots;
  }

  /** Returns the answer to quote: the first method's combined profile. */
  public QProfile recommended() {
    return profile();
  }

  /** Returns that answer as a function of depth. */
  public QLog qLog() {
    return QLog.of(recommended());
  }

  /** Returns the first method's combined profile. */
  public QProfile profile() {
    return profiles().get(0);
  }

  /** Returns the combined profile of each method and kind. */
  public List<QProfile> profiles() {
    return Lists.map(shots.combined(), ShotsOutcome.Combined::profile);
  }
}
