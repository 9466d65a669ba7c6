package org.seisq.internal.algebra;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.seisq.internal.statistics.Stats;

/** A small weighted least-squares problem, gathered one observation at a time. */
public final class NormalEquations {
  private final double[][] matrix;
  private final double[] right;

  /** Starts a problem with so many unknowns. */
  public NormalEquations(int unknowns) {
    matrix = new double[unknowns][unknowns];
    right = new double[unknowns];
  }

  /** Adds the observation row · x = value. */
  public void add(double[] row, double value, double weight) {
    for (int j = 0; j < row.length; j++) {
      // Rays miss the layers below them, so many entries are zero.
      double weighted = weight * row[j];
      if (weighted != 0) {
        double[] line = matrix[j];
        for (int k = 0; k <= j; k++) {
          line[k] += weighted * row[k];
        }
        right[j] += weighted * value;
      }
    }
  }

  /** Adds the observation x[index] = value. */
  public void addPrior(int index, double value, double weight) {
    matrix[index][index] += weight;
    right[index] += weight * value;
  }

  /** Solves by Cholesky. An unknown that nothing constrains gets a vast variance, not an error. */
  public Solution solve() {
    int n = right.length;
    double[] scale = Stats.tabulate(n, j -> matrix[j][j] > 0 ? 1 / Math.sqrt(matrix[j][j]) : 1);
    double[][] unit = new double[n][n];
    for (int j = 0; j < n; j++) {
      for (int k = 0; k <= j; k++) {
        unit[j][k] = matrix[j][k] * scale[j] * scale[k] + (j == k ? 1e-12 : 0);
        unit[k][j] = unit[j][k];
      }
    }
    return new Solution(
        new CholeskyDecomposition(new Array2DRowRealMatrix(unit, false), 1, 0), scale, right);
  }

  /** The least-squares answer. */
  public static final class Solution {
    private final CholeskyDecomposition factor;
    private final double[] scale;
    private final double[] values;

    private Solution(CholeskyDecomposition factor, double[] scale, double[] right) {
      this.factor = factor;
      this.scale = scale;
      values = inverseTimes(right);
    }

    /** Returns the unknowns. */
    public double[] values() {
      return values;
    }

    /** Multiplies a vector by the inverse of the normal matrix. */
    public double[] inverseTimes(double[] vector) {
      RealVector unit =
          new ArrayRealVector(Stats.tabulate(scale.length, j -> vector[j] * scale[j]), false);
      RealVector solved = factor.getSolver().solve(unit);
      return Stats.tabulate(scale.length, j -> solved.getEntry(j) * scale[j]);
    }

    /** Returns an unknown's variance, if the weights were inverse variances. */
    public double variance(int index) {
      return inverseTimes(Stats.tabulate(scale.length, j -> j == index ? 1 : 0))[index];
    }

    /** Returns the logarithm of the normal matrix's determinant. */
    public double logDeterminant() {
      RealMatrix upper = factor.getLT();
      return 2
          * Stats.sum(Stats.tabulate(scale.length, j -> Math.log(upper.getEntry(j, j) / scale[j])));
    }
  }
}
