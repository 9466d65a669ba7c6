package org.seisq.conditioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seisq.core.Component;
import org.seisq.core.Gather;
import org.seisq.core.Notice;
import org.seisq.core.Position;
import org.seisq.core.Trace;
import org.seisq.internal.checks.Require;
import org.seisq.internal.formatting.Text;
import org.seisq.internal.threads.Parallel;
import org.seisq.signal.GatherFilter;
import org.seisq.signal.Window;

/** One pass of a gather through the steps of conditioning. */
final class ConditioningRun {
  private static final int MOST_NAMED = 12;

  private final Conditioning.Fields settings;
  private final List<Station> stations;
  private final List<Notice> warnings;

  ConditioningRun(Conditioning.Fields settings, Gather gather) {
    this.settings = settings;
    warnings = new ArrayList<>(gather.notices());
    // A fixed order makes the result independent of the order that the traces came in.
    stations =
        gather.traces().stream()
            .map(Station::new)
            .sorted(
                Comparator.comparingDouble(Station::depth)
                    .thenComparingDouble(s -> s.trace().source().depth())
                    .thenComparingDouble(s -> s.trace().source().x())
                    .thenComparingInt(s -> s.trace().number()))
            .toList();
  }

  DirectArrivals run() {
    List<Station> monitors = admit();
    if (settings.humRemoval) {
      double[] tones = Hum.remove(live(), settings.humHz);
      if (tones.length > 0) {
        warnings.add(
            Notice.of(
                "Hum was removed at %s Hz.",
                some(Arrays.stream(tones).mapToObj(f -> Text.number(f, 4)).toList())));
      }
    }
    Components.reduce(stations, settings.component, settings.rotation, settings.blowStacking);
    PulseScale scale = new PulseScale(live());
    List<List<Station>> lines = lines(live());
    new Picker(scale).pick(lines);
    screen(lines, scale);
    if (settings.blowStacking) {
      Components.stackBlows(live());
    }
    PulseShape shape = PulseShape.of(live(), scale, settings.pulse);
    for (Station station : live()) {
      station.peak =
          Double.isNaN(station.trace().pickSeconds())
              ? station.peak
              : station.trace().pickSeconds() + shape.peakLag();
      double index = station.trace().indexAt(station.peak);
      if (!(index >= 0 && index + scale.period <= station.trace().size())) {
        station.reject("the arrival runs off the record");
      }
    }
    if (!settings.filters.isEmpty()) {
      shape = filter(shape);
    }
    List<Station> alone =
        live().stream()
            .collect(Collectors.groupingBy(s -> s.trace().sourceGroup()))
            .values()
            .stream()
            .filter(group -> group.size() == 1)
            .map(group -> group.get(0))
            .toList();
    if (!alone.isEmpty() && live().size() > 1) {
      warnings.add(
          Notice.of(
              "Nothing shares a source group with %s, which therefore says nothing of Q; [check the"
                  + " group's spelling].",
              traces(alone)));
    }
    DirectArrivals arrivals = window(shape, scale.interval);
    if (!monitors.isEmpty()) {
      arrivals = SourceMonitor.normalise(arrivals, monitors);
    }
    return settings.sourceChanges && lines.size() == 1 ? SourceChanges.split(arrivals) : arrivals;
  }

  private List<Station> live() {
    List<Station> live = Station.live(stations);
    if (live.isEmpty()) {
      throw Require.refusal(
          "No trace holds a usable arrival (%s).",
          some(stations.stream().map(s -> s.reason).distinct().toList()));
    }
    return live;
  }

  /** Leaves out what cannot be a level, and returns the source monitors. */
  private List<Station> admit() {
    Set<Integer> numbers =
        stations.stream().map(s -> s.trace().number()).collect(Collectors.toSet());
    Stream.concat(settings.excluded.stream(), settings.kept.stream())
        .forEach(
            n -> Require.that(numbers.contains(n), "There is no trace %s to exclude or keep.", n));
    Parallel.forEach(
        stations.size(),
        i -> {
          Station station = stations.get(i);
          if (settings.excluded.contains(station.trace().number())) {
            station.reject("excluded by the user");
          }
          Screening.checkSamples(station);
          if (station.live()) {
            station.wave = Waveform.levelled(station.trace());
          }
        });
    List<Station> monitors =
        live().stream().filter(s -> s.trace().component() == Component.MONITOR).toList();
    Trace first = live().get(0).trace();
    for (Station station : live()) {
      Trace t = station.trace();
      if (Math.abs(t.intervalSeconds() / first.intervalSeconds() - 1) > 1e-9) {
        throw Require.refusal(
            "Traces %s and %s have different sample intervals, %s and %s s; [resample them or use"
                + " {Conditioning.withExcluded}].",
            first.number(), t.number(), first.intervalSeconds(), t.intervalSeconds());
      }
      if (t.component() != Component.MONITOR
          && Double.isNaN(station.depth() + t.source().depth())) {
        throw Require.refusal(
            "Trace %s has no depth; [give it with {SeismicJob.withGeometry}].", t.number());
      }
    }
    stations.stream()
        .filter(s -> s.trace().component() == Component.MONITOR)
        .forEach(s -> s.setAside("source monitor"));
    return monitors;
  }

  /**
   * Splits a survey of several sources, each with its own run of receivers; any other survey is one
   * line.
   */
  private static List<List<Station>> lines(List<Station> live) {
    Map<Position, List<Station>> bySource =
        live.stream()
            .collect(
                Collectors.groupingBy(
                    s -> s.trace().source(), LinkedHashMap::new, Collectors.toList()));
    long depths = live.stream().mapToDouble(Station::depth).distinct().count();
    Set<Double> sourceDepths =
        bySource.keySet().stream().map(Position::depth).collect(Collectors.toSet());
    boolean several =
        live.size() >= 5 * bySource.size()
            && (live.size() >= 1.5 * depths || sourceDepths.size() > 3);
    return several ? List.copyOf(bySource.values()) : List.of(live);
  }

  private void screen(List<List<Station>> lines, PulseScale scale) {
    if (settings.screening) {
      Parallel.forEach(lines.size(), i -> new Screening(scale).screen(lines.get(i)));
      lines.stream()
          .flatMap(List::stream)
          .filter(s -> settings.kept.contains(s.trace().number()))
          .forEach(s -> s.reason = "");
    }
    // A rotated level's sign is arbitrary, and reversed blows are meant.
    List<Station> reversed =
        live().stream()
            .filter(s -> s.reversed && Double.isNaN(s.linearity) && !settings.blowStacking)
            .toList();
    reversed.forEach(
        s ->
            s.annotate(
                settings.polarityRepair ? "polarity reversed and repaired" : "polarity reversed"));
    if (!reversed.isEmpty()) {
      warnings.add(
          Notice.of(
              "Polarity is reversed on %s%s.",
              traces(reversed), settings.polarityRepair ? ", and was repaired" : ""));
    }
  }

  private PulseShape filter(PulseShape shape) {
    for (List<Station> line : lines(live())) {
      Gather gather =
          Gather.of(
              line.stream()
                  .map(s -> s.wave.toTrace().withPickSeconds(s.peak - shape.peakLag()))
                  .toList());
      for (GatherFilter step : settings.filters) {
        gather = step.apply(gather);
        Require.that(
            gather.size() == line.size(), "The step \"%s\" changed the number of traces.", step);
      }
      for (int i = 0; i < line.size(); i++) {
        line.get(i).wave = Waveform.of(gather.traces().get(i));
      }
    }
    // Deconvolution reshapes the pulse and moves its peak, so it is found afresh about the same
    // picks.
    PulseScale scale = new PulseScale(live());
    new Picker(scale).pick(lines(live()));
    PulseShape reshaped = PulseShape.of(live(), scale, settings.pulse);
    live().forEach(s -> s.peak = s.trace().pickSeconds() + reshaped.peakLag());
    return reshaped;
  }

  private DirectArrivals window(PulseShape shape, double interval) {
    Window window = shape.size(settings.window);
    DirectArrivals.check(window, live().get(0).trace());
    Map<Station, double[]> noise = new HashMap<>();
    for (List<Station> line : lines(live())) {
      List<double[]> measured =
          NoiseSpectra.measure(line, shape.size(Window.withDefaults()), shape.peakLag(), interval);
      IntStream.range(0, line.size()).forEach(i -> noise.put(line.get(i), measured.get(i)));
    }
    if (!settings.polarityRepair) {
      stations.forEach(s -> s.wave = s.wave.times(s.wave.sign()));
    }
    stations.stream()
        .filter(s -> !s.live() && s.sensor)
        .collect(Collectors.groupingBy(s -> s.reason, TreeMap::new, Collectors.toList()))
        .forEach(
            (reason, these) -> warnings.add(Notice.of("Left out %s (%s).", traces(these), reason)));
    List<Level> levels =
        Parallel.map(
            stations.size(),
            i ->
                Level.of(
                    stations.get(i),
                    shape.peakLag(),
                    noise.getOrDefault(stations.get(i), new double[0])));
    return new DirectArrivals(
        DirectArrivals.windowed(levels, window), shape, window, settings.band, warnings);
  }

  private static String traces(List<Station> these) {
    return (these.size() == 1 ? "trace " : "traces ")
        + some(these.stream().map(s -> s.trace().number()).sorted().map(String::valueOf).toList());
  }

  private static String some(List<String> items) {
    return String.join(", ", items.subList(0, Math.min(items.size(), MOST_NAMED)))
        + (items.size() > MOST_NAMED ? " and " + (items.size() - MOST_NAMED) + " more" : "");
  }
}
