package org.seisq.workflows.internal.outcome;

/** What a job computed. Outcomes are immutable. */
public sealed interface Outcome
    permits VspOutcome,
        DownholeOutcome,
        LogOutcome,
        CrosswellOutcome,
        CrossholeOutcome,
        ShotsOutcome,
        SonicOutcome,
        PlanOutcome {
  /** Returns what the job was given. */
  Provenance provenance();
}
