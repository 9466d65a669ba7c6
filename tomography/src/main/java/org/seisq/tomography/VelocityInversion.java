package org.seisq.tomography;

import java.util.List;
import java.util.Objects;
import org.seisq.internal.math.Line;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;

/**
 * Slowness from the picks, retracing the rays through each new image.
 *
 * @param pickLag how far picks made on waveforms may all lie from the true time, since a pulse has
 *     no sharp start; zero for a table
 */
record VelocityInversion(Settings settings, RaySet set, Findings findings, double pickLag) {
  static final int PASSES = 4;

  /** A lag is kept if it lowers the misfit to this share. */
  private static final double LAG_GAIN = 0.9;

  /** A change of slowness by this share between rows of a smooth image marks a boundary. */
  private static final double SHARP_STEP = 0.015;

  /** An image of slowness, and whether its rays bend. */
  record Solved(Image image, boolean curved) {}

  /** Solves, fitting the picks no closer than a stated error unless that is NaN. */
  Solved solve(Solver first, double statedError) {
    Solver solver = first;
    double[] picks = Vectors.each(set.rays, Observation::seconds);
    double[] lengths = Vectors.each(set.rays, Observation::length);
    double typical =
        settings.get(Tomography.TIME_ZERO)
            ? Line.fit(lengths, picks).slope()
            : Vectors.sum(picks) / Vectors.sum(lengths);
    Require.that(
        typical > 0,
        "The picks do not grow with distance, so no velocity fits them; [check the geometry, or"
            + " drop {Tomography.withTimeZero(true)}].");
    double low = Math.max(1 / settings.get(Tomography.HIGH_VELOCITY), typical / 10);
    double high = Math.min(1 / settings.get(Tomography.LOW_VELOCITY), typical * 10);
    Require.that(
        low < high,
        "The bounds on velocity are over ten times off what the picks show; [give"
            + " {Tomography.withVelocityBounds} in m/s].");
    Medium medium = Medium.isotropic(Vectors.tabulate(set.grid.size(), j -> typical));
    double[] stated = set.weights(o -> o.pick().error());
    double[] weights = stated;
    Image image = null;
    boolean delayed = settings.get(Tomography.TIME_ZERO) || pickLag > 0;
    for (int pass = 0; pass < PASSES; pass++) {
      Runnable checkpoint = findings.checkpoint("velocity");
      List<Ray> rays = set.trace(medium, settings.get(Tomography.CURVED) && pass > 0);
      RayMatrix matrix = medium.derivatives(rays, set.unknowns);
      double[] slowness = medium.image(set.unknowns);
      // Cell lengths only approximate the interpolated field, so their error is moved into the
      // data.
      double[] linear = matrix.apply(slowness);
      boolean free = delayed;
      LinearProblem problem =
          set.problem(
              matrix,
              Vectors.tabulate(picks.length, i -> picks[i] - rays.get(i).seconds() + linear[i]),
              weights,
              new LinearProblem.Limits(low, high, statedError, true),
              free);
      // Edges are allowed only once the rays have bent, since straight ones would put them in the
      // wrong place.
      boolean sharpens =
          pass == 2
              && settings.get(Tomography.SOLVER).isBlocky()
              && !solver.isBlocky()
              && hasSharpBeds(Objects.requireNonNull(image));
      solver = sharpens ? settings.get(Tomography.SOLVER) : solver;
      // The strength is chosen only once the rays have bent and outliers have lost weight.
      image =
          new Image(
              problem,
              solver,
              image == null
                  ? new Solution(Regularised.rough(problem, slowness), Double.NaN, "")
                  : pass == 1 || sharpens
                      ? solver.solve(problem, checkpoint)
                      : solver.repeat(problem, image.solution(), slowness, checkpoint));
      if (pass == 1 && free && !settings.get(Tomography.TIME_ZERO)) {
        image = lagIfNeeded(image, checkpoint);
        delayed = image.problem().freeConstant();
      }
      medium = Medium.of(problem, image.values());
      weights = set.reweighted(stated, image.problem().residuals(image.values()), image.isBedded());
    }

    Solved solved = straightIfBetter(Objects.requireNonNull(image), medium);
    findings.noted("Velocity", solved.image);
    return solved;
  }

  /** Among cubes a ray bends in one plane only, so the bending must earn its place in the fit. */
  private Solved straightIfBetter(Image bent, Medium medium) {
    if (set.grid.planes() == 1 || !settings.get(Tomography.CURVED)) {
      return new Solved(bent, settings.get(Tomography.CURVED));
    }
    LinearProblem curved = bent.problem();
    LinearProblem straight =
        set.problem(
            medium.derivatives(set.trace(medium, false), set.unknowns),
            Vectors.each(set.rays, Observation::seconds),
            curved.weights(),
            curved.limits(),
            curved.freeConstant());
    Solution found =
        bent.solver()
            .repeat(straight, bent.solution(), bent.values(), findings.checkpoint("velocity"));

    if (straight.misfit(found.image()) >= curved.misfit(bent.values())) {
      return new Solved(bent, true);
    }
    findings.notes.add("Straight rays fit the picks better than bent ones, and were used.");
    return new Solved(new Image(straight, bent.solver(), found), false);
  }

  /** Keeps a common delay if the picks need it and it is under a pulse long. */
  private Image lagIfNeeded(Image free, Runnable checkpoint) {
    LinearProblem fixed = free.problem().withFreeConstant(false);
    double lag = free.problem().constant(free.problem().unexplained(free.values()));
    if (Math.abs(lag) > pickLag) {
      return new Image(fixed, free.solver(), free.solver().solve(fixed, checkpoint));
    }
    Image without =
        new Image(
            fixed,
            free.solver(),
            free.solver().repeat(fixed, free.solution(), free.values(), checkpoint));

    if (free.problem().misfit(free.values()) > LAG_GAIN * fixed.misfit(without.values())) {
      return without;
    }
    findings.notes.add("The picks share a lag of part of a pulse, which was solved for.");
    return free;
  }

  private boolean hasSharpBeds(Image image) {
    double[] s = set.unknowns.field(image.values(), 0);
    int columns = set.grid.downwards().stride();
    return image.isBedded()
        && Stats.quantile(
                Vectors.tabulate(s.length - columns, j -> Math.abs(s[j + columns] / s[j] - 1)),
                0.95)
            > SHARP_STEP;
  }
}
