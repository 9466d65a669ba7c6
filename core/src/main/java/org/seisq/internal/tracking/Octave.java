package org.seisq.internal.tracking;

import java.util.Arrays;
import org.seisq.core.Trace;
import org.seisq.internal.sampling.Samples;

/**
 * A trace at one step of a pyramid, each step with half the samples of the last. Every step is
 * band-passed alike, so no frequency is assumed.
 *
 * @param start the time of the first sample
 * @param first the first sample that is not a mute's or a padding's constant
 */
@SuppressWarnings("ArrayRecordComponent") // working arrays, never compared
record Octave(double[] samples, double start, double interval, int first) {
  /** The samples in a period at the middle of the pass band. */
  static final int PERIOD = 8;

  /** A shorter record has no room for a quiet stretch and a pulse. */
  private static final int LEAST_PERIODS = 4;

  static Octave of(double[] samples, Trace timing) {
    int first = 0;
    while (first + 1 < samples.length && samples[first + 1] == samples[0]) {
      first++;
    }
    return new Octave(samples, timing.startSeconds(), timing.intervalSeconds(), first);
  }

  /** Returns how many steps a record of so many samples has. */
  static int count(int size) {
    return Math.max(1, 32 - Integer.numberOfLeadingZeros(size / (LEAST_PERIODS * PERIOD)));
  }

  double period() {
    return PERIOD * interval;
  }

  double timeAt(double index) {
    return start + index * interval;
  }

  double indexAt(double seconds) {
    return (seconds - start) / interval;
  }

  /** Returns this without what comes after a time, though with room for an onset. */
  Octave until(double seconds) {
    double count = Math.max(indexAt(seconds), first + LEAST_PERIODS * PERIOD);
    return count < samples.length
        ? new Octave(Arrays.copyOf(samples, (int) count), start, interval, first)
        : this;
  }

  Octave next() {
    int last = samples.length - 1;
    double[] x = samples;
    double[] half = new double[Math.max(1, x.length / 2)];
    for (int j = 1; j < half.length - 1; j++) {
      half[j] = (x[2 * j - 1] + x[2 * j + 2]) * 0.125 + (x[2 * j] + x[2 * j + 1]) * 0.375;
    }
    for (int j : new int[] {0, half.length - 1}) {
      half[j] =
          (x[Math.max(0, 2 * j - 1)] + x[Math.min(last, 2 * j + 2)]) * 0.125
              + (x[2 * j] + x[Math.min(last, 2 * j + 1)]) * 0.375;
    }
    return new Octave(half, start + interval / 2, 2 * interval, first / 2);
  }

  /**
   * Returns the samples band-passed by short filters, which cannot carry a strong wave far ahead of
   * its time.
   */
  double[] bandPassed() {
    double[] out = Samples.runningMean(samples, PERIOD / 2);
    int last = samples.length - 1;
    for (int i = 1; i < last; i++) {
      out[i] = (samples[i - 1] + 2 * samples[i] + samples[i + 1]) * 0.25 - out[i];
    }
    out[0] = 0;
    out[last] = 0;
    return out;
  }
}
