package org.seisq.timedomain;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Trace;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Vectors;
import org.seisq.model.ConstantQ;
import org.seisq.signal.Spectrum;
import org.seisq.signal.Window;

/** Levels' pulses, finely sampled and smoothed alike, and the same with more absorption. */
final class PulseView {
  private static final int SAMPLES_PER_PERIOD = 96;

  /** The filter's shape depends on t* and hardly at all on the Q that it is built from. */
  private static final double INVERSE_Q = 0.03;

  /** The fine sample interval. */
  final double interval;

  /** The dominant period in fine samples. */
  final int period;

  /** Where the main peak is expected. */
  final int peak;

  private final DirectArrivals arrivals;
  private final double lead;
  private final double[] weights;
  private final int fine;
  private final double cutoffHz;

  PulseView(DirectArrivals arrivals, double cutoffHz) {
    this.arrivals = arrivals;
    this.cutoffHz = cutoffHz;
    double coarse = arrivals.intervalSeconds();
    double seconds = arrivals.periodSeconds();
    lead = 3 * seconds;
    Window window =
        Window.withDefaults()
            .withLeadSeconds(lead)
            .withLengthSeconds(6 * seconds)
            .withRampSeconds(seconds);
    weights =
        Vectors.tabulate(
            Fft.size((int) (10 * seconds / coarse)), i -> window.weight(i * coarse - lead));
    fine = Fft.size(Math.max(weights.length, 10 * SAMPLES_PER_PERIOD));
    interval = coarse * weights.length / fine;
    period = (int) Math.round(seconds / interval);
    peak = (int) Math.round(lead / interval);
  }

  /** Returns the time of a level's fine sample. */
  double time(Level level, double index) {
    return level.pickSeconds() + arrivals.peakLagSeconds() - lead + index * interval;
  }

  private double gain(double hertz) {
    return Math.exp(-Math.pow(hertz / cutoffHz, 4));
  }

  double[] pulse(Level level) {
    double[] x = level.samples(time(level, 0), weights.length);
    Arrays.setAll(x, i -> x[i] * weights[i]);
    return smoothed(x, fine, k -> gain(k / (fine * interval)));
  }

  /** Returns samples filtered by a gain for each bin, and interpolated to a finer count. */
  static double[] smoothed(double[] x, int fine, IntToDoubleFunction gain) {
    double[] packed = Fft.forward(x, x.length);
    double[] wide = new double[fine];
    for (int j = 0; j < packed.length; j++) {
      wide[j] = j == 1 ? 0 : packed[j] * gain.applyAsDouble(j >> 1) * fine / x.length;
    }
    return Fft.inverse(wide, fine);
  }

  /** Returns a pulse after more absorption, with no delay at its dominant frequency. */
  double[] absorbed(double[] pulse, double tStar) {
    return ConstantQ.KJARTANSSON
        .filter(
            Trace.of(pulse, interval), INVERSE_Q, tStar / INVERSE_Q, 1 / arrivals.periodSeconds())
        .samples();
  }

  /** Returns the RMS of a level's smoothed noise, or of its derivative of some order. */
  double noise(Level level, int order) {
    Spectrum noise = level.noise();
    double sum = 0;
    for (int k = 1; k < noise.size(); k++) {
      sum +=
          Math.pow(
              noise.amplitude(k)
                  * gain(noise.frequencyHz(k))
                  * Math.pow(2 * Math.PI * noise.frequencyHz(k), order),
              2);
    }
    return Math.sqrt(
        sum / noise.size() * arrivals.intervalSeconds() / arrivals.window().lengthSeconds());
  }

  /** Returns the index at which sign × x is greatest in a range. */
  static int highest(double[] x, double sign, int from, int to) {
    int best = Math.max(0, from);
    for (int i = best; i <= Math.min(to, x.length - 1); i++) {
      best = sign * x[i] > sign * x[best] ? i : best;
    }
    return best;
  }
}
