package org.seisq.conditioning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.seisq.core.Trace;
import org.seisq.internal.sampling.Samples;
import org.seisq.internal.statistics.Stats;
import org.seisq.internal.waveforms.Waveform;

/**
 * The pulse's dominant period, and the cheap filters that it sizes. Nothing here assumes a
 * frequency.
 */
final class PulseScale {
  /** The dominant period in samples. */
  final double period;

  final double interval;

  /** How many of a trace's samples make one of this scale's. */
  private final int run;

  private final int narrow;
  private final int wide;

  PulseScale(List<? extends Recorded> channels) {
    this(measure(channels), channels.get(0).trace().intervalSeconds(), 1);
  }

  private PulseScale(double period, double interval, int run) {
    this.run = run;
    this.period = period;
    this.interval = interval;
    narrow = (int) Math.round(period / 9);
    wide = samples(0.8);
  }

  /** Returns the scale with a dozen or so samples a period, which is all that picking needs. */
  PulseScale coarse() {
    int factor = Math.max(1, (int) (period / 12));
    return new PulseScale(period / factor, interval * factor, factor);
  }

  /** Returns the time of one of this scale's samples. */
  double time(Trace trace, double index) {
    return trace.timeAt((index + 0.5) * run - 0.5);
  }

  /** Returns the fractional index among this scale's samples of a time. */
  double index(Trace trace, double seconds) {
    return (trace.indexAt(seconds) + 0.5) / run - 0.5;
  }

  /** Returns a whole trace, band-passed and with its recorded polarity. */
  double[] filter(Waveform wave) {
    return filter(wave.times(wave.sign()).decimated(run));
  }

  private static double measure(List<? extends Recorded> channels) {
    List<double[]> traces = Lines.sample(channels, 48).stream().map(s -> s.wave().all()).toList();
    double[] crest = Stats.each(traces, PulseScale::crest);
    double clear = Math.max(Stats.quantile(crest, 0.6), Stats.quantile(crest, 0.95) / 3);
    List<double[]> clearest =
        IntStream.range(0, crest.length)
            .filter(i -> !(crest[i] < clear))
            .mapToObj(traces::get)
            .toList();
    // Noise narrows a peak, so each estimate is used to smooth the traces for the next.
    double estimate = 0;
    for (int pass = 0; pass < 3; pass++) {
      int half = (int) (estimate / 14);
      estimate =
          Stats.median(Stats.each(clearest, x -> periodAtPeak(Samples.runningMean(x, half))));
    }
    return estimate > 4 ? estimate : 4;
  }

  private static double crest(double[] x) {
    double typical =
        Stats.median(Stats.tabulate(31, i -> Math.abs(x[(int) ((long) i * x.length / 31)])));
    return Stats.peak(x) / (typical + 1e-3 * Stats.peak(x));
  }

  // A sinusoid stays above half its height for a third of its period.
  private static double periodAtPeak(double[] x) {
    int peak = Stats.peakIndex(x);
    double width = 0;
    for (int step = -1; step <= 1; step += 2) {
      int i = peak;
      while (i + step >= 0 && i + step < x.length && x[i + step] / x[peak] > 0.5) {
        i += step;
      }
      boolean inside = i + step >= 0 && i + step < x.length;
      width += Math.abs(i - peak) + (inside ? (x[i] - x[peak] / 2) / (x[i] - x[i + step]) : 0);
    }
    return 3 * width;
  }

  int samples(double periods) {
    return Math.max(1, (int) Math.round(periods * period));
  }

  double seconds(double periods) {
    return periods * period * interval;
  }

  /** Band-passes about the dominant frequency by the difference of two running means. */
  double[] filter(double[] x) {
    double[] smooth = Samples.runningMean(x, narrow);
    Stats.addScaled(smooth, Samples.runningMean(x, wide), -1);
    return smooth;
  }

  /** Returns a band-passed trace's power, averaged over half a period. */
  double[] envelope(double[] filtered) {
    double[] power = new double[filtered.length];
    for (int i = 0; i < power.length; i++) {
      power[i] = filtered[i] * filtered[i];
    }
    return Samples.runningMean(power, samples(0.25));
  }

  /** Returns the level of an envelope's quiet part. */
  double floor(double[] envelope) {
    int blocks = Math.max(1, Math.min(32, envelope.length / samples(2)));
    double[] means = new double[blocks];
    int size = envelope.length / blocks;
    for (int b = 0; b < blocks; b++) {
      for (int i = b * size; i < (b + 1) * size; i++) {
        means[b] += envelope[i];
      }
    }
    // Under a long coda the only quiet block may be the one before the arrival.
    return Math.max(
        0,
        Math.min(
                1.5 * Stats.quantile(means, 0.25),
                8 * means[0] > 0 ? 8 * means[0] : Double.MAX_VALUE)
            / size);
  }

  /**
   * Returns the index at which an envelope first rises strongly, which a louder coda cannot move.
   */
  int firstRise(double[] envelope, double most, double floor) {
    double threshold = Math.min(0.9 * most, Math.max(0.2 * most, 12 * floor));
    int i = 0;
    while (i < envelope.length - 1 && envelope[i] < threshold) {
      i++;
    }
    double height =
        Stats.max(Arrays.copyOfRange(envelope, i, Math.min(envelope.length, i + samples(1))));
    while (i < envelope.length - 1 && envelope[i] < 0.4 * height) {
      i++;
    }
    return i;
  }
}
