package org.seisq.internal.picking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.seisq.core.Trace;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.waveforms.Waveform;
import org.seisq.signal.Taper;

/**
 * A trace's noise: the samples that hold no arrival, found once. Picking, stacking and screening
 * use their RMS in the pulse's band, and the band and the weights use their spectrum.
 *
 * @param before the samples ahead of the pulse
 * @param after those at the record's end, if the coda has died there
 * @param rms their RMS in the pulse's band
 */
public record NoiseModel(Span before, Span after, double rms) {
  /** The periods in a segment, which is about a window's length. */
  private static final double SEGMENT = 4.5;

  /** The most segments before the arrival and at the end, since noise changes with time. */
  private static final int MOST_BEFORE = 6;

  private static final int MOST_AFTER = 3;

  /** The record's end is noise if it has under this multiple of the pre-arrival power. */
  private static final double CODA_DIED = 2;

  /** Single-precision samples round at about this share of the arrival's energy. */
  private static final double ROUNDING = 1e-13;

  /** Fewer samples than this can be quiet by chance. */
  private static final int LEAST_SAMPLES = 8;

  /** The levels either side that share a noise spectrum's shape. */
  private static final int POOLED = 4;

  /** The samples from one index up to another. */
  record Span(int from, int to) {
    static final Span NONE = new Span(0, 0);

    int size() {
      return Math.max(0, to - from);
    }

    double power(Waveform wave) {
      return wave.power(from, to);
    }
  }

  /** Finds a trace's noise, from its band-passed samples and a time just before its pulse. */
  public static NoiseModel of(
      Waveform wave, double[] filtered, double quietUntil, PulseScale scale) {
    Trace trace = wave.trace();
    // A mute or padding is not a measure of noise.
    int first = 0;
    int end = trace.size();
    while (first + 1 < end && trace.sample(first + 1) == trace.sample(0)) {
      first++;
    }
    while (end - 1 > first && trace.sample(end - 2) == trace.sample(trace.size() - 1)) {
      end--;
    }
    int n = (int) (scale.seconds(SEGMENT) / trace.intervalSeconds());
    int opening = (int) Math.max(0, Math.min(end, trace.indexAt(quietUntil)));

    Span before =
        opening - first < n / 4
            ? Span.NONE
            : new Span(Math.max(first, opening - length(MOST_BEFORE, n)), opening);
    Span late = new Span(Math.max(opening + 3 * n / 2, end - length(MOST_AFTER, n)), end);
    Span after =
        late.size() < n / 2 || late.power(wave) > CODA_DIED * before.power(wave) ? Span.NONE : late;
    Span whole = new Span(first, end);
    double power = quietPower(trace, filtered, scale, before, after);
    // Where the record leaves no room for either span, its quietest part is the best that is known.
    double most = quietPower(trace, filtered, scale, whole);
    // Too few samples to filter still bound the noise, as in a tank whose echoes never die.
    Span silence =
        new Span(first, (int) Math.min(end, trace.indexAt(quietUntil + scale.seconds(0.5))));
    double bound = silence.size() >= LEAST_SAMPLES ? silence.power(wave) : Double.NaN;
    double least = Vectors.min(new double[] {power, most, bound});
    return new NoiseModel(
        before,
        after,
        Math.sqrt(Double.isFinite(least) ? least : 0)
            + 1e-7 * Vectors.peak(filtered)
            + Double.MIN_NORMAL);
  }

  /** Returns twice the lower quartile of block powers: the noise power, ignoring bursts. */
  private static double quietPower(
      Trace trace, double[] filtered, PulseScale scale, Span... spans) {
    int block = scale.samples(1);
    double[] powers = new double[filtered.length / block + 2 * spans.length];
    int count = 0;
    for (Span span : spans) {
      double from = scale.index(trace, trace.timeAt(span.from));
      for (int to = (int) scale.index(trace, trace.timeAt(span.to));
          to - block >= from;
          to -= block) {
        powers[count++] = Samples.meanSquare(filtered, to - block, to);
      }
    }
    return 2 * Stats.quantile(Arrays.copyOf(powers, count), 0.25);
  }

  /** Returns the samples under so many segments, which overlap by a quarter. */
  private static int length(int segments, int n) {
    return n + (segments - 1) * (3 * n / 4);
  }

  /** Returns each arrival's noise spectrum per unit of window energy, from 0 Hz to Nyquist. */
  public static List<double[]> spectra(List<Arrival> line, double leadSeconds, int n) {

    double[] taper = taper(n);
    List<double[]> own =
        Parallel.map(
            line.size(), i -> line.get(i).noise().spectrum(line.get(i), leadSeconds, taper));
    // Gains differ from level to level, but the colour of the noise changes slowly and can be
    // pooled.
    int low = Math.min(n / 2 + 1, 24);
    double[] strength =
        Vectors.each(own, p -> Math.exp(Vectors.sumOfLogs(Arrays.copyOf(p, low)) / low));
    return Parallel.map(
        line.size(),
        i -> {
          double[] pooled = new double[n / 2 + 1];
          int from = Math.max(0, i - POOLED);
          int to = Math.min(line.size(), i + POOLED + 1);
          for (int j = from; j < to; j++) {
            Vectors.addScaled(pooled, own.get(j), strength[i] / strength[j] / (to - from));
          }
          return pooled;
        });
  }

  private double[] spectrum(Arrival arrival, double leadSeconds, double[] taper) {
    int n = taper.length;
    Waveform wave = arrival.wave();
    int opening = (int) wave.trace().indexAt(arrival.peak() - leadSeconds);
    List<double[]> segments = new ArrayList<>();
    // The window is known only now, and may be longer than the corridor was.
    add(segments, wave, new Span(before.from, Math.min(before.to, opening)), MOST_BEFORE, taper);
    add(
        segments,
        wave,
        new Span(Math.max(after.from, opening + 3 * n / 2), after.to),
        MOST_AFTER,
        taper);
    int first = Math.max(0, opening);
    int end = Math.min(wave.trace().size(), opening + n);
    double energy = end > first ? (end - first) * wave.power(first, end) : 0;
    double[] power = new double[n / 2 + 1];
    // With no quiet stretch, the top of the arrival's own spectrum stands for white noise.
    Arrays.fill(
        power,
        Math.max(
            ROUNDING * energy + Double.MIN_NORMAL,
            segments.isEmpty()
                ? Stats.median(
                    Arrays.copyOfRange(periodogram(wave, opening, taper, n), n / 4, n / 2))
                : 0));
    segments.forEach(p -> Vectors.addScaled(power, p, 1.0 / segments.size()));
    return power;
  }

  private static void add(
      List<double[]> segments, Waveform wave, Span span, int most, double[] taper) {
    int n = taper.length;
    for (int k = 0, at = span.to - n; k < most && at >= span.from; k++, at -= 3 * n / 4) {
      segments.add(periodogram(wave, at, taper, n));
    }
    if (segments.isEmpty() && span.size() >= n / 4) {
      segments.add(periodogram(wave, span.from, taper(span.size()), n));
    }
  }

  /** Returns a taper of unit energy. */
  private static double[] taper(int n) {
    double[] weights = Vectors.tabulate(n, i -> Taper.COSINE_BELL.weight((i + 0.5) / n));
    return Vectors.scaled(weights, 1 / Math.sqrt(Vectors.dot(weights, weights)));
  }

  private static double[] periodogram(Waveform wave, int from, double[] taper, int n) {
    double[] x = wave.slice(from, n);
    for (int i = 0; i < taper.length; i++) {
      x[i] *= taper[i];
    }
    Arrays.fill(x, taper.length, n, 0);
    Fft.plan(n).realForward(x);
    return Fft.power(x);
  }
}
