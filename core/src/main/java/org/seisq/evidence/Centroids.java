package org.seisq.evidence;

import java.util.List;
import org.seisq.core.Table;
import org.seisq.estimate.Evidence;
import org.seisq.internal.math.Vectors;

/** The centroid and variance of each level's spectrum, over one band. */
public record Centroids(List<Row> rows) implements Evidence {
  /** One level, with its centroid's standard error in hertz and its variance in hertz squared. */
  public record Row(int trace, double depth, double hertz, double errorHz, double variance) {}

  /** Keeps a copy of the rows. */
  public Centroids {
    rows = List.copyOf(rows);
  }

  @Override
  public Table table() {
    return Table.empty()
        .with("trace", Vectors.each(rows, Row::trace))
        .with("depth_m", Vectors.each(rows, Row::depth))
        .with("centroid_hz", Vectors.each(rows, Row::hertz))
        .with("centroid_error_hz", Vectors.each(rows, Row::errorHz))
        .with("variance_hz2", Vectors.each(rows, Row::variance));
  }
}
