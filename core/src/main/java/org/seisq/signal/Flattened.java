package org.seisq.signal;

import java.util.List;
import java.util.stream.IntStream;
import org.seisq.core.Gather;
import org.seisq.core.Trace;
import org.seisq.internal.statistics.Stats;
import org.seisq.internal.threads.Parallel;

/**
 * A picked gather with its direct arrivals lined up and balanced, and the way back. Nothing is cut
 * off.
 */
final class Flattened {
  final double[][] rows;
  private final Gather gather;
  private final double[] shifts;
  private final double[] scales;

  Flattened(Gather gather) {
    this.gather = gather;
    List<Trace> traces = gather.traces();
    double[] picks = Stats.each(traces, t -> t.indexAt(Statics.pick(t)));
    double latest = Stats.max(picks);
    shifts = Stats.tabulate(picks.length, i -> latest - picks[i]);
    int length = (int) Math.ceil(Stats.max(shifts) + Stats.max(Stats.each(traces, Trace::size)));
    rows =
        Parallel.map(picks.length, i -> Statics.shift(traces.get(i).samples(), shifts[i], length))
            .toArray(double[][]::new);
    // Unequal gains would leak across levels. Fitting each to its neighbours ignores what they do
    // not share.
    scales = Stats.tabulate(rows.length, i -> Math.max(Stats.peak(rows[i]), Double.MIN_NORMAL));
    double[][] unit =
        IntStream.range(0, rows.length)
            .mapToObj(i -> Stats.scaled(rows[i], 1 / scales[i]))
            .toArray(double[][]::new);
    for (int i = 0; i < rows.length; i++) {
      double[] local = new double[length];
      int from = Math.max(0, i - 3);
      int to = Math.min(rows.length, i + 4);
      for (int j = from; j < to; j++) {
        Stats.addScaled(local, unit[j], 1.0 / (to - from));
      }
      double fit = Stats.dot(unit[i], local) / Stats.dot(local, local);
      scales[i] *= fit > 0.1 ? fit : 1;
      rows[i] = Stats.scaled(rows[i], 1 / scales[i]);
    }
  }

  Gather restore(double[][] processed) {
    return gather.withTraces(
        Parallel.map(
            rows.length,
            i -> {
              Trace trace = gather.traces().get(i);
              return trace.withSamples(
                  Stats.scaled(Statics.shift(processed[i], -shifts[i], trace.size()), scales[i]));
            }));
  }
}
