package org.seisq.conditioning;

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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Component;
import org.seisq.core.Trace;
import org.seisq.internal.algebra.PrincipalAxis;
import org.seisq.internal.checks.Require;
import org.seisq.internal.formatting.Text;
import org.seisq.internal.sampling.Samples;
import org.seisq.internal.statistics.Stats;
import org.seisq.internal.threads.Parallel;

/**
 * Makes one waveform a level from a tool's two or three components, and one from repeated blows.
 */
final class Components {
  private static final Set<Component> DIRECTED =
      EnumSet.of(Component.VERTICAL, Component.INLINE, Component.CROSSLINE);

  private Components() {}

  /**
   * Keeps one component, or rotates onto the polarisation: when told to, or when the vertical is
   * weak.
   */
  static void reduce(
      List<Station> stations, @Nullable Component wanted, boolean always, boolean blows) {
    List<Station> live = Station.live(stations);
    if (live.stream().noneMatch(s -> DIRECTED.contains(s.trace().component()))
        && !always
        && wanted == null) {
      return;
    }
    double vertical = height(live, Component.VERTICAL);
    double horizontal = Math.max(height(live, Component.INLINE), height(live, Component.CROSSLINE));
    Component kept =
        wanted != null ? wanted : !always && 3 * vertical > horizontal ? Component.VERTICAL : null;
    if (kept != null) {
      Require.that(
          live.stream().anyMatch(s -> s.trace().component() == kept),
          "There is no %s component; [give each trace's component with {SeismicJob.withGeometry} or"
              + " {SeismicReader.withHeader}].",
          Text.label(kept));
      stations.stream()
          .filter(
              s ->
                  s.trace().component() != kept
                      && s.trace().component() != Component.DEAD
                      && s.sensor)
          .forEach(s -> s.setAside("other component"));
      return;
    }
    PulseScale scale = new PulseScale(live);
    List<List<Station>> tools = tools(live);
    Parallel.forEach(tools.size(), i -> rotate(tools.get(i), scale, blows));
  }

  private static double height(List<Station> live, Component component) {
    List<Station> these = live.stream().filter(s -> s.trace().component() == component).toList();
    return these.isEmpty()
        ? 0
        : Stats.median(Stats.each(Station.sample(these, 50), s -> Stats.peak(s.wave.all())));
  }

  /**
   * Groups the traces that one tool recorded at once. Up to three unlabelled ones are taken as its
   * components.
   */
  private static List<List<Station>> tools(List<Station> live) {
    Map<List<Object>, List<Station>> tools = new LinkedHashMap<>();
    Map<List<Object>, Integer> seen = new HashMap<>();
    for (Station station :
        live.stream().sorted(Comparator.comparingInt(s -> s.trace().number())).toList()) {
      Trace t = station.trace();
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
          .add(station);
    }
    return tools.values().stream().filter(tool -> tool.size() > 1).toList();
  }

  private static void rotate(List<Station> tool, PulseScale scale, boolean shear) {
    Station lead = tool.get(0);
    int size = lead.trace().size();
    List<double[]> axes =
        tool.stream().map(s -> s.wave.cut(lead.trace().startSeconds(), size)).toList();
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
    double[] direction = axis.direction();
    double[] along = new double[size];
    for (int c = 0; c < axes.size(); c++) {
      Stats.addScaled(along, axes.get(c), direction[c]);
    }
    double pick = Stats.median(Stats.each(tool, s -> s.trace().pickSeconds()));
    lead.wave =
        Waveform.of(
            lead.trace().withSamples(along).withComponent(Component.SCALAR).withPickSeconds(pick));
    lead.linearity = axis.linearity();
    double[] whole =
        Stats.tabulate(
            pulses.get(0).length, i -> Math.sqrt(Stats.sum(Stats.each(pulses, p -> p[i] * p[i]))));
    lead.fullWaveform =
        Stats.peak(whole)
            / Stats.peak(
                Stats.tabulate(
                    whole.length, i -> Stats.dot(direction, Stats.each(pulses, p -> p[i]))));
    lead.annotate("rotated onto the polarisation");
    tool.stream().skip(1).forEach(s -> s.setAside("rotated into trace " + lead.trace().number()));
  }

  /**
   * Averages the blows at each depth, once picked and of one polarity. What does not reverse with
   * the hammer cancels.
   */
  static void stackBlows(List<Station> live) {
    Map<List<Object>, List<Station>> levels =
        live.stream()
            .collect(
                Collectors.groupingBy(
                    s ->
                        List.of(
                            s.depth(),
                            Math.round(100 * s.trace().source().offsetTo(s.trace().receiver())),
                            s.trace().sourceGroup())));
    for (List<Station> blows : levels.values()) {
      if (blows.size() > 1) {
        Station lead = Collections.min(blows, Comparator.comparingInt(s -> s.trace().number()));
        double peak = Stats.mean(Stats.each(blows, s -> s.peak));
        double[] mean = new double[lead.trace().size()];
        blows.forEach(
            s ->
                Stats.addScaled(
                    mean,
                    s.wave.cut(lead.trace().startSeconds() + s.peak - peak, mean.length),
                    1.0 / blows.size()));
        lead.wave = Waveform.of(lead.trace().withSamples(mean));
        lead.peak = peak;
        // What lies off the polarisation is mostly P, which the reversed blow is there to cancel.
        lead.fullWaveform = 1;
        lead.annotate(blows.size() + " blows combined");
        blows.stream()
            .filter(s -> !s.equals(lead))
            .forEach(s -> s.setAside("combined with trace " + lead.trace().number()));
      }
    }
  }
}
