package org.seisq.workflows;

import java.util.Optional;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.Vs30;
import org.seisq.workflows.internal.outcome.CrossholeOutcome;

/**
 * A crosshole test's velocities and damping. Its tables are {@code profile}, {@code depths} and
 * {@code site}.
 */
public final class CrossholeResult extends Result {
  private final CrossholeOutcome test;

  CrossholeResult(CrossholeOutcome test) {
    super(test);
    this.test = test;
  }

  /** Returns a row for each layer, or for each depth if no layers were given. */
  public QProfile profile() {
    return test.soil().lead();
  }

  /** Returns the answer to quote: the profile. */
  public QProfile recommended() {
    return profile();
  }

  /** Returns Vs30 and the site classes, if the wave was S. */
  public Optional<Vs30> vs30() {
    return test.soil().vs30();
  }
}
