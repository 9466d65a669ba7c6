package org.seisq.workflows;

import java.util.List;
import java.util.function.UnaryOperator;
import org.seisq.estimate.QProfile;
import org.seisq.workflows.internal.outcome.ShotsOutcome;

/**
 * What a shot-by-shot run found. Its tables are {@code shots}, {@code profile} (the combination)
 * and {@code failed-shots}.
 *
 * <p>The combined interval has two parts. Shot-to-shot scatter averages down with the number of
 * shots. What each shot's own interval holds beyond that scatter is common to them all, since they
 * share receivers and rock, and does not.
 */
public final class ShotsResult extends Result {
  private final ShotsOutcome shots;

  ShotsResult(ShotsOutcome shots, UnaryOperator<String> wording) {
    super(shots, wording);
    this.shots = shots;
  }

  @Override
  Result worded(UnaryOperator<String> other) {
    return new ShotsResult(shots, other);
  }

  /** Returns the first method's combined profile. */
  public QProfile profile() {
    return profiles().get(0);
  }

  /** Returns the combined profile of each method and kind. */
  public List<QProfile> profiles() {
    return shots.combined().stream().map(ShotsOutcome.Combined::profile).toList();
  }
}
