package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.complex.Complex;
import org.seisq.conditioning.Conditioning;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Band;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.core.Table;
import org.seisq.core.Trace;
import org.seisq.estimate.Flag;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.Spreading;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.model.EarthModel;
import org.seisq.model.Noise;
import org.seisq.model.VspModeller;
import org.seisq.model.Wavelet;
import org.seisq.segy.SeismicFiles;
import org.seisq.signal.Spectrum;
import org.seisq.signal.Window;
import org.seisq.spectral.CentroidShift;
import org.seisq.spectral.MagnitudeDecay;
import org.seisq.spectral.SpectralRatio;
import org.seisq.spectral.SpectrumShape;
import org.seisq.timedomain.RiseTime;
import org.seisq.workflows.Seisq;

/** The published methods, called one by one on textbook pulses, against closed forms. */
class BuildingBlocksTest {
  /** How a pulse was recorded. */
  record Recording(double interval, double noiseDb, double offset, boolean single, long seed) {
    double percent() {
      return Double.isInfinite(noiseDb) ? 2 : 5;
    }

    Trace of(Trace clean, int channel) {
      Random random = new Random(2 * seed + channel);
      double peak = Vectors.peak(clean.samples());
      double[] y =
          Vectors.map(
              clean.samples(),
              v -> v + peak * (offset + Math.pow(10, -noiseDb / 20) * random.nextGaussian()));
      float[] floats = new float[y.length];
      IntStream.range(0, y.length).forEach(i -> floats[i] = (float) y[i]);
      return single ? Trace.of(floats, interval) : Trace.of(y, interval);
    }

    Trace sampled(DoubleUnaryOperator pulse) {
      return Trace.of(
          Vectors.tabulate((int) (0.43 / interval), i -> pulse.applyAsDouble(i * interval - 0.15)),
          interval);
    }
  }

  @Provide
  Arbitrary<Recording> recordings() {
    return Combinators.combine(
            Arbitraries.of(1e-3, 2.5e-4, 1e-4),
            Arbitraries.of(Double.POSITIVE_INFINITY, 40.0),
            Arbitraries.of(0.0, 0.3, -2.0),
            Arbitraries.of(false, true),
            Arbitraries.longs().between(0, 9999))
        .as(Recording::new);
  }

  private static double ricker(double seconds) {
    double u = Math.pow(Math.PI * 50 * seconds, 2);
    return (1 - 2 * u) * Math.exp(-u);
  }

  /** Absorbs by exp(−πf t*), with no dispersion. */
  private static Trace absorbed(Trace pulse, double tStar) {
    return pulse.withSamples(
        Fft.filter(
            pulse.samples(),
            pulse.intervalSeconds(),
            f -> new Complex(Math.exp(-Math.PI * f * tStar))));
  }

  @Property(tries = 120, seed = "1")
  void twoPulsesGiveTheirTStar(
      @ForAll("recordings") Recording recording,
      @ForAll @IntRange(min = 10, max = 20) int milliseconds,
      @ForAll boolean windowed) {
    Trace sent = recording.sampled(BuildingBlocksTest::ricker);
    Function<Trace, Spectrum> spectrum =
        t -> windowed ? Spectrum.of(t, 0.15, Window.withDefaults()) : Spectrum.of(t);
    Spectrum near = spectrum.apply(recording.of(sent, 0));
    Spectrum far = spectrum.apply(recording.of(absorbed(sent, milliseconds * 1e-3), 1));
    Band band = Band.hertz(15, 80);
    assertThat(
            new double[] {
              SpectralRatio.withDefaults().tStar(near, far),
              SpectralRatio.withDefaults().withBand(band).tStar(near, far),
              CentroidShift.withDefaults().tStar(near, far),
              CentroidShift.withDefaults().withBand(band).tStar(near, far),
              CentroidShift.withDefaults().withPowerSpectra(true).tStar(near, far)
            })
        .containsExactly(
            Vectors.tabulate(5, k -> milliseconds * 1e-3),
            within(milliseconds * 1e-5 * recording.percent()));
  }

  @Property(tries = 30, seed = "2")
  void eachShapeGivesTStarOnItsOwnSpectrum(
      @ForAll SpectrumShape shape, @ForAll @IntRange(min = 1, max = 5) int milliseconds) {
    DoubleUnaryOperator source =
        switch (shape) {
          case BOXCAR -> f -> f >= 20 && f <= 120 ? 1 : 0;
          case TRIANGULAR -> f -> f >= 20 && f <= 120 ? 120 - f : 0;
          default -> f -> Math.exp(-Math.pow((f - 100) / 20, 2) / 2);
        };
    double tStar = milliseconds * 1e-3;
    assertThat(
            CentroidShift.withDefaults()
                .withShape(shape)
                .tStar(
                    Spectrum.of(Vectors.tabulate(501, source::applyAsDouble), 1),
                    Spectrum.of(
                        Vectors.tabulate(
                            501, f -> source.applyAsDouble(f) * Math.exp(-Math.PI * f * tStar)),
                        1)))
        .isCloseTo(tStar, withinPercentage(2));
  }

  /** A Gaussian of deviation σ rises in σ√e. */
  @Property(tries = 120, seed = "3")
  void aGaussiansRiseTimeIsItsClosedForm(
      @ForAll("recordings") Recording recording,
      @ForAll @IntRange(min = 3, max = 10) int milliseconds) {
    double deviation = milliseconds * 1e-3;
    assertThat(
            RiseTime.secondsOf(
                recording.of(recording.sampled(t -> Math.exp(-Math.pow(t / deviation, 2) / 2)), 0)))
        .isCloseTo(deviation * Math.sqrt(Math.E), withinPercentage(recording.percent()));
  }

  /** t³e^(−t/a) peaks at 3a and is steepest at (3 − √3)a. */
  @Property(tries = 120, seed = "4")
  void aCausalPulsesRiseTimeIsItsClosedForm(
      @ForAll("recordings") Recording recording,
      @ForAll @IntRange(min = 3, max = 8) int milliseconds) {
    double a = milliseconds * 1e-3;
    double u = 3 - Math.sqrt(3);
    assertThat(
            RiseTime.secondsOf(
                recording.of(
                    recording.sampled(t -> t < 0 ? 0 : -Math.pow(t / a, 3) * Math.exp(-t / a)), 0)))
        .isCloseTo(
            a * 27 * Math.exp(u - 3) / (u * u * (3 - u)), withinPercentage(recording.percent()));
  }

  private static final EarthModel EARTH =
      EarthModel.of(new double[1], new double[] {2500}).withInverseQ(0.02);

  @Property(tries = 12, seed = "5")
  void aNoiseFreeGatherIsNotTakenForAFilteredOne(
      @ForAll @IntRange(min = 25, max = 80) int hertz,
      @ForAll boolean single,
      @ForAll boolean dispersion) {
    Recording recording = new Recording(1e-3, Double.POSITIVE_INFINITY, 0, single, 0);
    Gather model =
        VspModeller.withDefaults()
            .withWavelet(Wavelet.ricker(hertz))
            .withDispersion(dispersion)
            .model(EARTH);
    DirectArrivals arrivals =
        Conditioning.withDefaults()
            .apply(model.map(t -> recording.of(t, 0).withReceiver(t.receiver())));
    assertThat(arrivals.notices()).isEmpty();
  }

  @Example
  void riseTimeWorksBetweenLevelsAndCumulatively() {
    DirectArrivals arrivals =
        Conditioning.withDefaults()
            .apply(Noise.white(60, 1).apply(VspModeller.withDefaults().model(EARTH)));
    List<Level> levels = arrivals.used();
    assertThat(RiseTime.withDefaults().between(arrivals, levels.get(40), levels.get(0)).value())
        .isCloseTo(0.02, withinPercentage(5));
    assertThat(RiseTime.withDefaults().cumulative(arrivals, levels.get(0)).numbers("t_star_s")[39])
        .isCloseTo(0.02 * 600 / 2500, withinPercentage(5));
  }

  /** A Gaussian keeps its variance, and its centroid falls by πσ² t*. */
  @Example
  void centroidsAndVariancesAreTabledAndDrawn() {
    Gather gather = VspModeller.withDefaults().withWavelet(Wavelet.gaussian(100, 20)).model(EARTH);
    CentroidShift method = CentroidShift.withDefaults().withBand(Band.hertz(5, 190));
    Table table =
        method.centroids(
            Conditioning.withDefaults()
                .withWindow(Window.withDefaults().withLengthSeconds(0.14).withLeadSeconds(0.06))
                .apply(gather));
    assertThat(table.numbers("centroid_hz"))
        .containsExactly(
            Vectors.map(table.numbers("depth_m"), z -> 100 - Math.PI * 400 * 0.02 * z / 2500),
            within(0.3));
    assertThat(table.numbers("variance_hz2"))
        .containsExactly(Vectors.tabulate(41, k -> 400), within(8.0));
    assertThat(Seisq.vsp(gather).withMethod(method).run().figure("centroids").image().getWidth())
        .isPositive();
  }

  @Property(tries = 6, seed = "6")
  void magnitudeDecayStatesItsExponentAndFlagsABound(@ForAll @IntRange(min = 0, max = 5) int step) {
    double exponent = 0.2 + 0.45 * step;
    QProfile profile =
        MagnitudeDecay.withDefaults()
            .estimate(
                Conditioning.withDefaults()
                    .apply(VspModeller.withDefaults().withSpreading(exponent).model(EARTH)),
                Layers.of(200, 800));
    assertThat(profile.evidence(Spreading.class).orElseThrow().exponent())
        .isCloseTo(exponent, within(0.03));
    assertThat(profile.layers().get(0).flags().contains(Flag.AT_BOUND))
        .isEqualTo(exponent < 0.5 || exponent >= 2);
  }

  @Example
  void riseTimeGrowsWithDepthOnSafod() {
    List<Level> levels =
        Conditioning.withDefaults()
            .apply(SeismicFiles.read(Project.data("real/safod-vsp/shot-1.sgy")))
            .used();
    ToDoubleFunction<List<Level>> rise =
        some ->
            Stats.median(
                some,
                level -> RiseTime.secondsOf(level.trace().withPickSeconds(level.pickSeconds())));
    assertThat(rise.applyAsDouble(levels.subList(50, 65)))
        .isGreaterThan(1.1 * rise.applyAsDouble(levels.subList(0, 15)));
  }
}
