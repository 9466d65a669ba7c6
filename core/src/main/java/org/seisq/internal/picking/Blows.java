package org.seisq.internal.picking;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.seisq.core.Trace;
import org.seisq.core.Wave;
import org.seisq.internal.channels.Channel;
import org.seisq.internal.channels.LeftOut;
import org.seisq.internal.channels.Recorded;
import org.seisq.internal.channels.Selection;
import org.seisq.internal.channels.Tool;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.tracking.WaveChoice;
import org.seisq.internal.values.Lists;
import org.seisq.internal.waveforms.Reversal;
import org.seisq.internal.waveforms.Waveform;

/** Averages the picked blows at each depth, which cancels what does not reverse. */
public final class Blows {
  /** Blows whose offsets agree to this many metres were struck at one place. */
  private static final double SAME_OFFSET = 0.01;

  /** A record of more depths is a whole test, and no setting of a tool. */
  private static final int MOST_GEOPHONES = 4;

  private Blows() {}

  /** The tools with reversed blows combined, and those blows. */
  public record Combined(Selection<Tool> tools, List<Reversal> reversals) {}

  /** Leaves one wave on each level that has blows in both directions, before any wave is chosen. */
  public static Combined combine(Selection<Tool> all, Wave wave) {
    List<List<Tool>> places = repeats(all);
    List<Optional<Reversal>> recorded =
        Parallel.map(
            places.size(),
            at -> {
              List<Tool> blows = places.get(at);
              return blows.stream()
                      .allMatch(b -> b.components().size() == blows.get(0).components().size())
                  ? Reversal.of(Lists.map(blows, b -> Lists.map(b.components(), Channel::wave)))
                  : Optional.empty();
            });
    boolean inverted =
        Stats.median(recorded, r -> r.map(Reversal::lateness).orElse(Double.NaN))
            > WaveChoice.LEAST_VP_OVER_VS;
    List<Optional<Reversal>> found =
        inverted ? Lists.map(recorded, r -> r.map(Reversal::turned)) : recorded;
    // Unreversed blows whose strongest waves are a P's and an S's time apart are two hammers'.
    boolean twoHammers =
        Stats.median(
                places.size(),
                at ->
                    found.get(at).isPresent() || places.get(at).size() < 2
                        ? 1
                        : Vectors.max(places.get(at), Blows::loudest)
                            / Vectors.min(places.get(at), Blows::loudest))
            > WaveChoice.LEAST_VP_OVER_VS;
    List<Tool> tools = new ArrayList<>();
    List<LeftOut> aside = new ArrayList<>();
    for (int at = 0; at < places.size(); at++) {
      List<Tool> blows = places.get(at);
      List<Tool> members =
          found.get(at).map(r -> Lists.map(r.members(), blows::get)).orElse(List.of());
      List<Tool> others = Lists.filter(blows, blow -> !members.contains(blow));
      if (twoHammers && members.isEmpty()) {
        double between =
            Math.sqrt(Vectors.max(blows, Blows::loudest) * Vectors.min(blows, Blows::loudest));
        Predicate<Tool> wanted =
            blow -> blows.size() == 1 || (loudest(blow) > between) == (wave == Wave.S);
        tools.addAll(Lists.filter(blows, wanted));
        Lists.filter(blows, wanted.negate())
            .forEach(b -> aside.add(b.channel().setAside("the other hammer's blow")));
        continue;
      }
      // Blows unlike the reversed ones are a vertical hammer's, which is the better source of P.
      if (members.isEmpty() || (wave == Wave.P && !others.isEmpty())) {
        tools.addAll(others);
        members.forEach(b -> aside.add(b.channel().setAside("a shear blow")));
        continue;
      }
      Tool lead = members.get(0);
      List<Trace> shown = found.get(at).orElseThrow().showing(wave);
      double pick = Stats.median(members, Tool::pick);
      tools.add(
          new Tool(
              Lists.tabulate(
                  shown.size(),
                  c ->
                      lead.components()
                          .get(c)
                          .with(Waveform.of(shown.get(c).withPickSeconds(pick)))
                          .noted(members.size() + " blows combined"))));
      members.stream()
          .skip(1)
          .forEach(b -> aside.add(b.channel().setAside("combined with trace " + lead.number())));
      others.forEach(b -> aside.add(b.channel().setAside("unlike the reversed blows")));
    }
    return new Combined(all.then(tools, aside), found.stream().flatMap(Optional::stream).toList());
  }

  /**
   * Groups the blows of each level. A tool of two geophones gives a depth twice, at two settings
   * with a trigger each.
   */
  private static <T extends Recorded> List<List<T>> repeats(Selection<T> all) {
    Map<Integer, Set<Double>> depths =
        Stream.<Recorded>concat(all.kept().stream(), all.leftOut().stream())
            .filter(r -> r.depth() > 0)
            .collect(
                Collectors.groupingBy(
                    r -> r.channel().shot(),
                    Collectors.mapping(Recorded::depth, Collectors.toSet())));
    return List.copyOf(
        Lists.grouped(
                Lists.sorted(all.kept(), Recorded::number),
                s ->
                    List.of(
                        s.depth(),
                        Math.round(s.trace().source().offsetTo(s.trace().receiver()) / SAME_OFFSET),
                        s.trace().sourceGroup(),
                        Optional.ofNullable(depths.get(s.channel().shot()))
                            .filter(own -> s.depth() > 0 && own.size() <= MOST_GEOPHONES)))
            .values());
  }

  /** Averages the picked blows that remain at each level. */
  public static Selection<Arrival> stack(Selection<Arrival> all) {
    List<Arrival> levels = new ArrayList<>();
    List<LeftOut> combined = new ArrayList<>();
    for (List<Arrival> blows : repeats(all)) {
      Arrival lead = Collections.min(blows, Comparator.comparingInt(Arrival::number));
      levels.add(blows.size() > 1 ? mean(lead, blows) : lead);
      blows.stream()
          .filter(s -> s.number() != lead.number())
          .forEach(s -> combined.add(s.channel().setAside("combined with trace " + lead.number())));
    }
    return all.then(levels, combined);
  }

  private static Arrival mean(Arrival lead, List<Arrival> blows) {
    double peak = Stats.mean(blows, Arrival::peak);
    double[] mean = new double[lead.trace().size()];
    blows.forEach(
        s ->
            Vectors.addScaled(
                mean,
                s.wave().cut(lead.trace().startSeconds() + s.peak() - peak, mean.length),
                1.0 / blows.size()));
    // What lies off the polarisation is mostly P, which the reversed blow is there to cancel.
    Channel channel =
        lead.channel()
            .with(Waveform.of(lead.trace().withSamples(mean)))
            .with(new Channel.Motion(lead.channel().motion().linearity(), 1));
    return lead.with(channel.noted(blows.size() + " blows combined")).at(peak);
  }

  /** Returns the time of a blow's greatest motion. */
  private static double loudest(Tool blow) {
    List<double[]> axes = Lists.map(blow.components(), c -> c.wave().slice(0, blow.trace().size()));
    return blow.trace()
        .timeAt(
            Vectors.peakIndex(
                Vectors.tabulate(blow.trace().size(), i -> Vectors.sum(axes, x -> x[i] * x[i]))));
  }
}
