package org.seisq.internal.evidence;

import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.seisq.core.Table;
import org.seisq.estimate.Evidence;
import org.seisq.internal.math.Vectors;

/**
 * What an editor needs of a survey, and what the user's corrections did to it.
 *
 * @param levels for each trace, the one whose level it went into by rotation or by combining blows
 * @param moves the seconds by which each edited pick was moved, by trace
 */
public record Edits(Map<Integer, Integer> levels, Map<Integer, Double> moves) implements Evidence {
  /** Returns how far a trace's pick was moved, or 0. */
  public double moveOf(int trace) {
    return moves.getOrDefault(trace, 0.0);
  }

  @Override
  public Table table() {
    List<Integer> traces = List.copyOf(new TreeSet<>(moves.keySet()));
    return Table.empty()
        .with("trace", Vectors.each(traces, n -> n))
        .with("moved_s", Vectors.each(traces, this::moveOf));
  }
}
