package org.seisq.internal.tracking;

import org.seisq.core.Trace;

/**
 * A trace at one step of a pyramid, each step with half the samples of the last. Every step is
 * band-passed alike, so no frequency is assumed.
 *
 * @param start the time of the first sample
 * @param first the first sample that is not a mute's or a padding's constant
 */
@SuppressWarnings("ArrayRecordComponent") // working arrays, never compared
record Octave(float[] samples, double start, double interval, int first) {
  /** The samples in a period at the middle of the pass band. */
  static final int PERIOD = 8;

  /** A shorter record has no room for a quiet stretch and a pulse. */
  private static final int LEAST_PERIODS = 4;

  /** Takes samples, and a factor that brings them near 1, where single precision has room. */
  static Octave of(double[] samples, double factor, Trace timing) {
    int first = 0;
    while (first + 1 < samples.length && samples[first + 1] == samples[0]) {
      first++;
    }
    return new Octave(
        Floats.of(samples, factor), timing.startSeconds(), timing.intervalSeconds(), first);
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

  /** Returns how many samples come up to a time, though with room for an onset. */
  int until(double seconds) {
    double count = Math.max(indexAt(seconds), first + LEAST_PERIODS * PERIOD);
    return count < samples.length ? (int) count : samples.length;
  }

  Octave next() {
    int last = samples.length - 1;
    float[] x = samples;
    float[] half = new float[Math.max(1, x.length / 2)];
    for (int j = 1; j < half.length - 1; j++) {
      half[j] = (x[2 * j - 1] + x[2 * j + 2]) * 0.125f + (x[2 * j] + x[2 * j + 1]) * 0.375f;
    }
    for (int j : new int[] {0, half.length - 1}) {
      half[j] =
          (x[Math.max(0, 2 * j - 1)] + x[Math.min(last, 2 * j + 2)]) * 0.125f
              + (x[2 * j] + x[Math.min(last, 2 * j + 1)]) * 0.375f;
    }
    return new Octave(half, start + interval / 2, 2 * interval, first / 2);
  }

  /**
   * Returns the first so many samples band-passed by short filters, which cannot carry a strong
   * wave far ahead of its time: a triangle of three, less the mean of nine.
   */
  float[] bandPassed(int count) {
    float[] x = samples;
    float[] out = new float[count];
    int half = PERIOD / 2;
    for (int i = half; i < count - half; i++) {
      float near = x[i - 1] + x[i + 1];
      float far = (x[i - 2] + x[i + 2]) + (x[i - 3] + x[i + 3]) + (x[i - 4] + x[i + 4]);
      // Differences from the middle, so that a constant gives exactly nothing.
      out[i] = (near - 2 * x[i]) * (1f / 4 - 1f / 9) - (far - 6 * x[i]) * (1f / 9);
    }
    for (int i = 1; i < count - 1; i = i == half - 1 ? Math.max(half, count - half) : i + 1) {
      int from = Math.max(0, i - half);
      int to = Math.min(count, i + half + 1);
      double sum = 0;
      for (int j = from; j < to; j++) {
        sum += x[j];
      }
      out[i] = (float) ((x[i - 1] + 2.0 * x[i] + x[i + 1]) / 4 - sum / (to - from));
    }
    return out;
  }
}
