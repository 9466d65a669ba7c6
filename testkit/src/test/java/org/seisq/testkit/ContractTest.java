package org.seisq.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Layers;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.model.Noise;
import org.seisq.model.VspModeller;
import org.seisq.model.Wavelet;
import org.seisq.signal.Spectrum;
import org.seisq.tstar.TStar;
import org.seisq.tstar.TStarRegression;

/** The contract must be able to fail: each property is shown an estimator that breaks it. */
class ContractTest {
  private static final KnownSurvey SURVEY =
      KnownSurvey.of(
          30,
          90,
          2500,
          VspModeller.withDefaults().withWavelet(Wavelet.minimumPhase(60)),
          Noise.white(70, 2500));

  private static EstimatorContract contract(ToDoubleFunction<DirectArrivals> answer) {
    return () ->
        new QEstimator<>() {
          @Override
          public String name() {
            return "broken";
          }

          @Override
          public Class<DirectArrivals> input() {
            return DirectArrivals.class;
          }

          @Override
          public QProfile estimate(DirectArrivals data, Layers layers) {
            return QProfile.of(
                name(),
                IntStream.range(0, layers.count())
                    .mapToObj(
                        k ->
                            LayerQ.of(
                                layers.top(k),
                                layers.bottom(k),
                                InverseQ.of(answer.applyAsDouble(data), 0)))
                    .toList());
          }
        };
  }

  private static void fails(Runnable property) {
    assertThatThrownBy(property::run).isInstanceOf(AssertionError.class);
  }

  @Test
  void eachPropertyCatchesItsFault() {
    AtomicInteger calls = new AtomicInteger();
    fails(() -> contract(a -> 0.02).recoversKnownQ(SURVEY));
    fails(() -> contract(a -> 0.02).leavesAnUnmeasuredLayerEmpty(SURVEY));
    fails(
        () ->
            contract(a -> Math.log(a.used().get(0).spectrum().amplitude(3)))
                .ignoresOverallGain(SURVEY, 1));
    fails(
        () ->
            contract(a -> Math.signum(a.used().get(0).trace().sample(90))).ignoresPolarity(SURVEY));
    fails(() -> contract(a -> a.used().get(0).number()).ignoresTraceOrder(SURVEY, 1));
    fails(() -> contract(a -> a.used().get(0).pickSeconds()).ignoresCommonTimeShift(SURVEY, 100));
    fails(() -> contract(a -> calls.incrementAndGet()).leavesInputUntouched(SURVEY));
    fails(() -> contract(a -> calls.incrementAndGet()).isThreadSafe(SURVEY));
  }

  /** Returns the contract of a sound estimator whose layers are then spoilt. */
  private static EstimatorContract spoilt(UnaryOperator<LayerQ> fault) {
    return () ->
        new QEstimator<>() {
          @Override
          public String name() {
            return "spoilt";
          }

          @Override
          public Class<DirectArrivals> input() {
            return DirectArrivals.class;
          }

          @Override
          public QProfile estimate(DirectArrivals data, Layers layers) {
            QProfile sound =
                TStarRegression.profile(
                    name(),
                    data,
                    layers,
                    (levels, band) ->
                        levels.stream()
                            .map(
                                level -> {
                                  Spectrum spectrum = level.spectrum();
                                  int[] at = spectrum.indicesIn(band);
                                  int low = at[at.length / 8];
                                  int high = at[at.length / 2];
                                  double lever =
                                      Math.PI
                                          * (spectrum.frequencyHz(high)
                                              - spectrum.frequencyHz(low));
                                  return new TStar(
                                      Math.log(spectrum.amplitude(low) / spectrum.amplitude(high))
                                          / lever,
                                      1e-10);
                                })
                            .toList());
            return sound.withLayers(sound.layers().stream().map(fault).toList());
          }
        };
  }

  private static EstimatorContract widths(double factor) {
    return spoilt(
        l -> l.withInverseQ(InverseQ.of(l.inverseQ().value(), factor * l.inverseQ().halfWidth())));
  }

  private static EstimatorContract values(DoubleUnaryOperator fault) {
    return spoilt(
        l ->
            l.withInverseQ(
                InverseQ.of(fault.applyAsDouble(l.inverseQ().value()), l.inverseQ().halfWidth())));
  }

  @Provide
  Arbitrary<List<KnownSurvey>> draws() {
    return widths(1).draws();
  }

  @Property(tries = 1, seed = "10", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void onlyHonestIntervalsPass(@ForAll("draws") List<KnownSurvey> draws) {
    widths(1).givesIntervalsOfTheSizeOfItsErrors(draws);
    for (double factor : new double[] {0.001, 0.25, 10, 1000}) {
      fails(() -> widths(factor).givesIntervalsOfTheSizeOfItsErrors(draws));
    }
    fails(
        () ->
            spoilt(l -> l.withInverseQ(InverseQ.missing()))
                .givesIntervalsOfTheSizeOfItsErrors(draws));
  }

  @Test
  void aSoundEstimatorPassesWhatItsSpoiltCopiesFail() {
    spoilt(l -> l).recoversKnownQ(SURVEY);
    spoilt(l -> l).keepsTheSignOfTheLoss(SURVEY);
    spoilt(l -> l).keepsTheLayersInMetres(SURVEY);
    spoilt(l -> l).givesVelocitiesInMetresPerSecond(SURVEY);
    fails(() -> values(Math::abs).keepsTheSignOfTheLoss(SURVEY));
    fails(() -> values(q -> q / 2).recoversKnownQ(SURVEY));
    fails(() -> values(q -> 1 / q).recoversKnownQ(SURVEY));
    fails(
        () ->
            spoilt(l -> l.withVelocity(l.velocity() / 0.3048))
                .givesVelocitiesInMetresPerSecond(SURVEY));
    fails(
        () ->
            spoilt(l -> LayerQ.of(l.top() / 0.3048, l.bottom() / 0.3048, l.inverseQ()))
                .keepsTheLayersInMetres(SURVEY));
  }
}
