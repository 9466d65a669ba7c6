package org.seisq.internal.errors;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;

/**
 * One term's covariance between layers, as signed standard errors and their correlations. A shift
 * keeps its sign, so that the shifts of many shots can be averaged.
 *
 * <p>An error that was measured on few data is enlarged by Student's t, so that {@link
 * Stats#NORMAL_95} times it is always a 95% half-width.
 */
@SuppressWarnings("ArrayRecordComponent") // never changed, and compared by the budget's table
public record Covariance(double[] errors, double[][] correlations) {

  /** Returns the covariance with given entries. */
  public static Covariance of(int layers, ToDoubleBiFunction<Integer, Integer> entry) {
    double[] errors =
        Vectors.tabulate(layers, k -> Math.sqrt(Math.max(0, entry.applyAsDouble(k, k))));
    return new Covariance(
        errors,
        matrix(
            layers,
            (j, k) -> {
              double r = entry.applyAsDouble(j, k) / (errors[j] * errors[k]);
              return j.equals(k) ? 1 : Double.isFinite(r) ? r : 0;
            }));
  }

  /** Returns the covariance of each layer's weighted sum of independent data. */
  public static Covariance ofSums(List<double[]> weights, double[] variances) {
    List<double[]> scaled =
        Lists.map(weights, w -> Vectors.tabulate(w.length, i -> w[i] * variances[i]));
    return of(weights.size(), (j, k) -> Vectors.dot(scaled.get(j), weights.get(k)));
  }

  /** Returns the covariance of one cause that shifts each layer so much, at the 95% level. */
  public static Covariance ofShift(double... shifts) {
    return new Covariance(
        Vectors.scaled(shifts, 1 / Stats.NORMAL_95), matrix(shifts.length, (j, k) -> 1));
  }

  /** Returns the covariance of layers that err apart, from their 95% half-widths. */
  public static Covariance ofHalfWidths(double... halfWidths) {
    return new Covariance(
        Vectors.scaled(halfWidths, 1 / Stats.NORMAL_95),
        matrix(halfWidths.length, (j, k) -> j.equals(k) ? 1 : 0));
  }

  /** Returns the covariance of a choice, from each layer's largest change under the others. */
  public static Covariance ofChoices(double[] chosen, List<double[]> others) {
    return ofShift(
        Vectors.tabulate(
            chosen.length,
            k -> {
              double[] moved = Vectors.each(others, other -> other[k] - chosen[k]);
              return moved.length == 0 ? 0 : moved[Vectors.peakIndex(moved)];
            }));
  }

  static double[][] matrix(int size, ToDoubleBiFunction<Integer, Integer> entry) {
    return IntStream.range(0, size)
        .mapToObj(j -> Vectors.tabulate(size, k -> entry.applyAsDouble(j, k)))
        .toArray(double[][]::new);
  }

  /** Returns the covariance of two layers. */
  public double at(int j, int k) {
    return correlations[j][k] == 0 ? 0 : errors[j] * errors[k] * correlations[j][k];
  }

  /** Returns the covariance after each layer is multiplied by a factor. */
  public Covariance scaled(IntToDoubleFunction factor) {
    return new Covariance(
        Vectors.tabulate(
            errors.length,
            k -> factor.applyAsDouble(k) == 0 ? 0 : errors[k] * factor.applyAsDouble(k)),
        correlations);
  }

  /** Returns the covariance of two independent errors' sum, with the larger one's signs. */
  public Covariance plus(Covariance other) {
    return sumOf(List.of(this, other));
  }

  /**
   * Returns the sum of independent terms. Each layer keeps the sign that its errors mostly have.
   */
  public static Covariance sumOf(List<Covariance> terms) {
    int size = terms.get(0).errors.length;
    double[] signs = Vectors.tabulate(size, k -> Vectors.sum(terms, t -> t.errors[k]) < 0 ? -1 : 1);
    return of(size, (j, k) -> Vectors.sum(terms, t -> t.at(j, k))).signed(k -> signs[k]);
  }

  private Covariance signed(IntToDoubleFunction sign) {
    return new Covariance(
        scaled(sign).errors,
        matrix(
            errors.length,
            (j, k) -> correlations[j][k] * sign.applyAsDouble(j) * sign.applyAsDouble(k)));
  }

  /** Returns the covariance of the sum of errors that all have one cause. */
  public static Covariance sumOfShared(List<Covariance> terms) {
    int size = terms.get(0).errors.length;
    return new Covariance(
        Vectors.tabulate(size, k -> Vectors.sum(terms, t -> t.errors[k])),
        matrix(size, (j, k) -> Stats.mean(terms, t -> t.correlations[j][k])));
  }
}
