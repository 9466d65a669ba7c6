package org.seisq.internal.tracking;

import java.util.List;

/** A receiver, or the middle of a run of them, with its onsets in one octave. */
record Node(double depth, List<Onset> onsets) {
  /** An onset this clear is surely a wave's. */
  private static final double CLEAR = 15;

  /**
   * A pulse this much stronger in a shorter octave lives there, and what a longer one shows is its
   * blur.
   */
  private static final double STRONGER = 2;

  /** Returns this without the onsets that only blur those of shorter octaves. */
  Node sharperThan(List<Node> shorter, double period) {
    return new Node(
        depth,
        onsets.stream()
            .filter(
                own ->
                    shorter.stream()
                        .flatMap(node -> node.onsets.stream())
                        .noneMatch(
                            other ->
                                other.ratio() > CLEAR
                                    && other.amplitude() > STRONGER * own.amplitude()
                                    && Math.abs(other.time() - own.time() - period / 2) < period))
            .toList());
  }
}
