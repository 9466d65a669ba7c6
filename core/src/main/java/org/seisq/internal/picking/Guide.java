package org.seisq.internal.picking;

import java.util.List;
import org.seisq.internal.tracking.Event;

/**
 * Where the tracker expects a trace's pulse.
 *
 * @param onset in seconds, or NaN if no wave was tracked and the trace must speak for itself
 * @param reached whether the wave was seen here, and not merely carried on from where it was
 * @param crest the time of the pulse's main lobe if a dense array has shown it, or NaN
 * @param others the other waves, which a pick must not stray onto
 */
public record Guide(double onset, boolean reached, double crest, List<Event> others) {
  /** The main lobe lies between so many periods before the onset and so many after. */
  public static final double BEFORE = 1;

  static final double AFTER = 1.75;

  /** The share of the time to the next wave that is clear of its near field and side lobes. */
  private static final double SHORT_OF_NEXT = 0.5;

  static final Guide NONE = at(Double.NaN);

  /** Returns the guide of a known onset, with no other wave near. */
  public static Guide at(double onset) {
    return new Guide(onset, true, Double.NaN, List.of());
  }

  /**
   * Returns the seconds from the onset within which the pulse is sought: short of the next wave, at
   * a depth.
   */
  double room(double depth) {
    return others.stream()
        .filter(e -> e.reaches(depth))
        .mapToDouble(e -> SHORT_OF_NEXT * (e.timeAt(depth) - onset))
        .filter(gap -> gap > 0)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  boolean isKnown() {
    return !Double.isNaN(onset);
  }
}
