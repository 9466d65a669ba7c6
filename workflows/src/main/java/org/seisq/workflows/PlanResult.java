package org.seisq.workflows;

import org.seisq.estimate.QProfile;
import org.seisq.workflows.internal.outcome.PlanOutcome;

/** What a planned VSP would give. Its tables are {@code profile} and {@code what-helps}. */
public final class PlanResult extends Result {
  private final PlanOutcome.Forecast planned;

  PlanResult(PlanOutcome plan) {
    super(plan);
    planned = plan.planned();
  }

  /**
   * Returns the model's 1/Q with the intervals that it would get if every level were coupled alike.
   */
  public QProfile ideal() {
    return planned.ideal();
  }

  /** Returns the same under a real survey's scatter, which is the answer to plan by. */
  public QProfile recommended() {
    return planned.real();
  }
}
