package org.seisq.workflows;

import org.seisq.estimate.QProfile;

/** What a log job found. Its tables are {@code log}, {@code correlation} and {@code profile}. */
public final class LogResult extends Result {
  private final QProfile profile;

  LogResult(Contents contents, QProfile profile) {
    super(contents);
    this.profile = profile;
  }

  /** Returns the attenuation log's mean in each layer. */
  public QProfile profile() {
    return profile;
  }
}
