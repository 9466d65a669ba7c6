package org.seisq.internal.evidence;

import org.seisq.core.Table;
import org.seisq.estimate.Evidence;

/** Each level's first kick and rise time, in seconds. */
@SuppressWarnings("ArrayRecordComponent") // hidden from users, and compared by its table
public record RiseTimes(double[] traces, double[] depths, double[] kicks, double[] rises)
    implements Evidence {
  @Override
  public Table table() {
    return Table.empty()
        .with("trace", traces)
        .with("depth_m", depths)
        .with("first_kick_s", kicks)
        .with("rise_time_s", rises);
  }
}
