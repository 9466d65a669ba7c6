package org.seisq.tomography;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;

class SirtTest {
  /** Two cells, crossed one at a time and together. */
  private static final DMatrixRMaj LENGTHS =
      new DMatrixRMaj(new double[][] {{2, 0}, {0, 3}, {1, 1}});

  private static final double[] DATA = {2 * 0.5, 3 * 2, 0.5 + 2};

  @Property(tries = 20, seed = "1")
  void itFindsTheImageOfExactData(
      @ForAll long seed, @ForAll @IntRange(min = 5, max = 19) int tenths) {
    Random random = new Random(seed);
    DMatrixRMaj dense = new DMatrixRMaj(60, 8);
    Arrays.setAll(dense.data, k -> random.nextInt(3) == 0 ? random.nextDouble() : 0);
    double[] truth = random.doubles(8, 1, 2).toArray();
    double[] data = CommonOps_DDRM.mult(dense, new DMatrixRMaj(truth), null).data;
    Sirt sirt = Sirt.withDefaults().withRelaxation(tenths / 10.0);
    DMatrixSparseCSC sparse = DConvertMatrixStruct.convert(dense, (DMatrixSparseCSC) null, 0);
    assertThat(sirt.solve(dense, data).image()).containsExactly(truth, within(1e-4));
    assertThat(sirt.solve(sparse, data).image()).containsExactly(truth, within(1e-4));
  }

  @Example
  void oneStepIsTheWeightedMeanOfTheResidualsPerUnitLength() {
    double start = 9.5 / 7;
    double shared = (2.5 - 2 * start) / 2;
    assertThat(
            Sirt.withDefaults()
                .withIterations(1)
                .solve(
                    new int[] {0, 1, 2, 2},
                    new int[] {0, 1, 0, 1},
                    new double[] {2, 3, 1, 1},
                    2,
                    DATA)
                .image())
        .containsExactly(
            new double[] {
              start + (2 * (0.5 - start) + shared) / 3, start + (3 * (2 - start) + shared) / 4
            },
            within(1e-12));
  }

  @Example
  void itKeepsToItsBoundsAndStopsAtItsTarget() {
    assertThat(Sirt.withDefaults().withBounds(1, 1.5).solve(LENGTHS, DATA).image())
        .containsExactly(1, 1.5);
    Sirt.Result result = Sirt.withDefaults().withTargetRms(0.01).solve(LENGTHS, DATA);
    assertThat(result.misfits()[result.iterations()]).isLessThan(0.01);
    assertThat(result.misfits()[result.iterations() - 1]).isGreaterThan(0.01);
  }

  @Example
  void badInputIsRefused() {
    assertThatThrownBy(() -> Sirt.withDefaults().solve(LENGTHS, new double[2]))
        .hasMessageContaining("3 rows");
    assertThatThrownBy(
            () -> Sirt.withDefaults().solve(new DMatrixRMaj(new double[][] {{-1}}), new double[1]))
        .hasMessageContaining("not a length");
    assertThatThrownBy(
            () ->
                Sirt.withDefaults()
                    .solve(new DMatrixRMaj(new double[][] {{1, Double.NaN}}), new double[1]))
        .hasMessageContaining("not a length");
  }
}
