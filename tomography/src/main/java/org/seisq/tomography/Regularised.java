package org.seisq.tomography;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.seisq.internal.formatting.Text;
import org.seisq.internal.statistics.Stats;

/**
 * Least squares with a penalty on the image's gradient: its square (smooth) or, by reweighting, its
 * size (total variation).
 *
 * <p>The normal equations are never formed; preconditioned conjugate gradients need only one pass
 * over the rays a step. A free constant is projected out, and cells that rest on a bound are held
 * there.
 */
final class Regularised {
  private static final double STRONGEST = 300;
  private static final double STEP = 2.5;
  private static final int MOST_STRENGTHS = 14;

  private final LinearProblem problem;
  private final boolean blocky;
  private final Runnable checkpoint;
  private final int columns;
  private final double[] diagonal;
  private final double[] pullOfConstant;
  private final double[] scratch;
  private final double[] noData;
  private final double unit;
  private final double contrast;

  /** The penalty's weight on each cell's differences from the cells to its right and below. */
  private final double[] stiffness;

  Regularised(LinearProblem problem, boolean blocky, Runnable checkpoint) {
    this.problem = problem;
    this.blocky = blocky;
    this.checkpoint = checkpoint;
    columns = problem.grid.columns();
    diagonal = problem.matrix.diagonal(problem.weights);
    pullOfConstant = problem.matrix.transposeTimes(problem.weights);
    scratch = new double[problem.data.length];
    noData = new double[scratch.length];
    unit = Stats.mean(diagonal);
    contrast = problem.contrast();
    stiffness = new double[diagonal.length];
  }

  /** Returns a quick, rather smooth image, good enough to judge residuals by. */
  static double[] rough(LinearProblem problem, double[] start) {
    return new Regularised(problem, false, () -> {}).solve(3, start, 1);
  }

  /**
   * Weakens the penalty until the rays kept back fit no better, then takes the strongest that fits
   * them as well.
   */
  static Solution chosen(LinearProblem problem, boolean blocky, Runnable checkpoint) {
    if (problem.statedError > 0) {
      return toStatedError(problem, blocky, checkpoint);
    }
    Regularised trial = new Regularised(problem.training(), blocky, checkpoint);
    List<double[]> images = new ArrayList<>();
    List<double[]> misfits = new ArrayList<>();
    double[] image = problem.training().uniform();
    int best = 0;
    for (int k = 0; k < MOST_STRENGTHS && k <= best + 2; k++) {
      image = trial.solve(STRONGEST / Math.pow(STEP, k), image, blocky ? 4 : 1);
      images.add(image);
      misfits.add(problem.heldMisfits(image));
      best = Stats.mean(misfits.get(k)) < 0.995 * Stats.mean(misfits.get(best)) ? k : best;
    }
    double[] least = misfits.get(best);
    double limit = Stats.mean(least) + Stats.deviation(least) / Math.sqrt(least.length);
    int pick =
        IntStream.rangeClosed(0, best)
            .filter(k -> Stats.mean(misfits.get(k)) <= limit)
            .findFirst()
            .orElse(best);
    double strength = STRONGEST / Math.pow(STEP, pick);
    String how =
        least.length < 2
            ? "there being too few rays to choose by"
            : "the strongest that predicts the rays kept back within one standard error of the"
                + " best";
    return new Solution(
        new Regularised(problem, blocky, checkpoint)
            .solve(strength, images.get(pick), blocky ? 12 : 2),
        strength,
        Text.fill(
            "%s least squares with strength %s, %s.",
            blocky ? "Blocky" : "Smooth", Text.number(strength, 3), how));
  }

  /**
   * Morozov's rule: the strongest penalty that lets the image fit the data to their stated error.
   */
  private static Solution toStatedError(
      LinearProblem problem, boolean blocky, Runnable checkpoint) {
    Regularised solver = new Regularised(problem, blocky, checkpoint);
    double[] image = problem.uniform();
    double strength = 10 * STRONGEST;
    for (int k = 0; k < 4 * MOST_STRENGTHS && !problem.fitsStatedError(image); k++) {
      strength /= 1.3;
      image = solver.solve(strength, image, blocky ? 3 : 1);
    }
    return new Solution(
        image,
        strength,
        Text.fill(
            "%s least squares with strength %s, %s.",
            blocky ? "Blocky" : "Smooth",
            Text.number(strength, 3),
            problem.fitsStatedError(image)
                ? "the strongest that fits the stated errors"
                : "the weakest tried, which still misses the stated errors"));
  }

  double[] solve(double strength, double[] start, int rounds) {
    double[] x = start.clone();
    boolean bounded = true;
    for (int round = 0; round < rounds || (bounded && round < rounds + 4); round++) {
      checkpoint.run();
      weigh(x, strength);
      descend(x, blocky ? 40 : 100);
      bounded = Stats.min(x) < problem.low || Stats.max(x) > problem.high;
      Arrays.setAll(x, j -> problem.clamp(x[j]));
    }
    return x;
  }

  private void weigh(double[] x, double strength) {
    for (int j = 0; j < x.length; j++) {
      double across = (j + 1) % columns == 0 ? 0 : x[j + 1] - x[j];
      double down = j + columns >= x.length ? 0 : x[j + columns] - x[j];
      // Dividing by the gradient's size turns its square into its size; the floor keeps flat ground
      // finite.
      stiffness[j] =
          strength
              * unit
              * (blocky
                  ? 1 / Math.sqrt((across * across + down * down) / (contrast * contrast) + 0.003)
                  : 1);
    }
  }

  /** Returns minus the objective's gradient at x, for the given data. */
  private double[] pull(double[] x, double[] data) {
    double[] pull = problem.matrix.backproject(x, data, problem.weights, scratch);
    Stats.addScaled(pull, pullOfConstant, -problem.constant(scratch));
    for (int row = 0; row < x.length; row += columns) {
      for (int j = row; j < row + columns - 1; j++) {
        tie(pull, x, j, j + 1);
      }
    }
    for (int j = 0; j + columns < x.length; j++) {
      tie(pull, x, j, j + columns);
    }
    return pull;
  }

  private void tie(double[] pull, double[] x, int cell, int other) {
    double force = stiffness[cell] * (x[other] - x[cell]);
    pull[cell] += force;
    pull[other] -= force;
  }

  private void descend(double[] x, int steps) {
    double[] r = pull(x, problem.data);
    double[] inverse =
        Stats.tabulate(
            x.length,
            j ->
                (x[j] <= problem.low && r[j] < 0) || (x[j] >= problem.high && r[j] > 0)
                    ? 0
                    : 1
                        / (diagonal[j]
                            + 2 * stiffness[j]
                            + stiffness[Math.max(0, j - 1)]
                            + stiffness[Math.max(0, j - columns)]));
    double[] direction = new double[x.length];
    double last = 1;
    double first = 0;
    for (int step = 0; step < steps; step++) {
      double size = 0;
      for (int j = 0; j < x.length; j++) {
        size += r[j] * r[j] * inverse[j];
      }
      first = Math.max(first, size);
      if (!(size > 1e-8 * first)) {
        break;
      }
      for (int j = 0; j < x.length; j++) {
        direction[j] = r[j] * inverse[j] + size / last * direction[j];
      }
      last = size;
      double[] change = pull(direction, noData);
      double length = -size / Stats.dot(direction, change);
      if (!(length > 0 && Double.isFinite(length))) {
        break;
      }
      Stats.addScaled(x, direction, length);
      Stats.addScaled(r, change, length);
    }
  }
}
