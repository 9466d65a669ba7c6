package org.seisq.workflows.internal.presentation;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.seisq.core.Trace;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.layers.LayerTimes;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.segy.SeismicFiles;
import org.seisq.tstar.QLog;

/** The Q log: its table, its zones, and its regular grids for migration and inverse Q. */
final class QLogLayout {
  /** A grid's step is a power of ten that gives about so many samples, or up to ten times more. */
  private static final int LEAST_SAMPLES = 250;

  /** A processing package needs a positive Q, and one over this does next to nothing. */
  private static final double MOST_Q = 1000;

  private QLogLayout() {}

  static void describe(QProfile profile, double overburdenQ, Draft draft) {
    QLog log = QLog.of(profile);
    draft.tables.put("q-log", log.table());
    log.zones(profile)
        .forEach(
            zone ->
                draft.note(
                    "A zone stands out in the Q log: %s, with %s.",
                    Summary.depths(zone), Summary.q(zone.inverseQ())));
    List<LayerQ> slices = Lists.map(log.rows(), QLog.Row::slice);
    draft.streamLas("q-log", QProfile.of(profile.method(), slices));
    List<LayerQ> known = Lists.filter(slices, s -> s.inverseQ().isPresent());
    if (known.isEmpty() || !(known.get(known.size() - 1).bottom() > 0)) {
      return;
    }
    InverseQ above =
        TimeTable.overburden(
            profile.layers().stream()
                .filter(l -> l.inverseQ().isPresent())
                .findFirst()
                .orElseThrow()
                .inverseQ(),
            overburdenQ);
    Grid inDepth =
        Grid.of(
            known, Vectors.each(known, LayerQ::top), known.get(known.size() - 1).bottom(), above);
    // SEG-Y holds a step in depth as so many milliseconds as it has metres.
    draft.streams.put("q-log-depth.sgy", out -> SeismicFiles.write(inDepth.traces(1e-3), out));
    double[] times = LayerTimes.of(known, 2, borrowed -> {});
    if (times[known.size()] > 0) {
      Grid inTime = Grid.of(known, Arrays.copyOf(times, known.size()), times[known.size()], above);
      draft.streams.put("q-log-time.sgy", out -> SeismicFiles.write(inTime.traces(1), out));
      draft.streamLas("q-log-time", site -> ProfileLas.inTime(inTime.step, inTime.values, site));
    }
  }

  /** 1/Q at equal steps from zero. */
  private record Grid(double step, List<InverseQ> values) {
    static Grid of(List<LayerQ> slices, double[] tops, double end, InverseQ above) {
      double step = Math.pow(10, Math.floor(Math.log10(end / LEAST_SAMPLES)));
      return new Grid(
          step,
          Lists.tabulate(
              (int) (end / step) + 1,
              i -> {
                int found = Arrays.binarySearch(tops, i * step);
                return found == -1 ? above : slices.get(found >= 0 ? found : -found - 2).inverseQ();
              }));
    }

    /** Returns a trace of Q, and then its low and its high case. */
    List<Trace> traces(double secondsToAUnit) {
      List<ToDoubleFunction<InverseQ>> cases =
          List.of(InverseQ::value, InverseQ::high, InverseQ::low);
      return Lists.tabulate(
          cases.size(),
          c ->
              Trace.of(
                      Vectors.each(
                          values,
                          q ->
                              1 / Math.max(1 / MOST_Q, Math.min(1, cases.get(c).applyAsDouble(q)))),
                      step * secondsToAUnit)
                  .withNumber(c + 1));
    }
  }
}
