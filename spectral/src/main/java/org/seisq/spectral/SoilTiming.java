package org.seisq.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.seisq.internal.inverse.DenseOperator;
import org.seisq.internal.inverse.Differences;
import org.seisq.internal.inverse.Misfit;
import org.seisq.internal.inverse.NormalEquations;
import org.seisq.internal.layers.FirstBreaks;
import org.seisq.internal.layers.LayeredSurvey;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.mixed.Lattice;
import org.seisq.internal.values.Lists;

/** A step towards the slownesses that fit a test's times, allowing for a trigger that errs. */
final class SoilTiming {
  /** The error of a time within a blow, and the trigger's errors that are tried, in periods. */
  private static final double TIMING = 0.003;

  private static final double[] TRIGGERS = {1e-4, 0.005, 0.01, 0.02, 0.04, 0.07, 0.11, 0.16, 0.25};

  /** The most that a step changes a log slowness. */
  private static final double STEP = 0.3;

  /** The share by which neighbouring slices of a layer differ. */
  private static final double BEDS = 0.05;

  /** Dispersion and the near field leave this share of any velocity in doubt. */
  private static final double LEAST_SHARE = 0.015;

  /** A test's levels tell the trigger's error with about so many degrees of freedom. */
  private static final int FREEDOM = 8;

  private final Soil soil;
  private final List<Lattice.Weighted<Trial>> probable;
  private final int unknowns;

  private record Trial(NormalEquations.Solution solution, double deviance) {}

  /**
   * Fits the times.
   *
   * @param levels each pulse's index among the survey's levels
   * @param lengths each pulse's path through the slices
   * @param late how much later than the soil has it each pulse is, in seconds
   */
  SoilTiming(LayeredSurvey survey, Soil soil, int[] levels, List<double[]> lengths, double[] late) {
    this.soil = soil;
    double period = survey.arrivals.periodSeconds();
    int slices = soil.tops().length;
    int firstTrigger = slices + survey.groupCount();
    IntUnaryOperator trigger =
        i ->
            survey.shooting.separatesShots() && survey.shooting.settings() > 1
                ? survey.shooting.setting(levels[i])
                : i;
    unknowns = firstTrigger + 1 + IntStream.range(0, levels.length).map(trigger).max().orElse(0);
    double[][] rows = new double[levels.length][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = Arrays.copyOf(lengths.get(i), unknowns);
      rows[i][slices + survey.groups[levels[i]]] = 1;
      rows[i][firstTrigger + trigger.applyAsInt(i)] = 1;
    }
    double[] slowness = soil.slowness();
    int[] inner =
        IntStream.range(soil.covered() ? 2 : 1, slices)
            .filter(j -> soil.owners()[j] == soil.owners()[j - 1])
            .toArray();
    List<Misfit> terms =
        List.of(
            new Misfit(
                new DenseOperator(rows),
                late,
                Vectors.map(late, t -> Math.pow(TIMING * period, -2))),
            new Misfit(
                Differences.between(unknowns, Arrays.stream(inner), j -> j - 1),
                Arrays.stream(inner).mapToDouble(j -> slowness[j - 1] - slowness[j]).toArray(),
                Arrays.stream(inner).mapToDouble(j -> Math.pow(BEDS * slowness[j], -2)).toArray()),
            Misfit.prior(unknowns, 0, slices, j -> 0, j -> STEP * slowness[j]));
    List<Trial> trials = new ArrayList<>();
    // Time zero is as likely to be a period off as to be the trigger's. But under ground with no
    // levels, only the trigger tells the time through it.
    for (boolean timed : soil.covered() ? List.of(true) : List.of(true, false)) {
      for (double error : TRIGGERS) {
        Misfit prior =
            Misfit.prior(
                unknowns,
                slices,
                unknowns,
                j -> 0,
                j -> period * (j >= firstTrigger ? error : timed ? FirstBreaks.DOUBT / 2 : 1));
        List<Misfit> all = Lists.joined(terms, List.of(prior));
        NormalEquations.Solution found = NormalEquations.solve(all.toArray(Misfit[]::new));
        trials.add(
            new Trial(
                found,
                Vectors.sum(all, term -> term.at(found.values()))
                    + found.logDeterminant()
                    - Vectors.sumOfLogs(prior.weights())));
      }
    }
    probable = Lattice.weighted(trials, Trial::deviance);
  }

  /** Returns a mean over the trials, each weighted by its likelihood. */
  private double mean(ToDoubleFunction<NormalEquations.Solution> value) {
    return Vectors.sum(
        probable, trial -> trial.weight() * value.applyAsDouble(trial.fit().solution));
  }

  double[] slowness() {
    double[] old = soil.slowness();
    return Vectors.tabulate(
        old.length,
        j ->
            old[j]
                * Math.exp(
                    Math.max(-STEP, Math.min(STEP, mean(found -> found.values()[j]) / old[j]))));
  }

  /** Returns the half-width of the velocity between two depths, as a share of it. */
  double share(double top, double bottom) {
    double[] through = soil.lengths(top, bottom);
    double[] weights = Arrays.copyOf(through, unknowns);
    double change = mean(found -> Vectors.dot(weights, found.values()));
    double variance =
        mean(
            found ->
                Vectors.dot(weights, found.covariance(weights))
                    + Math.pow(Vectors.dot(weights, found.values()) - change, 2));
    return Math.hypot(
        LEAST_SHARE,
        (Stats.student95(FREEDOM) * Math.sqrt(variance) + Math.abs(change))
            / Vectors.dot(through, soil.slowness()));
  }
}
