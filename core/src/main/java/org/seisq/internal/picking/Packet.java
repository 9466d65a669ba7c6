package org.seisq.internal.picking;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.seisq.core.Trace;
import org.seisq.internal.channels.Lines;
import org.seisq.internal.channels.Tool;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.tracking.Event;
import org.seisq.internal.tracking.WaveChoice;
import org.seisq.internal.values.Lists;
import org.seisq.internal.waveforms.Waveform;

/**
 * The swell of energy that an onset leads into. A sweep that has lost its high frequencies rings
 * for several cycles before its centre, and those are what an onset finds.
 *
 * @param start when its power rises through half of its height, in seconds
 * @param width the seconds for which it stays above that
 */
record Packet(double start, double width) {
  private static final int SAMPLED = 12;

  /** The envelope needs no more samples to a period. */
  private static final int PER_PERIOD = 12;

  /** Climbs the envelope from an onset, and stops where its power has fallen by half. */
  private static Packet after(Waveform wave, double onset, double period) {
    Trace trace = wave.trace();
    int run = Math.max(1, (int) (period / trace.intervalSeconds() / PER_PERIOD));
    double interval = run * trace.intervalSeconds();
    double[] power =
        Samples.runningMean(Fft.envelopePower(wave.decimated(run)), (int) (period / interval / 2));
    int top = (int) Math.max(0, Math.min(power.length - 1, trace.indexAt(onset) / run));
    int end = top;
    for (; end < power.length && power[end] >= power[top] / 2; end++) {
      top = power[end] > power[top] ? end : top;
    }
    int start = top;
    while (start > 0 && power[start] > power[top] / 2) {
      start--;
    }
    return new Packet(trace.timeAt((start + 0.5) * run - 0.5), (end - start) * interval);
  }

  /** Returns each tool's packet's start, if the event only heralds packets that keep its pace. */
  static Optional<double[]> heralded(List<Tool> line, Event event) {

    List<Tool> sample = Lines.sample(Lists.filter(line, t -> event.reaches(t.depth())), SAMPLED);
    List<Packet> some =
        Lists.map(sample, t -> after(t.wave(), event.timeAt(t.depth()), event.period()));
    IntToDoubleFunction onset = i -> event.timeAt(sample.get(i).depth());
    double lead =
        Stats.median(
            some.size(), i -> (some.get(i).start - onset.applyAsDouble(i)) / some.get(i).width);
    double slowness =
        Stats.median(
            some.size() - 1,
            i ->
                (some.get(i + 1).start - some.get(i).start)
                    / (sample.get(i + 1).depth() - sample.get(i).depth()));
    // A pulse's own onset is at its packet's start, and a slower packet is another wave.
    return lead > 0.5 && Math.abs(slowness * WaveChoice.speed(event)) < WaveChoice.PARALLEL
        ? Optional.of(followed(line, event, slowness))
        : Optional.empty();
  }

  /**
   * Seeks each packet from where the last few put it, since the ringing ahead has swells of its
   * own.
   */
  private static double[] followed(List<Tool> line, Event event, double slowness) {
    double[] starts = new double[line.size()];
    for (int i = 0; i < starts.length; i++) {
      int last = i - 1;
      double depth = line.get(i).depth();
      double from =
          i == 0
              ? event.timeAt(depth)
              : Stats.median(
                  Math.min(i, 3),
                  j -> starts[last - j] + slowness * (depth - line.get(last - j).depth()));
      starts[i] =
          after(line.get(i).wave(), Math.max(from, event.timeAt(depth)), event.period()).start;
    }
    return starts;
  }
}
