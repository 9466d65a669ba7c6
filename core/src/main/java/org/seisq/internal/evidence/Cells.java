package org.seisq.internal.evidence;

import org.seisq.core.Table;
import org.seisq.estimate.Evidence;

/** A tomogram's cells, along each row from the top left. Those that no ray crosses are NaN. */
@SuppressWarnings("ArrayRecordComponent") // hidden from users, and compared by its table
public record Cells(
    double size,
    double[] x,
    double[] z,
    double[] velocity,
    double[] inverseQ,
    double[] low,
    double[] high,
    double[] coverage,
    double[] checkerboard,
    double[] recovered)
    implements Evidence {
  @Override
  public Table table() {
    return Table.empty()
        .with("x_m", x)
        .with("z_m", z)
        .with("velocity_m_s", velocity)
        .with("inv_q", inverseQ)
        .with("coverage", coverage)
        .with("checkerboard", checkerboard)
        .with("checkerboard_recovered", recovered)
        .with("inv_q_low", low)
        .with("inv_q_high", high);
  }
}
