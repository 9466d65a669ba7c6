package org.seisq.workflows.internal.outcome;

import org.seisq.estimate.QProfile;
import org.seisq.internal.sonic.SonicLog;

/** A full-waveform sonic's stations, and their means by layer. */
public record SonicOutcome(Provenance provenance, SonicLog log, QProfile profile)
    implements Outcome {}
