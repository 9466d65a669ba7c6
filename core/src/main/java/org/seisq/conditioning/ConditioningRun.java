package org.seisq.conditioning;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.seisq.core.Gather;
import org.seisq.core.Notice;
import org.seisq.internal.formatting.Text;
import org.seisq.signal.Window;

/** The steps of conditioning, in order. Each takes what it needs and returns what it found. */
final class ConditioningRun {
  private ConditioningRun() {}

  static DirectArrivals run(Conditioning.Fields settings, Gather gather) {
    List<Notice> warnings = new ArrayList<>(gather.notices());
    Admission admitted = Admission.of(gather, settings.excluded, settings.kept);
    Sifted<Channel> channels = admitted.sensors();
    if (settings.humRemoval) {
      Hum.Removed hum = Hum.remove(channels.kept(), settings.humHz);
      channels = channels.then(hum.channels());
      if (!hum.tones().isEmpty()) {
        warnings.add(
            Notice.of(
                "Hum was removed at %s Hz.",
                Listing.some(hum.tones().stream().map(f -> Text.number(f, 4)).toList())));
      }
    }
    channels =
        Components.reduce(channels, settings.component, settings.rotation, settings.blowStacking);

    PulseScale scale = new PulseScale(channels.kept());
    List<List<Channel>> lines = Lines.of(channels.kept());
    Sifted<Arrival> arrivals = channels.then(Lines.joined(new Picker(scale).pick(lines)));
    if (settings.screening) {
      arrivals = new Screening(scale).screen(arrivals, settings.kept);
    }
    if (settings.blowStacking) {
      arrivals = Blows.stack(arrivals);
    } else {
      Polarity polarity = Polarity.of(arrivals.kept(), settings.polarityRepair);
      arrivals = arrivals.then(polarity.arrivals());
      warnings.addAll(polarity.warnings());
    }

    PulseShape shape = PulseShape.of(arrivals.kept(), scale, settings.pulse);
    arrivals = atGivenPicks(arrivals, shape, scale);
    if (!settings.filters.isEmpty()) {
      Filtering filtered = Filtering.of(arrivals.kept(), shape, settings.filters, settings.pulse);
      arrivals = arrivals.then(filtered.arrivals());
      shape = filtered.shape();
    }
    warnings.addAll(doubts(arrivals));

    Window window = shape.size(settings.window);
    DirectArrivals windowed =
        new DirectArrivals(
            Windowing.levels(arrivals, shape, window, settings.polarityRepair),
            shape,
            window,
            settings.band,
            warnings);
    DirectArrivals normalised =
        admitted.monitors().isEmpty()
            ? windowed
            : SourceMonitor.normalise(windowed, admitted.monitors());
    return settings.sourceChanges && lines.size() == 1
        ? SourceChanges.split(normalised)
        : normalised;
  }

  /**
   * Moves each pulse that the user picked to that pick, and leaves out those that the record cuts
   * short.
   */
  private static Sifted<Arrival> atGivenPicks(
      Sifted<Arrival> all, PulseShape shape, PulseScale scale) {
    List<Arrival> whole = new ArrayList<>();
    List<LeftOut> cut = new ArrayList<>();
    for (Arrival found : all.kept()) {
      double given = found.trace().pickSeconds();
      Arrival arrival = Double.isNaN(given) ? found : found.at(given + shape.peakLag());
      double index = arrival.trace().indexAt(arrival.peak());
      if (index >= 0 && index + scale.period <= arrival.trace().size()) {
        whole.add(arrival);
      } else {
        cut.add(arrival.rejected("the arrival runs off the record"));
      }
    }
    return all.then(whole, cut);
  }

  private static List<Notice> doubts(Sifted<Arrival> arrivals) {
    List<Notice> doubts = new ArrayList<>();
    List<Arrival> alone =
        arrivals.kept().stream()
            .collect(Collectors.groupingBy(s -> s.trace().sourceGroup()))
            .values()
            .stream()
            .filter(group -> group.size() == 1)
            .map(group -> group.get(0))
            .toList();
    if (!alone.isEmpty() && arrivals.kept().size() > 1) {
      doubts.add(
          Notice.of(
              "Nothing shares a source group with %s, which therefore says nothing of Q; [check the"
                  + " group's spelling].",
              Listing.traces(alone)));
    }
    arrivals.leftOut().stream()
        .filter(LeftOut::sensor)
        .collect(Collectors.groupingBy(LeftOut::reason, TreeMap::new, Collectors.toList()))
        .forEach(
            (reason, these) ->
                doubts.add(Notice.of("Left out %s (%s).", Listing.traces(these), reason)));
    return doubts;
  }
}
