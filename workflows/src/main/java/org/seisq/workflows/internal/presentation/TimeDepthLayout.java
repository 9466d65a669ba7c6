package org.seisq.workflows.internal.presentation;

import java.util.Optional;
import org.seisq.core.Table;
import org.seisq.internal.layers.CheckShots;
import org.seisq.internal.math.Vectors;
import org.seisq.report.internal.TimeDepthFigure;

/** The check-shot table and its figure. */
final class TimeDepthLayout {
  private TimeDepthLayout() {}

  /** Files them, given a sonic's integrated times if there is a log. */
  static void describe(CheckShots shots, Optional<double[]> sonic, Draft draft) {
    double[] seconds = shots.seconds();
    Table table =
        Table.empty()
            .with("md_m", Vectors.each(shots.rows(), CheckShots.Row::measuredDepth))
            .with("depth_m", shots.depths())
            .with("vertical_time_s", seconds)
            .with("two_way_time_s", Vectors.scaled(seconds, 2))
            .with("average_velocity_m_s", shots.averageVelocities())
            .with("rms_velocity_m_s", shots.rmsVelocities())
            .with("interval_velocity_m_s", shots.intervalVelocities());

    Optional<double[]> drift =
        sonic.map(own -> Vectors.tabulate(own.length, i -> seconds[i] - own[i]));
    Table tied =
        sonic.isEmpty()
            ? table
            : table.with("sonic_time_s", sonic.get()).with("drift_s", drift.orElseThrow());
    draft.tables.put(
        "time-depth",
        tied.with("vertical_time_low_s", Vectors.each(shots.rows(), CheckShots.Row::low))
            .with("vertical_time_high_s", Vectors.each(shots.rows(), CheckShots.Row::high))
            .with("frequency_hz", Vectors.each(shots.rows(), CheckShots.Row::hertz)));
    draft.drawings.add(TimeDepthFigure.of(shots, drift));
  }
}
