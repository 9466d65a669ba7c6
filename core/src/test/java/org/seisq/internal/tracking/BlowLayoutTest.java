package org.seisq.internal.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.seisq.core.Trace;
import org.seisq.core.Wave;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.waveforms.Waveform;

class BlowLayoutTest {
  private static double ricker(double seconds, double hertz) {
    double u = Math.pow(Math.PI * hertz * seconds, 2);
    return (1 - 2 * u) * Math.exp(-u);
  }

  private static List<Waveform> blow(double sign, double gain, double late, double early) {
    return List.of(
        Waveform.of(
            Trace.of(
                Vectors.tabulate(
                    500,
                    i ->
                        gain
                            * (sign * ricker(i * 5e-4 - 0.12 - late, 60)
                                + early * ricker(i * 5e-4 - 0.05 - late, 90))),
                5e-4)));
  }

  private static BlowLayout layout(List<Waveform> one, List<Waveform> other) {
    return BlowLayout.of(List.of(List.of(one, other)), Wave.S);
  }

  @Property(tries = 30, seed = "22")
  void theEarlierWaveCancelsHoweverStrongAndWhicheverWayItWasStored(
      @ForAll @DoubleRange(min = 0.2, max = 20) double early,
      @ForAll @DoubleRange(min = 0.5, max = 2) double gain,
      @ForAll @DoubleRange(min = -2, max = 2) double millis,
      @ForAll boolean inverted) {
    BlowLayout layout =
        layout(blow(1, 1, 0, early), blow(-1, inverted ? -gain : gain, millis / 1000, early));
    assertThat(layout.kind())
        .isEqualTo(inverted ? BlowLayout.Kind.INVERTED : BlowLayout.Kind.BOTH_WAYS);
    double[] shear =
        layout.places().get(0).reversal().orElseThrow().showing(Wave.S).get(0).samples();
    assertThat(Vectors.cosine(shear, blow(1, 1, millis / 2000, 0).get(0).all()))
        .isGreaterThan(0.98);
  }

  @Test
  void aLoneWaveThatReversesIsS() {
    assertThat(layout(blow(1, 1, 0, 0), blow(-1, 1, 0, 0)).kind())
        .isEqualTo(BlowLayout.Kind.BOTH_WAYS);
  }

  @Test
  void blowsInOneDirectionAreNoReversal() {
    assertThat(layout(blow(1, 1, 0, 2), blow(1, 0.7, 0.001, 2)).kind())
        .isEqualTo(BlowLayout.Kind.ONE_WAY);
  }
}
