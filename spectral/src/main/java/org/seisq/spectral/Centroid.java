package org.seisq.spectral;

import org.seisq.conditioning.Level;
import org.seisq.core.Band;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.internal.layers.Bins;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;

/**
 * A spectrum's centroid and variance over a band, with the centroid's error from noise.
 *
 * <p>The centroid is Σ f A(f) / Σ A(f) in hertz, by the trapezoid rule, with the noise's share of
 * each amplitude taken out first. Absorption lowers it by πσ² t*, where σ² is the variance.
 */
public final class Centroid extends Value {
  private record Fields(double hertz, double variance, double error) {}

  private final Fields fields;

  private Centroid(double hertz, double variance, double error) {
    super(hertz, variance, error);
    fields = new Fields(hertz, variance, error);
  }

  /**
   * Returns the centroid of a level's amplitude spectrum, less its noise, over a band.
   *
   * @throws SeisqException if the level was left out, or the band holds fewer than two of its
   *     frequencies
   */
  public static Centroid of(Level level, Band band) {
    int[] bins = Bins.in(level.spectrum(), band);
    return of(NoisySpectrum.of(level), bins, false);
  }

  static Centroid of(NoisySpectrum pulse, int[] bins, boolean power) {
    double[] hertz = Bins.hertz(pulse.signal(), bins);
    double[] weights = weights(pulse, bins, power);
    Centroid moments = of(hertz, weights);
    double sum = 0;
    for (int k = 0; k < bins.length; k++) {
      double noise = pulse.noise().amplitude(bins[k]) / Math.sqrt(2);
      double wobble =
          (hertz[k] - moments.hertz())
              * (power ? 2 * noise * pulse.signal().amplitude(bins[k]) : noise)
              * edge(k, bins.length);
      sum += wobble * wobble;
    }
    // Padding repeats each frequency's noise, which therefore does not average down.
    return new Centroid(
        moments.hertz(),
        moments.variance(),
        Math.sqrt(pulse.padding() * sum) / Vectors.sum(weights));
  }

  /** Returns amplitudes or powers less the noise's share, which would bias the centroid. */
  static double[] weights(NoisySpectrum pulse, int[] bins, boolean power) {
    return Vectors.tabulate(
        bins.length,
        k -> {
          double signal = Math.pow(pulse.signal().amplitude(bins[k]), 2);
          double noise = Math.pow(pulse.noise().amplitude(bins[k]), 2);
          return edge(k, bins.length)
                  * (power
                      ? Math.max(signal - noise, 0.01 * signal)
                      : Math.sqrt(Math.max(signal - noise / 2, 0.01 * signal)))
              + Double.MIN_NORMAL;
        });
  }

  // The trapezoid rule.
  private static double edge(int index, int count) {
    return index == 0 || index == count - 1 ? 0.5 : 1;
  }

  static Centroid of(double[] hertz, double[] weights) {
    double total = Vectors.sum(weights);
    double mean = Vectors.dot(weights, hertz) / total;
    double variance = 0;
    for (int k = 0; k < hertz.length; k++) {
      variance += weights[k] * (hertz[k] - mean) * (hertz[k] - mean);
    }
    return new Centroid(mean, variance / total, Double.NaN);
  }

  /** Returns the centroid. */
  public double hertz() {
    return fields.hertz;
  }

  /** Returns the spectrum's variance about the centroid, in hertz squared. */
  public double variance() {
    return fields.variance;
  }

  /** Returns the centroid's standard error. */
  public double errorHz() {
    return fields.error;
  }

  @Override
  public String toString() {
    return Text.fill(
        "centroid %s Hz, standard error %s Hz, spectral width %s Hz",
        fields.hertz, fields.error, Math.sqrt(fields.variance));
  }
}
