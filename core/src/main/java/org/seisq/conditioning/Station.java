package org.seisq.conditioning;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Trace;

/**
 * One level while it is being conditioned. Each step fills in more; none of this outlives the run.
 */
final class Station {
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  /** A band-passed stretch of a trace, from a sample on. */
  static final class Filtered {
    final int first;
    final double[] samples;
    final Trace trace;

    Filtered(Trace trace, int first, double[] samples) {
      this.trace = trace;
      this.first = first;
      this.samples = samples;
    }
  }

  Waveform wave;
  @Nullable Filtered filtered;

  /** Why the level is left out, or empty. */
  String reason = "";

  /** What was done to it. */
  String note = "";

  /** When the first strong energy comes. */
  double coarse = Double.NaN;

  /** When the pulse's main peak comes. */
  double peak = Double.NaN;

  /** The height of the strongest arrival in the pulse's band. */
  double strength;

  /** The RMS of the quiet part in that band. */
  double quiet;

  /** The correlation of the pulse with its neighbours'. */
  double likeness;

  double linearity = Double.NaN;

  /** The peak of the whole motion over that along the polarisation. */
  double fullWaveform = 1;

  /** Whether the pick disagrees with those of neighbouring sources, and no better one was found. */
  boolean stray;

  boolean reversed;

  /**
   * Whether the trace belongs with the arrivals at all, unlike a time break or an unused component.
   */
  boolean sensor = true;

  Station(Trace trace) {
    wave = Waveform.of(trace);
  }

  Trace trace() {
    return wave.trace();
  }

  double depth() {
    return trace().receiver().depth();
  }

  boolean live() {
    return reason.isEmpty();
  }

  void reject(String why) {
    reason = live() ? why : reason;
  }

  void setAside(String why) {
    reason = why;
    sensor = false;
  }

  void annotate(String what) {
    note = note.isEmpty() ? what : note + "; " + what;
  }

  static List<Station> live(List<Station> stations) {
    return stations.stream().filter(Station::live).toList();
  }

  /**
   * Returns so many neighbours either side of a level, itself included, from its own source group.
   */
  static List<Station> around(List<Station> line, int index, int reach) {
    String group = line.get(index).trace().sourceGroup();
    int from = Math.max(0, Math.min(index - reach, line.size() - 2 * reach - 1));
    List<Station> near =
        new ArrayList<>(line.subList(from, Math.min(line.size(), from + 2 * reach + 1)));
    near.removeIf(s -> !s.trace().sourceGroup().equals(group));
    return near;
  }

  /**
   * Returns at most so many of the stations, well spread but at no regular step, which could fall
   * in with the survey's own.
   */
  static List<Station> sample(List<Station> stations, int most) {
    int count = Math.min(most, stations.size());
    return IntStream.range(0, count)
        .mapToObj(
            i -> stations.get((int) ((i + (0.5 + i * GOLDEN_RATIO) % 1) * stations.size() / count)))
        .toList();
  }
}
