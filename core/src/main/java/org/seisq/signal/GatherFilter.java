package org.seisq.signal;

import org.seisq.core.Gather;

/**
 * A processing step. Given to conditioning, it sees the picked, screened levels in order of depth.
 *
 * <p>A filter that treats levels differently changes their spectral ratios, and so Q. Its {@code
 * toString} goes into the run's record.
 */
@FunctionalInterface
public interface GatherFilter {
  /** Returns the processed gather, with the same traces in the same order. */
  Gather apply(Gather gather);
}
