package org.seisq.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Layers;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;

/** The contract must be able to fail: each property is shown an estimator that breaks it. */
class ContractTest {
  private static final KnownSurvey SURVEY = KnownSurvey.of(30, 90, 2500, 60);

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
}
