package org.seisq.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.seisq.conditioning.Conditioning;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Band;
import org.seisq.core.Component;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.core.Position;
import org.seisq.core.Trace;
import org.seisq.estimate.Flag;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.internal.math.Vectors;
import org.seisq.model.EarthModel;
import org.seisq.model.Noise;
import org.seisq.model.VspModeller;
import org.seisq.model.Wavelet;
import org.seisq.signal.BandPass;
import org.seisq.signal.Deconvolution;
import org.seisq.signal.Separation;
import org.seisq.testkit.EstimatorContract;

class JointFitTest implements EstimatorContract {
  private static final double[] TRUTH = {0.025, 0.01, 0.04};
  private static final EarthModel EARTH =
      EarthModel.of(new double[] {0, 500, 800}, new double[] {2100, 2500, 2900})
          .withInverseQ(TRUTH);
  private static final VspModeller SURVEY = VspModeller.withDefaults().withLevels(200, 15, 61);
  private static final Layers LAYERS = Layers.of(200, 500, 800, 1100);

  @Override
  public QEstimator<DirectArrivals> estimator() {
    return JointFit.withDefaults();
  }

  private static QProfile fit(Gather gather) {
    return JointFit.withDefaults().estimate(Conditioning.withDefaults().apply(gather), LAYERS);
  }

  private static Gather twoSources(int firstOfSecond, double hertz, boolean declared) {
    List<Trace> second = SURVEY.withWavelet(Wavelet.minimumPhase(hertz)).model(EARTH).traces();
    return Noise.white(40, 1)
        .apply(
            SURVEY
                .model(EARTH)
                .map(
                    t ->
                        t.number() < firstOfSecond
                            ? t
                            : second
                                .get(t.number() - 1)
                                .withSourceGroup(declared ? "second" : "")));
  }

  /** Many channels beat the noise down to the size of the steps that Q's contrasts put in t*. */
  @Example
  void aDenseArraysIntervalsHoldALowLossBedBetweenLossyOnes() {
    double[] truth = {0.05, 0.008, 0.03};
    Gather clean =
        SURVEY.withLevels(200, 1.5, 601).withMultiples(false).model(EARTH.withInverseQ(truth));
    for (int seed = 1; seed <= 4; seed++) {
      DirectArrivals arrivals =
          Conditioning.withDefaults().apply(Noise.white(30, seed).apply(clean));
      for (boolean phase : new boolean[] {true, false}) {
        QProfile profile = JointFit.withDefaults().withPhase(phase).estimate(arrivals, LAYERS);
        for (int k = 0; k < truth.length; k++) {
          InverseQ found = profile.layers().get(k).inverseQ();
          assertThat(truth[k]).isBetween(found.low(), found.high());
        }
        assertThat(profile.layers().get(1).inverseQ().halfWidth()).isLessThan(0.001);
      }
    }
  }

  @Example
  void followsTheRaysOfAnOffsetSource() {
    QProfile profile =
        fit(Noise.white(50, 1).apply(SURVEY.withSource(Position.of(400, 0)).model(EARTH)));
    assertThat(profile.inverseQ()).containsExactly(TRUTH, within(0.001));
    assertThat(profile.layers().get(1).velocity()).isCloseTo(2500, withinPercentage(1));
  }

  @Example
  void takesRepeatedLevels() {
    Gather clean = SURVEY.model(EARTH);
    List<Trace> twice =
        Stream.of(1, 2)
            .flatMap(
                seed ->
                    Noise.white(35, seed).apply(clean).traces().stream()
                        .map(t -> t.withNumber(2 * t.number() - 2 + seed)))
            .toList();
    assertThat(fit(Gather.of(twice)).inverseQ()).containsExactly(TRUTH, within(0.001));
  }

  @Example
  void aDeclaredChangeOfSourceIsNotALayer() {
    assertThat(fit(twoSources(31, 45, true)).inverseQ()).containsExactly(TRUTH, within(0.0015));
    QProfile blind =
        JointFit.withDefaults()
            .estimate(
                Conditioning.withDefaults()
                    .withSourceChanges(false)
                    .apply(twoSources(31, 45, false)),
                LAYERS);
    assertThat(blind.inverseQ()[1]).isGreaterThan(2 * TRUTH[1]);
  }

  @Property(seed = "1", tries = 25)
  void anUndeclaredChangeOfSourceIsFound(
      @ForAll @IntRange(min = 8, max = 54) int first, @ForAll boolean higher) {
    DirectArrivals arrivals =
        Conditioning.withDefaults().apply(twoSources(first, higher ? 72 : 50, false));
    assertThat(arrivals.warnings())
        .singleElement()
        .asString()
        .contains("change of source between " + (170 + 15 * first) + " and");
    assertThat(JointFit.withDefaults().estimate(arrivals, LAYERS).inverseQ())
        .containsExactly(TRUTH, within(0.002));
  }

  @Example
  void aMonitorRemovesASourceThatDrifts() {
    List<Trace> traces = new ArrayList<>();
    for (int shot = 0; shot < 31; shot++) {
      Wavelet source = Wavelet.minimumPhase(70 - 0.6 * shot);
      traces.add(
          SURVEY
              .withWavelet(source)
              .withDepths(200 + 30 * shot)
              .model(EARTH)
              .traces()
              .get(0)
              .withRecord(shot)
              .withNumber(2 * shot + 1));
      traces.add(
          source
              .sample(1024, 0.001, 0.05)
              .withComponent(Component.MONITOR)
              .withRecord(shot)
              .withNumber(2 * shot + 2));
    }
    assertThat(fit(Gather.of(traces)).inverseQ()).containsExactly(TRUTH, within(0.001));
    assertThat(
            fit(Gather.of(traces.stream().filter(t -> t.number() % 2 == 1).toList())).inverseQ()[1])
        .isGreaterThan(1.5 * TRUTH[1]);
  }

  @Example
  void channelsThatShareTheirNoiseDoNotShrinkTheInterval() {
    Gather dense = SURVEY.withLevels(200, 1, 901).withMultiples(false).model(EARTH);
    double size = 0.05 * Vectors.peak(dense.traces().get(900).samples());
    IntFunction<Double> halfWidth =
        sharing ->
            fit(dense.map(
                    t -> {
                      Random noise =
                          new Random(new SplittableRandom(t.number() / sharing).nextLong());
                      return t.withSamples(
                          Vectors.tabulate(
                              t.size(), i -> t.sample(i) + size * noise.nextGaussian()));
                    }))
                .layers()
                .get(1)
                .inverseQ()
                .halfWidth();
    assertThat(halfWidth.apply(15) / halfWidth.apply(1)).isBetween(2.2, 6.0);
  }

  @Example
  void separationMovesQLittleWhereThereAreNoReflections() {
    Gather direct = SURVEY.withMultiples(false).model(EARTH);
    double[] plain = fit(direct).inverseQ();
    for (Separation separation :
        List.of(Separation.contourSlice(), Separation.median(7), Separation.alphaTrimmed(5, 0.2))) {
      double[] separated =
          JointFit.withDefaults()
              .estimate(Conditioning.withDefaults().withFilters(separation).apply(direct), LAYERS)
              .inverseQ();
      IntStream.range(0, 3)
          .forEach(
              k ->
                  assertThat(separated[k])
                      .as("%s", separation)
                      .isCloseTo(plain[k], withinPercentage(3)));
    }
  }

  @Example
  void pelaezsProcessingKeepsQ() {
    Conditioning steps =
        Conditioning.withDefaults()
            .withFilters(
                Separation.alphaTrimmed(5, 0.2),
                Deconvolution.ofLengthSeconds(0.1),
                BandPass.ormsby(Band.hertz(10, 100), Band.hertz(5, 120)));
    assertThat(
            JointFit.withDefaults()
                .estimate(steps.apply(Noise.white(50, 1).apply(SURVEY.model(EARTH))), LAYERS)
                .inverseQ())
        .containsExactly(TRUTH, within(0.002));
  }

  @Example
  void amplificationIsReportedAsNegative() {
    LayerQ layer =
        fit(SURVEY.withMultiples(false).model(EARTH.withInverseQ(0.025, -0.01, 0.04)))
            .layers()
            .get(1);
    assertThat(layer.inverseQ().value()).isCloseTo(-0.01, within(0.0005));
    assertThat(layer.flags()).containsExactly(Flag.NEGATIVE);
  }

  @Example
  void layersAreChosenAtTheTrueBoundaries() {
    assertThat(
            LayerChoice.of(
                    Conditioning.withDefaults()
                        .apply(Noise.white(35, 1).apply(SURVEY.model(EARTH))))
                .layers()
                .boundaries())
        .containsExactly(LAYERS.boundaries(), within(31.0));
  }

  @Example
  void stabilityFlagsOnlyTheLayerWhoseSignIsInDoubt() {
    Stability sweep =
        Stability.of(
            SpectralRatio.withDefaults(),
            Conditioning.withDefaults()
                .apply(Noise.white(30, 2).apply(SURVEY.model(EARTH.withInverseQ(0.025, 0, 0.04)))),
            LAYERS);
    assertThat(sweep.table().text("sign_flips")).containsExactly("false", "true", "false");
    assertThat(sweep.table().text("trusted")).containsExactly("true", "false", "true");
    assertThat(Set.copyOf(sweep.runs().text("varied")))
        .containsExactlyInAnyOrder("band", "window", "taper", "reference");
    assertThat(Vectors.max(sweep.runs().numbers("normalised_inv_q"))).isCloseTo(1, within(1e-12));
  }

  @Example
  void layersOutsideTheSurveyAreRefused() {
    DirectArrivals arrivals = Conditioning.withDefaults().apply(SURVEY.model(EARTH));
    assertThatThrownBy(() -> JointFit.withDefaults().estimate(arrivals, Layers.of(200, 1100, 2000)))
        .hasMessageContaining("1100 to 2000 m lies outside the survey");
    assertThat(
            JointFit.withDefaults()
                .estimate(arrivals, Layers.of(0, 290, 1100))
                .layers()
                .get(0)
                .flags())
        .containsExactly(Flag.PARTLY_COVERED);
  }
}
