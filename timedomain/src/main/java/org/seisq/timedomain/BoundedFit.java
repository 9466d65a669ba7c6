package org.seisq.timedomain;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;

/** Least squares within bounds: Levenberg–Marquardt on the unknowns that are not held at one. */
final class BoundedFit {
  private static final double STEP = 1e-6;

  private final UnaryOperator<double[]> residuals;
  private final double[] low;
  private final double[] high;

  BoundedFit(UnaryOperator<double[]> residuals, double[] low, double[] high) {
    this.residuals = residuals;
    this.low = low;
    this.high = high;
  }

  double[] solve(double[] start) {
    double[] x = Vectors.tabulate(start.length, j -> Math.max(low[j], Math.min(high[j], start[j])));
    for (int round = 0; round < 4 * start.length; round++) {
      double[] r = residuals.apply(x);
      double[][] columns = columns(x);
      // An unknown on a bound is freed only if the misfit falls away from that bound.
      int[] free =
          Lists.indices(
              x.length,
              j ->
                  low[j] < high[j]
                      && (x[j] > low[j] || Vectors.dot(columns[j], r) < 0)
                      && (x[j] < high[j] || Vectors.dot(columns[j], r) > 0));
      if (descend(x, free) < 1e-7) {
        break;
      }
    }
    return x;
  }

  /** Moves x to the least misfit over the free unknowns, holding any that meets a bound. */
  private double descend(double[] x, int[] free) {
    double[] from = x.clone();
    for (int[] left = free; left.length > 0; ) {
      double[] to = unbounded(x, left);
      double[] room =
          Vectors.tabulate(
              x.length,
              j ->
                  to[j] < low[j]
                      ? (low[j] - x[j]) / (to[j] - x[j])
                      : to[j] > high[j] ? (high[j] - x[j]) / (to[j] - x[j]) : 1);
      double share = Vectors.min(room);
      Arrays.setAll(
          x,
          j ->
              room[j] == share
                  ? Math.max(low[j], Math.min(high[j], to[j]))
                  : x[j] + share * (to[j] - x[j]));
      left = Arrays.stream(left).filter(j -> room[j] > share).toArray();
    }
    return Vectors.peak(Vectors.tabulate(x.length, j -> x[j] - from[j]));
  }

  private double[] unbounded(double[] x, int[] free) {
    Function<RealVector, double[]> whole =
        part -> {
          double[] all = x.clone();
          IntStream.range(0, free.length).forEach(j -> all[free[j]] = part.getEntry(j));
          return all;
        };
    LeastSquaresBuilder problem =
        new LeastSquaresBuilder()
            .start(Vectors.tabulate(free.length, j -> x[free[j]]))
            .target(new double[residuals.apply(x).length])
            .model(
                part -> {
                  double[][] columns = columns(whole.apply(part));
                  RealMatrix jacobian =
                      MatrixUtils.createRealMatrix(
                              Arrays.stream(free)
                                  .mapToObj(j -> columns[j])
                                  .toArray(double[][]::new))
                          .transpose();
                  return new Pair<>(
                      new ArrayRealVector(residuals.apply(whole.apply(part))), jacobian);
                })
            .maxEvaluations(2000)
            .maxIterations(2000);
    try {
      return whole.apply(new LevenbergMarquardtOptimizer().optimize(problem.build()).getPoint());
    } catch (MathIllegalStateException e) {
      throw Require.refusal(
          e, "The fit of peak amplitudes did not converge; [try fewer {withLayers}].");
    }
  }

  /** Returns the residuals' derivatives with respect to each unknown. */
  double[][] columns(double[] x) {
    double[] here = residuals.apply(x);
    return IntStream.range(0, x.length)
        .mapToObj(
            j -> {
              double[] moved = x.clone();
              moved[j] += STEP;
              double[] there = residuals.apply(moved);
              return Vectors.tabulate(here.length, i -> (there[i] - here[i]) / STEP);
            })
        .toArray(double[][]::new);
  }
}
