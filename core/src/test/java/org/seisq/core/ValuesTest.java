package org.seisq.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.seisq.estimate.Flag;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;

class ValuesTest {
  @Test
  void noArrayThatACallerHoldsChangesATrace() {
    double[] samples = {1, 2, 3};
    Trace trace = Trace.of(samples, 0.001);
    samples[0] = 9;
    trace.samples()[1] = 9;
    assertThat(trace.samples()).containsExactly(1, 2, 3);
    assertThat(trace.withRecord(7).record()).isEqualTo(7);
    assertThat(trace.record()).isZero();
  }

  @Property(seed = "1")
  void aStretchIsPaddedWithZeros(
      @ForAll @IntRange(min = -8, max = 8) int from, @ForAll boolean single) {
    Trace trace = single ? Trace.of(new float[] {1, 2, 3}, 1) : Trace.of(new double[] {1, 2, 3}, 1);
    assertThat(trace.samples(from, 5))
        .containsExactly(
            IntStream.range(from, from + 5)
                .mapToDouble(i -> i >= 0 && i < 3 ? i + 1 : 0)
                .toArray());
  }

  @Test
  void nanFailsEveryRangeCheck() {
    assertThatThrownBy(() -> Trace.of(new double[1], Double.NaN))
        .hasMessageContaining("sample interval");
    assertThatThrownBy(() -> Band.hertz(Double.NaN, 5)).isInstanceOf(SeisqException.class);
    assertThatThrownBy(() -> Layers.of(0, Double.NaN)).isInstanceOf(SeisqException.class);
    assertThatThrownBy(() -> Layers.of(500, 200)).hasMessageContaining("200 m follows 500 m");
  }

  @Test
  void tablesJoinAndPrint() {
    Table joined =
        Table.concat(
            List.of(
                Table.empty().with("a", new double[] {1.5}),
                Table.empty().with("b", List.of("x"))));
    assertThat(joined.text("a")).containsExactly("1.5", "");
    assertThat(joined).hasToString("  a  b\n1.5\n     x");
    assertThatThrownBy(() -> joined.numbers("c")).hasMessageContaining("a, b");
  }

  @Property(seed = "2", tries = 500)
  void tenDigitsSurviveBeingWritten(
      @ForAll @IntRange(min = -30, max = 30) int decade, @ForAll long seed) {
    double value = new Random(seed).nextGaussian() * Math.pow(10, decade);
    assertThat(Double.parseDouble(Table.empty().with("v", new double[] {value}).text("v").get(0)))
        .isCloseTo(value, withinPercentage(1e-7));
  }

  @Test
  void aLogSortsAllItsCurvesTogetherAndSaysSo() {
    WellLog log =
        WellLog.of(new double[] {3, 1, 2, 0}, new double[] {30, 10, 20, 5})
            .with(WellLog.Curve.GAMMA, new double[] {3, 1, 2, 0});
    assertThat(log.values(WellLog.Curve.GAMMA))
        .containsExactly(log.depths())
        .containsExactly(0, 1, 2, 3);
    assertThat(log.warnings()).singleElement().asString().contains("out of order");
  }

  @Test
  void anEstimateKeepsItsSignAndEarnsItsFlags() {
    LayerQ layer = LayerQ.of(0, 1, InverseQ.of(-1 / 66.0, 0.02));
    assertThat(layer.inverseQ().q()).isCloseTo(-66, within(1e-9));
    assertThat(layer.flags()).containsExactly(Flag.NEGATIVE, Flag.UNRESOLVED);
    assertThat(layer.withInverseQ(InverseQ.missing()).flags()).containsExactly(Flag.TOO_FEW_LEVELS);
    assertThat(InverseQ.of(0.05, 0).alphaPerMetre(50, 200))
        .isCloseTo(Math.PI / (20 * 4), within(1e-12));
  }
}
