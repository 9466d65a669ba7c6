package org.seisq.internal.sonic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.seisq.core.Trace;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.tracking.WaveChoice;

/**
 * The P head wave at one station: the first energy that crosses the receivers at a rock's speed.
 *
 * @param onset on the nearest receiver, in seconds
 * @param slowness in seconds per metre
 */
public record HeadWave(double onset, double period, double slowness) {
  /** Noise passes this multiple of its RMS once in thousands of traces. */
  private static final double AUDIBLE = 5;

  /** Under this semblance the receivers do not show one wave. */
  private static final double COHERENT = 0.8;

  /**
   * The periods after its onset that are the head wave's alone, before the hole rings and S comes.
   */
  static final double PERIODS = 1.5;

  /** A slim tool's pulse spans about so many samples, so the noise is read in such blocks. */
  private static final int BLOCK = 12;

  static double offset(Trace trace) {
    return trace.source().distanceTo(trace.receiver());
  }

  /** Finds it on a station's traces, given nearest first. */
  static Optional<HeadWave> on(List<Trace> traces) {
    Trace near = traces.get(0);
    double[] x = near.samples();
    // Whatever comes before the fastest rock's time is the firing pulse's crosstalk.
    int earliest = (int) Math.max(BLOCK, near.indexAt(offset(near) / WaveChoice.FASTEST_ROCK));
    int latest =
        (int) Math.min(x.length - BLOCK, near.indexAt(offset(near) / WaveChoice.WATER) + BLOCK);
    if (earliest >= latest) {
      return Optional.empty();
    }
    double loud = Vectors.peak(Arrays.copyOfRange(x, earliest, x.length));
    for (int at = earliest; at < latest; at++) {
      double noise = Math.sqrt(Samples.meanSquare(x, Math.max(0, at - 2 * BLOCK), at - BLOCK / 3));
      if (Math.abs(x[at]) > Math.max(AUDIBLE * noise, 1e-4 * loud)) {
        Optional<HeadWave> found = from(traces, x, at);
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<HeadWave> from(List<Trace> traces, double[] x, int at) {
    int[] crossings =
        IntStream.range(at, x.length - 1)
            .filter(i -> (x[i] > 0) != (x[i + 1] > 0))
            .limit(3)
            .toArray();
    if (crossings.length < 3 || crossings[2] - crossings[0] < 4) {
      return Optional.empty();
    }
    Trace near = traces.get(0);
    double interval = near.intervalSeconds();
    double period = (crossings[2] - crossings[0]) * interval;
    double onset = near.timeAt(crossings[0] + 0.5) - period / 2;
    double step = interval / 2 / (offset(traces.get(traces.size() - 1)) - offset(near));
    double least = 1 / WaveChoice.FASTEST_ROCK;
    // The wave has also crossed the fluid, so it is faster than its own arrival time.
    int count =
        (int) ((Math.min(1 / WaveChoice.WATER, (onset + period) / offset(near)) - least) / step);
    double[] semblance =
        Vectors.tabulate(
            Math.max(1, count),
            k -> new HeadWave(onset, period, least + k * step).semblance(traces));
    int best = Vectors.peakIndex(semblance);
    return semblance[best] > COHERENT && best > 0 && best < count - 1
        ? Optional.of(new HeadWave(onset, period, least + best * step))
        : Optional.empty();
  }

  /** Returns the onset on one of the station's traces. */
  double onsetOn(Trace trace, Trace near) {
    return onset + slowness * (offset(trace) - offset(near));
  }

  /**
   * Each trace is scaled to one energy, since receivers differ in gain. The quiet before the onset
   * tells the cycles apart.
   */
  private double semblance(List<Trace> traces) {
    int count = (int) ((1 + PERIODS) * period / traces.get(0).intervalSeconds());
    double[] sum = new double[count];
    for (Trace trace : traces) {
      double[] cut =
          trace.samples(
              (int) Math.round(trace.indexAt(onsetOn(trace, traces.get(0)) - period)), count);
      Vectors.addScaled(sum, cut, 1 / (Math.sqrt(Vectors.dot(cut, cut)) + Double.MIN_NORMAL));
    }
    return Vectors.dot(sum, sum) / (traces.size() * traces.size());
  }
}
