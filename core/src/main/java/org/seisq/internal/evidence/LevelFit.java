package org.seisq.internal.evidence;

import org.seisq.core.Table;
import org.seisq.estimate.Evidence;

/** Each level's cumulative t* in seconds, with its standard error and the layers' fit. */
@SuppressWarnings("ArrayRecordComponent") // hidden from users, and compared by its table
public record LevelFit(
    double[] traces,
    double[] depths,
    double[] tStar,
    double[] errors,
    double[] fit,
    double[] residuals)
    implements Evidence {
  @Override
  public Table table() {
    return Table.empty()
        .with("trace", traces)
        .with("depth_m", depths)
        .with("t_star_s", tStar)
        .with("t_star_error_s", errors)
        .with("t_star_fit_s", fit)
        .with("residual_s", residuals);
  }
}
