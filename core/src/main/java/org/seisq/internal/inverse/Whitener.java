package org.seisq.internal.inverse;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.seisq.core.SeisqException;
import org.seisq.internal.math.Rows;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Require;

/** Turns errors of a known covariance into independent ones of unit variance. */
public final class Whitener {
  /** The Cholesky factor's rows up to its diagonal, negated, and one over that diagonal. */
  private final double[][] below;

  private final double[] scales;

  /**
   * Factorises a covariance, given as the rows of its lower triangle.
   *
   * @throws SeisqException if it is not positive definite
   */
  public Whitener(double[][] covariance) {
    int n = covariance.length;
    DMatrixRMaj factor = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        factor.unsafe_set(i, j, covariance[i][j]);
        factor.unsafe_set(j, i, covariance[i][j]);
      }
    }
    Require.that(
        new CholeskyDecompositionInner_DDRM(true).decompose(factor),
        "The noise's covariance is singular, so the pulse cannot be weighed against it.");
    below = new double[n][];
    scales = new double[n];
    for (int i = 0; i < n; i++) {
      below[i] = new double[i];
      for (int j = 0; j < i; j++) {
        below[i][j] = -factor.unsafe_get(i, j);
      }
      scales[i] = 1 / factor.unsafe_get(i, i);
    }
  }

  /** Returns the logarithm of the covariance's determinant. */
  public double logDeterminant() {
    return -2 * Vectors.sumOfLogs(scales);
  }

  /** Returns the weights on the original data that give a weighted sum of the whitened ones. */
  public double[] weightsOf(double[] whitened) {
    double[] weights = whitened.clone();
    for (int i = below.length - 1; i >= 0; i--) {
      weights[i] *= scales[i];
      for (int j = 0; j < i; j++) {
        weights[j] += below[i][j] * weights[i];
      }
    }
    return weights;
  }

  /** Whitens every column of a matrix in place. Each value depends only on those above it. */
  public void applyToColumns(double[][] rows) {
    for (int i = 0; i < below.length; i++) {
      double[] row = rows[i];
      Rows.addCombination(row, row.length, rows, below[i], i);
      double scale = scales[i];
      for (int j = 0; j < row.length; j++) {
        row[j] *= scale;
      }
    }
  }
}
