package org.seisq.tomography;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.seisq.internal.math.Stats;
import org.seisq.internal.text.Text;

/** Chooses the regularisation's strength, by cross-validation or by the stated errors. */
final class StrengthChoice {
  private static final double STRONGEST = 300;
  private static final double STEP = 2.5;
  private static final int MOST_STRENGTHS = 14;
  private static final int PAST_UNIFORM = 6;

  /**
   * Where residuals correlate by this much, the held-out rays share the others' errors and reward
   * an image that fits those, so the search stops at this step.
   */
  private static final double COHERENT = 0.2;

  private static final int WEAKEST_IF_SHARED = 8;

  /** Shared errors never excuse a misfit that is worse by more than this share. */
  private static final double MOST_EXCESS = 0.3;

  private static final double[] BEDDINGS = {3, 10, 30};

  private StrengthChoice() {}

  /** Weakens the penalty until cross-validation gains nothing, then applies the 1-SE rule. */
  static Solution chosen(LinearProblem problem, boolean blocky, Runnable checkpoint) {
    if (problem.limits().statedError() > 0) {
      return toStatedError(problem, blocky, checkpoint);
    }
    Regularised trial = new Regularised(problem.training(), blocky, Bedding.NONE, checkpoint);
    List<double[]> images = new ArrayList<>();
    List<double[]> misfits = new ArrayList<>();
    double[] image = problem.training().uniform();
    int best = 0;
    // The strongest few can all give a uniform image, which is no sign that weaker ones will not
    // fit.
    for (int k = 0; k < MOST_STRENGTHS && (k <= best + 2 || best < PAST_UNIFORM); k++) {
      image = trial.solve(STRONGEST / Math.pow(STEP, k), image, blocky ? 4 : 1);
      images.add(image);
      misfits.add(problem.heldMisfits(image));
      best = Stats.mean(misfits.get(k)) < 0.995 * Stats.mean(misfits.get(best)) ? k : best;
    }
    double[] least = misfits.get(best);

    double[] plain = images.get(Math.min(best, PAST_UNIFORM));
    // What a bound keeps an image from fitting is no error in the data.
    boolean free = problem.onBounds(plain) == 0;
    double coherence =
        problem.limits().mayBeBedded() && free ? Math.max(0, problem.coherence(plain)) : 0;
    boolean shared = blocky && coherence > COHERENT;
    double limit = asGood(least, shared ? coherence : 0);
    int pick =
        IntStream.rangeClosed(0, best)
            .filter(k -> Stats.mean(misfits.get(k)) <= limit || (shared && k == WEAKEST_IF_SHARED))
            .findFirst()
            .orElse(best);

    double strength = STRONGEST / Math.pow(STEP, pick);
    String how =
        least.length < 2
            ? "there being too few rays to choose by"
            : "the strongest whose cross-validation misfit is within one standard error of the"
                + " best";

    Bedding bedding = Bedding.NONE;
    image = images.get(pick);
    double allowed = asGood(misfits.get(pick), coherence);
    for (double factor : problem.limits().mayBeBedded() ? BEDDINGS : new double[0]) {
      Bedding next = Bedding.of(problem, image).withFactor(factor);
      double[] flatter =
          new Regularised(problem.training(), blocky, next, checkpoint)
              .solve(strength, image, blocky ? 4 : 1);

      if (!(Stats.mean(problem.heldMisfits(flatter)) <= allowed)) {
        break;
      }
      bedding = next;
      image = flatter;
    }
    return new Solution(
        new Regularised(problem, blocky, bedding, checkpoint)
            .solve(strength, image, blocky ? 12 : 2),
        strength,
        best > pick ? STRONGEST / Math.pow(STEP, best) : Double.NaN,
        bedding,
        Text.fill(
            "%s least squares with strength %s, %s%s.",
            blocky ? "Blocky" : "Smooth", Text.number(strength, 3), how, bedding.words()));
  }

  /** Returns the mean misfit plus one standard error, allowing for correlated rays. */
  private static double asGood(double[] misfits, double coherence) {
    double error = Stats.deviation(misfits) / Math.sqrt(misfits.length);
    return Stats.mean(misfits)
        + Math.max(
            error,
            Math.min(MOST_EXCESS * Stats.mean(misfits), error * (1 + coherence) / (1 - coherence)));
  }

  /** Morozov's rule: the strongest penalty that fits the data to their stated error. */
  private static Solution toStatedError(
      LinearProblem problem, boolean blocky, Runnable checkpoint) {
    Regularised solver = new Regularised(problem, blocky, Bedding.NONE, checkpoint);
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
}
