package org.seisq.internal.picking;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Component;
import org.seisq.core.Trace;
import org.seisq.core.Wave;
import org.seisq.internal.channels.Channel;
import org.seisq.internal.channels.LeftOut;
import org.seisq.internal.channels.Lines;
import org.seisq.internal.channels.Selection;
import org.seisq.internal.channels.Tool;
import org.seisq.internal.math.PrincipalAxis;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.internal.waveforms.Waveform;

/** Makes one waveform a level from a tool's two or three components. */
public final class Components {
  private static final Set<Component> DIRECTED =
      EnumSet.of(Component.VERTICAL, Component.INLINE, Component.CROSSLINE);

  /** Rotation adds noise, so the vertical is used until a horizontal is this much stronger. */
  private static final double WEAK_VERTICAL = 3;

  private static final int TRACES_TRIED = 50;

  private Components() {}

  /** Keeps one component, or groups them for rotation: if asked, for S, or for a weak vertical. */
  public static Selection<Tool> select(
      Selection<Channel> all, @Nullable Component wanted, boolean always, Wave wave) {
    List<Channel> live = all.kept();
    if (live.stream().noneMatch(s -> DIRECTED.contains(s.trace().component()))
        && !always
        && wanted == null) {
      return singly(all);
    }
    double horizontal = Math.max(height(live, Component.INLINE), height(live, Component.CROSSLINE));
    if (wanted != null
        || (!always
            && wave == Wave.P
            && WEAK_VERTICAL * height(live, Component.VERTICAL) > horizontal)) {
      return singly(only(all, wanted != null ? wanted : Component.VERTICAL));
    }
    List<List<Channel>> tools = tools(live);
    return all.then(
        Lists.map(tools, Tool::new),
        tools.stream()
            .flatMap(
                tool ->
                    tool.stream().skip(1).map(s -> s.joined("rotated into", tool.get(0).number())))
            .toList());
  }

  private static Selection<Tool> singly(Selection<Channel> all) {
    return all.then(Lists.map(all.kept(), channel -> new Tool(List.of(channel))));
  }

  /** Returns a tool's strongest component, on which the period is measured before rotation. */
  public static Channel strongest(Tool tool, Wave wave) {
    return tool.channel()
        .with(
            tool.components().size() == 1
                ? tool.wave()
                : Collections.max(
                    tool.showing(wave), Comparator.comparingDouble(w -> Vectors.peak(w.all()))));
  }

  private static Selection<Channel> only(Selection<Channel> all, Component kept) {
    Map<Boolean, List<Channel>> live =
        all.kept().stream().collect(Collectors.partitioningBy(s -> s.trace().component() == kept));
    List<Channel> these = live.getOrDefault(true, List.of());
    Require.that(
        !these.isEmpty(),
        "There is no %s component; [give each trace's component with {SeismicJob.withGeometry} or"
            + " {SeismicReader.withHeader}].",
        Text.label(kept));
    // A fault on a component that is not used is no fault of the survey.
    Stream<LeftOut> earlier =
        all.leftOut().stream()
            .map(
                s ->
                    s.sensor()
                            && s.trace().component() != kept
                            && s.trace().component() != Component.DEAD
                        ? s.channel().setAside("other component")
                        : s);
    return new Selection<>(
        these,
        Stream.concat(
                earlier,
                live.getOrDefault(false, List.of()).stream()
                    .map(s -> s.setAside("other component")))
            .toList());
  }

  private static double height(List<Channel> live, Component component) {
    List<Channel> these = Lists.filter(live, s -> s.trace().component() == component);
    return these.isEmpty()
        ? 0
        : Stats.median(Lines.sample(these, TRACES_TRIED), s -> Vectors.peak(s.wave().all()));
  }

  /** Groups each tool's traces. Up to three unlabelled ones are taken as its components. */
  private static List<List<Channel>> tools(List<Channel> live) {
    Map<List<Object>, List<Channel>> tools = new LinkedHashMap<>();
    Map<List<Object>, Integer> seen = new HashMap<>();
    for (Channel channel : Lists.sorted(live, Channel::number)) {
      Trace t = channel.trace();
      // Some files give each component a record of its own, so only unlabelled traces are told
      // apart by it.
      boolean labelled = t.component() != Component.SCALAR;
      int repeat =
          seen.merge(
                  List.of(channel.receiver().id(), t.source(), labelled ? 0 : channel.shot()),
                  1,
                  Integer::sum)
              - 1;
      tools
          .computeIfAbsent(
              List.of(
                  t.receiver(),
                  t.source(),
                  labelled,
                  labelled ? 0 : channel.shot(),
                  labelled ? repeat : repeat / 3),
              key -> new ArrayList<>())
          .add(channel);
    }
    return List.copyOf(tools.values());
  }

  /** Returns a tool's motion along the polarisation of the pulse that a guide points to. */
  public static Channel rotate(Tool recorded, Guide guide, PulseScale scale, Wave wave) {
    List<Channel> tool = recorded.components();
    if (tool.size() == 1) {
      return tool.get(0);
    }
    Trace lead = tool.get(0).trace();
    int size = lead.size();
    List<double[]> axes = Lists.map(tool, s -> s.wave().cut(lead.startSeconds(), size));
    double[] envelope = new double[size];
    recorded
        .showing(wave)
        .forEach(
            axis ->
                Vectors.addScaled(
                    envelope,
                    scale.envelope(scale.filter(axis.cut(lead.startSeconds(), size))),
                    1));
    int[] range = scale.corridor(lead, guide, size);
    int rise = scale.firstRise(envelope, range);
    List<double[]> pulses =
        Lists.map(
            axes, x -> Samples.cut(scale.filter(x), rise - scale.samples(0.5), scale.samples(2)));
    PrincipalAxis axis = PrincipalAxis.of(pulses);
    double[] along = new double[size];
    for (int c = 0; c < axes.size(); c++) {
      Vectors.addScaled(along, axes.get(c), axis.direction()[c]);
    }

    double[] whole =
        Vectors.tabulate(
            pulses.get(0).length, i -> Math.sqrt(Vectors.sum(pulses, p -> p[i] * p[i])));
    return recorded
        .channel()
        .with(
            Waveform.of(
                lead.withSamples(along)
                    .withComponent(Component.SCALAR)
                    .withPickSeconds(recorded.pick())))
        .noted("rotated onto the polarisation")
        .with(
            new Channel.Motion(
                axis.linearity(),
                Vectors.peak(whole)
                    / Vectors.peak(
                        Vectors.tabulate(
                            whole.length,
                            i -> Vectors.dot(axis.direction(), Vectors.each(pulses, p -> p[i]))))));
  }
}
