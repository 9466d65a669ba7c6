package org.seisq.internal.inverse;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.seisq.internal.math.Vectors;

/** One term of an objective, Σ wᵢ (dᵢ − (G x)ᵢ)²: some data, or a regulariser. */
@SuppressWarnings("ArrayRecordComponent") // working arrays, never compared
public record Misfit(Operator operator, double[] data, double[] weights) {
  /** Returns the term that pulls each of an operator's results to zero. */
  public static Misfit penalty(Operator operator, IntToDoubleFunction weight) {
    return new Misfit(
        operator, new double[operator.rows()], Vectors.tabulate(operator.rows(), weight));
  }

  /** Returns the prior on a range of unknowns, each with a mean and a standard deviation. */
  public static Misfit prior(
      int columns, int from, int to, IntToDoubleFunction value, IntToDoubleFunction deviation) {
    return new Misfit(
        Differences.values(columns, IntStream.range(from, to)),
        IntStream.range(from, to).mapToDouble(value).toArray(),
        IntStream.range(from, to)
            .mapToDouble(j -> Math.pow(deviation.applyAsDouble(j), -2))
            .toArray());
  }

  /** Returns data − G x. */
  public double[] residuals(double[] x) {
    double[] left = data.clone();
    Vectors.addScaled(left, operator.apply(x), -1);
    return left;
  }

  /** Returns the weighted sum of the squared residuals. */
  public double at(double[] x) {
    return of(residuals(x));
  }

  double of(double[] residuals) {
    double sum = 0;
    for (int i = 0; i < residuals.length; i++) {
      sum += weights[i] * residuals[i] * residuals[i];
    }
    return sum;
  }
}
