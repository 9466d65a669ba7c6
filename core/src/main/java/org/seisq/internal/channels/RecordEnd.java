package org.seisq.internal.channels;

import java.util.HashMap;
import java.util.Map;
import org.seisq.core.Gather;
import org.seisq.core.Trace;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;

/** Cuts off the zeros that pad a record, which would pass for quiet ground in every later step. */
public final class RecordEnd {
  /** Padding starts at one time on a shot's traces; a noiseless model's pulses end one by one. */
  private static final double TOGETHER = 0.9;

  private RecordEnd() {}

  /** Returns a gather without the zeros that pad its records. */
  public static Gather trimmed(Gather gather) {
    if (gather.traces().stream().allMatch(t -> live(t) % t.size() == 0)) {
      return gather;
    }
    Map<Integer, Integer> ends = new HashMap<>();
    Lists.grouped(Lists.filter(gather.traces(), t -> live(t) > 0), Trace::record)
        .forEach(
            (record, traces) -> {
              double[] live = Vectors.each(traces, RecordEnd::live);
              if (Stats.median(live) >= TOGETHER * Vectors.max(live)) {
                ends.put(record, (int) Vectors.max(live));
              }
            });
    return gather.map(
        t -> {
          int end = ends.getOrDefault(t.record(), t.size());
          return end < t.size() ? t.withSamples(t.samples(0, end)) : t;
        });
  }

  /** Returns the number of samples up to the last that is not zero. */
  public static int live(Trace trace) {
    int end = trace.size();
    while (end > 0 && trace.sample(end - 1) == 0) {
      end--;
    }
    return end;
  }

  /** Returns the index of the first sample that is not zero. */
  public static int first(Trace trace) {
    int first = 0;
    while (first < trace.size() && trace.sample(first) == 0) {
      first++;
    }
    return first;
  }
}
