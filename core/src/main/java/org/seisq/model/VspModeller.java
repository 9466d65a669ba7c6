package org.seisq.model;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Gather;
import org.seisq.core.Position;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.core.Value;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.propagation.SnellRay;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Settings.Option;

/**
 * Models a VSP in flat layers, with switches for absorption, dispersion and internal multiples.
 *
 * <p>With the source above the well this is Ganley's exact plane-wave solution, scaled for
 * spreading. With an offset source it is the direct wave alone, along its Snell ray, without
 * transmission losses.
 */
public final class VspModeller extends Value {
  static final Option<List<Double>> DEPTHS = Option.of(Lists.tabulate(41, i -> 200.0 + 15 * i));
  static final Option<Position> SOURCE = Option.of(Position.of(0, 0));
  static final Option<Wavelet> WAVELET = Option.of(Wavelet.minimumPhase(60));
  static final Option<Integer> SAMPLES = Option.of(1024);
  static final Option<Double> INTERVAL = Option.of(0.001);
  static final Option<ConstantQ> LAW = Option.of(ConstantQ.KJARTANSSON);
  static final Option<Double> REFERENCE_HZ = Option.of(Double.NaN);
  static final Option<Boolean> ABSORPTION = Option.of(true);
  static final Option<Boolean> DISPERSION = Option.of(true);
  static final Option<Boolean> MULTIPLES = Option.of(true);
  static final Option<Double> SPREADING = Option.of(1.0);

  private final Settings settings;

  private VspModeller(Settings settings) {
    super(settings);
    this.settings = settings;
  }

  /** Returns 41 zero-offset levels over 200 to 800 m: causal 60 Hz, 1024 samples of 1 ms. */
  public static VspModeller withDefaults() {
    return new VspModeller(Settings.DEFAULTS);
  }

  private <T> VspModeller with(Option<T> key, @Nullable T value) {
    return new VspModeller(settings.with(key, value));
  }

  /** Returns this with receivers at the given depths in metres, in a vertical well at x = 0. */
  public VspModeller withDepths(double... metres) {
    return with(DEPTHS, Lists.boxed(metres));
  }

  /**
   * Returns this with so many receivers, evenly spaced from a first depth, in metres.
   *
   * @throws SeisqException if the number of levels is under 1
   */
  public VspModeller withLevels(double first, double spacing, int count) {
    return withDepths(
        Vectors.tabulate(Require.atLeast(count, 1, "number of levels"), i -> first + i * spacing));
  }

  /** Returns this with the source elsewhere. */
  public VspModeller withSource(Position source) {
    return with(SOURCE, source);
  }

  /** Returns this with another source pulse. */
  public VspModeller withWavelet(Wavelet wavelet) {
    return with(WAVELET, wavelet);
  }

  /**
   * Returns this with another record length and sample interval.
   *
   * @throws SeisqException if the number of samples is under 2, or the sample interval is not a
   *     positive number
   */
  public VspModeller withSampling(int count, double intervalSeconds) {
    return with(SAMPLES, Require.atLeast(count, 2, "number of samples"))
        .with(INTERVAL, Require.positive(intervalSeconds, "sample interval"));
  }

  /** Returns this with another law than Kjartansson's. */
  public VspModeller withLaw(ConstantQ law) {
    return with(LAW, law);
  }

  /**
   * Returns this with the model's velocities holding at a frequency, not at the wavelet's dominant
   * one.
   *
   * @throws SeisqException if the reference frequency is not a positive number
   */
  public VspModeller withReferenceHz(double hertz) {
    return with(REFERENCE_HZ, Require.positive(hertz, "reference frequency"));
  }

  /** Returns this with absorption on or off. */
  public VspModeller withAbsorption(boolean on) {
    return with(ABSORPTION, on);
  }

  /** Returns this with dispersion on or off. */
  public VspModeller withDispersion(boolean on) {
    return with(DISPERSION, on);
  }

  /** Returns this with reflections and internal multiples on or off. Transmission losses stay. */
  public VspModeller withMultiples(boolean on) {
    return with(MULTIPLES, on);
  }

  /**
   * Returns this with amplitude falling as distance to the minus this power: 0 for a plane wave.
   *
   * @throws SeisqException if the spreading exponent is not finite
   */
  public VspModeller withSpreading(double exponent) {
    return with(SPREADING, Require.finite(exponent, "spreading exponent"));
  }

  /**
   * Returns the survey over an earth model, without noise.
   *
   * @throws SeisqException if a receiver is not below the source
   */
  public Gather model(EarthModel earth) {
    double[] depths = Vectors.each(settings.get(DEPTHS), z -> z);
    for (double depth : depths) {
      Require.that(
          depth > settings.get(SOURCE).depth(),
          "Receivers must lie below the source, but one is at %s m.",
          depth);
    }
    double[] slowness = Vectors.tabulate(earth.tops.length, k -> 1 / earth.velocities[k]);
    boolean vertical = settings.get(SOURCE).offsetTo(Position.of(0, 0)) == 0;
    List<double[]> rays =
        vertical
            ? List.of()
            : Arrays.stream(depths)
                .mapToObj(
                    z ->
                        SnellRay.lengths(
                            earth.tops, slowness, settings.get(SOURCE), Position.of(0, z)))
                .toList();
    // Room after the latest arrival keeps it and its coda from wrapping round to the start.
    double latest =
        Vectors.dot(
            SnellRay.lengths(
                earth.tops, slowness, settings.get(SOURCE), Position.of(0, Vectors.max(depths))),
            slowness);
    int n =
        Fft.size(
            settings.get(SAMPLES)
                + (int)
                    Math.max(
                        settings.get(SAMPLES), Math.min(1e6, latest / settings.get(INTERVAL))));
    double step = 1 / (n * settings.get(INTERVAL));
    List<Complex> source = Parallel.map(n / 2 + 1, k -> settings.get(WAVELET).at(k * step));
    double negligible = 1e-7 * Vectors.max(source, Complex::abs);
    Wavefield wavefield = new Wavefield(earth, settings);
    double[][] spectra = new double[depths.length][n];
    Parallel.forEach(
        n / 2,
        k -> {
          if (source.get(k).abs() > negligible) {
            double hertz = Math.max(k, 1e-3) * step;
            List<Complex> response =
                vertical
                    ? Lists.map(wavefield.at(hertz, depths), Wavefield.Waves::velocity)
                    : wavefield.alongRays(hertz, rays);
            for (int i = 0; i < depths.length; i++) {
              Complex value = response.get(i).multiply(source.get(k));
              spectra[i][2 * k] = value.getReal();
              spectra[i][2 * k + 1] = k == 0 ? 0 : value.getImaginary();
            }
          }
        });
    return Gather.of(
        Parallel.map(
            depths.length,
            i -> {
              double distance =
                  vertical ? depths[i] - settings.get(SOURCE).depth() : Vectors.sum(rays.get(i));
              double[] samples =
                  Vectors.scaled(
                      Fft.inverse(spectra[i], settings.get(SAMPLES)),
                      Math.pow(distance, -settings.get(SPREADING)));
              return Trace.of(samples, settings.get(INTERVAL))
                  .withReceiver(Position.of(0, depths[i]))
                  .withSource(settings.get(SOURCE));
            }));
  }
}
