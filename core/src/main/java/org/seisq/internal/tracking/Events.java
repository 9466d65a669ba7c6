package org.seisq.internal.tracking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.survey.Shot;
import org.seisq.internal.values.Lists;

/** The waves that cross a line, sought in each octave on receivers and beams, then merged. */
public final class Events {
  /** Fewer receivers cannot show that an arrival is continuous. */
  public static final int LEAST_RECEIVERS = 5;

  /** A wave that is clear on single channels shows on this many of them. */
  private static final int MOST_SINGLE = 100;

  /** Chains in pure noise stay under this score. */
  private static final double SIGNIFICANT = 17;

  /** A shorter octave times a wave better, so it wins with this share of the evidence. */
  private static final double NEARLY_AS_GOOD = 0.85;

  /** Unless some wave has this support, beams so many times wider are tried too. */
  private static final double PLAIN = 0.8;

  private static final int WIDER = 2;

  /** A plain wave's pulse is over within so many periods of the shortest octave that shows it. */
  private static final double PULSE = 8;

  private Events() {}

  /** Returns the waves on a line of receivers at increasing depths. */
  public static List<Event> find(List<Station> line) {
    int octaves = Octave.count((int) Vectors.min(line, r -> r.trace().size()));
    double shortest = Octave.PERIOD * line.get(0).trace().intervalSeconds();
    int count = Math.min(MOST_SINGLE, line.size());
    List<List<Node>> single =
        Parallel.map(
            count,
            i ->
                TraceScan.of(
                    line.get((int) ((long) i * (line.size() - 1) / (count - 1))), octaves));
    List<List<Event>> byOctave =
        Parallel.map(
            octaves,
            k ->
                significant(
                    Linking.of(
                        Lists.map(single, nodes -> nodes.get(k)), Math.scalb(shortest, k), 0)));
    List<Event> found = new ArrayList<>();
    byOctave.forEach(found::addAll);
    if (line.size() >= Shot.DENSE && line.stream().allMatch(r -> r.components().size() == 1)) {
      int group = BeamScan.leastGroup(line.size());
      List<Event> plain = Lists.filter(found, e -> e.support > PLAIN);
      found.addAll(onBeams(new BeamScan(line, group, octaves), octaves, shortest, plain));
      if (found.stream().noneMatch(e -> e.support > PLAIN)
          && line.size() >= WIDER * group * Shot.DENSE) {
        found.addAll(onBeams(new BeamScan(line, WIDER * group, octaves), octaves, shortest, plain));
      }
    }
    // Beside its source a wave is earliest in mid-line, and changes speed abruptly.
    double source = line.get(0).trace().source().depth();
    boolean beside = source > line.get(0).depth() && source < line.get(line.size() - 1).depth();
    return distinct(
        beside
            ? found
            : found.stream()
                .flatMap(chain -> Splitting.atReflector(chain).stream())
                .flatMap(chain -> Splitting.atJump(chain).stream())
                .toList());
  }

  /**
   * Returns the waves on beams. A later wave is never of much higher frequency, so the octaves that
   * only just show the plain ones, and cost the most, are searched no further than those.
   */
  private static List<Event> onBeams(
      BeamScan scan, int octaves, double shortest, List<Event> plain) {
    double sharpest = plain.isEmpty() ? 0 : Vectors.min(plain, Event::period);
    List<List<Node>> shorter = new ArrayList<>();
    List<Event> found = new ArrayList<>();
    for (int k = 0; k < octaves; k++) {
      double period = Math.scalb(shortest, k);
      List<Node> nodes =
          scan.nodes(
              k,
              z ->
                  period > 1.5 * sharpest
                      ? Double.POSITIVE_INFINITY
                      : Vectors.max(plain, e -> e.timeAt(z)) + PULSE * sharpest);
      shorter.add(
          Lists.tabulate(
              nodes.size(),
              n -> nodes.get(n).sharperThan(Lists.map(shorter, each -> each.get(n)), period)));
      found.addAll(significant(Linking.of(shorter.get(k), period, scan.aperture())));
    }
    return found;
  }

  private static List<Event> significant(List<Event> chains) {
    return Lists.filter(chains, e -> e.score >= SIGNIFICANT);
  }

  private static List<Event> distinct(List<Event> found) {
    List<Event> kept = new ArrayList<>();
    for (Event event :
        Lists.sorted(
            found, e -> -e.support * Math.pow(NEARLY_AS_GOOD, Math.log(e.period) / Math.log(2)))) {
      OptionalInt same =
          IntStream.range(0, kept.size()).filter(k -> isSame(event, kept.get(k))).findFirst();
      if (same.isPresent()) {
        kept.set(same.getAsInt(), extended(kept.get(same.getAsInt()), event));
      } else {
        kept.add(event);
      }
    }
    return List.copyOf(kept);
  }

  private static boolean isSame(Event one, Event other) {
    double[] lags = one.lagsBehind(other);
    return lags.length >= Math.max(2, one.depths().length / 4)
        && Stats.quantile(Arrays.stream(lags).map(Math::abs).toArray(), 0.7)
            < 1.25 * Math.max(one.period, other.period);
  }

  /** Returns an event carried on by another that goes further, and meets it at that end. */
  private static Event extended(Event event, Event other) {
    double near = 1.5 * Math.max(event.period, other.period);
    DoublePredicate meets =
        z -> other.reaches(z) && Math.abs(other.timeAt(z) - event.timeAt(z)) < near;
    Event longer =
        meets.test(event.top())
            ? other
                .between(Double.NEGATIVE_INFINITY, event.top())
                .map(part -> part.movedOnto(event, event.top()).then(event))
                .orElse(event)
            : event;
    return meets.test(event.bottom())
        ? other
            .between(event.bottom(), Double.POSITIVE_INFINITY)
            .map(part -> longer.then(part.movedOnto(event, event.bottom())))
            .orElse(longer)
        : longer;
  }
}
