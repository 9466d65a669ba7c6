package org.seisq.internal.picking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Trace;
import org.seisq.internal.channels.LeftOut;
import org.seisq.internal.channels.Lines;
import org.seisq.internal.channels.Selection;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.values.Lists;
import org.seisq.internal.waveforms.Waveform;

/**
 * Mends the skipped cycles of a crosswell panel, in which neighbouring sources and neighbouring
 * receivers both give nearly the same time.
 *
 * <p>Later waves can hide a pulse's main lobe, but not its front. So the front is followed outwards
 * from the surest trace, always to the best match next, so that a poor trace misleads few others.
 */
public final class PanelPicks {
  /** A panel has sources at so many depths, which span this share of the receivers'. */
  private static final int LEAST_SOURCES = 5;

  private static final double LEAST_SPAN = 0.25;

  /** The front ends at the first lobe with this share of the main one's height. */
  private static final double FIRST_LOBE = 0.2;

  /** The periods matched before that lobe's crest and after it, and searched either way. */
  private static final double QUIET = 0.75;

  private static final double AFTER = 0.2;
  private static final double SEARCH = 0.5;

  /** What a match loses for a reversed polarity, and for a period's distance squared. */
  private static final double REVERSED = 0.2;

  private static final double DISTANCE = 2;

  /** A front is found at this correlation. */
  private static final double FOUND = 0.7;

  /** A pick so many periods off is moved to its front. With none, a far or reversed one is lost. */
  private static final double MOVED = 0.12;

  private static final double LOST = 0.3;

  /** Where a trace's front puts its main lobe, and its sign as the trace was recorded. */
  private record Front(int trace, double seconds, double sign, double correlation, double score) {}

  private final List<Arrival> arrivals;
  private final PulseScale scale;
  private final int[][] neighbours;
  private final double[] template;

  /** The seconds from the template's start to the main lobe. */
  private final double lead;

  private final @Nullable Front[] settled;

  private PanelPicks(List<Arrival> arrivals, PulseScale scale) {
    this.arrivals = arrivals;
    this.scale = scale;
    neighbours = neighbours(arrivals);
    settled = new Front[arrivals.size()];
    int main = scale.samples(2 + QUIET);
    double[] stack = new double[main + scale.samples(1)];
    double clear = Stats.median(arrivals, Arrival::confidence);
    for (Arrival a : Lines.sample(Lists.filter(arrivals, s -> s.confidence() >= clear), 200)) {
      double[] pulse = a.wave().cut(a.peak() - main * scale.interval, stack.length);
      Vectors.addScaled(stack, pulse, 1 / Vectors.peak(pulse));
    }
    int rise =
        IntStream.range(scale.samples(QUIET), main)
            .filter(i -> Math.abs(stack[i]) >= FIRST_LOBE * Math.abs(stack[main]))
            .findFirst()
            .orElse(main);
    int crest = Math.min(main, Samples.climb(stack, rise, Math.signum(stack[rise])));
    int start = Math.max(0, crest - scale.samples(QUIET));
    template = Arrays.copyOfRange(stack, start, crest + scale.samples(AFTER) + 1);
    lead = (main - start) * scale.interval;
  }

  /** Returns a panel's arrivals mended, and any others, or any with given picks, as they are. */
  public static Selection<Arrival> mended(Selection<Arrival> all, PulseScale scale) {
    List<Arrival> kept = all.kept();
    double[] sources =
        kept.stream().mapToDouble(a -> a.trace().source().depth()).distinct().toArray();
    return sources.length >= LEAST_SOURCES
            && Vectors.max(sources) - Vectors.min(sources)
                >= LEAST_SPAN
                    * (Vectors.max(kept, Arrival::depth) - Vectors.min(kept, Arrival::depth))
            && Stats.median(kept, a -> a.trace().source().depth())
                < kept.get(kept.size() - 1).depth()
            && kept.stream().allMatch(a -> Double.isNaN(a.trace().pickSeconds()))
        ? new PanelPicks(kept, scale).mend(all)
        : all;
  }

  /** Returns the traces whose source and receiver are each at most a step from a trace's own. */
  private static int[][] neighbours(List<Arrival> all) {
    double sourceStep = Stats.spacing(Vectors.each(all, a -> a.trace().source().depth()));
    double step = Stats.spacing(Vectors.each(all, Arrival::depth));
    IntFunction<List<Long>> place =
        i ->
            List.of(
                Math.round(all.get(i).trace().source().depth() / sourceStep + 0.01),
                Math.round(all.get(i).depth() / step + 0.01));
    Map<List<Long>, List<Integer>> byPlace =
        Lists.grouped(Lists.tabulate(all.size(), i -> i), place::apply);
    return Parallel.map(
            all.size(),
            i -> {
              Trace own = all.get(i).trace();
              List<Long> at = place.apply(i);
              return IntStream.range(0, 9)
                  .boxed()
                  .flatMap(
                      k ->
                          byPlace
                              .getOrDefault(
                                  List.of(at.get(0) + k / 3 - 1, at.get(1) + k % 3 - 1), List.of())
                              .stream())
                  .filter(
                      j ->
                          !j.equals(i)
                              && own.source().offsetTo(all.get(j).trace().source()) < sourceStep
                              && own.receiver().offsetTo(all.get(j).trace().receiver()) < step)
                  .mapToInt(j -> j)
                  .toArray();
            })
        .toArray(int[][]::new);
  }

  private Selection<Arrival> mend(Selection<Arrival> all) {
    List<Front> own =
        Parallel.map(
            arrivals.size(), i -> front(i, arrivals.get(i).peak(), arrivals.get(i).wave().sign()));
    Lists.sorted(own, f -> -f.score * arrivals.get(f.trace).confidence()).stream()
        .filter(seed -> settled[seed.trace] == null)
        .forEachOrdered(this::spread);
    List<Arrival> kept = new ArrayList<>();
    List<LeftOut> lost = new ArrayList<>();
    for (int i = 0; i < settled.length; i++) {
      Front front = Objects.requireNonNull(settled[i]);
      Arrival arrival = arrivals.get(i);
      double off = Math.abs(front.seconds - arrival.peak()) / scale.seconds(1);
      if (off > MOVED && front.correlation > FOUND) {
        kept.add(
            arrival
                .at(front.seconds)
                .with(
                    arrival
                        .channel()
                        .with(arrival.wave().times(front.sign * arrival.wave().sign()))));
      } else if (off > LOST || (arrival.wave().sign() < 0 && front.correlation <= FOUND)) {
        lost.add(arrival.channel().rejected(Screening.LOST));
      } else {
        kept.add(arrival);
      }
    }
    return all.then(kept, lost);
  }

  private void spread(Front seed) {
    Queue<Front> edge = new PriorityQueue<>(Comparator.comparingDouble(f -> -f.score));
    BitSet queued = new BitSet();
    for (Front next = seed;
        next != null;
        next = edge.isEmpty() ? null : guided(edge.remove().trace)) {
      settled[next.trace] = next;
      for (int j : neighbours[next.trace]) {
        if (settled[j] == null && !queued.get(j)) {
          queued.set(j);
          edge.add(guided(j));
        }
      }
    }
  }

  /** Returns a trace's front near where its settled neighbours' apparent velocities put it. */
  private Front guided(int trace) {
    List<Front> known =
        Arrays.stream(neighbours[trace])
            .mapToObj(j -> settled[j])
            .filter(Objects::nonNull)
            .toList();
    return front(
        trace,
        distance(trace) * Stats.median(known, f -> f.seconds / distance(f.trace)),
        Math.signum(Vectors.sum(known, f -> f.sign * f.correlation)));
  }

  private double distance(int trace) {
    return arrivals.get(trace).trace().source().distanceTo(arrivals.get(trace).trace().receiver());
  }

  private Front front(int trace, double expected, double usualSign) {
    Waveform wave = arrivals.get(trace).wave();
    int reach = scale.samples(SEARCH);
    double[] x =
        wave.times(wave.sign())
            .cut(expected - lead - reach * scale.interval, template.length + 2 * reach);
    double power = Vectors.dot(template, template) * template.length;
    double[] likeness =
        Vectors.tabulate(
            2 * reach + 1,
            k ->
                Vectors.dot(template, x, k)
                    / Math.sqrt(
                        power * Samples.meanSquare(x, k, k + template.length) + Double.MIN_NORMAL));
    Front best = new Front(trace, expected, usualSign, 0, 0);
    for (int k = 1; k < 2 * reach; k++) {
      double size = Math.abs(likeness[k]);
      double score =
          size
              - (likeness[k] * usualSign < 0 ? REVERSED : 0)
              - DISTANCE * Math.pow((k - reach) / scale.period, 2);
      if (score > best.score
          && size >= Math.abs(likeness[k - 1])
          && size >= Math.abs(likeness[k + 1])) {
        best =
            new Front(
                trace,
                expected + (Samples.vertex(likeness, k) - reach) * scale.interval,
                Math.signum(likeness[k]),
                size,
                score);
      }
    }
    return best;
  }
}
