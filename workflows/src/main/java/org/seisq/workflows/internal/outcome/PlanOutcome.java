package org.seisq.workflows.internal.outcome;

import java.util.Map;
import java.util.Optional;
import org.seisq.estimate.QProfile;

/**
 * What a survey would give.
 *
 * @param gains what each way of improving it would give instead, by its name
 * @param spacing the levels' in metres
 * @param change the half-widths of a change in 1/Q between two such surveys, if one was asked about
 * @param percent that change in Q
 * @param like whose scatter was taken
 */
public record PlanOutcome(
    Provenance provenance,
    Forecast planned,
    Map<String, Forecast> gains,
    double spacing,
    Optional<Forecast> change,
    double percent,
    String like)
    implements Outcome {

  /**
   * The model's 1/Q with the intervals that ideal coupling would give, and those under a real
   * survey's scatter.
   */
  public record Forecast(QProfile ideal, QProfile real) {}
}
