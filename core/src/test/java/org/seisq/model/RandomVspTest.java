package org.seisq.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.seisq.conditioning.Conditioning;
import org.seisq.conditioning.Level;
import org.seisq.core.Band;
import org.seisq.internal.layers.Bins;
import org.seisq.internal.math.Line;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;

/** The population's surveys are what their truth says. */
class RandomVspTest {
  @Property(tries = 6, seed = "1")
  void aSeedAlwaysGivesTheSameSurvey(@ForAll @IntRange(max = 10_000) int seed) {
    assertThat(RandomVsp.drawn(seed).model()).isEqualTo(RandomVsp.drawn(seed).model());
  }

  @Property(tries = 6, seed = "2")
  void theSpectralSlopeAcrossALayerIsItsTruth(@ForAll @IntRange(max = 10_000) int seed) {
    KnownVsp known = RandomVsp.plain(seed).with("snr", "120").model();
    List<Level> levels = Conditioning.withDefaults().apply(known.gather()).used();
    double across = 0;
    double expected = 0;
    for (int k = 0; k < known.layers().count(); k++) {
      int layer = k;
      List<Level> inside =
          Lists.filter(
              levels,
              l ->
                  l.depth() > known.layers().top(layer)
                      && l.depth() < known.layers().bottom(layer));
      Level upper = inside.get(0);
      Level lower = inside.get(inside.size() - 1);
      int[] bins = upper.spectrum().indicesIn(Band.hertz(20, 80));
      across -=
          Line.fit(
                      Bins.hertz(upper.spectrum(), bins),
                      Vectors.tabulate(
                          bins.length,
                          j ->
                              Math.log(
                                  lower.spectrum().amplitude(bins[j])
                                      / upper.spectrum().amplitude(bins[j]))))
                  .slope()
              / Math.PI;
      expected += known.inverseQ().get(k) * (lower.pickSeconds() - upper.pickSeconds());
    }
    assertThat(across).isCloseTo(expected, withinPercentage(12));
  }

  @Test
  void theBoundFollowsTheNoiseAndOtherFactorsStay() {
    KnownVsp quiet = RandomVsp.plain(3).with("snr", "40").model();
    KnownVsp noisy = RandomVsp.plain(3).with("snr", "20").model();
    assertThat(noisy.inverseQ()).isEqualTo(quiet.inverseQ());
    assertThat(noisy.bounds().get(1) / quiet.bounds().get(1)).isCloseTo(10, withinPercentage(5));
  }

  @Test
  void anUnknownFactorIsNamedWithTheRest() {
    assertThatThrownBy(() -> RandomVsp.plain(1).with("noise", "3"))
        .hasMessageContainingAll("noise", "snr");
    assertThatThrownBy(() -> RandomVsp.plain(1).with("snr", "low"))
        .hasMessageContaining("takes a number");
  }
}
