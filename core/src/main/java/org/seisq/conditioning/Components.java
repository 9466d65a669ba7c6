package org.seisq.conditioning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Component;
import org.seisq.core.Trace;
import org.seisq.internal.algebra.PrincipalAxis;
import org.seisq.internal.checks.Require;
import org.seisq.internal.formatting.Text;
import org.seisq.internal.sampling.Samples;
import org.seisq.internal.statistics.Stats;
import org.seisq.internal.threads.Parallel;
import org.seisq.internal.waveforms.Waveform;

/** Makes one waveform a level from a tool's two or three components. */
final class Components {
  private static final Set<Component> DIRECTED =
      EnumSet.of(Component.VERTICAL, Component.INLINE, Component.CROSSLINE);

  /**
   * The vertical is used alone until a horizontal is this much stronger, since rotating adds the
   * horizontals' noise.
   */
  private static final double WEAK_VERTICAL = 3;

  private static final int TRACES_TRIED = 50;

  private Components() {}

  /**
   * Keeps one component, or rotates onto the polarisation: when told to, or when the vertical is
   * weak.
   */
  static Sifted<Channel> reduce(
      Sifted<Channel> all, @Nullable Component wanted, boolean always, boolean shear) {
    List<Channel> live = all.kept();
    if (live.stream().noneMatch(s -> DIRECTED.contains(s.trace().component()))
        && !always
        && wanted == null) {
      return all;
    }
    double horizontal = Math.max(height(live, Component.INLINE), height(live, Component.CROSSLINE));
    if (wanted != null
        || (!always && WEAK_VERTICAL * height(live, Component.VERTICAL) > horizontal)) {
      return only(all, wanted != null ? wanted : Component.VERTICAL);
    }
    PulseScale scale = new PulseScale(live);
    List<List<Channel>> tools = tools(live);
    return all.then(
        Parallel.map(
            tools.size(),
            i ->
                tools.get(i).size() > 1 ? rotate(tools.get(i), scale, shear) : tools.get(i).get(0)),
        tools.stream()
            .flatMap(
                tool ->
                    tool.stream()
                        .skip(1)
                        .map(s -> s.setAside("rotated into trace " + tool.get(0).number())))
            .toList());
  }

  private static Sifted<Channel> only(Sifted<Channel> all, Component kept) {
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
    return new Sifted<>(
        these,
        Stream.concat(
                earlier,
                live.getOrDefault(false, List.of()).stream()
                    .map(s -> s.setAside("other component")))
            .toList());
  }

  private static double height(List<Channel> live, Component component) {
    List<Channel> these = live.stream().filter(s -> s.trace().component() == component).toList();
    return these.isEmpty()
        ? 0
        : Stats.median(
            Stats.each(Lines.sample(these, TRACES_TRIED), s -> Stats.peak(s.wave().all())));
  }

  /**
   * Groups the traces that one tool recorded at once. Up to three unlabelled ones are taken as its
   * components.
   */
  private static List<List<Channel>> tools(List<Channel> live) {
    Map<List<Object>, List<Channel>> tools = new LinkedHashMap<>();
    Map<List<Object>, Integer> seen = new HashMap<>();
    for (Channel channel :
        live.stream().sorted(Comparator.comparingInt(Channel::number)).toList()) {
      Trace t = channel.trace();
      // Some files give each component a record of its own, so only unlabelled traces are told
      // apart by it.
      boolean labelled = t.component() != Component.SCALAR;
      int repeat =
          seen.merge(
                  List.of(t.receiver(), t.source(), t.component(), labelled ? 0 : t.record()),
                  1,
                  Integer::sum)
              - 1;
      tools
          .computeIfAbsent(
              List.of(
                  t.receiver(),
                  t.source(),
                  labelled,
                  labelled ? 0 : t.record(),
                  labelled ? repeat : repeat / 3),
              key -> new ArrayList<>())
          .add(channel);
    }
    return List.copyOf(tools.values());
  }

  private static Channel rotate(List<Channel> tool, PulseScale scale, boolean shear) {
    Trace lead = tool.get(0).trace();
    int size = lead.size();
    List<double[]> axes = tool.stream().map(s -> s.wave().cut(lead.startSeconds(), size)).toList();
    double[] envelope = new double[size];
    // A shear wave is the strongest horizontal motion, and may follow a P wave that is stronger on
    // the vertical.
    IntStream.range(0, axes.size())
        .filter(c -> !shear || tool.get(c).trace().component() != Component.VERTICAL)
        .forEach(c -> Stats.addScaled(envelope, scale.envelope(scale.filter(axes.get(c))), 1));
    int rise =
        shear
            ? Stats.peakIndex(envelope) - scale.samples(0.4)
            : scale.firstRise(envelope, Stats.max(envelope), scale.floor(envelope));
    List<double[]> pulses =
        axes.stream()
            .map(x -> Samples.cut(scale.filter(x), rise - scale.samples(0.5), scale.samples(2)))
            .toList();
    PrincipalAxis axis = PrincipalAxis.of(pulses);
    double[] along = new double[size];
    for (int c = 0; c < axes.size(); c++) {
      Stats.addScaled(along, axes.get(c), axis.direction()[c]);
    }
    double pick = Stats.median(Stats.each(tool, s -> s.trace().pickSeconds()));
    double[] whole =
        Stats.tabulate(
            pulses.get(0).length, i -> Math.sqrt(Stats.sum(Stats.each(pulses, p -> p[i] * p[i]))));
    return new Channel(
        Waveform.of(lead.withSamples(along).withComponent(Component.SCALAR).withPickSeconds(pick)),
        "rotated onto the polarisation",
        axis.linearity(),
        Stats.peak(whole)
            / Stats.peak(
                Stats.tabulate(
                    whole.length,
                    i -> Stats.dot(axis.direction(), Stats.each(pulses, p -> p[i])))));
  }
}
