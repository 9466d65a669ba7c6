package org.seisq.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.seisq.conditioning.Conditioning;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Gather;
import org.seisq.core.Trace;
import org.seisq.estimate.Flag;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.model.Wavelet;

/** What every estimator of direct arrivals must do. Implement it in a jqwik test class. */
public interface EstimatorContract {
  /** Returns the estimator under test. */
  QEstimator<DirectArrivals> estimator();

  /** Returns the fraction by which 1/Q may miss the truth on nearly clean data. */
  default double tolerance() {
    return 0.05;
  }

  /** Returns how far down the noise is, in decibels, on the surveys that test the intervals. */
  default double noiseDb() {
    return 40;
  }

  /** Returns the source's pulse for a dominant frequency. */
  default Wavelet wavelet(double hertz) {
    return Wavelet.minimumPhase(hertz);
  }

  /** Returns the source's distance from the well in metres. */
  default double offsetMetres() {
    return 0;
  }

  /** Supplies the nearly clean surveys. */
  @Provide
  default Arbitrary<KnownSurvey> surveys() {
    return KnownSurvey.arbitrary(70, this::wavelet, offsetMetres());
  }

  /**
   * Supplies the surveys that test the intervals. {@link KnownSurvey#population} is a harder
   * choice.
   */
  default Arbitrary<KnownSurvey> noisySurveys() {
    return KnownSurvey.arbitrary(noiseDb(), this::wavelet, offsetMetres());
  }

  /** Supplies enough of those to tell 95% from 75%. */
  @Provide
  default Arbitrary<List<KnownSurvey>> draws() {
    return noisySurveys().withoutEdgeCases().list().ofSize(20);
  }

  private QProfile profile(KnownSurvey survey, Gather gather) {
    return estimator().estimate(Conditioning.withDefaults().apply(gather), survey.layers());
  }

  private double[] estimate(KnownSurvey survey, Gather gather) {
    return profile(survey, gather).inverseQ();
  }

  private void unchangedBy(String change, KnownSurvey survey, Gather changed) {
    Checks.near(
        "1/Q after " + change,
        estimate(survey, survey.gather()),
        estimate(survey, changed),
        q -> Checks.SAME);
  }

  private static Gather times(Gather gather, double factor) {
    return gather.map(
        trace -> trace.withSamples(Arrays.stream(trace.samples()).map(v -> v * factor).toArray()));
  }

  /** It recovers a known Q. */
  @Property(tries = 12, seed = "1", shrinking = ShrinkingMode.OFF)
  default void recoversKnownQ(@ForAll("surveys") KnownSurvey survey) {
    Checks.near("1/Q", survey.inverseQ(), estimate(survey, survey.gather()), q -> tolerance() * q);
  }

  /** Its layers are those asked for, in metres. */
  @Property(tries = 2, seed = "9", shrinking = ShrinkingMode.OFF)
  default void keepsTheLayersInMetres(@ForAll("surveys") KnownSurvey survey) {
    Checks.sameLayers(survey.layers(), profile(survey, survey.gather()));
  }

  /**
   * On noisy surveys it answers most layers, and its 95% intervals hold the truth at least four
   * times in five, which honest ones fail to do once in ten thousand runs. They are under five
   * times as wide as its errors call for.
   */
  @Property(tries = 1, seed = "10", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  default void givesIntervalsOfTheSizeOfItsErrors(@ForAll("draws") List<KnownSurvey> draws) {
    Tally tally = new Tally();
    draws.forEach(survey -> tally.add(() -> profile(survey, survey.gather()), survey.inverseQ()));
    if (!(tally.shareAnswered() > 0.5
        && tally.coverage() >= 0.8
        && tally.medianHalfWidth() < 5 * 1.96 * tally.rmsError())) {
      throw new AssertionError(
          String.format(
              Locale.ROOT,
              "It answered %.0f%% of the layers. Its intervals held the truth in %.0f%% of those,"
                  + " with a median half-width of %.2g for an RMS error of %.2g.",
              100 * tally.shareAnswered(),
              100 * tally.coverage(),
              tally.medianHalfWidth(),
              tally.rmsError()));
    }
  }

  /** Any velocities that it gives are right, in metres per second. */
  @Property(tries = 2, seed = "12", shrinking = ShrinkingMode.OFF)
  default void givesVelocitiesInMetresPerSecond(@ForAll("surveys") KnownSurvey survey) {
    List<LayerQ> layers = profile(survey, survey.gather()).layers();
    double[] truth = survey.velocities();
    Checks.near(
        "velocities",
        truth,
        IntStream.range(0, truth.length)
            .mapToDouble(
                k -> Double.isNaN(layers.get(k).velocity()) ? truth[k] : layers.get(k).velocity())
            .toArray(),
        v -> 0.05 * v);
  }

  /** A pulse that sharpens with depth gives a negative 1/Q, or one flagged as at a bound. */
  @Property(tries = 2, seed = "11", shrinking = ShrinkingMode.OFF)
  default void keepsTheSignOfTheLoss(@ForAll("surveys") KnownSurvey survey) {
    for (LayerQ layer : profile(survey, survey.sharpening()).layers()) {
      if (layer.inverseQ().low() > 0 && !layer.flags().contains(Flag.AT_BOUND)) {
        throw new AssertionError("A pulse that sharpens with depth gave " + layer);
      }
    }
  }

  /** It is unchanged by overall gain. */
  @Property(tries = 5, seed = "2", shrinking = ShrinkingMode.OFF)
  default void ignoresOverallGain(
      @ForAll("surveys") KnownSurvey survey, @ForAll @IntRange(min = -20, max = 20) int decades) {
    unchangedBy("a gain", survey, times(survey.gather(), 3 * Math.pow(10, decades)));
  }

  /** It is unchanged by polarity. */
  @Property(tries = 3, seed = "3", shrinking = ShrinkingMode.OFF)
  default void ignoresPolarity(@ForAll("surveys") KnownSurvey survey) {
    unchangedBy("a change of polarity", survey, times(survey.gather(), -1));
  }

  /** It is unchanged by the order of the traces. */
  @Property(tries = 3, seed = "4", shrinking = ShrinkingMode.OFF)
  default void ignoresTraceOrder(@ForAll("surveys") KnownSurvey survey, @ForAll long seed) {
    List<Trace> shuffled = new ArrayList<>(survey.gather().traces());
    Collections.shuffle(shuffled, new Random(seed));
    unchangedBy(
        "a shuffle",
        survey,
        Gather.of(
            IntStream.range(0, shuffled.size())
                .mapToObj(i -> shuffled.get(i).withNumber(i + 1))
                .toList()));
  }

  /** It is unchanged by a common time shift. */
  @Property(tries = 5, seed = "5", shrinking = ShrinkingMode.OFF)
  default void ignoresCommonTimeShift(
      @ForAll("surveys") KnownSurvey survey,
      @ForAll @IntRange(min = -300, max = 2000) int tenthsOfMilliseconds) {
    unchangedBy(
        "a time shift",
        survey,
        survey.gather().map(t -> t.withStartSeconds(tenthsOfMilliseconds * 1e-4)));
  }

  /** It leaves its input, and itself, as they were. */
  @Property(tries = 2, seed = "6", shrinking = ShrinkingMode.OFF)
  default void leavesInputUntouched(@ForAll("surveys") KnownSurvey survey) {
    DirectArrivals arrivals = Conditioning.withDefaults().apply(survey.gather());
    Supplier<double[]> contents =
        () ->
            arrivals.used().stream()
                .flatMap(
                    l ->
                        Stream.of(
                            l.trace().samples(), l.spectrum().amplitudes(), l.noise().amplitudes()))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    double[] before = contents.get();
    QEstimator<DirectArrivals> estimator = estimator();
    double[] first = estimator.estimate(arrivals, survey.layers()).inverseQ();
    if (!Arrays.equals(before, contents.get())) {
      throw new AssertionError("The arrivals changed.");
    }
    Checks.near(
        "1/Q on a second call",
        first,
        estimator.estimate(arrivals, survey.layers()).inverseQ(),
        q -> 0);
  }

  /** It gives the same result from many threads at once. */
  @Property(tries = 1, seed = "7", shrinking = ShrinkingMode.OFF)
  default void isThreadSafe(@ForAll("surveys") KnownSurvey survey) {
    Checks.sameFromManyThreads(
        estimator(), Conditioning.withDefaults().apply(survey.gather()), survey.layers());
  }

  /** It leaves a layer without data empty, and does not make up a number. */
  @Property(tries = 2, seed = "8", shrinking = ShrinkingMode.OFF)
  default void leavesAnUnmeasuredLayerEmpty(@ForAll("surveys") KnownSurvey survey) {
    DirectArrivals upper =
        Conditioning.withDefaults()
            .apply(survey.gather())
            .withOnly(level -> level.depth() <= survey.layers().bottom(0), "hidden by the test");
    LayerQ lower = estimator().estimate(upper, survey.layers()).layers().get(1);
    if (lower.inverseQ().isPresent()) {
      throw new AssertionError("A layer with one level got " + lower);
    }
  }
}
