package org.seisq.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Band;
import org.seisq.internal.layers.Bins;
import org.seisq.internal.layers.TStars;
import org.seisq.internal.math.Line;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Require;
import org.seisq.signal.Spectrum;

/**
 * Two bare spectra with what they show of their noise, and the frequencies at which to compare
 * them.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record SpectrumPair(List<NoisySpectrum> spectra, int[] bins) {
  /** A log ratio that is this straight, in nepers RMS, holds no noise to speak of. */
  private static final double STRAIGHT = 1e-3;

  /** Further under its peak than this, even a computed spectrum is rounding error. */
  private static final double VANISHING = 1e-12;

  /** Further under its peak power than this, a spectrum is mostly leakage and later arrivals. */
  private static final double SKIRT = 0.01;

  /** At this ratio to the noise's power, noise lifts a log amplitude by under a twentieth. */
  private static final double CLEAR = 12;

  /** Power is smoothed over this share of the frequencies, so the band ignores ripple. */
  private static final double SMOOTHING = 0.02;

  /** The 95% half-width, as a share of t*, beyond which a bare number would mislead. */
  private static final double MOST_DOUBT = 0.2;

  private static final int LEAST_FREQUENCIES = 6;

  static SpectrumPair of(Spectrum near, Spectrum far, @Nullable Band band) {
    Require.that(
        near.size() == far.size() && near.stepHz() == far.stepHz(),
        "Two spectra must have the same frequencies to be compared.");
    double highest = near.frequencyHz(near.size() - 1);
    double top = band == null ? highest : band.highHz();
    Require.that(
        top <= highest * (1 + 1e-9),
        "The band reaches %s Hz, above the spectra's highest frequency of %s Hz.",
        top,
        highest);
    double a = VANISHING * Vectors.max(near.amplitudes());
    double b = VANISHING * Vectors.max(far.amplitudes());
    int[] live =
        (band == null ? IntStream.range(0, near.size()) : Arrays.stream(Bins.in(near, band)))
            .filter(k -> near.amplitude(k) > a && far.amplitude(k) > b)
            .toArray();
    Require.that(
        live.length >= 2, "The spectra share fewer than two frequencies that have any amplitude.");
    return band != null
            || ratio(near, far, live, k -> 1).misfit() < live.length * STRAIGHT * STRAIGHT
        ? new SpectrumPair(List.of(NoisySpectrum.white(near, 0), NoisySpectrum.white(far, 0)), live)
        : aboveNoise(near, far);
  }

  /** Returns the t* between the two by a method. */
  double tStar(BiFunction<List<NoisySpectrum>, int[], TStars> method) {
    double[] values = method.apply(spectra, bins).values();
    return values[1] - values[0];
  }

  private static Line ratio(Spectrum near, Spectrum far, int[] bins, IntToDoubleFunction weight) {
    double[] logs = Bins.logs(far, bins);
    Vectors.addScaled(logs, Bins.logs(near, bins), -1);
    return Line.fit(
        Bins.hertz(near, bins), logs, Arrays.stream(bins).mapToDouble(weight).toArray());
  }

  private static SpectrumPair aboveNoise(Spectrum near, Spectrum far) {
    double[] a = power(near);
    double[] b = power(far);
    double[] noise = {Stats.quantile(a, 0.25), Stats.quantile(b, 0.25)};
    double leastA = Math.max(CLEAR * noise[0], SKIRT * Vectors.max(a));
    double leastB = Math.max(CLEAR * noise[1], SKIRT * Vectors.max(b));
    double[] margin =
        Vectors.tabulate(a.length, k -> k == 0 ? 0 : Math.min(a[k] / leastA, b[k] / leastB));
    int low = Vectors.peakIndex(margin);
    int high = low;
    while (low > 1 && margin[low - 1] > 1) {
      low--;
    }
    while (high + 1 < margin.length && margin[high + 1] > 1) {
      high++;
    }
    int[] bins = IntStream.rangeClosed(low, high).toArray();
    Line line = ratio(near, far, bins, k -> 1 / (leastA / a[k] + leastB / b[k]));
    Require.that(
        bins.length >= LEAST_FREQUENCIES
            && Stats.student95(bins.length - 2) * line.slopeError()
                < MOST_DOUBT * Math.abs(line.slope()),
        "Noise or later arrivals leave t* between these spectra uncertain by over a fifth;"
            + " [condition the traces and call between, which gives an interval, or choose the"
            + " frequencies with {withBand}].");
    return new SpectrumPair(
        List.of(
            NoisySpectrum.white(near, Math.sqrt(noise[0])),
            NoisySpectrum.white(far, Math.sqrt(noise[1]))),
        bins);
  }

  /** Returns smoothed power, without any offset's. */
  private static double[] power(Spectrum spectrum) {
    return Samples.localMean(
        Vectors.tabulate(spectrum.size(), k -> Math.pow(spectrum.amplitude(Math.max(1, k)), 2)),
        (int) (SMOOTHING * spectrum.size() / 2));
  }
}
