package org.seisq.tomography;

import java.util.List;
import java.util.Objects;
import org.seisq.internal.checks.Require;
import org.seisq.internal.formatting.Text;
import org.seisq.internal.statistics.Line;
import org.seisq.internal.statistics.Stats;

/** Slowness from the picks, retracing the rays through each new image. */
record VelocityInversion(Tomography.Fields settings, RaySet set, Findings findings) {
  static final int PASSES = 4;

  /** Solves, fitting the picks no closer than a stated error unless that is NaN. */
  Image solve(Solver solver, double statedError) {
    double[] picks = Stats.each(set.rays, Observation::pick);
    double[] lengths = Stats.each(set.rays, Observation::length);
    double typical =
        settings.timeZero
            ? Line.fit(lengths, picks).slope()
            : Stats.sum(picks) / Stats.sum(lengths);
    Require.that(
        typical > 0,
        "The picks do not grow with distance, so no velocity fits them; [check the geometry, or"
            + " drop {Tomography.withTimeZero(true)}].");
    double low = Math.max(1 / settings.highVelocity, typical / 10);
    double high = Math.min(1 / settings.lowVelocity, typical * 10);
    Require.that(
        low < high,
        "The bounds on velocity are over ten times off what the picks show; [give"
            + " {Tomography.withVelocityBounds} in m/s].");
    double[] ones = Stats.tabulate(set.grid.size(), j -> 1);
    double[] slowness = Stats.scaled(ones, typical);
    double[] stated = set.weights(Observation::pickError);
    double[] weights = stated;
    Image image = null;
    for (int pass = 0; pass < PASSES; pass++) {
      Runnable checkpoint = findings.checkpoint("velocity");
      List<Ray> rays = set.trace(slowness, settings.curved && pass > 0);
      RayMatrix matrix = new RayMatrix(rays, ones);
      // Cell lengths only approximate the interpolated field, so their error is moved into the
      // data.
      double[] linear = matrix.times(slowness);
      LinearProblem problem =
          set.problem(
                  matrix,
                  Stats.tabulate(picks.length, i -> picks[i] - rays.get(i).seconds() + linear[i]),
                  weights)
              .with(
                  p -> {
                    p.freeConstant = settings.timeZero;
                    p.low = low;
                    p.high = high;
                    p.statedError = statedError;
                  });
      // The strength is chosen again once the rays have bent and outliers have lost weight.
      image =
          new Image(
              problem,
              solver,
              image == null || pass == 1
                  ? solver.solve(problem, checkpoint)
                  : solver.repeat(problem, image.solution(), slowness, checkpoint));
      slowness = image.values();
      weights = RaySet.distrust(stated, problem.residuals(slowness));
    }
    if (!settings.timeZero) {
      suggestTimeZero(Objects.requireNonNull(image));
    }
    return findings.noted("Velocity", Objects.requireNonNull(image));
  }

  /**
   * A delay in the picks bends the image to hide in it, so the fit is tried again with the delay
   * free.
   */
  private void suggestTimeZero(Image image) {
    LinearProblem free = image.problem().with(p -> p.freeConstant = true);
    double[] slowness = Regularised.rough(free, image.values());
    double delay = free.constant(free.unexplained(slowness));
    if (Math.abs(delay) > 0.01 * Stats.mean(free.data)
        && free.misfit(slowness)
            < 0.5 * image.problem().misfit(Regularised.rough(image.problem(), image.values()))) {
      findings.warn(
          "The picks fit much better with a common delay of %s s, which biases the velocities;"
              + " [{Tomography.withTimeZero(true)} solves for it].",
          Text.number(delay, 2));
    }
  }
}
