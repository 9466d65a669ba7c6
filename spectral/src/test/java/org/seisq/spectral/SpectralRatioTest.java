package org.seisq.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.seisq.conditioning.Conditioning;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Band;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.core.Position;
import org.seisq.core.Table;
import org.seisq.core.Trace;
import org.seisq.estimate.Flag;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.model.EarthModel;
import org.seisq.model.Noise;
import org.seisq.model.VspModeller;
import org.seisq.signal.Spectrum;
import org.seisq.signal.Window;
import org.seisq.testkit.EstimatorContract;
import org.seisq.tstar.TStar;
import org.seisq.tstar.TStarRegression;

class SpectralRatioTest implements EstimatorContract {
  @Override
  public QEstimator<DirectArrivals> estimator() {
    return SpectralRatio.withDefaults();
  }

  @Example
  void keehnsSlopeGivesAQOf20() {
    double tStar =
        SpectralRatio.withDefaults()
            .tStar(
                Spectrum.of(Vectors.tabulate(100, k -> 1), 1),
                Spectrum.of(Vectors.tabulate(100, k -> 0.3 * Math.exp(-0.0104 * k)), 1));
    assertThat(291.25 / 4399 / tStar).isCloseTo(20.0, within(0.05));
  }

  @Example
  void cumulativeTStarGrowsAsTimeOverQ() {
    DirectArrivals arrivals =
        Conditioning.withDefaults()
            .apply(
                VspModeller.withDefaults()
                    .model(EarthModel.of(new double[1], new double[] {2000}).withInverseQ(0.02)));
    Table cumulative = SpectralRatio.withDefaults().cumulative(arrivals, arrivals.used().get(0));
    assertThat(cumulative.numbers("t_star_s")[39])
        .isCloseTo(600 / 2000.0 * 0.02, withinPercentage(2));
    assertThat(
            CentroidShift.withDefaults()
                .cumulative(arrivals, arrivals.used().get(20))
                .numbers("inv_q")[0])
        .isCloseTo(0.02, withinPercentage(2));
  }

  /**
   * Baziw's case, built from a Berlage pulse and the closed-form filter, apart from our modeller.
   */
  private static Gather baziw(double noise, long seed) {
    Random random = new Random(seed);
    return Gather.of(
        DoubleStream.of(5, 10)
            .mapToObj(
                depth -> {
                  double arrival = Math.hypot(depth, 1.5) / 153;
                  double tStar = (arrival - Math.hypot(5, 1.5) / 153) / 30;
                  double[] pulse =
                      Vectors.tabulate(
                          2500,
                          i -> {
                            double t = Math.max(0, i * 2e-4 - arrival);
                            return (depth == 5 ? 1 : 0.5)
                                * 1e5
                                * t
                                * t
                                * Math.exp(-170 * t)
                                * Math.cos(2 * Math.PI * 55 * t + 0.7);
                          });
                  double[] x =
                      Fft.filter(
                          pulse,
                          2e-4,
                          f ->
                              Fft.polar(
                                  Math.exp(-Math.PI * f * tStar),
                                  f == 0 ? 0 : 2 * f * tStar * Math.log(f / 55)));
                  double[] rumble =
                      Fft.filter(
                          Vectors.tabulate(x.length, i -> random.nextGaussian()),
                          2e-4,
                          f -> Fft.polar(Math.exp(-Math.pow(f / 18, 4)), 0));
                  Vectors.addScaled(x, rumble, noise / Vectors.rms(rumble));
                  return Trace.of(x, 2e-4)
                      .withReceiver(Position.of(0, depth))
                      .withSource(Position.of(1.5, 0));
                })
            .toList());
  }

  @Example
  void baziwsTwoLevelsGiveAQOf30() {
    DirectArrivals arrivals = Conditioning.withDefaults().apply(baziw(0, 0));
    assertThat(
            SpectralRatio.withDefaults()
                .between(arrivals, arrivals.used().get(0), arrivals.used().get(1))
                .q())
        .isCloseTo(30, withinPercentage(2));
    assertThat(
            CentroidShift.withDefaults()
                .between(arrivals, arrivals.used().get(0), arrivals.used().get(1))
                .q())
        .isCloseTo(30, withinPercentage(2));
    LayerQ joint = JointFit.withDefaults().estimate(arrivals, Layers.of(5, 10)).layers().get(0);
    assertThat(joint.inverseQ().q()).isCloseTo(30, withinPercentage(2));
    assertThat(joint.flags()).contains(Flag.UNDERDETERMINED);
  }

  @Example
  void theDefaultSurvivesRumbleThatRuinsAFixedBand() {
    List<DirectArrivals> draws =
        IntStream.range(0, 41)
            .mapToObj(seed -> Conditioning.withDefaults().apply(baziw(0.08, seed)))
            .toList();
    ToDoubleFunction<QEstimator<DirectArrivals>> medianError =
        method ->
            Stats.median(
                Vectors.each(
                    draws,
                    a -> Math.abs(30 * method.estimate(a, Layers.of(5, 10)).inverseQ()[0] - 1)));
    assertThat(medianError.applyAsDouble(SpectralRatio.withDefaults().withBand(Band.hertz(5, 80))))
        .isGreaterThan(0.5);
    assertThat(medianError.applyAsDouble(JointFit.withDefaults())).isLessThan(0.1);
    assertThat(medianError.applyAsDouble(SpectralRatio.withDefaults())).isLessThan(0.1);
  }

  private static final Gather NOISY =
      Noise.white(25, 1)
          .apply(
              VspModeller.withDefaults()
                  .model(EarthModel.of(new double[1], new double[] {2000}).withInverseQ(0.02)));

  @Example
  void spectraThatNoiseLeavesUncertainAreRefused() {
    Spectrum near = Spectrum.of(NOISY.traces().get(38));
    Spectrum far = Spectrum.of(NOISY.traces().get(40));
    assertThatThrownBy(() -> SpectralRatio.withDefaults().tStar(near, far))
        .hasMessageContaining("uncertain by over a fifth");
    assertThatThrownBy(() -> CentroidShift.withDefaults().tStar(near, far))
        .hasMessageContaining("withBand");
  }

  @Example
  void aLevelFromAnotherWindowIsLookedUpAndOneFromAnotherSurveyRefused() {
    DirectArrivals first = Conditioning.withDefaults().apply(NOISY);
    DirectArrivals longer = first.withWindow(Window.withDefaults().withLengthSeconds(0.2));
    SpectralRatio ratio = SpectralRatio.withDefaults();
    assertThat(ratio.cumulative(longer, first.used().get(0)))
        .isEqualTo(ratio.cumulative(longer, longer.used().get(0)));
    assertThat(ratio.between(longer, first.used().get(0), longer.used().get(30)))
        .isEqualTo(ratio.between(longer, longer.used().get(0), longer.used().get(30)));
    assertThatThrownBy(
            () ->
                ratio.cumulative(
                    Conditioning.withDefaults().apply(Noise.white(40, 2).apply(NOISY)),
                    first.used().get(0)))
        .hasMessageContaining("not a level of these arrivals");
  }

  @Property(seed = "9", tries = 4)
  void paddingDoesNotNarrowAnInterval(@ForAll @IntRange(min = 2, max = 16) int factor) {
    DirectArrivals plain = Conditioning.withDefaults().apply(NOISY);
    DirectArrivals padded = plain.withWindow(plain.window().withPadding(factor));
    Function<DirectArrivals, double[]> widths =
        a ->
            new double[] {
              SpectralRatio.withDefaults()
                  .between(a, a.used().get(0), a.used().get(30))
                  .halfWidth(),
              CentroidShift.withDefaults()
                  .between(a, a.used().get(0), a.used().get(30))
                  .halfWidth(),
              Centroid.of(a.used().get(30), a.band()).errorHz()
            };
    IntStream.range(0, 3)
        .forEach(
            i -> assertThat(widths.apply(padded)[i] / widths.apply(plain)[i]).isBetween(0.9, 1.35));
  }

  @Example
  void aPlugInsTStarsBecomeAWholeProfileAlongOffsetRays() {
    Gather offset =
        VspModeller.withDefaults()
            .withSource(Position.of(300, 0))
            .model(EarthModel.of(new double[1], new double[] {2000}))
            .map(t -> t.withSourceGroup(t.number() > 20 ? "b" : "a"));
    DirectArrivals arrivals = Conditioning.withDefaults().apply(offset);
    QProfile profile =
        TStarRegression.profile(
            "mine",
            arrivals,
            Layers.of(200, 800),
            (levels, band) ->
                levels.stream()
                    .map(
                        l ->
                            new TStar(
                                l.source().distanceTo(l.receiver()) / 2000 / 100
                                    + l.sourceGroup().charAt(0),
                                1e-10))
                    .toList());
    assertThat(profile.inverseQ()[0]).isCloseTo(0.01, withinPercentage(1));
    assertThat(profile.layers().get(0).velocity()).isCloseTo(2000, withinPercentage(1));
    assertThat(profile.evidence()).containsKeys("levels", "window");
    assertThatThrownBy(
            () ->
                TStarRegression.profile(
                    "mine", arrivals, Layers.of(200, 800), (levels, band) -> List.of()))
        .hasMessageContaining("0 values of t* for 20 levels");
  }
}
