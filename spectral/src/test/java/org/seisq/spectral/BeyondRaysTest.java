package org.seisq.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.complex.Complex;
import org.seisq.conditioning.Conditioning;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.Exponent;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Vectors;
import org.seisq.model.Noise;
import org.seisq.testkit.EstimatorContract;

/**
 * The default fit and the power law, on surveys built from closed forms apart from the library's
 * modeller.
 */
class BeyondRaysTest implements EstimatorContract {
  private static final double[] TRUTH = {0.03, 0.012};
  private static final Layers LAYERS = Layers.of(200, 600, 1000);

  @Override
  public QEstimator<DirectArrivals> estimator() {
    return PowerLaw.withDefaults();
  }

  private static double time(double z) {
    return Math.min(z, 600) / 2000 + Math.max(0, z - 600) / 3200;
  }

  private static double tStar(double z) {
    return Math.min(z, 600) / 2000 * TRUTH[0] + Math.max(0, z - 600) / 3200 * TRUTH[1];
  }

  /** Futterman's absorption, or its amplitude alone. */
  private static Complex absorbed(double z, double f, boolean causal) {
    return Fft.polar(
        Math.exp(-Math.PI * f * tStar(z)), causal ? 2 * f * tStar(z) * Math.log(f / 50) : 0);
  }

  /** Returns Berlage's pulse at each depth, through a response to depth and frequency. */
  private static Gather survey(int levels, BiFunction<Double, Double, Complex> response) {
    double[] pulse =
        Vectors.tabulate(
            700,
            k ->
                Math.pow(0.06 * k, 2) * Math.exp(-0.21 * k) * Math.sin(2 * Math.PI * 0.06 * k - 1));
    double[] depths = Vectors.tabulate(levels, i -> 200 + 800.0 * i / (levels - 1));
    return Gather.of(
        Arrays.stream(depths)
            .mapToObj(
                z ->
                    Fft.filter(
                        pulse,
                        0.001,
                        f ->
                            f == 0
                                ? Complex.ZERO
                                : response
                                    .apply(z, f)
                                    .multiply(Fft.polar(1, -2 * Math.PI * f * time(z)))))
            .toArray(double[][]::new),
        0.001,
        depths);
  }

  private static DirectArrivals noisy(Gather gather, long seed) {
    return Conditioning.withDefaults().apply(Noise.white(40, seed).apply(gather));
  }

  @Example
  void aGaugeIsAskedForAndThenModelled() {
    // A gauge records the difference between its two ends.
    DirectArrivals fibre =
        noisy(
            survey(
                201,
                (z, f) ->
                    absorbed(z, f, true)
                        .multiply(Math.sin(Math.PI * f * (time(z + 6) - time(z - 6))))),
            1);
    QProfile blind = JointFit.withDefaults().estimate(fibre, LAYERS);
    assertThat(blind.warnings()).anyMatch(w -> w.contains("looks like fibre"));
    assertThat(blind.inverseQ()[0] + blind.inverseQ()[1])
        .as("the change of speed imitates a gain")
        .isLessThan(TRUTH[0] + TRUTH[1] - 0.002);
    for (boolean phase : new boolean[] {true, false}) {
      QProfile known =
          JointFit.withDefaults().withGaugeLength(12).withPhase(phase).estimate(fibre, LAYERS);
      assertThat(known.warnings()).isEmpty();
      assertThat(known.inverseQ()).containsExactly(TRUTH, within(0.001));
    }
  }

  @Example
  void aPhaseThatDisagreesIsSaidToAndLeansOnAmplitude() {
    QProfile profile =
        JointFit.withDefaults()
            .estimate(noisy(survey(41, (z, f) -> absorbed(z, f, false)), 1), LAYERS);
    assertThat(profile.warnings())
        .hasSize(2)
        .first()
        .asString()
        .contains("Phase and amplitude disagree from 200 to 600 m");
    assertThat(profile.inverseQ()).containsExactly(TRUTH, within(0.001));
  }

  @Example
  void aForcesNearFieldIsNotTakenForDispersion() {
    // Stokes's P wave along the axis of a point force.
    DirectArrivals near =
        noisy(
            survey(
                41,
                (z, f) -> {
                  Complex u = new Complex(0, 2 * Math.PI * f * time(z)).reciprocal();
                  return absorbed(z, f, true).multiply(u.add(1).multiply(u).multiply(2).add(1));
                }),
            1);
    QProfile profile = JointFit.withDefaults().estimate(near, LAYERS);
    assertThat(profile.warnings()).isEmpty();
    assertThat(profile.inverseQ()).containsExactly(TRUTH, within(0.001));
    assertThat(
            PowerLaw.withDefaults()
                .estimate(near, LAYERS)
                .evidence(Exponent.class)
                .orElseThrow()
                .value())
        .isCloseTo(0, within(0.025));
  }

  @Example
  void aWaveThatCrossesTheTailLosesItsWeight() {
    DirectArrivals crossed =
        noisy(
            survey(
                41,
                (z, f) ->
                    absorbed(z, f, true)
                        .add(
                            absorbed(700, f, true)
                                .multiply(
                                    Fft.polar(
                                        z > 640 ? 0.6 : 0,
                                        -2 * Math.PI * f * (0.022 + (z - 640) / 12_000))))),
            1);
    ToDoubleFunction<JointFit> error =
        fit -> Math.abs(fit.estimate(crossed, LAYERS).inverseQ()[1] - TRUTH[1]);
    assertThat(error.applyAsDouble(JointFit.withDefaults()))
        .isLessThan(0.001)
        .isLessThan(error.applyAsDouble(JointFit.withDefaults().withPhase(false)));
  }

  @Example
  void shotsThatDifferWidenTheIntervalToHoldTheTruth() {
    int held = 0;
    for (int seed = 0; seed < 10; seed++) {
      double[] tilts = new Random(seed * 7919L).doubles(11, -2.5e-4, 2.5e-4).toArray();
      Gather shots =
          survey(
                  41,
                  (z, f) ->
                      absorbed(z, f, true)
                          .multiply(
                              Math.exp(
                                  -Math.PI
                                      * Math.min(f, 250)
                                      * tilts[(int) Math.round((z - 200) / 20) / 4])))
              .map(t -> t.withRecord((t.number() - 1) / 4));
      QProfile profile =
          JointFit.withDefaults()
              .estimate(
                  Conditioning.withDefaults()
                      .withSourceChanges(false)
                      .apply(Noise.white(50, seed).apply(shots)),
                  LAYERS);
      held +=
          (int)
              IntStream.range(0, 2)
                  .filter(k -> profile.layers().get(k).inverseQ().covers(TRUTH[k]))
                  .count();
      assertThat(profile.inverseQ()).containsExactly(TRUTH, within(0.002));
    }
    assertThat(held).isGreaterThanOrEqualTo(18);
  }

  @Property(seed = "1", tries = 8, shrinking = ShrinkingMode.OFF)
  void anExponentIsFoundAndTheDefaultWarnsOfIt(
      @ForAll @DoubleRange(min = 0.2, max = 0.6) double a, @ForAll long seed) {
    // Strick's causal power law, less its delay at 50 Hz.
    DirectArrivals arrivals =
        noisy(
            survey(
                41,
                (z, f) ->
                    new Complex(0, f / 50)
                        .pow(1 - a)
                        .divide(Math.cos((1 - a) * Math.PI / 2))
                        .subtract(new Complex(0, f / 50 * Math.tan((1 - a) * Math.PI / 2)))
                        .multiply(-Math.PI * 50 * tStar(z))
                        .exp()),
            seed);
    QProfile profile = PowerLaw.withDefaults().estimate(arrivals, LAYERS);
    Exponent found = profile.evidence(Exponent.class).orElseThrow();
    assertThat(a).isBetween(found.low(), found.high()).isCloseTo(found.value(), within(0.15));
    assertThat(profile.inverseQ())
        .containsExactly(Vectors.scaled(TRUTH, Math.pow(found.hertz() / 50, -a)), within(0.001));
    assertThat(JointFit.withDefaults().estimate(arrivals, LAYERS).warnings())
        .anyMatch(w -> w.contains("power-law"));
  }

  @Property(seed = "2", tries = 8, shrinking = ShrinkingMode.OFF)
  void constantQGetsNoWarning(@ForAll long seed) {
    assertThat(
            JointFit.withDefaults()
                .estimate(noisy(survey(41, (z, f) -> absorbed(z, f, true)), seed), LAYERS)
                .warnings())
        .isEmpty();
  }
}
