package org.seisq.internal.evidence;

import org.seisq.core.Table;
import org.seisq.estimate.Evidence;

/**
 * Marks arrivals whose spectra were divided by a monitor's or a synthetic's, so that their traces
 * no longer say the same.
 */
public record DividedSpectra() implements Evidence {
  @Override
  public Table table() {
    return Table.empty();
  }
}
