package org.seisq.internal.channels;

import java.util.List;
import org.seisq.internal.values.Lists;

/** The traces that are still in use, in order of depth, and all that have been left out. */
public record Selection<T extends Recorded>(List<T> kept, List<LeftOut> leftOut) {
  /** Refuses a gather of which nothing is left. */
  public Selection {
    kept = kept.stream().sorted(Recorded.ORDER).toList();
    leftOut = leftOut.stream().sorted(Recorded.ORDER).toList();
    if (kept.isEmpty()) {
      throw NoArrival.because(
          "#no-usable-trace: No trace holds a usable arrival (%s).",
          Listing.some(leftOut.stream().map(LeftOut::reason).distinct().toList()));
    }
  }

  /** Returns what a further step made of the traces kept. */
  public <R extends Recorded> Selection<R> then(List<R> stillKept, List<LeftOut> more) {
    return new Selection<>(stillKept, Lists.joined(leftOut, more));
  }

  /** Returns what a step that leaves nothing out made of the traces kept. */
  public <R extends Recorded> Selection<R> then(List<R> stillKept) {
    return then(stillKept, List.of());
  }
}
