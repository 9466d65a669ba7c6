package org.seisq.internal.inverse;

import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.seisq.core.SeisqException;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Require;

/** The direct solver: normal equations factorised by EJML, which give the covariance too. */
public final class NormalEquations {
  /** Added to the unit diagonal, so that a singular system still factorises. */
  private static final double RIDGE = 1e-12;

  /** An unknown is undetermined at this variance inflation, where the ridge starts to act. */
  private static final double MOST_INFLATION = 0.01 / RIDGE;

  private final double[][] matrix;
  private final double[] right;

  /** Starts a problem with so many unknowns. */
  public NormalEquations(int unknowns) {
    matrix = new double[unknowns][unknowns];
    right = new double[unknowns];
  }

  /** Returns the least sum of some misfits. */
  public static Solution solve(Misfit... terms) {
    NormalEquations equations = new NormalEquations(terms[0].operator().columns());
    Stream.of(terms).forEach(equations::add);
    return equations.solve();
  }

  /** Adds a misfit. */
  public void add(Misfit term) {
    term.operator().addNormal(term.weights(), matrix);
    Vectors.addScaled(
        right,
        term.operator()
            .adjoint(Vectors.tabulate(term.data().length, i -> term.weights()[i] * term.data()[i])),
        1);
  }

  /** Adds normal equations that were summed apart: a lower triangle and a right-hand side. */
  public void addGathered(double[][] lower, double[] side) {
    for (int j = 0; j < matrix.length; j++) {
      for (int k = 0; k <= j; k++) {
        matrix[j][k] += lower[j][k];
      }
      right[j] += side[j];
    }
  }

  /**
   * Solves by Cholesky's factorisation. The system may be singular, so ask the solution which
   * unknowns it {@link Solution#determines}; the others have infinite variance.
   */
  public Solution solve() {
    int n = right.length;
    double[] scale = Vectors.tabulate(n, j -> matrix[j][j] > 0 ? 1 / Math.sqrt(matrix[j][j]) : 1);
    DMatrixRMaj unit = new DMatrixRMaj(n, n);
    for (int j = 0; j < n; j++) {
      for (int k = 0; k <= j; k++) {
        double entry = matrix[j][k] * scale[j] * scale[k] + (j == k ? RIDGE : 0);
        unit.set(j, k, entry);
        unit.set(k, j, entry);
      }
    }
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky = new CholeskyDecompositionInner_DDRM(true);
    if (!cholesky.decompose(unit)) {
      throw singular();
    }
    return new Solution(cholesky.getT(null).getData(), scale, right);
  }

  private static SeisqException singular() {
    return Require.refusal(
        "The data cannot tell the unknowns apart, so the fit is singular; [try fewer"
            + " {withLayers}].");
  }

  /** The least-squares answer. */
  public static final class Solution {
    private final double[] lower;
    private final double[] scale;
    private final double[] values;

    private Solution(double[] lower, double[] scale, double[] right) {
      this.lower = lower;
      this.scale = scale;
      int n = scale.length;
      values = root(right);
      // EJML's back substitution walks down columns, which takes several times as long.
      for (int j = n - 1; j >= 0; j--) {
        double x = values[j] / lower[j * n + j];
        for (int k = 0; k < j; k++) {
          values[k] -= x * lower[j * n + k];
        }
        values[j] = x * scale[j];
      }
    }

    /** Returns the unknowns. Those that are undetermined are arbitrary, but fit the data. */
    public double[] values() {
      return values;
    }

    /** Tells whether the observations fix an unknown. */
    public boolean determines(int index) {
      return inflation(index) < MOST_INFLATION;
    }

    /** Returns an unknown's variance for inverse-variance weights; infinite if undetermined. */
    public double variance(int index) {
      double inflation = inflation(index);
      return inflation < MOST_INFLATION
          ? inflation * scale[index] * scale[index]
          : Double.POSITIVE_INFINITY;
    }

    /** Returns each unknown's covariance with a combination, for inverse-variance weights. */
    public double[] covariance(double[] combination) {
      return new Solution(lower, scale, combination).values;
    }

    /**
     * Returns the vector whose products with others of its kind are the combinations' covariances.
     */
    public double[] root(double[] combination) {
      int n = scale.length;
      double[] root = new double[n];
      // Leading zeros stay zero, and most combinations start late.
      for (int j = 0, first = 0; j < n; j++) {
        double sum = combination[j] * scale[j];
        first = first == j && sum == 0 ? j + 1 : first;
        for (int k = first; k < j; k++) {
          sum -= lower[j * n + k] * root[k];
        }
        root[j] = sum / lower[j * n + j];
      }
      return root;
    }

    private double inflation(int index) {
      double[] column = root(Vectors.tabulate(scale.length, j -> j == index ? 1 / scale[j] : 0));
      return Vectors.dot(column, column);
    }

    /** Returns the logarithm of the normal matrix's determinant. */
    public double logDeterminant() {
      return 2
          * Vectors.sum(
              Vectors.tabulate(
                  scale.length, j -> Math.log(lower[j * scale.length + j] / scale[j])));
    }
  }
}
