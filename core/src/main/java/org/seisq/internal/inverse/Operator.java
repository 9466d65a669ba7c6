package org.seisq.internal.inverse;

import org.seisq.internal.math.Vectors;

/** A linear map G from a model to data, with its adjoint. Each is in the adjoint test. */
public interface Operator {
  /** Returns the number of data. */
  int rows();

  /** Returns the number of unknowns. */
  int columns();

  /** Returns G x. */
  double[] apply(double[] x);

  /** Returns Gᵀ y. */
  double[] adjoint(double[] y);

  /** Returns Gᵀ W (data − G x), and fills in the residuals of the data that have weight. */
  default double[] backproject(double[] x, double[] data, double[] weights, double[] residuals) {
    double[] weighted = apply(x);
    for (int i = 0; i < weighted.length; i++) {
      residuals[i] = data[i] - weighted[i];
      weighted[i] = weights[i] * residuals[i];
    }
    return adjoint(weighted);
  }

  /** Adds Gᵀ W G x to a sum. */
  default void addNormalProduct(double[] x, double[] weights, double[] sum) {
    Vectors.addScaled(sum, backproject(x, new double[rows()], weights, new double[rows()]), -1);
  }

  /** Adds Gᵀ W G to the lower triangle of a matrix. */
  default void addNormal(double[] weights, double[][] lower) {
    for (int j = 0; j < columns(); j++) {
      double[] unit = new double[columns()];
      unit[j] = 1;
      double[] column = new double[columns()];
      addNormalProduct(unit, weights, column);
      for (int k = 0; k <= j; k++) {
        lower[j][k] += column[k];
      }
    }
  }
}
