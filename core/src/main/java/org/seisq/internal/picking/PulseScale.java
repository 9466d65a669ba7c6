package org.seisq.internal.picking;

import java.util.List;
import org.seisq.core.Trace;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.waveforms.Waveform;

/** The pulse's dominant period, and the cheap filters that are sized by it. */
public final class PulseScale {
  /** A rise must reach this share of the greatest power, as a sweep's side lobes do not. */
  private static final double STRONG = 0.2;

  /** The rise is timed at this share of its own lobe's power, clear of the noise. */
  private static final double BODY = 0.4;

  /** The dominant period in samples. */
  public final double period;

  public final double interval;

  /** How many of a trace's samples make one of this scale's. */
  private final int run;

  private final int narrow;
  private final int wide;

  /** Measures the period at the guides, given the shortest possible in seconds. */
  public PulseScale(List<List<Tracked>> lines, double shortest) {
    this(PulsePeriod.of(lines, shortest), lines.get(0).get(0).trace().intervalSeconds(), 1);
  }

  private PulseScale(double period, double interval, int run) {
    this.run = run;
    this.period = period;
    this.interval = interval;
    narrow = (int) Math.round(period / 9);
    wide = samples(0.8);
  }

  /** Returns the scale with a dozen or so samples a period, which is all that picking needs. */
  public PulseScale coarse() {
    int factor = Math.max(1, (int) (period / 12));
    return new PulseScale(period / factor, interval * factor, factor);
  }

  /** Returns the time of one of this scale's samples. */
  public double time(Trace trace, double index) {
    return trace.timeAt((index + 0.5) * run - 0.5);
  }

  /** Returns the fractional index among this scale's samples of a time. */
  double index(Trace trace, double seconds) {
    return (trace.indexAt(seconds) + 0.5) / run - 0.5;
  }

  /** Returns a whole trace, band-passed and with its recorded polarity. */
  public double[] filter(Waveform wave) {
    return filter(wave.times(wave.sign()).decimated(run));
  }

  /** Returns the samples in so many periods, which are at least one. */
  public int samples(double periods) {
    return Math.max(1, (int) Math.round(periods * period));
  }

  /** Returns the seconds in so many periods. */
  public double seconds(double periods) {
    return periods * period * interval;
  }

  /** Band-passes about the dominant frequency by the difference of two running means. */
  public double[] filter(double[] x) {
    return Samples.addRunningMean(Samples.runningMean(x, narrow), x, wide, -1);
  }

  /** Returns a band-passed trace's power, averaged over half a period. */
  double[] envelope(double[] filtered) {
    double[] power = new double[filtered.length];
    for (int i = 0; i < power.length; i++) {
      power[i] = filtered[i] * filtered[i];
    }
    return Samples.runningMean(power, samples(0.25));
  }

  /** Returns the first and last samples where a guide allows the main lobe; all if unknown. */
  public int[] corridor(Trace trace, Guide guide, int size) {
    if (!guide.isKnown()) {
      return new int[] {0, size - 1};
    }
    double at = index(trace, guide.onset());
    double room = guide.room(trace.receiver().depth()) / interval;
    double last = at + Math.max(period * 0.75, Math.min(Guide.AFTER * period, room));
    return new int[] {
      (int) Math.max(0, Math.min(size - 1, at - Guide.BEFORE * period)),
      (int) Math.max(0, Math.min(size - 1, last))
    };
  }

  /** Returns the index of an envelope's first strong rise in a range, whatever comes later. */
  int firstRise(double[] envelope, int[] range) {
    double threshold = STRONG * highest(envelope, range);
    int i = range[0];
    while (i < range[1] && envelope[i] < threshold) {
      i++;
    }
    double height = Vectors.max(envelope, i, Math.min(range[1] + 1, i + samples(1)));
    while (i < range[1] && envelope[i] < BODY * height) {
      i++;
    }
    return i;
  }

  static double highest(double[] envelope, int[] range) {
    return Vectors.max(envelope, range[0], range[1] + 1);
  }
}
