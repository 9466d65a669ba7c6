package org.seisq.workflows;

import org.seisq.tomography.Tomogram;
import org.seisq.workflows.internal.outcome.CrosswellOutcome;

/**
 * What a crosswell job found: velocity in metres per second and signed 1/Q for each cell. Its
 * tables are {@code tomogram}, {@code rays} and, with a baseline, {@code change}.
 */
public final class CrosswellResult extends Result {
  private final CrosswellOutcome images;

  CrosswellResult(CrosswellOutcome images) {
    super(images);
    this.images = images;
  }

  /** Returns the answer to quote: the images. */
  public Tomogram recommended() {
    return tomogram();
  }

  /** Returns the images. */
  public Tomogram tomogram() {
    return images.tomogram();
  }
}
