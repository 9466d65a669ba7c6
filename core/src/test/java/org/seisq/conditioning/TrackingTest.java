package org.seisq.conditioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seisq.core.Band;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.core.Position;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.core.Wave;
import org.seisq.estimate.Flag;
import org.seisq.evidence.TrackingSummary;
import org.seisq.internal.layers.LayeredSurvey;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Vectors;
import org.seisq.model.EarthModel;
import org.seisq.model.VspModeller;
import org.seisq.model.Wavelet;

/** The right wave is followed on records whose times are known in closed form. */
class TrackingTest {
  private static final Conditioning DEFAULT = Conditioning.withDefaults();
  private static final double[] LEVELS = HardSurvey.evenly(200, 20, 50);
  private static final DoubleUnaryOperator P = z -> HardSurvey.time(z, 0);

  private static HardSurvey plain(long seed) {
    return new HardSurvey(LEVELS, seed).p(z -> 1, 0).noise(0.01, 1);
  }

  private static double[] picks(DirectArrivals arrivals) {
    return Vectors.each(arrivals.levels(), Level::pickSeconds);
  }

  private static TrackingSummary tracking(DirectArrivals arrivals) {
    return arrivals.evidence(TrackingSummary.class).orElseThrow();
  }

  @Property(seed = "1", tries = 20)
  void aLaterWaveOfAnyStrengthDoesNotMoveThePicks(
      @ForAll long seed,
      @ForAll @DoubleRange(min = -1, max = 3) double decades,
      @ForAll @DoubleRange(min = 0.1, max = 0.25) double delay) {
    assertThat(picks(DEFAULT.apply(plain(seed).tube(Math.pow(10, decades), delay).gather())))
        .containsExactly(picks(DEFAULT.apply(plain(seed).gather())), within(0.0005));
  }

  @Property(seed = "2", tries = 15)
  void gainPolarityAndOrderDoNotMoveThePicks(@ForAll long seed) {
    Gather gather = plain(seed).tube(5, 0.1).gather();
    Random random = new Random(seed);
    List<Trace> changed =
        new ArrayList<>(
            gather
                .map(
                    t ->
                        t.withSamples(
                            Vectors.scaled(
                                t.samples(),
                                Math.exp(3 * random.nextGaussian())
                                    * (random.nextInt(4) == 0 ? -1 : 1))))
                .traces());
    Collections.shuffle(changed, random);
    assertThat(picks(DEFAULT.apply(Gather.of(changed))))
        .containsExactly(picks(DEFAULT.apply(gather)), within(5e-5));
  }

  @Test
  void aStrongerTubeWaveIsNamedAndNotFollowed() {
    DirectArrivals arrivals = DEFAULT.apply(plain(1).tube(8, 0.06).gather());
    assertThat(HardSurvey.shareOn(arrivals, P, 0.003)).isGreaterThan(0.9);
    assertThat(tracking(arrivals).waves())
        .extracting(TrackingSummary.Seen::name)
        .containsExactly("P wave", "tube wave");
  }

  @Property(seed = "3", tries = 15)
  void unevenLevelsWithAGapAreFollowed(@ForAll long seed) {
    double[] depths =
        new Random(seed).doubles(22, 150, 1000).map(z -> z > 550 ? z + 200 : z).sorted().toArray();
    DirectArrivals arrivals =
        DEFAULT.apply(
            new HardSurvey(depths, seed).p(z -> 1, 0).tube(4, 0.12).noise(0.03, 1).gather());
    assertThat(HardSurvey.shareOn(arrivals, P, 0.003)).isGreaterThan(0.85);
  }

  @Test
  void timesThatFirstFallWithDepthAreFollowed() {
    DoubleUnaryOperator onset = z -> HardSurvey.time(z, 1200);
    assertThat(onset.applyAsDouble(400)).isLessThan(onset.applyAsDouble(200) - 0.01);
    Gather gather =
        new HardSurvey(LEVELS, 1)
            .withOffset(1200)
            .p(z -> 1, 0)
            .wave(z -> 1.7 * onset.applyAsDouble(z), z -> 4, 30, z -> 0)
            .noise(0.02, 1)
            .gather();
    assertThat(HardSurvey.shareOn(DEFAULT.apply(gather), onset, 0.003)).isGreaterThan(0.9);
  }

  @ParameterizedTest
  @CsvSource({"1, 1.5, 0.04", "2, 1, -0.02", "3, 0.8, 0.03", "4, 0.8, 0.06"})
  void aWeightDropOnFibreIsFollowedUnderTheNoise(long seed, double height, double delay) {
    DirectArrivals arrivals = DEFAULT.apply(HardSurvey.weightDrop(seed, height, delay).gather());
    assertThat(HardSurvey.shareOn(arrivals, z -> HardSurvey.time(z, 30) + delay, 0.006))
        .isGreaterThan(0.8);
    assertThat(arrivals.table().rowCount()).isEqualTo(900);
    assertThat(arrivals.used().size()).isLessThan(300);
  }

  @Test
  void eachStepOnADenseArrayCanBeTurnedOff() {
    Gather gather = HardSurvey.weightDrop(1, 4, 0).gather();
    TrackingSummary all = tracking(DEFAULT.apply(gather));
    assertThat(all.spiked()).isGreaterThan(10);
    assertThat(all.commonMode()).isTrue();
    assertThat(all.largestStack()).isGreaterThan(3);
    TrackingSummary none =
        tracking(
            DEFAULT
                .withDespiking(false)
                .withCommonModeRemoval(false)
                .withStacking(false)
                .apply(gather));
    assertThat(none.spiked()).isZero();
    assertThat(none.commonMode()).isFalse();
    assertThat(none.largestStack()).isOne();
  }

  @ParameterizedTest
  @CsvSource({"20, 1", "80, 1", "400, 1", "400, 10", "900, 5"})
  void noiseAloneIsRefusedWithItsPicture(int count, int shared) {
    Gather noise =
        new HardSurvey(HardSurvey.evenly(100, 900.0 / count, count), count)
            .noise(1, shared)
            .gather();
    assertThatThrownBy(() -> DEFAULT.apply(noise))
        .isInstanceOfSatisfying(SeisqException.class, e -> assertThat(e.gather()).contains(noise));
  }

  @Property(seed = "4", tries = 10)
  void shuffledDepthsAreRefused(@ForAll long seed) {
    List<Double> depths = new ArrayList<>(Arrays.stream(LEVELS).boxed().toList());
    Collections.shuffle(depths, new Random(seed));
    Gather shuffled =
        plain(seed).gather().map(t -> t.withReceiver(Position.of(0, depths.get(t.number() - 1))));
    assertThatThrownBy(() -> DEFAULT.apply(shuffled)).hasMessageContaining("shuffled");
  }

  @Test
  void aSourceBelowIsNamedAndThenBothItsWavesAreFollowed() {
    DoubleUnaryOperator p = z -> 0.6 - P.applyAsDouble(z);
    DoubleUnaryOperator s = z -> 1.15 - 1.8 * P.applyAsDouble(z);
    Gather event =
        new HardSurvey(LEVELS, 1)
            .wave(p, z -> 1, 60, z -> 0)
            .wave(s, z -> 6, 35, z -> 0)
            .noise(0.03, 1)
            .gather();
    assertThatThrownBy(() -> DEFAULT.apply(event)).hasMessageContaining("withUpgoing(true)");
    assertThat(HardSurvey.shareOn(DEFAULT.withUpgoing(true).apply(event), p, 0.002)).isOne();
    assertThat(
            HardSurvey.shareOn(DEFAULT.withUpgoing(true).withWave(Wave.S).apply(event), s, 0.002))
        .isOne();
    assertThatThrownBy(() -> DEFAULT.withUpgoing(true).apply(plain(1).gather()))
        .hasMessageContaining("runs down the well");
  }

  @Test
  void aFewPicksChooseTheWaveAndItsPulse() {
    DoubleUnaryOperator slow = z -> 0.1 + 1.7 * P.applyAsDouble(z);
    Gather gather =
        new HardSurvey(LEVELS, 1)
            .p(z -> 10, 0)
            .wave(slow, z -> 1, 22, z -> 0)
            .noise(0.02, 1)
            .gather();
    DirectArrivals arrivals =
        DEFAULT.apply(
            gather.map(
                t ->
                    t.number() % 20 == 5
                        ? t.withPickSeconds(slow.applyAsDouble(t.receiver().depth()))
                        : t));
    assertThat(HardSurvey.shareOn(arrivals, slow, 0.002)).isOne();
    assertThat(1 / arrivals.periodSeconds()).isCloseTo(22, within(4.0));
  }

  @Test
  void aStrongArrivalUnderAnEndlessCodaIsNotDead() {
    HardSurvey tank = new HardSurvey(HardSurvey.evenly(20, 10, 20), 1).noise(0.01, 1);
    for (int echo = 0; echo < 40; echo++) {
      int n = echo;
      tank.wave(
          z -> 0.02 + z / 2000 + 0.028 * n + (n == 0 ? 0 : 0.01 * Math.sin(n * z / 40)),
          z -> n == 0 ? 1 : 0.6,
          55,
          z -> 0);
    }
    DirectArrivals arrivals = DEFAULT.apply(tank.gather());
    assertThat(arrivals.rejected()).noneMatch(l -> l.reason().startsWith("dead"));
    assertThat(HardSurvey.shareOn(arrivals, z -> 0.02 + z / 2000, 0.004)).isGreaterThan(0.8);
  }

  @Test
  void manyReversedTracesInARowAreDoubtedAndNotCalledWiring() {
    DirectArrivals arrivals =
        DEFAULT.apply(
            plain(1)
                .gather()
                .map(t -> t.number() > 38 ? t.withSamples(Vectors.scaled(t.samples(), -1)) : t));
    assertThat(arrivals.warnings())
        .singleElement()
        .asString()
        .contains("12 traces in a row", "lost arrival");
    assertThat(
            new LayeredSurvey(arrivals, Layers.of(200, 700, 1180), true)
                .emptyProfile("any")
                .layers())
        .extracting(l -> l.flags().contains(Flag.OTHER_WAVE))
        .containsExactly(false, true);
  }

  @Test
  void aStepInThePicksAndAnImpossibleSpeedAreFlagged() {
    Gather stepped = plain(1).gather().map(t -> t.number() > 38 ? t.withStartSeconds(0.03) : t);
    assertThat(
            new LayeredSurvey(DEFAULT.apply(stepped), Layers.of(200, 700, 1180), true)
                .emptyProfile("any")
                .layers())
        .extracting(l -> l.flags().contains(Flag.PICKS_JUMP))
        .containsExactly(false, true);
    Gather stretched =
        plain(1).gather().map(t -> t.withReceiver(Position.of(0, 5 * t.receiver().depth())));
    assertThat(
            new LayeredSurvey(DEFAULT.apply(stretched), Layers.of(1000, 5900), true)
                .emptyProfile("any")
                .layers()
                .get(0)
                .flags())
        .contains(Flag.IMPOSSIBLE_VELOCITY);
  }

  @Test
  void confidenceFallsWithTheSignal() {
    DirectArrivals arrivals =
        DEFAULT.apply(
            new HardSurvey(LEVELS, 1).p(z -> z < 700 ? 1 : 0.04, 0).noise(0.01, 1).gather());
    assertThat(arrivals.levels().get(5).confidence()).isGreaterThan(0.98);
    assertThat(arrivals.levels().get(45).confidence()).isLessThan(0.9);
  }

  @Test
  void anAbsorbedRickerPulseIsStillZeroPhase() {
    Gather gather =
        VspModeller.withDefaults()
            .withWavelet(Wavelet.ricker(45))
            .model(EarthModel.of(new double[] {0}, new double[] {2500}).withInverseQ(0.06));
    assertThat(DEFAULT.apply(gather).pulse()).isEqualTo(Pulse.ZERO_PHASE);
  }

  /** Returns a survey whose pulse has a share of the minimum phase for its amplitude spectrum. */
  private static Gather turned(double share) {
    double[] causal = Fft.forward(Wavelet.minimumPhase(45).sample(512, 0.001, 0).samples(), 512);
    double[] phase = new double[257];
    for (int k = 1; k < phase.length; k++) {
      phase[k] =
          phase[k - 1]
              + Math.IEEEremainder(Fft.bin(causal, k).getArgument() - phase[k - 1], 2 * Math.PI);
    }
    double[] pulse =
        Fft.inverse(
            Fft.pack(
                512, k -> Fft.polar(Fft.bin(causal, k).abs(), share * phase[k] - Math.PI * k / 2)),
            512);
    return VspModeller.withDefaults()
        .withWavelet(Wavelet.of(Trace.of(pulse, 0.001)))
        .model(EarthModel.of(new double[] {0}, new double[] {2500}).withInverseQ(0.002));
  }

  private static boolean isAmbiguous(DirectArrivals arrivals) {
    return arrivals.warnings().stream()
        .anyMatch(warning -> warning.contains("either causal or zero-phase"));
  }

  @Test
  void aPulseThatCouldBeOfEitherKindIsSaidToBe() {
    assertThat(DEFAULT.apply(turned(0)))
        .matches(a -> a.pulse() == Pulse.ZERO_PHASE && !isAmbiguous(a));
    assertThat(DEFAULT.apply(turned(1))).matches(a -> a.pulse() == Pulse.CAUSAL && !isAmbiguous(a));
    assertThat(DEFAULT.apply(turned(0.53))).matches(TrackingTest::isAmbiguous);
    assertThat(isAmbiguous(DEFAULT.withPulse(Pulse.ZERO_PHASE).apply(turned(0.53)))).isFalse();
  }

  @Property(seed = "5", tries = 25)
  void aSweepsSideLobesAreNotAnEarlierWave(
      @ForAll @DoubleRange(min = 5, max = 20) double low,
      @ForAll @DoubleRange(min = 60, max = 150) double high,
      @ForAll @DoubleRange(min = 0.01, max = 0.04) double inverseQ) {
    Gather gather =
        VspModeller.withDefaults()
            .withWavelet(Wavelet.klauder(Band.hertz(low, high)))
            .model(
                EarthModel.of(new double[] {0, 500}, new double[] {2200, 2600})
                    .withInverseQ(Math.min(0.03, inverseQ), inverseQ));
    assertThat(
            HardSurvey.shareOn(
                DEFAULT.withPulse(Pulse.ZERO_PHASE).apply(gather),
                z -> Math.min(z, 500) / 2200 + Math.max(0, z - 500) / 2600,
                0.003))
        .isGreaterThan(0.9);
  }

  @Test
  void aFlattenedGatherIsNotTakenForItsReflection() {
    DirectArrivals arrivals =
        DEFAULT.apply(
            new HardSurvey(LEVELS, 1)
                .wave(z -> 0.06, z -> 1, 55, z -> 0)
                .wave(z -> 0.9 - z / 1600, z -> 0.1, 55, z -> 0)
                .noise(0.002, 1)
                .gather());
    assertThat(HardSurvey.shareOn(arrivals, z -> 0.06, 0.002)).isOne();
  }
}
