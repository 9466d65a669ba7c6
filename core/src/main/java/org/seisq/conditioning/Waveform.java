package org.seisq.conditioning;

import org.seisq.core.Trace;
import org.seisq.internal.sampling.Samples;
import org.seisq.internal.statistics.Stats;

/** A trace less a baseline and times a sign, without a copy of its samples. */
record Waveform(Trace trace, double baseline, double sign) {
  static Waveform of(Trace trace) {
    return new Waveform(trace, 0, 1);
  }

  /** Takes the baseline as a median, which an arrival does not move. */
  static Waveform levelled(Trace trace) {
    int count = Math.min(trace.size(), 41);
    return new Waveform(
        trace,
        Stats.median(
            Stats.tabulate(count, i -> trace.sample((int) ((long) i * trace.size() / count)))),
        1);
  }

  Waveform times(double factor) {
    return new Waveform(trace, baseline, sign * factor);
  }

  /** Returns whole samples from an index on, with zeros beyond the record. */
  double[] slice(int from, int count) {
    double[] out = trace.samples(from, count);
    int end = (int) Math.min(count, (long) trace.size() - from);
    for (int i = Math.max(0, -from); i < end; i++) {
      out[i] = sign * (out[i] - baseline);
    }
    return out;
  }

  /** Returns interpolated samples from a time on. */
  double[] cut(double seconds, int count) {
    double index = trace.indexAt(seconds);
    int first = (int) Math.floor(index) - 3;
    return Samples.cut(slice(first, count + 7), index - first, count);
  }

  /** Returns the means of successive runs of samples. */
  double[] decimated(int run) {
    if (run == 1) {
      return all();
    }
    double[] out = new double[Math.max(1, trace.size() / run)];
    int size = Math.min(run, trace.size());
    // In pieces, so that the copy stays in the cache.
    for (int first = 0; first < out.length; first += 128) {
      int count = Math.min(128, out.length - first);
      double[] x = trace.samples(first * size, count * size);
      for (int k = 0; k < size; k++) {
        for (int j = 0; j < count; j++) {
          out[first + j] += x[j * size + k];
        }
      }
    }
    double scale = sign / size;
    for (int j = 0; j < out.length; j++) {
      out[j] = scale * out[j] - sign * baseline;
    }
    return out;
  }

  double[] all() {
    return slice(0, trace.size());
  }

  Trace toTrace() {
    return trace.withSamples(all());
  }
}
