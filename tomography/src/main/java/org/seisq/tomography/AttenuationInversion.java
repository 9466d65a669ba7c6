package org.seisq.tomography;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.seisq.evidence.ImageFit;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;

/** 1/Q and the source's centroid from the centroids received, along rays that are already known. */
final class AttenuationInversion {
  /** A centroid whose error passes this share of the spectrum's width says nothing of a shift. */
  private static final double NOISY = 0.25;

  record Solved(Image image, ImageFit.Centroids fit) {}

  private final Settings settings;
  private final RaySet set;
  private final Findings findings;
  final Loss loss;

  AttenuationInversion(Settings settings, CrosswellSurvey survey, RaySet set, Findings findings) {
    this.settings = settings;
    this.set = set;
    this.findings = findings;
    loss = Loss.of(settings, survey, set.rays);
  }

  /**
   * Solves from each ray's time in each cell, using the rays that pass a test, and fills in their
   * residuals. Flat beds are looked for only if the velocity showed them.
   */
  Solved solve(RayMatrix times, IntPredicate usable, boolean bedded, double[] residualsHz) {
    ShiftLaw law = loss.law();
    double variance = loss.variance();
    IntPredicate noisy = i -> set.rays.get(i).centroid().error() > NOISY * Math.sqrt(variance);
    long dropped = IntStream.range(0, times.rows()).filter(noisy).count();
    if (dropped > 0) {
      findings.warn(
          "#centroids-noisy: The centroids of %s rays are too noisy, and were left out of 1/Q.",
          dropped);
    }
    double[] centroids =
        Vectors.tabulate(
            times.rows(),
            i ->
                usable.test(i) && !noisy.test(i)
                    ? loss.reading(set.rays.get(i)).value()
                    : Double.NaN);
    Require.atLeast(
        (int) Arrays.stream(centroids).filter(Double::isFinite).count(),
        4,
        "number of usable centroids or t* values");
    boolean solved =
        !loss.isOutright()
            && Double.isNaN(settings.get(Tomography.SOURCE_HZ))
            && settings.get(Tomography.SOURCE) == Tomography.SourceCentroid.SOLVED;
    double assumed =
        loss.isOutright()
            ? 0
            : law.tStar(
                Double.isNaN(settings.get(Tomography.SOURCE_HZ))
                    ? Vectors.max(centroids)
                    : settings.get(Tomography.SOURCE_HZ));
    double[] stated = set.weights(loss::error);
    Arrays.setAll(stated, i -> Double.isNaN(centroids[i]) ? 0 : stated[i]);
    LinearProblem first =
        set.problem(
            times,
            Vectors.tabulate(
                centroids.length, i -> stated[i] > 0 ? law.tStar(centroids[i]) - assumed : 0),
            stated,
            new LinearProblem.Limits(
                settings.get(Tomography.LOW_INVERSE_Q),
                settings.get(Tomography.HIGH_INVERSE_Q),
                Double.NaN,
                bedded),
            solved);

    // What a solver that cannot keep edges leaves at the beds is its own fault, and not the rays'.
    boolean byAngle = bedded && settings.get(Tomography.SOLVER).isBlocky();
    Function<double[], LinearProblem> reweighted =
        image -> first.withWeights(set.reweighted(stated, first.residuals(image), byAngle));
    LinearProblem problem = reweighted.apply(Regularised.rough(first, first.uniform()));
    Solution solution =
        settings.get(Tomography.SOLVER).solveFreely(problem, findings.checkpoint("attenuation"));
    // An image held to the beds shows up the interference that a free one had absorbed.
    if (solution.bedding().factor() > 1) {
      problem = reweighted.apply(solution.image());
      solution =
          settings
              .get(Tomography.SOLVER)
              .repeat(problem, solution, solution.image(), findings.checkpoint("attenuation"));
    }
    double[] residuals = problem.residuals(solution.image());
    Arrays.setAll(
        residualsHz,
        i ->
            stated[i] > 0
                ? centroids[i] - law.centroidHz(law.tStar(centroids[i]) - residuals[i])
                : Double.NaN);
    double source =
        law.centroidHz(assumed + problem.constant(problem.unexplained(solution.image())));
    if (solved && source > Stats.quantile(centroids, 0.99) + 2 * Math.sqrt(variance)) {
      findings.warn(
          "#source-centroid-extrapolated: The source centroid is extrapolated far beyond any"
              + " received, so the overall level of 1/Q is uncertain; a source whose spectrum"
              + " changes with angle does this. Contrasts are safer, and"
              + " [{Tomography.withSourceCentroid} fixes the level].");
    }
    return new Solved(
        findings.noted("1/Q", new Image(problem, settings.get(Tomography.SOLVER), solution)),
        new ImageFit.Centroids(
            loss.isOutright() ? Double.NaN : source,
            variance,
            loss.isOutright()
                ? Double.NaN
                : Vectors.rms(Arrays.stream(residualsHz).filter(Double::isFinite).toArray()),
            1 - first.misfit(solution.image()) / first.misfit(first.uniform())));
  }
}
