package org.seisq.internal.math;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.seisq.internal.values.Require;

/**
 * The direction along which two or more series move most.
 *
 * @param direction a unit vector, whose largest entry is positive
 * @param linearity 1 − λ₂/λ₁, which is 1 for motion along a line
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record PrincipalAxis(double[] direction, double linearity) {
  /** Finds the axis of series of one length. */
  public static PrincipalAxis of(List<double[]> series) {
    int n = series.size();
    if (n == 1) {
      return new PrincipalAxis(new double[] {1}, 1);
    }
    double unit = Vectors.max(series, x -> Vectors.dot(x, x)) + Double.MIN_NORMAL;
    DMatrixRMaj products =
        new DMatrixRMaj(
            series.stream()
                .map(a -> Vectors.each(series, b -> Vectors.dot(a, b) / unit))
                .toArray(double[][]::new));
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, true, true);
    Require.that(eigen.decompose(products), "The components' direction of motion cannot be found.");
    double[] values = Vectors.tabulate(n, j -> Math.max(0, eigen.getEigenvalue(j).getReal()));
    double[] direction =
        Objects.requireNonNull(eigen.getEigenVector(Vectors.peakIndex(values))).getData();
    Arrays.sort(values);
    return new PrincipalAxis(
        Vectors.scaled(direction, Math.signum(direction[Vectors.peakIndex(direction)])),
        1 - values[n - 2] / values[n - 1]);
  }
}
