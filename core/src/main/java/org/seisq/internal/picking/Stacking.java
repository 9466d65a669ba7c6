package org.seisq.internal.picking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.seisq.internal.channels.Channel;
import org.seisq.internal.channels.LeftOut;
import org.seisq.internal.channels.Lines;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.values.Lists;
import org.seisq.internal.waveforms.Waveform;

/**
 * Stacks a dense array's neighbouring channels along the arrival, as far as the noise requires.
 *
 * <p>No channel is in two stacks, so levels share no samples. The path is smooth, since lining each
 * channel up on its own noise would sharpen the stack and lower t*.
 */
public record Stacking(List<Tracked> levels, List<LeftOut> leftOut) {
  /** The wanted ratio of peak to noise, about 24 dB. Under it the estimators show a bias. */
  private static final double WANTED = 16;

  /** Channels can be stacked if the wave crosses each gap in under this share of a period. */
  private static final double DENSE_STEP = 0.3;

  /** The moveout in periods across a run that is timed as one, and across the widest stack. */
  private static final double RUN = 0.5;

  private static final double WIDEST = 1.25;

  /** The array is never made into fewer levels than this. */
  private static final int LEAST_LEVELS = 24;

  private static final int CHANNELS_TRIED = 64;

  /** Tells whether a line is dense enough to stack, for a period in seconds. */
  static boolean isPossible(List<Tracked> line, double period) {
    return Lines.isDense(line)
        && step(Lists.filter(line, g -> g.guide().reached())) < DENSE_STEP * period;
  }

  /** Returns the wave's usual time from one channel to the next, or NaN if it was not tracked. */
  private static double step(List<Tracked> line) {
    int apart = line.size() / 16;
    if (apart == 0) {
      return Double.NaN;
    }
    return Stats.quantile(
        Vectors.tabulate(
            line.size() - apart,
            i ->
                Math.abs(line.get(i + apart).guide().onset() - line.get(i).guide().onset())
                    / apart),
        0.6);
  }

  /** A channel in the pulse's band, with its noise and its height in the corridor. */
  private record Measured(BandPassed filtered, double noise, double height) {
    static Measured of(Tracked channel, PulseScale scale) {
      double[] x = scale.filter(channel.wave());
      int[] range = scale.corridor(channel.trace(), channel.guide(), x.length);
      return new Measured(
          new BandPassed(scale, channel.wave(), x, range[0] + scale.samples(Guide.BEFORE)),
          NoiseModel.of(channel.wave(), x, scale.time(channel.trace(), range[0]), scale).rms(),
          Vectors.peak(Arrays.copyOfRange(x, range[0], range[1] + 1)));
    }
  }

  /** Stacks a faint line along its wave, if that is wanted and needed. */
  public static Stacking of(List<Tracked> line, PulseScale fine, boolean wanted) {
    PulseScale scale = fine.coarse();
    List<Tracked> reached = Lists.filter(line, g -> g.guide().reached());
    if (!isPossible(line, scale.seconds(1))
        || Stats.quantile(
                Vectors.each(
                    Lines.sample(reached, CHANNELS_TRIED),
                    g -> {
                      Measured measured = Measured.of(g, scale);
                      return measured.height / measured.noise;
                    }),
                0.1)
            > WANTED) {
      return new Stacking(line, List.of());
    }
    List<Measured> all = Parallel.map(reached.size(), i -> Measured.of(reached.get(i), scale));
    List<LeftOut> leftOut =
        line.stream()
            .filter(g -> !g.guide().reached())
            .map(g -> g.channel().rejected(Screening.LOST))
            .toList();
    double[] noise = Vectors.each(all, Measured::noise);
    double perPeriod = scale.seconds(1) / step(reached);
    int most = Math.max(1, Math.min(reached.size() / 6, line.size() / LEAST_LEVELS));
    LobeTimes lobe =
        LobeTimes.of(
            reached,
            Lists.map(all, Measured::filtered),
            noise,
            (int) Math.max(1, Math.min(most, RUN * perPeriod)),
            scale);
    List<int[]> runs =
        runs(
            reached,
            lobe,
            wanted ? (int) Math.max(1, Math.min(most, WIDEST * perPeriod)) : 1,
            WIDEST * scale.seconds(1));
    return new Stacking(
        Parallel.map(runs.size(), r -> stack(reached, runs.get(r), lobe.times(), noise)), leftOut);
  }

  /** Returns each stack's range of channels. None spans a gap or a change of source. */
  private static List<int[]> runs(List<Tracked> line, LobeTimes lobe, int most, double widest) {
    List<int[]> runs = new ArrayList<>();
    for (int first = 0, end; first < line.size(); first = end) {
      double wanted = Math.min(most, Math.pow(WANTED / Math.max(lobe.heights()[first], 1e-3), 2));
      end = first + 1;
      while (end < line.size()
          && end - first < wanted
          && line.get(end).trace().sourceGroup().equals(line.get(first).trace().sourceGroup())
          && Math.abs(lobe.times()[end] - lobe.times()[first]) < widest) {
        end++;
      }
      runs.add(new int[] {first, end});
    }
    return runs;
  }

  private static Tracked stack(List<Tracked> line, int[] run, double[] times, double[] noise) {
    double[] weights = Vectors.tabulate(run[1] - run[0], k -> 1 / noise[run[0] + k]);
    // The stack stands for the channel nearest its centre of weight, where its t* belongs.
    double centre =
        Vectors.dot(weights, Vectors.tabulate(weights.length, k -> times[run[0] + k]))
            / Vectors.sum(weights);
    int lead =
        IntStream.range(run[0], run[1])
            .boxed()
            .min(Comparator.comparingDouble(i -> Math.abs(times[i] - centre)))
            .orElseThrow();
    Channel own = line.get(lead).channel();
    Guide guide = new Guide(line.get(lead).guide().onset(), true, times[lead], List.of());
    if (weights.length == 1) {
      return new Tracked(own, guide);
    }
    double[] sum = new double[own.trace().size()];
    List<Channel.Member> members = new ArrayList<>();
    for (int i = run[0]; i < run[1]; i++) {
      Vectors.addScaled(
          sum,
          line.get(i).wave().cut(own.trace().startSeconds() + times[i] - times[lead], sum.length),
          weights[i - run[0]] / Vectors.sum(weights));
      if (i != lead) {
        members.add(
            new Channel.Member(
                line.get(i).channel().noted("stacked with trace " + own.number()),
                times[i] - times[lead]));
      }
    }
    return new Tracked(
        own.with(Waveform.of(own.trace().withSamples(sum)))
            .with(members)
            .noted("stack of " + weights.length + " channels"),
        guide);
  }
}
