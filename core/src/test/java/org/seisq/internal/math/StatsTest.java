package org.seisq.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;

class StatsTest {
  @Property(seed = "1", tries = 300)
  void aQuantileIsThatOfCommonsMathAmongTiesAndGaps(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 400) int count,
      @ForAll @IntRange(min = 1, max = 1000) int distinct,
      @ForAll @DoubleRange(min = 0.01, max = 1) double fraction) {
    Random random = new Random(seed);
    double[] values =
        Vectors.tabulate(count, i -> i % 7 == 6 ? Double.NaN : random.nextInt(distinct) - 3);
    double[] before = values.clone();
    double expected =
        new Percentile()
            .withEstimationType(Percentile.EstimationType.R_7)
            .evaluate(Arrays.stream(values).filter(Double::isFinite).toArray(), 100 * fraction);
    assertThat(Stats.quantile(values, fraction)).isCloseTo(expected, within(1e-9));
    assertThat(Arrays.equals(values, before)).isTrue();
  }

  @Test
  void aMedianHoldsForInfinitiesAndForAnOrderThatDefeatsItsPivot() {
    assertThat(Stats.median(new double[] {Double.POSITIVE_INFINITY, 1, Double.NEGATIVE_INFINITY}))
        .isEqualTo(1);
    assertThat(Stats.median(new double[] {Double.NaN})).isNaN();
    assertThat(Stats.median(Vectors.tabulate(20_001, i -> Math.abs(i - 10_000)))).isEqualTo(5000);
  }

  @Property(seed = "1")
  void logarithmsAreSummedWhereTheProductWouldOverflow(
      @ForAll long seed, @ForAll @IntRange(max = 700) int spread) {
    double[] logs = new Random(seed).doubles(200).map(u -> spread * (2 * u - 1)).toArray();
    assertThat(Vectors.sumOfLogs(Arrays.stream(logs).map(Math::exp).toArray()))
        .isCloseTo(Vectors.sum(logs), within(1e-9));
  }

  @Test
  void spacingIgnoresOrderRepeatsAndAGap() {
    assertThat(Stats.spacing(new double[] {30, 10, 10, 10, 20, 20, 90, 40})).isEqualTo(10);
    assertThat(Stats.spacing(new double[] {5, 5})).isZero();
  }

  @Property(seed = "1")
  void studentsMultipleHoldsNineteenInTwenty(
      @ForAll @DoubleRange(min = 0, max = 9) double logarithm) {
    double freedom = Math.exp(logarithm);
    assertThat(new TDistribution(freedom).cumulativeProbability(Stats.student95(freedom)))
        .isCloseTo(0.975, within(1e-6));
  }
}
