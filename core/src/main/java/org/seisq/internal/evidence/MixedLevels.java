package org.seisq.internal.evidence;

import org.seisq.core.Table;
import org.seisq.estimate.Evidence;

/**
 * Marks arrivals whose levels a filter has mixed with their neighbours, so that they cannot show
 * 1/Q varying inside a layer.
 */
public record MixedLevels() implements Evidence {
  @Override
  public Table table() {
    return Table.empty();
  }
}
