package org.seisq.internal.inverse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.junit.jupiter.api.Test;
import org.seisq.internal.math.PrincipalAxis;
import org.seisq.internal.math.Vectors;

class AlgebraTest {
  @Test
  void aLineHasItsTextbookCoefficientsAndVariances() {
    NormalEquations.Solution fit =
        NormalEquations.solve(
            new Misfit(
                new DenseOperator(new double[][] {{1, 1}, {1, 2}, {1, 3}, {1, 4}}),
                new double[] {6, 5, 7, 10},
                new double[] {1, 1, 1, 1}));
    assertThat(fit.values()).containsExactly(new double[] {3.5, 1.4}, within(1e-9));
    assertThat(new double[] {fit.variance(0), fit.variance(1), fit.logDeterminant()})
        .containsExactly(new double[] {1.5, 0.2, Math.log(20)}, within(1e-9));
  }

  @Test
  void aSingularSystemSaysWhichUnknownsItLacks() {
    Operator twins =
        new DenseOperator(
            IntStream.range(0, 5)
                .mapToObj(i -> new double[] {1, i, 2 * i, 0})
                .toArray(double[][]::new));
    NormalEquations.Solution part =
        NormalEquations.solve(
            new Misfit(twins, Vectors.tabulate(5, i -> 3 + i), Vectors.tabulate(5, i -> 1e8)));
    assertThat(IntStream.range(0, 4).mapToObj(part::determines))
        .containsExactly(true, false, false, false);
    assertThat(part.values()[0]).isCloseTo(3, within(1e-6));
    assertThat(part.variance(1)).isInfinite();
  }

  @Test
  void anEllipseHasItsLongAxis() {
    IntFunction<double[]> axis =
        c ->
            Vectors.tabulate(
                360,
                i ->
                    (c == 0 ? -0.6 : 0.8) * Math.cos(Math.toRadians(i))
                        + (c == 0 ? 0.4 : 0.3) * Math.sin(Math.toRadians(i)));
    PrincipalAxis found = PrincipalAxis.of(List.of(axis.apply(0), axis.apply(1)));
    assertThat(found.direction()).containsExactly(new double[] {-0.6, 0.8}, within(1e-9));
    assertThat(found.linearity()).isCloseTo(0.75, within(1e-9));
  }

  @Property(seed = "1")
  void aDesignWithZerosAtItsEndsIsSolvedAsByQr(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 9) int unknowns,
      @ForAll @IntRange(min = 40, max = 60) int count) {
    Random random = new Random(seed);
    double[][] rows = new double[count][];
    for (int i = 0; i < count; i++) {
      int row = i;
      rows[i] =
          Vectors.tabulate(
              unknowns, j -> row < 2 * j || row >= count - j % 3 ? 0 : random.nextGaussian());
    }
    double[] values = random.doubles(count).toArray();
    double[] roots = random.doubles(count, 0.5, 2).toArray();
    double[] expected =
        new QRDecomposition(
                MatrixUtils.createRealDiagonalMatrix(roots)
                    .multiply(MatrixUtils.createRealMatrix(rows)))
            .getSolver()
            .solve(MatrixUtils.createRealVector(Vectors.tabulate(count, i -> roots[i] * values[i])))
            .toArray();
    Operator design = new DenseOperator(rows);
    assertThat(
            NormalEquations.solve(
                    new Misfit(design, values, Vectors.tabulate(count, i -> roots[i] * roots[i])))
                .values())
        .containsExactly(expected, within(1e-8));
    assertThat(design.apply(expected))
        .containsExactly(MatrixUtils.createRealMatrix(rows).operate(expected), within(1e-12));
  }
}
