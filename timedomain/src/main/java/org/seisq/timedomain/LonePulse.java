package org.seisq.timedomain;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.seisq.core.Trace;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Require;
import org.seisq.signal.Taper;

/** The first rise of a trace that comes with no survey to give its period or its noise. */
final class LonePulse {
  /** The stretch that is measured, in widths of the first lobe, with the crest at its middle. */
  private static final int WIDTHS = 16;

  private static final int SAMPLES_PER_LOBE = 48;

  /** Noise passes this many deviations once in two million samples. */
  private static final double CLEAR = 5;

  private LonePulse() {}

  /**
   * Returns the rise time in seconds, with any offset removed and the noise above the pulse's band.
   */
  static double riseSeconds(Trace trace) {
    double[] raw = trace.samples();
    Require.that(
        Arrays.stream(raw).allMatch(Double::isFinite) && Stats.deviation(raw) > 0,
        "A rise time needs a pulse, but the trace is constant or has a missing sample.");
    double middle = Stats.median(raw);
    double[] y = Vectors.map(raw, v -> v - middle);
    int from =
        Double.isNaN(trace.pickSeconds())
            ? 0
            : (int) Math.max(0, Math.min(y.length - 1, trace.indexAt(trace.pickSeconds())));
    int first = Rise.firstCrest(y, from, y.length - 1);
    double sign = Math.signum(y[first]);
    int start = first;
    int end = first;
    while (start > 0 && sign * y[start] > sign * y[first] / 4) {
      start--;
    }
    while (end + 1 < y.length && sign * y[end] > sign * y[first] / 4) {
      end++;
    }
    int crest = PulseView.highest(y, sign, start, end);
    int lobe = Math.max(4, end - start);
    double base = Stats.median(Arrays.copyOf(y, Math.max(1, start - (crest - start))));
    double[] before = Vectors.map(Arrays.copyOf(y, Math.max(1, start - 2 * lobe)), v -> v - base);
    Require.that(
        Math.abs(y[crest] - base) > CLEAR * Vectors.rms(before),
        "The first peak does not stand clear of the noise before it; [give the trace a pick, or"
            + " filter it].");
    int n = Fft.size(WIDTHS * lobe);
    IntFunction<double[]> stretch =
        at ->
            Vectors.tabulate(
                n,
                i ->
                    at + i < 0
                        ? 0
                        : (y[Math.min(at + i, y.length - 1)] - base)
                            * Taper.COSINE_BELL.weight((double) i / n));
    double[] cut = stretch.apply(crest - n / 2);
    int fine = Fft.size(Math.max(n, WIDTHS * SAMPLES_PER_LOBE));
    double[] smooth =
        PulseView.smoothed(
            cut, fine, cutoff(power(cut), power(stretch.apply(start - 2 * lobe - n))));
    int reach = (int) ((crest - start + 1.0) * fine / n);
    Rise rise = Rise.at(smooth, Samples.climb(smooth, fine / 2, sign), 2 * reach);
    return rise.samples() * trace.intervalSeconds() * n / fine;
  }

  /** Returns the gain by bin that keeps the pulse and drops the floor above it. */
  private static double[] power(double[] stretch) {
    return Samples.localMean(Fft.power(Fft.forward(stretch, stretch.length)), WIDTHS / 4);
  }

  /**
   * Returns the gain by bin that ends where the pulse sinks into the noise before it, or into a
   * floor.
   */
  private static IntToDoubleFunction cutoff(double[] power, double[] before) {
    double floor = Stats.median(Arrays.copyOfRange(power, power.length / 2, power.length));
    int last = Vectors.peakIndex(power);
    while (last + 1 < power.length && power[last] > 2 * Math.max(floor, before[last])) {
      last++;
    }
    double corner = 1.2 * (last + 1);
    return k -> Math.exp(-Math.pow(k / corner, 8));
  }
}
