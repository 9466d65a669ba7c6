package org.seisq.internal.evidence;

import org.seisq.core.Table;
import org.seisq.estimate.Evidence;
import org.seisq.internal.statistics.Stats;

/**
 * How Q depends on frequency: Q(f) = Q₀(f/f₀)^a.
 *
 * @param hertz the frequency at which the profile's 1/Q holds
 */
public record Exponent(double value, double low, double high, double hertz) implements Evidence {
  @Override
  public Table table() {
    return beside(Table.empty(), 1);
  }

  /** Returns a table of so many rows with these as further columns. */
  public Table beside(Table table, int rows) {
    return table
        .with("exponent", Stats.tabulate(rows, k -> value))
        .with("exponent_low", Stats.tabulate(rows, k -> low))
        .with("exponent_high", Stats.tabulate(rows, k -> high))
        .with("frequency_hz", Stats.tabulate(rows, k -> hertz));
  }
}
