package org.seisq.tomography;

import java.util.List;
import java.util.function.IntPredicate;
import org.seisq.internal.inverse.ConjugateGradients;
import org.seisq.internal.inverse.Misfit;
import org.seisq.internal.inverse.Operator;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;

/** An image's regulariser: its squared gradient or, by reweighting, its total variation. */
final class GradientPenalty {
  /** Keeps the weight of flat ground finite, as a share of the squared contrast. */
  private static final double FLAT = 0.003;

  /** The penalty's terms: the differences along each axis. */
  record Weighted(List<Misfit> terms) {}

  private final Grid grid;
  private final List<Grid.Axis> axes;
  private final List<Operator> differences;
  private final double[] costs;
  private final double contrast;

  /**
   * Prepares the penalty.
   *
   * @param contrast the size of the image's steps for total variation, or NaN for a smooth image
   */
  GradientPenalty(Grid grid, Bedding bedding, double contrast) {
    this.grid = grid;
    axes = grid.axes();
    differences =
        Lists.tabulate(
            axes.size(),
            k -> new AlongBeds(grid, axes.get(k), k + 1 < axes.size() ? bedding.slope(k) : 0));
    costs =
        Vectors.tabulate(
            axes.size(), k -> k + 1 < axes.size() ? bedding.factor() * bedding.factor() : 1);
    this.contrast = contrast;
  }

  /** Returns the penalty at a strength. Weighting by an image gives total variation. */
  Weighted about(double[] image, double strength) {
    double[] squares = new double[image.length];
    for (int k = 0; k < costs.length; k++) {
      Vectors.addScaled(
          squares, Vectors.map(differences.get(k).apply(image), d -> d * d), costs[k]);
    }
    // A cell's two unknowns share their edges.
    Grid.Axis fields = grid.alongFields();
    double[] weights =
        Vectors.tabulate(
            image.length,
            j ->
                strength
                    * weight(
                        fields.count() == 1
                            ? squares[j]
                            : squares[fields.previous(j)] + squares[fields.next(j)]));
    return new Weighted(
        Lists.tabulate(
            costs.length, k -> Misfit.penalty(differences.get(k), j -> costs[k] * weights[j])));
  }

  private double weight(double square) {
    return Double.isNaN(contrast) ? 1 : 1 / Math.sqrt(square / (contrast * contrast) + FLAT);
  }

  /**
   * Returns what solves each row of cells exactly, since bedding ties a row too stiffly for its
   * diagonal to stand for it. Pinned cells do not move.
   */
  ConjugateGradients.Preconditioner preconditioner(
      Weighted penalty, double[] diagonal, IntPredicate pinned) {
    double[] toRight = penalty.terms.get(0).weights().clone();
    for (int j = grid.columns() - 1; j < toRight.length; j += grid.columns()) {
      toRight[j] = 0;
    }
    double[] inverse = diagonal.clone();
    for (int k = 1; k < penalty.terms.size(); k++) {
      double[] weights = penalty.terms.get(k).weights();
      for (int j = 0; j < inverse.length; j++) {
        inverse[j] += weights[j] + weights[Math.max(0, j - axes.get(k).stride())];
      }
    }
    for (int j = 0; j < inverse.length; j++) {
      double pivot = inverse[j] + toRight[j];
      if (j > 0) {
        pivot += toRight[j - 1] * (1 - toRight[j - 1] * inverse[j - 1]);
      }
      inverse[j] = pinned.test(j) ? 0 : 1 / pivot;
    }
    int columns = grid.columns();
    double[] passed = Vectors.tabulate(inverse.length, j -> inverse[j] * toRight[j]);
    // Each row starts afresh, which lets the processor overlap them.
    return (r, z) -> {
      for (int first = 0; first < r.length; first += columns) {
        double carried = 0;
        for (int j = first; j < first + columns; j++) {
          double sum = r[j] + carried;
          z[j] = inverse[j] * sum;
          carried = passed[j] * sum;
        }
        for (int j = first + columns - 1; j >= first; j--) {
          carried = z[j] + passed[j] * carried;
          z[j] = carried;
        }
      }
    };
  }
}
