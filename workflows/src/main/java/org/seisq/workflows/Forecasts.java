package org.seisq.workflows;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.core.SeisqException;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.Change;
import org.seisq.internal.errors.Covariance;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.spectral.JointFit;
import org.seisq.spectral.TimeLapse;
import org.seisq.workflows.internal.outcome.PlanOutcome;
import org.seisq.workflows.internal.outcome.PlanOutcome.Forecast;
import org.seisq.workflows.internal.outcome.Provenance;

/**
 * The intervals of a planned survey, and of the ways to improve it.
 *
 * @param decibels the signal-to-noise ratio of the weakest level's stack
 * @param scatter that of a real survey's t*, as a share of the window
 * @param percent the change of Q to detect, or 0
 */
record Forecasts(PlannedSurvey survey, double decibels, double scatter, double percent) {
  /** Each way costs about as much again as the survey, or more. */
  private static final List<String> WAYS =
      List.of("twice the levels", "four times the shots", "a band half as high again");

  PlanOutcome outcome(Provenance provenance, String like) {
    Gather record = survey.modelled();
    PlannedSurvey denser = survey.with(survey.spacing() / 2, survey.hertz());
    PlannedSurvey higher = survey.with(survey.spacing(), 1.5 * survey.hertz());
    List<Supplier<Forecast>> trials =
        List.of(
            () -> measured(survey, record, decibels),
            () -> measured(denser, denser.modelled(), decibels),
            () -> measured(survey, record, decibels + 10 * Math.log10(4)),
            () -> {
              // The source is as strong, so what the ground takes from a higher band is lost at
              // depth.
              Gather other = higher.modelled();
              return measured(
                  higher, other, decibels + PlannedSurvey.fall(record) - PlannedSurvey.fall(other));
            });
    List<Forecast> found = Parallel.map(trials.size(), k -> trials.get(k).get());
    Map<String, Forecast> gains = new LinkedHashMap<>();
    WAYS.forEach(way -> gains.put(way, found.get(1 + gains.size())));
    return new PlanOutcome(
        provenance,
        found.get(0),
        Collections.unmodifiableMap(gains),
        survey.spacing(),
        percent == 0 ? Optional.empty() : Optional.of(change(record)),
        percent,
        like);
  }

  private Forecast measured(PlannedSurvey planned, Gather record, double snr) {
    return unlessRefused(
        1,
        () -> {
          DirectArrivals arrivals = planned.shot(record, snr, 1);
          return both(
              1,
              JointFit.withDefaults().estimate(arrivals, planned.layers()).layers().stream()
                  .map(LayerQ::inverseQ)
                  .toList(),
              planned.scatter(arrivals, scatter));
        });
  }

  private Forecast change(Gather record) {
    double rise = 100 / (100 + percent) - 1;
    return unlessRefused(
        rise,
        () -> {
          DirectArrivals before = survey.shot(record, decibels, 1);
          DirectArrivals after =
              survey.shot(
                  survey.over(survey.earth().withLossTimes(1 + rise)).modelled(), decibels, 2);
          // A tool that is clamped again scatters anew in each survey.
          return both(
              rise,
              Lists.map(
                  TimeLapse.between(before, after, survey.layers()).rows(), Change.Row::inverseQ),
              survey.scatter(before, Math.sqrt(2) * scatter));
        });
  }

  /** A survey that would be refused gives no estimate, which is the plan's answer. */
  private Forecast unlessRefused(double share, Supplier<Forecast> forecast) {
    try {
      return forecast.get();
    } catch (SeisqException refused) {

      int count = survey.layers().count();
      return both(
          share,
          Collections.nCopies(count, InverseQ.missing()),
          Covariance.ofHalfWidths(new double[count]));
    }
  }

  private Forecast both(double share, List<InverseQ> ideal, Covariance real) {
    return new Forecast(
        about(share, "ideal", k -> ideal.get(k).halfWidth()),
        about(
            share,
            "real",
            k -> Math.hypot(ideal.get(k).halfWidth(), Stats.NORMAL_95 * real.errors()[k])));
  }

  /**
   * Returns intervals about a share of the model's 1/Q, which is averaged over each layer's time.
   */
  private QProfile about(double share, String name, IntToDoubleFunction halfWidth) {
    Layers layers = survey.layers();
    return QProfile.of(
        name,
        Lists.tabulate(
            layers.count(),
            k -> {
              double[] depths =
                  Vectors.tabulate(
                      1000,
                      i -> layers.top(k) + (layers.bottom(k) - layers.top(k)) * (i + 0.5) / 1000);
              double[] slowness = Vectors.map(depths, z -> 1 / survey.earth().velocityAt(z));
              double loss =
                  Vectors.dot(slowness, Vectors.map(depths, survey.earth()::inverseQAt))
                      / Vectors.sum(slowness);
              return LayerQ.of(
                      layers.top(k),
                      layers.bottom(k),
                      Double.isFinite(halfWidth.applyAsDouble(k))
                          ? InverseQ.of(Text.rounded(share * loss, 9), halfWidth.applyAsDouble(k))
                          : InverseQ.missing())
                  .withVelocity(Text.rounded(1 / Stats.mean(slowness), 9));
            }));
  }
}
