package org.seisq.internal.channels;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.seisq.core.Component;
import org.seisq.core.Gather;
import org.seisq.core.Trace;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.survey.Shot;
import org.seisq.internal.survey.Survey;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.internal.waveforms.Waveform;

/** The first step: finds the sensors and the source monitors, and removes their baselines. */
public record TraceSelection(Survey survey, Selection<Channel> sensors, List<Channel> monitors) {
  /** Why a trace that the user named was left out. */
  public static final String EXCLUDED = "excluded by the user";

  /** Intervals that differ by less are one interval, rounded two ways. */
  private static final double SAME_INTERVAL = 1e-9;

  /** Parts a gather into sensors, monitors and what cannot be used. */
  public static TraceSelection of(Gather gather, List<Integer> excluded, List<Integer> kept) {
    Set<Integer> numbers = gather.traces().stream().map(Trace::number).collect(Collectors.toSet());
    Stream.concat(excluded.stream(), kept.stream())
        .forEach(
            n -> Require.that(numbers.contains(n), "There is no trace %s to exclude or keep.", n));
    Survey survey = new Survey(gather);
    List<Trace> traces = gather.traces();
    // Only an array that stays put can be judged so, and only beside a shot that is near enough.
    double deepest =
        Vectors.max(
            Lists.filter(traces, t -> !Double.isNaN(t.receiver().depth())),
            t -> t.receiver().depth());
    List<Shot> far =
        Lists.filter(
            survey.shots(),
            s ->
                s.isTooFar() && s.traces().stream().anyMatch(t -> t.receiver().depth() == deepest));
    boolean surface =
        Vectors.max(traces, t -> t.source().depth())
            < Stats.quantile(Vectors.each(traces, t -> t.receiver().depth()), 0.1);
    Set<Integer> distant =
        surface
                && far.size() < survey.shots().size()
                && survey.shots().stream().anyMatch(s -> !s.isTooFar())
            ? Set.copyOf(Lists.map(far, Shot::order))
            : Set.of();
    List<String> faults =
        Parallel.map(
            traces.size(),
            i ->
                excluded.contains(traces.get(i).number())
                    ? EXCLUDED
                    : distant.contains(survey.shotOf(traces.get(i)))
                        ? Shot.TOO_FAR
                        : fault(traces.get(i)));
    List<Channel> channels =
        Parallel.map(
            traces.size(),
            i ->
                Channel.of(
                    faults.get(i).isEmpty()
                        ? Waveform.levelled(traces.get(i))
                        : Waveform.of(traces.get(i)),
                    survey));
    List<Channel> sensors = new ArrayList<>();
    List<Channel> monitors = new ArrayList<>();
    List<LeftOut> leftOut = new ArrayList<>();
    for (int i = 0; i < traces.size(); i++) {
      Trace trace = traces.get(i);
      boolean sound = faults.get(i).isEmpty();
      Channel channel = channels.get(i);
      if (trace.component() == Component.AUXILIARY) {
        leftOut.add(channel.setAside("auxiliary channel"));
      } else if (trace.component() == Component.MONITOR) {
        leftOut.add(channel.setAside("source monitor"));
        if (sound) {
          monitors.add(channel);
        }
      } else if (sound) {
        sensors.add(channel);
      } else {
        leftOut.add(channel.rejected(faults.get(i)));
      }
    }
    TraceSelection selection =
        new TraceSelection(survey, new Selection<>(sensors, leftOut), List.copyOf(monitors));
    selection.check();
    return selection;
  }

  /** Returns why a trace holds no waveform, or an empty string. It needs no screening. */
  private static String fault(Trace trace) {
    double first = trace.sample(0);
    double spread = 0;
    int i = 0;
    for (; i + 3 < trace.size(); i += 4) {
      spread +=
          (Math.abs(trace.sample(i) - first) + Math.abs(trace.sample(i + 1) - first))
              + (Math.abs(trace.sample(i + 2) - first) + Math.abs(trace.sample(i + 3) - first));
    }
    for (; i < trace.size(); i++) {
      spread += Math.abs(trace.sample(i) - first);
    }
    if (trace.component() == Component.DEAD) {
      return "dead: marked so in the header";
    }
    return !Double.isFinite(spread * spread)
        ? "non-finite samples"
        : spread == 0 ? "dead: every sample is the same" : "";
  }

  private void check() {
    Trace first = sensors.kept().get(0).trace();
    for (Channel channel : Lines.joined(List.of(sensors.kept(), monitors))) {
      Trace t = channel.trace();
      if (Math.abs(t.intervalSeconds() / first.intervalSeconds() - 1) > SAME_INTERVAL) {
        throw Require.refusal(
            "Traces %s and %s have different sample intervals, %s and %s s; [resample them or use"
                + " {Conditioning.withExcluded}].",
            first.number(), t.number(), first.intervalSeconds(), t.intervalSeconds());
      }
      if (t.component() != Component.MONITOR
          && Double.isNaN(channel.depth() + t.source().depth())) {
        throw Require.refusal(
            "Trace %s has no depth; [give it with {SeismicJob.withGeometry}].", t.number());
      }
    }
  }
}
