package org.seisq.workflows;

import org.seisq.estimate.QProfile;
import org.seisq.workflows.internal.outcome.SonicOutcome;

/** A sonic's velocity and Q. Its tables are {@code profile} by layer and {@code sonic} by depth. */
public final class SonicResult extends Result {
  private final SonicOutcome sonic;

  SonicResult(SonicOutcome sonic) {
    super(sonic);
    this.sonic = sonic;
  }

  /** Returns the answer to quote: each layer's mean. */
  public QProfile recommended() {
    return sonic.profile();
  }

  /** Returns the frequency at which velocity and Q hold. */
  public double frequencyHz() {
    return sonic.log().hertz();
  }
}
