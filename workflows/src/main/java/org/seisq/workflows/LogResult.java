package org.seisq.workflows;

import org.seisq.estimate.QProfile;
import org.seisq.workflows.internal.outcome.LogOutcome;

/**
 * What a log job found: the apparent attenuation of layering at every depth, and its means. Its
 * tables are {@code log}, {@code correlation} and {@code profile}.
 */
public final class LogResult extends Result {
  private final LogOutcome log;

  LogResult(LogOutcome log) {
    super(log);
    this.log = log;
  }

  /** Returns the answer to quote: the attenuation log's mean in each layer. */
  public QProfile recommended() {
    return profile();
  }

  /** Returns the attenuation log's mean in each layer. */
  public QProfile profile() {
    return log.profile();
  }
}
