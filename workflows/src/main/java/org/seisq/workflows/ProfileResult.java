package org.seisq.workflows;

import java.util.List;
import java.util.Optional;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.SeisqException;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.Change;
import org.seisq.evidence.Vs30;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.tstar.QLog;
import org.seisq.workflows.internal.outcome.DownholeOutcome;
import org.seisq.workflows.internal.outcome.Outcome;
import org.seisq.workflows.internal.outcome.VspOutcome;

/**
 * What a VSP or a downhole job found: 1/Q by layer for each method, and the arrivals that it was
 * measured on. Its tables are {@code profile}, {@code levels}, and each method's evidence.
 */
public final class ProfileResult extends Result {
  private final DirectArrivals arrivals;
  private final List<QProfile> profiles;

  private ProfileResult(Outcome outcome, DirectArrivals arrivals, List<QProfile> profiles) {
    super(outcome);
    this.arrivals = arrivals;
    this.profiles = profiles;
  }

  ProfileResult(VspOutcome vsp) {
    this(vsp, vsp.arrivals(), vsp.profiles());
  }

  ProfileResult(DownholeOutcome test) {
    this(test, test.arrivals(), test.profiles());
  }

  /** Returns the answer to quote: the first profile. */
  public QProfile recommended() {
    return profile();
  }

  /** Returns the recommended answer as a function of depth. */
  public QLog qLog() {
    return QLog.of(recommended());
  }

  /** Returns the first method's effective profile. */
  public QProfile profile() {
    return profiles.get(0);
  }

  /**
   * Returns one method's profile, such as {@code fmdsmaa}.
   *
   * @throws SeisqException if that method was not run
   */
  public QProfile profile(String method) {
    return profiles.stream()
        .filter(p -> p.method().equals(method))
        .findFirst()
        .orElseThrow(
            () ->
                Require.refusal(
                    "There is no profile by %s; there are %s.",
                    method, Lists.map(profiles, QProfile::method)));
  }

  /** Returns each method's profile and, with a log, the scattering and intrinsic ones. */
  public List<QProfile> profiles() {
    return profiles;
  }

  /** Returns each layer's change since the baseline, if the job had one. */
  public Optional<Change> change() {
    return outcome instanceof VspOutcome vsp ? vsp.change() : Optional.empty();
  }

  /** Returns Vs30 and the site classes, for a downhole test of the S wave. */
  public Optional<Vs30> vs30() {
    return outcome instanceof DownholeOutcome test ? test.soil().vs30() : Optional.empty();
  }

  /** Returns the S wave's result, if the job measured both waves. This one is then P's. */
  public Optional<ProfileResult> shear() {
    return outcome instanceof VspOutcome vsp
        ? vsp.shear().map(ProfileResult::new)
        : Optional.empty();
  }

  /** Returns the conditioned arrivals, to try other estimators on. */
  public DirectArrivals arrivals() {
    return arrivals;
  }
}
