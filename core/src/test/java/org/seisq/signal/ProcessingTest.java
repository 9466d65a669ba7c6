package org.seisq.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.seisq.conditioning.Conditioning;
import org.seisq.core.Band;
import org.seisq.core.Gather;
import org.seisq.core.Trace;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.model.EarthModel;
import org.seisq.model.VspModeller;
import org.seisq.model.Wavelet;

class ProcessingTest {
  private static final EarthModel STRONG =
      EarthModel.of(new double[] {0, 500, 900}, new double[] {2000, 2600, 4200})
          .withInverseQ(0.02, 0.02, 0.02);
  private static final VspModeller SURVEY =
      VspModeller.withDefaults().withLevels(200, 10, 61).withSpreading(0);

  private static double energy(List<Trace> a, List<Trace> b) {
    return IntStream.range(0, a.size())
        .mapToDouble(
            i -> {
              double[] difference = a.get(i).samples();
              Vectors.addScaled(difference, b.get(i).samples(), -1);
              return Vectors.dot(difference, difference);
            })
        .sum();
  }

  @ParameterizedTest
  @CsvSource({
    "BOXCAR,1",
    "COSINE_BELL,0.8",
    "HANN,0.5",
    "HAMMING,0.54",
    "BLACKMAN,0.42",
    "FLAT_TOP,0.2156",
    "GAUSSIAN,0.4166"
  })
  void tapersHaveTheirKnownMeans(Taper taper, double mean) {
    assertThat(Stats.mean(Vectors.tabulate(1000, i -> taper.weight((i + 0.5) / 1000))))
        .isCloseTo(mean, within(1e-4));
    assertThat(taper.weight(0.5)).isCloseTo(1, within(1e-6));
  }

  @Test
  void momentsOfABoxcarAndATriangle() {
    Spectrum boxcar = Spectrum.of(Vectors.tabulate(501, k -> 1), 1);
    assertThat(boxcar.centroidHz()).isCloseTo(250, within(1e-9));
    assertThat(boxcar.variance()).isCloseTo(500 * 500 / 12.0, withinPercentage(0.01));
    Spectrum triangle = Spectrum.of(Vectors.tabulate(500, k -> 499 - k), 1);
    assertThat(triangle.centroidHz()).isCloseTo(499 / 3.0, withinPercentage(0.01));
    assertThat(triangle.variance()).isCloseTo(499 * 499 / 18.0, withinPercentage(0.01));
    assertThat(Spectrum.of(new double[] {0, 0, 3, 0, 0}, 1).smoothed(3).amplitudes())
        .containsExactly(0, 1, 1, 1, 0);
  }

  @Test
  void bandPassesHaveTheirDefinedGains() {
    BandPass ormsby = BandPass.ormsby(Band.hertz(10, 100), Band.hertz(5, 120));
    Trace tone =
        Trace.of(Vectors.tabulate(2000, i -> Math.cos(2 * Math.PI * 110 * i * 0.001)), 0.001);
    assertThat(ormsby.apply(Gather.of(List.of(tone))).traces().get(0).sample(1000))
        .isCloseTo(0.5, within(0.01));
    BandPass munadi = BandPass.gaussianEdged(Band.hertz(20, 100), 5);
    assertThat(new double[] {munadi.gain(20), munadi.gain(60), munadi.gain(105)})
        .containsExactly(new double[] {0.5, 1, 0.1587}, within(1e-4));
  }

  @Test
  void staticsMoveATraceBetweenSamples() {
    Trace moved =
        Statics.shift(Wavelet.ricker(40).sample(300, 0.001, 0.1).withPickSeconds(0.1), 0.0234);
    assertThat(moved.samples())
        .containsExactly(Wavelet.ricker(40).sample(300, 0.001, 0.1234).samples(), within(1e-8));
    assertThat(moved.pickSeconds()).isCloseTo(0.1234, within(1e-12));
  }

  static Stream<Separation> separations() {
    return Stream.of(
        Separation.contourSlice(), Separation.median(7), Separation.alphaTrimmed(9, 0.25));
  }

  @ParameterizedTest
  @MethodSource("separations")
  void separationLowersUpgoingEnergyBy15Decibels(Separation separation) {
    // One deep reflector, so that the model without reflections is exactly the downgoing wave.
    EarthModel earth =
        EarthModel.of(new double[] {0, 850}, new double[] {2200, 4800}).withInverseQ(0.02, 0.02);
    Gather whole = Conditioning.withDefaults().apply(SURVEY.model(earth)).gather();
    List<Trace> down = SURVEY.withMultiples(false).model(earth).traces();
    assertThat(
            10
                * Math.log10(
                    energy(whole.traces(), down) / energy(separation.apply(whole).traces(), down)))
        .isGreaterThan(15);
  }

  @Test
  void deconvolutionKeepsTheRatiosBetweenLevels() {
    Gather picked =
        Conditioning.withDefaults().apply(SURVEY.withMultiples(false).model(STRONG)).gather();
    Gather spiked = Deconvolution.ofLengthSeconds(0.1).apply(picked);
    ToDoubleFunction<Gather> ratio =
        g ->
            Spectrum.of(g.traces().get(50)).amplitude(60)
                / Spectrum.of(g.traces().get(10)).amplitude(60);
    assertThat(ratio.applyAsDouble(spiked))
        .isCloseTo(ratio.applyAsDouble(picked), withinPercentage(1));
    Trace first = spiked.traces().get(0);
    assertThat(first.timeAt(Vectors.peakIndex(first.samples())))
        .isCloseTo(first.pickSeconds(), within(0.001));
  }

  @Test
  void flatteningLinesUpTheLevelThatDeconvolutionIsDesignedOn() {
    Gather picked =
        Conditioning.withDefaults().apply(SURVEY.withMultiples(false).model(STRONG)).gather();
    Gather spiked =
        Deconvolution.ofLengthSeconds(0.1)
            .withReferenceDepth(700)
            .withWhitening(0.001)
            .apply(picked);
    Trace design =
        Statics.shift(spiked.traces().get(50), 0.5 - spiked.traces().get(50).pickSeconds());
    assertThat(Vectors.peakIndex(design.samples())).isEqualTo(500);
    assertThat(design.sample(495)).isCloseTo(design.sample(505), within(0.02 * design.sample(500)));
  }

  @Test
  void aStepThatNeedsPicksSaysSo() {
    assertThatThrownBy(() -> Separation.median(5).apply(SURVEY.model(STRONG)))
        .hasMessageContaining("has no pick");
  }
}
