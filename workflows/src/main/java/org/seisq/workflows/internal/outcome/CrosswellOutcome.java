package org.seisq.workflows.internal.outcome;

import org.seisq.tomography.Tomogram;

/** A crosswell survey's images. */
public record CrosswellOutcome(Provenance provenance, Tomogram tomogram) implements Outcome {}
