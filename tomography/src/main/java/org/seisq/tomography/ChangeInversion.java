package org.seisq.tomography;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;

/**
 * The change since a baseline, from the differences of matching rays, in which sensors' errors
 * cancel. A constant is free, for a change of trigger or source.
 */
final class ChangeInversion {
  private final Settings settings;
  private final RaySet set;
  private final Findings findings;
  private final CrosswellSurvey baseline;
  private final List<Optional<Observation>> earlier;

  /** Matches the rays, refusing surveys that have too few in common. */
  ChangeInversion(
      Settings settings,
      CrosswellSurvey survey,
      CrosswellSurvey baseline,
      RaySet set,
      Findings findings) {
    this.settings = settings;
    this.set = set;
    this.findings = findings;
    this.baseline = baseline;
    earlier = Repeats.matches(set, Lists.map(baseline.recorded, survey::placed));
    long matched = earlier.stream().filter(Optional::isPresent).count();
    Require.that(
        matched >= 4,
        "The survey and its baseline have only %s rays in common, so no change can be imaged; [give"
            + " both the same coordinates].",
        matched);
    baseline.warnings.forEach(notice -> findings.warn("In the baseline: %s", notice));
    findings.notes.add(
        Text.fill(
            "The change rests on the %s rays of %s that the baseline has too.",
            matched, set.rays.size()));
    if (2 * matched < set.rays.size()) {
      findings.warn(
          "#few-rays-match: Only %s rays of %s have a match in the baseline, so the change is seen"
              + " less well than the coverage suggests.",
          matched, set.rays.size());
    }
  }

  /** Returns each ray's value less the baseline's, or NaN. */
  private double[] differences(
      ToDoubleFunction<Observation> now, ToDoubleFunction<Observation> then) {
    return Vectors.tabulate(
        earlier.size(),
        i ->
            now.applyAsDouble(set.rays.get(i))
                - earlier.get(i).map(then::applyAsDouble).orElse(Double.NaN));
  }

  /** Returns the change of slowness as a share of the present one. */
  Image slowness(List<Ray> rays, Medium medium) {
    double[] later = differences(Observation::seconds, Observation::seconds);
    // A sensor that is not quite back in its place makes its rays longer or shorter.
    double[] longer = differences(Observation::length, Observation::length);
    Arrays.setAll(
        later, i -> later[i] - longer[i] * rays.get(i).seconds() / set.rays.get(i).length());
    return solve(
        "Change of velocity", medium.times(rays), later, set.weights(o -> o.pick().error()));
  }

  /** Returns the change of 1/Q, given the present 1/Q and the change of slowness. */
  Optional<Image> inverseQ(Loss now, Image present, Image slower) {
    List<Observation> matched =
        earlier.stream().flatMap(Optional::stream).filter(Observation::hasLoss).toList();
    if (matched.size() < 4) {
      return Optional.empty();
    }
    double[] tStars = differences(now::tStar, Loss.of(settings, baseline, matched)::tStar);
    // Slower rock raises t* with no change of Q.
    RayMatrix times = present.problem().matrix();
    Vectors.addScaled(
        tStars,
        times.apply(
            Vectors.tabulate(times.columns(), j -> present.values()[j] * slower.values()[j])),
        -1);
    return Optional.of(solve("Change of 1/Q", times, tStars, present.problem().weights()));
  }

  /** Returns the change of α, given the present α. */
  Optional<Image> alpha(Image present) {
    double[] gains = differences(Observation::logAmplitude, Observation::logAmplitude);
    return Arrays.stream(gains).filter(Double::isFinite).count() < 4
        ? Optional.empty()
        : Optional.of(
            solve(
                "Change of alpha",
                present.problem().matrix(),
                Vectors.scaled(gains, -1),
                present.problem().weights()));
  }

  private Image solve(String quantity, RayMatrix matrix, double[] data, double[] weights) {
    double[] stated = Vectors.tabulate(data.length, i -> Double.isFinite(data[i]) ? weights[i] : 0);
    LinearProblem first =
        set.problem(
            matrix,
            Vectors.map(data, v -> Double.isFinite(v) ? v : 0),
            stated,
            new LinearProblem.Limits(
                Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NaN, false),
            true);
    LinearProblem problem =
        first.withWeights(
            set.reweighted(
                stated, first.residuals(Regularised.rough(first, first.uniform())), false));
    Solver solver = settings.get(Tomography.SOLVER);
    return findings.noted(
        quantity,
        new Image(problem, solver, solver.solveFreely(problem, findings.checkpoint("change"))));
  }
}
