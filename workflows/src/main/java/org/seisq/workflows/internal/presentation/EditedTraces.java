package org.seisq.workflows.internal.presentation;

import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Trace;
import org.seisq.core.Wave;
import org.seisq.internal.crosshole.Crosshole;
import org.seisq.internal.crosshole.HoleLevel;
import org.seisq.internal.crosshole.HolePulse;
import org.seisq.internal.evidence.BlowPairs;
import org.seisq.internal.evidence.Edits;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.values.Lists;
import org.seisq.internal.waveforms.Reversal;
import org.seisq.internal.waveforms.Waveform;

/**
 * The traces that the editor shows, in order of depth.
 *
 * @param like one of them, whose times the page spans if it can
 * @param period the pulse's, in seconds
 */
record EditedTraces(List<Row> rows, Trace like, double period) {
  /** The page holds so many samples, a byte each, and at least a few periods of each trace. */
  private static final int MOST_SAMPLES = 3_000_000;

  private static final int LEAST_COUNT = 120;
  private static final int MOST_COUNT = 4000;

  /** Traces are thinned to no fewer samples to a period than this. */
  private static final int PER_PERIOD = 12;

  /**
   * One level.
   *
   * @param group the shot or the hole, of which one is shown at a time where they would hide each
   *     other
   * @param tool every trace that goes with it when it is left out
   * @param reason why it was left out, or nothing
   * @param waves so many samples from a time: its own, or those of the blows in each direction
   */
  record Row(
      int trace,
      String group,
      List<Integer> tool,
      double depth,
      double along,
      double pick,
      String reason,
      List<BiFunction<Double, Integer, double[]>> waves) {}

  /** Returns a survey's levels, which are gathered only if the page is written. */
  static Supplier<EditedTraces> of(DirectArrivals arrivals) {
    return () -> {
      List<Level> sensors =
          Lists.filter(arrivals.levels(), l -> !Double.isNaN(l.confidence() + l.depth()));
      // A survey too large for a page keeps whole shots, from all through it.
      int every = 1 + (sensors.size() - 1) / (MOST_SAMPLES / LEAST_COUNT);
      Map<Integer, Integer> into =
          arrivals.evidence(Edits.class).map(Edits::levels).orElse(Map.of());
      Map<Integer, Level> byNumber =
          arrivals.levels().stream().collect(Collectors.toMap(Level::number, l -> l));
      Function<Level, Object> tool =
          l -> {
            Level lead = byNumber.getOrDefault(into.getOrDefault(l.number(), 0), l);
            return List.of(lead.shot(), lead.receiver());
          };
      Map<Object, List<Level>> tools = Lists.grouped(arrivals.levels(), tool);
      Map<Integer, List<Reversal>> blows =
          Lists.grouped(
              arrivals.evidence(BlowPairs.class).map(BlowPairs::levels).orElse(List.of()),
              r -> into.getOrDefault(r.forward().get(0).number(), 0));
      return new EditedTraces(
          Lists.map(
              Lists.filter(sensors, l -> (l.shot() - sensors.get(0).shot()) % every == 0),
              l ->
                  new Row(
                      l.number(),
                      "Shot " + (l.shot() + 1),
                      Lists.map(tools.getOrDefault(tool.apply(l), List.of(l)), Level::number),
                      l.depth(),
                      l.measuredDepth(),
                      l.pickSeconds(),
                      l.reason(),
                      blows.getOrDefault(l.number(), List.of()).stream()
                          .findFirst()
                          .map(EditedTraces::overlaid)
                          .orElse(List.of(l::samples)))),
          arrivals.used().get(0).trace(),
          arrivals.periodSeconds());
    };
  }

  /** Returns a crosshole test's. */
  static Supplier<EditedTraces> of(List<HoleLevel> levels, Wave wave) {
    List<HolePulse> pulses = levels.stream().flatMap(l -> l.pulses().stream()).toList();
    return () -> {
      List<Trace> near = Crosshole.holes(Lists.map(pulses, HolePulse::trace)).get(0);
      return new EditedTraces(
          levels.stream()
              .flatMap(
                  l ->
                      l.pulses().stream()
                          .map(
                              p ->
                                  new Row(
                                      p.trace().number(),
                                      near.contains(p.trace()) ? "Near hole" : "Far hole",
                                      p.traces(),
                                      l.depth(),
                                      l.depth(),
                                      p.onset(),
                                      "",
                                      p.blows()
                                          .filter(any -> wave == Wave.S)
                                          .map(EditedTraces::overlaid)
                                          .orElse(List.of(Waveform.of(p.trace())::cut)))))
              .toList(),
          pulses.get(0).trace(),
          Stats.median(pulses, HolePulse::period));
    };
  }

  private static List<BiFunction<Double, Integer, double[]>> overlaid(Reversal blows) {
    return Lists.map(
        blows.overlaid(), side -> Waveform.of(blows.forward().get(0).withSamples(side))::cut);
  }

  /** Returns a wave's samples from a time on, averaged about every so many. */
  private double[] thinned(
      BiFunction<Double, Integer, double[]> wave, double from, int count, int run) {
    int half = (run - 1) / 2;
    double[] x = wave.apply(from - half * like.intervalSeconds(), count * run);
    double[] sums = new double[count];
    for (int k = 0; k < count; k++) {
      double sum = 0;
      for (int j = k * run; j <= k * run + 2 * half; j++) {
        sum += x[j];
      }
      sums[k] = Double.isFinite(sum) ? sum : 0;
    }
    return sums;
  }

  /** Returns the samples as bytes, each level's scaled to itself, with the times that they hold. */
  Map<String, Object> samples() {
    int run = Math.max(1, (int) (period / like.intervalSeconds() / PER_PERIOD));
    int count =
        Math.min(Math.min(MOST_COUNT, MOST_SAMPLES / rows.size()), Math.max(1, like.size() / run));
    int sides = (int) Vectors.max(rows, row -> row.waves.size());
    double[] starts = new double[rows.size()];
    double pick =
        rows.stream().filter(row -> row.reason.isEmpty()).findFirst().orElse(rows.get(0)).pick;
    for (int i = 0; i < starts.length; i++) {
      pick = rows.get(i).reason.isEmpty() ? rows.get(i).pick : pick;
      starts[i] =
          count == like.size() / run
                  && pick >= like.startSeconds()
                  && pick < like.timeAt(like.size())
              ? like.startSeconds()
              : like.timeAt(Math.rint(like.indexAt(pick) - count * run / 3.0));
    }
    byte[] samples = new byte[sides * rows.size() * count];
    Parallel.forEach(
        rows.size(),
        i -> {
          List<double[]> waves =
              Lists.map(rows.get(i).waves, wave -> thinned(wave, starts[i], count, run));
          double scale = Byte.MAX_VALUE / (Vectors.max(waves, Vectors::peak) + Double.MIN_NORMAL);
          for (int side = 0; side < waves.size(); side++) {
            double[] wave = waves.get(side);
            for (int k = 0; k < count; k++) {
              samples[(side * rows.size() + i) * count + k] = (byte) Math.rint(scale * wave[k]);
            }
          }
        });
    return RunRecord.of("interval", like.intervalSeconds())
        .with("step", run * like.intervalSeconds())
        .with("count", count)
        .with("period", period)
        .with("start", starts)
        .with("samples", Base64.getEncoder().encodeToString(samples));
  }
}
