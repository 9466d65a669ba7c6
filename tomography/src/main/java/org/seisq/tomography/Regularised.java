package org.seisq.tomography;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.seisq.internal.inverse.Centred;
import org.seisq.internal.inverse.ConjugateGradients;
import org.seisq.internal.inverse.Misfit;
import org.seisq.internal.math.Stats;
import org.seisq.internal.values.Lists;

/** Bounded least squares with a {@link GradientPenalty}, solved by conjugate gradients. */
final class Regularised {
  /**
   * Steps that lower the objective by under this share move the image by far less than its error.
   */
  private static final double LEAST_GAIN = 3e-4;

  private final LinearProblem problem;
  private final Bundles bundles;
  private final RayMatrix matrix;
  private final double[] weights;
  private final double[] diagonal;
  private final GradientPenalty penalty;
  private final boolean blocky;
  private final Runnable checkpoint;

  Regularised(LinearProblem problem, boolean blocky, Bedding bedding, Runnable checkpoint) {
    this.problem = problem;
    this.blocky = blocky;
    this.checkpoint = checkpoint;
    bundles = problem.layout().bundles();
    matrix = bundles.matrix(problem.matrix(), problem.weights());
    weights = bundles.weights(problem.weights());
    diagonal = matrix.diagonal(weights);
    penalty =
        new GradientPenalty(problem.grid(), bedding, blocky ? problem.contrast() : Double.NaN);
  }

  /** Returns a quick, rather smooth image, good enough to judge residuals by. */
  static double[] rough(LinearProblem problem, double[] start) {
    return new Regularised(problem, false, Bedding.NONE, () -> {}).solve(3, start, 1);
  }

  /** Returns the image at a strength relative to the mean ray coverage, reweighted so often. */
  double[] solve(double strength, double[] start, int rounds) {
    double[] x = start.clone();
    Misfit rays = misfit(problem.data());
    boolean bounded = true;
    for (int round = 0; round < rounds || (bounded && round < rounds + 4); round++) {
      descend(x, rays, penalty.about(x, strength * Stats.mean(diagonal)), blocky ? 40 : 100);
      double[] free = x.clone();
      Arrays.setAll(x, j -> problem.clamp(j, x[j]));
      bounded = !Arrays.equals(x, free);
    }
    return x;
  }

  /** Returns what the solver makes of small changes in the data, about an image. */
  UnaryOperator<double[]> linearised(double strength, double[] image) {
    GradientPenalty.Weighted smoothing = penalty.about(image, strength * Stats.mean(diagonal));
    return data -> {
      double[] x = new double[image.length];
      descend(x, misfit(data), smoothing, 60);
      return x;
    };
  }

  private Misfit misfit(double[] data) {
    Misfit rays = new Misfit(matrix, bundles.data(data, problem.weights()), weights);
    SensorGains gains = problem.layout().gains();
    return !problem.freeConstant()
        ? rays
        : gains == null ? Centred.withFreeConstant(rays) : bundles.gains(gains).freeIn(rays);
  }

  private void descend(double[] x, Misfit rays, GradientPenalty.Weighted smoothing, int steps) {
    checkpoint.run();
    ConjugateGradients.minimise(
        Lists.joined(List.of(rays), smoothing.terms()),
        x,
        steps,
        LEAST_GAIN,
        pull ->
            penalty.preconditioner(smoothing, diagonal, j -> problem.isPinned(j, x[j], pull[j])));
  }
}
