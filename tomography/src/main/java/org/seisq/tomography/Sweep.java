package org.seisq.tomography;

import java.util.function.ToDoubleFunction;
import org.seisq.internal.inverse.Operator;
import org.seisq.internal.math.Vectors;

/** One iteration of SIRT, with what every iteration shares. */
final class Sweep {
  /** Keeps a cell's value within what is allowed. */
  interface Bounds {
    double clamp(int cell, double value);
  }

  private final Operator matrix;
  private final double[] data;
  private final Bounds bounds;
  private final ToDoubleFunction<double[]> constant;
  private final double[] rowWeights;
  private final double[] coverage;
  private final double[] pullOfConstant;
  private final double[] residuals;

  /**
   * Takes each ray's weight and length, and what part of the residuals a free constant explains.
   */
  Sweep(
      Operator matrix,
      double[] data,
      double[] weights,
      double[] lengths,
      Bounds bounds,
      ToDoubleFunction<double[]> constant) {
    this.matrix = matrix;
    this.data = data;
    this.bounds = bounds;
    this.constant = constant;
    rowWeights =
        Vectors.tabulate(lengths.length, i -> weights[i] == 0 ? 0 : weights[i] / lengths[i]);
    coverage = matrix.adjoint(weights);
    pullOfConstant = matrix.adjoint(rowWeights);
    residuals = new double[lengths.length];
  }

  static Sweep of(LinearProblem problem) {
    return new Sweep(
        problem.matrix(),
        problem.data(),
        problem.weights(),
        problem.rowSums(),
        problem::clamp,
        problem::constant);
  }

  /** Returns the image after one more iteration. */
  double[] step(double[] image, double relaxation) {
    double[] pull = matrix.backproject(image, data, rowWeights, residuals);
    double shared = constant.applyAsDouble(residuals);
    for (int j = 0; j < image.length; j++) {
      pull[j] =
          coverage[j] > 0
              ? bounds.clamp(
                  j, image[j] + relaxation * (pull[j] - shared * pullOfConstant[j]) / coverage[j])
              : image[j];
    }
    return pull;
  }

  /** Returns the RMS residual of the image that the last step started from. */
  double rms() {
    return Vectors.rms(residuals);
  }
}
