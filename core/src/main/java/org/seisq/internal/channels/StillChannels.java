package org.seisq.internal.channels;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.seisq.core.Notice;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.survey.Shot;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;

/** Checks, in a survey of many small records, that each channel's arrival moves with depth. */
public final class StillChannels {
  /** Fewer records cannot show a trend. */
  private static final int LEAST_RECORDS = 5;

  /** Times that correlate this well with depth, or with the order of the records, move with it. */
  private static final double MOVES = 0.9;

  /** A channel stands still if its times spread under this share of a moving one's. */
  private static final double STILL = 0.1;

  /** Noise's largest sample stays under this multiple of its RMS. */
  private static final double NOISE_CREST = 4.5;

  private StillChannels() {}

  /** Sets aside channels whose arrival never moves, such as an unlabelled surface sensor. */
  public static Selection<Channel> select(
      Selection<Channel> all, List<Integer> spared, Consumer<Notice> warnings) {
    List<List<Channel>> records = records(all.kept(), Channel::shot);
    List<List<Channel>> slots =
        slots(records.size() >= LEAST_RECORDS ? records : records(all.kept(), Channel::depth));
    List<double[]> times =
        Parallel.map(slots.size(), k -> Vectors.each(slots.get(k), StillChannels::roughTime));
    if (records.size() >= LEAST_RECORDS) {
      requireDepths(slots, times);
    }
    boolean[] moves = new boolean[slots.size()];
    IntStream.range(0, moves.length)
        .forEach(
            k ->
                moves[k] =
                    Stats.correlation(
                            times.get(k), Vectors.each(slots.get(k), StillChannels::distance))
                        > MOVES);
    // Another component may show a faster wave, or none.
    IntPredicate standsStill =
        k ->
            IntStream.range(0, moves.length)
                .anyMatch(
                    j ->
                        moves[j]
                            && slots.get(j).get(0).trace().component()
                                == slots.get(k).get(0).trace().component()
                            && Stats.robustDeviation(times.get(k))
                                < STILL * Stats.robustDeviation(times.get(j)));
    List<Channel> still =
        IntStream.range(0, moves.length)
            .filter(
                k ->
                    !moves[k]
                        && standsStill.test(k)
                        && Stats.robustDeviation(Vectors.each(slots.get(k), Channel::depth)) > 0
                        && holdsPulse(slots.get(k)))
            .boxed()
            .flatMap(k -> slots.get(k).stream())
            .filter(c -> !spared.contains(c.number()))
            .toList();
    if (still.isEmpty()) {
      return all;
    }
    warnings.accept(
        Notice.of(
            "#reference-sensor: One channel's arrival does not move with the rest, so it is"
                + " probably a reference sensor at the surface, and was left out: %s; [to use it,"
                + " give it the component monitor in {SeismicJob.withGeometry}].",
            Listing.traces(still)));
    Set<Integer> numbers = still.stream().map(Channel::number).collect(Collectors.toSet());
    return all.then(
        Lists.filter(all.kept(), c -> !numbers.contains(c.number())),
        Lists.map(still, c -> c.setAside("a channel that does not move with the rest")));
  }

  private static double distance(Channel channel) {
    return channel.trace().source().distanceTo(channel.trace().receiver());
  }

  private static List<List<Channel>> records(
      List<Channel> channels, Function<Channel, Object> key) {
    return List.copyOf(
        channels.stream()
            .sorted(Comparator.comparingInt(Channel::number))
            .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
            .values());
  }

  /** Returns the traces of each place in the records, over those of the usual length. */
  private static List<List<Channel>> slots(List<List<Channel>> records) {
    int usual = (int) Stats.median(records, List::size);
    List<List<Channel>> whole = Lists.filter(records, r -> r.size() == usual);
    return usual < 2 || usual >= Shot.DENSE || whole.size() < LEAST_RECORDS
        ? List.of()
        : Lists.tabulate(usual, k -> Lists.map(whole, r -> r.get(k)));
  }

  private static boolean holdsPulse(List<Channel> slot) {
    return Stats.median(
            Lines.sample(slot, LEAST_RECORDS),
            c -> Vectors.peak(c.wave().all()) / Vectors.rms(c.wave().all()))
        > NOISE_CREST;
  }

  private static double roughTime(Channel channel) {
    double[] x = channel.wave().all();
    double half = Vectors.peak(x) / 2;
    return channel
        .trace()
        .timeAt(
            IntStream.range(0, x.length).filter(i -> Math.abs(x[i]) >= half).findFirst().orElse(0));
  }

  /** Refuses records that all claim the same places while the arrival moves. */
  private static void requireDepths(List<List<Channel>> slots, List<double[]> times) {
    if (slots.isEmpty()
        || slots.stream()
            .anyMatch(
                slot ->
                    slot.stream()
                            .map(c -> List.of(c.trace().source(), c.trace().receiver()))
                            .distinct()
                            .count()
                        > 1)) {
      return;
    }
    int count = slots.get(0).size();
    double[] byRecord = Vectors.tabulate(count, r -> Stats.median(times, t -> t[r]));
    double across = Stats.deviation(Vectors.each(times, Stats::median));
    if (Math.abs(Stats.correlation(byRecord, Vectors.tabulate(count, r -> r))) > MOVES
        && Stats.deviation(byRecord) > across) {
      throw Require.refusal(
          "The receiver depths are missing: all %s records give the same ones, %s m, while the"
              + " arrival moves on from record to record, so those are probably channel numbers;"
              + " [give the depths with {SeismicJob.withGeometry(csv)}].",
          count, Listing.some(Lists.map(slots, slot -> Text.number(slot.get(0).depth(), 6))));
    }
  }
}
