package org.seisq.conditioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.seisq.core.Gather;
import org.seisq.internal.channels.Channel;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.picking.Arrival;
import org.seisq.internal.picking.Guide;
import org.seisq.internal.picking.Picker;
import org.seisq.internal.picking.PulseScale;
import org.seisq.internal.picking.Tracked;
import org.seisq.internal.survey.Survey;
import org.seisq.internal.values.Lists;
import org.seisq.internal.waveforms.Waveform;

class PickerTest {
  private static final DoubleUnaryOperator ONSET = z -> 0.05 + z / 2130;

  /** Picks a survey from guides that err by up to a quarter of a period. */
  private static List<Arrival> pick(HardSurvey survey) {
    Gather gather = survey.noise(0.005, 1).gather();
    Survey geometry = new Survey(gather);
    List<List<Tracked>> line =
        List.of(
            Lists.map(
                gather.traces(),
                t ->
                    new Tracked(
                        Channel.of(Waveform.of(t), geometry),
                        Guide.at(
                            ONSET.applyAsDouble(t.receiver().depth())
                                + survey.random.nextDouble(-0.004, 0.004)))));
    return new Picker(new PulseScale(line, 0.008)).pick(line);
  }

  private static HardSurvey survey(
      long seed, DoubleUnaryOperator onset, DoubleUnaryOperator height) {
    return new HardSurvey(HardSurvey.evenly(100, 20, 30), seed).wave(onset, height, 55, z -> 0);
  }

  private static double spread(List<Arrival> picked, DoubleUnaryOperator onset) {
    double[] lags = Vectors.each(picked, a -> a.peak() - onset.applyAsDouble(a.depth()));
    return Vectors.max(lags) - Vectors.min(lags);
  }

  @Property(tries = 10, seed = "1")
  void oneLobeIsTimedBetweenSamplesWhateverThePolarity(@ForAll long seed) {
    List<Arrival> picked = pick(survey(seed, ONSET, z -> z == 100 || z == 400 ? -1 : 1));
    assertThat(spread(picked, ONSET)).isLessThan(2e-4);
    assertThat(picked)
        .filteredOn(a -> a.wave().sign() < 0)
        .extracting(Arrival::depth)
        .containsExactly(100.0, 400.0);
  }

  @Test
  void aStaticOnOneLevelIsKept() {
    DoubleUnaryOperator shifted = z -> ONSET.applyAsDouble(z) + (z == 300 ? 0.012 : 0);
    assertThat(spread(pick(survey(1, shifted, z -> 1)), shifted)).isLessThan(2e-4);
  }

  @Test
  void picksCanBeTakenCorrectedAndGivenBack() {
    Gather gather = survey(1, ONSET, z -> 1).noise(0.005, 1).gather();
    Picks first = Conditioning.withDefaults().apply(gather).picks();
    assertThat(first.all())
        .hasSize(30)
        .allMatch(p -> p.errorSeconds() > 0 && p.errorSeconds() < 1e-4);
    double moved = first.all().get(4).seconds() + 0.001;
    Picks edited = first.with(Pick.of(5, moved)).without(9);
    Picks second = Conditioning.withDefaults().withPicks(edited).apply(gather).picks();
    assertThat(second.all().get(4).seconds()).isCloseTo(moved, within(1e-9));
    assertThat(second.all().get(8).seconds()).isCloseTo(first.all().get(8).seconds(), within(2e-4));
    assertThat(edited.table().rowCount()).isEqualTo(29);
  }
}
