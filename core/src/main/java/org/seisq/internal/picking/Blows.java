package org.seisq.internal.picking;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
import org.seisq.internal.tracking.BlowLayout;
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

  /** The tools with reversed blows combined, and how those were struck. */
  public record Combined(Selection<Tool> tools, BlowLayout layout) {
    /** Returns the blows of each level that has both directions. */
    public List<Reversal> reversals() {
      return layout.places().stream().flatMap(place -> place.reversal().stream()).toList();
    }
  }

  /** Leaves one wave on each level that has blows in both directions, before any wave is chosen. */
  public static Combined combine(Selection<Tool> all, Wave wave) {
    List<List<Tool>> places = repeats(all);
    BlowLayout layout =
        BlowLayout.of(
            Lists.map(
                places, blows -> Lists.map(blows, b -> Lists.map(b.components(), Channel::wave))),
            wave);
    List<Tool> tools = new ArrayList<>();
    List<LeftOut> aside = new ArrayList<>();
    for (int at = 0; at < places.size(); at++) {
      List<Tool> blows = places.get(at);
      BlowLayout.Place place = layout.places().get(at);
      List<Tool> used =
          Lists.map(
              place.single().isEmpty() ? place.reversal().orElseThrow().members() : place.single(),
              blows::get);
      Lists.filter(blows, blow -> !used.contains(blow))
          .forEach(blow -> aside.add(blow.channel().setAside("another hammer's blow")));
      if (!place.single().isEmpty()) {
        tools.addAll(used);
        continue;
      }
      Tool lead = used.get(0);
      List<Trace> shown = place.reversal().orElseThrow().showing(wave);
      double pick = Stats.median(used, Tool::pick);
      tools.add(
          new Tool(
              Lists.tabulate(
                  shown.size(),
                  c ->
                      lead.components()
                          .get(c)
                          .with(Waveform.of(shown.get(c).withPickSeconds(pick)))
                          .noted(used.size() + " blows combined"))));
      used.stream()
          .skip(1)
          .forEach(b -> aside.add(b.channel().joined("combined with", lead.number())));
    }
    return new Combined(all.then(tools, aside), layout);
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
          .forEach(s -> combined.add(s.channel().joined("combined with", lead.number())));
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
}
