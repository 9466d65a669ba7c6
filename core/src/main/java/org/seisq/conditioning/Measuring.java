package org.seisq.conditioning;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.seisq.core.Notice;
import org.seisq.estimate.Evidence;
import org.seisq.evidence.TrackingSummary;
import org.seisq.internal.channels.LeftOut;
import org.seisq.internal.channels.Lines;
import org.seisq.internal.channels.Listing;
import org.seisq.internal.channels.NoArrival;
import org.seisq.internal.channels.Selection;
import org.seisq.internal.evidence.BlowPairs;
import org.seisq.internal.evidence.Dip;
import org.seisq.internal.evidence.KnownWaves;
import org.seisq.internal.evidence.MixedLevels;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.picking.Arrival;
import org.seisq.internal.picking.Blows;
import org.seisq.internal.picking.LineTrack;
import org.seisq.internal.picking.PanelPicks;
import org.seisq.internal.picking.Picker;
import org.seisq.internal.picking.Polarity;
import org.seisq.internal.picking.PulseScale;
import org.seisq.internal.picking.Saturation;
import org.seisq.internal.picking.Screening;
import org.seisq.internal.survey.Shot;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Settings;
import org.seisq.signal.Separation;
import org.seisq.signal.Window;

/** The steps of conditioning from a tracked wave to its windowed arrivals, in order. */
final class Measuring {
  /** With no tracked wave, picks must correlate this well with distance, as noise does not. */
  private static final double ORDERLY = 0.8;

  private final Settings settings;
  private final Cleaning cleaned;
  private final List<Evidence> earlier;
  private final boolean planeWave;
  private final List<Notice> warnings = new ArrayList<>();

  /** Prepares, given the evidence so far and whether the source was put far below. */
  Measuring(Settings settings, Cleaning cleaned, List<Evidence> earlier, boolean planeWave) {
    this.settings = settings;
    this.cleaned = cleaned;
    this.earlier = earlier;
    this.planeWave = planeWave;
  }

  DirectArrivals arrivals(Tracking tracked) {
    tracked.only().flatMap(LineTrack::doubt).ifPresent(warnings::add);
    Selection<Arrival> picked =
        PanelPicks.mended(screen(pick(tracked), tracked.scale()), tracked.scale());
    Polarity polarity = repairPolarity(picked);
    Shaped shaped =
        filter(Shaped.of(polarity.arrivals(), tracked.scale(), settings.find(Conditioning.PULSE)));
    List<Evidence> told = new ArrayList<>(earlier);
    if (settings.has(Conditioning.DIP)) {
      told.add(Dip.of(settings.get(Conditioning.DIP), settings.get(Conditioning.DIP_AZIMUTH)));
    }
    if (settings.get(Conditioning.FILTERS).stream().anyMatch(Separation.class::isInstance)) {
      told.add(new MixedLevels());
    }
    return window(
        shaped,
        Lists.joined(
            Lists.joined(List.of(summary(tracked, polarity), new BlowPairs(tracked.blows())), told),
            known(tracked, picked.kept())));
  }

  /** Returns what a lone dense line, whose wave is in no doubt, can teach the next shot. */
  private static List<Evidence> known(Tracking tracked, List<Arrival> picked) {
    return tracked
        .only()
        .filter(line -> line.doubt().isEmpty() && !line.events().isEmpty() && Lines.isDense(picked))
        .<Evidence>map(
            line ->
                new KnownWaves(
                    line.events(),
                    LineTrack.place(tracked.channels().kept()),
                    Vectors.each(picked, Arrival::depth),
                    Vectors.each(picked, Arrival::peak),
                    tracked.scale().seconds(1)))
        .stream()
        .toList();
  }

  private static Selection<Arrival> pick(Tracking tracked) {
    Selection<Arrival> picked =
        tracked
            .channels()
            .then(new Picker(tracked.scale()).pick(Lines.of(tracked.channels().kept())));
    if (tracked.followed().stream().allMatch(LineTrack::lost)) {
      requireOrderly(picked.kept());
    }
    return picked;
  }

  private Selection<Arrival> screen(Selection<Arrival> picked, PulseScale scale) {
    return settings.get(Conditioning.SCREENING)
        ? new Screening(scale).screen(picked, settings.get(Conditioning.KEPT))
        : picked;
  }

  private Polarity repairPolarity(Selection<Arrival> picked) {
    // Reversed blows are meant, and are averaged.
    return settings.get(Conditioning.BLOW_STACKING)
        ? new Polarity(Blows.stack(picked), List.of())
        : Polarity.of(picked, settings.get(Conditioning.POLARITY_REPAIR), warnings::add);
  }

  private Shaped filter(Shaped shaped) {
    return shaped.filtered(settings.get(Conditioning.FILTERS), settings.find(Conditioning.PULSE));
  }

  private DirectArrivals window(Shaped shaped, List<Evidence> evidence) {
    warnings.addAll(shaped.shape().warnings());
    warnings.addAll(doubts(shaped.arrivals()));
    Window window = shaped.shape().size(settings.get(Conditioning.WINDOW));
    return new DirectArrivals(
        Windowing.levels(
            shaped.arrivals(), shaped.shape(), window, settings.get(Conditioning.POLARITY_REPAIR)),
        shaped.shape(),
        window,
        settings.find(Conditioning.BAND),
        warnings,
        evidence);
  }

  private TrackingSummary summary(Tracking tracked, Polarity polarity) {
    return new TrackingSummary(
        Conditioning.followed(settings),
        tracked.only().map(LineTrack::waves).orElse(List.of()),
        tracked.only().flatMap(LineTrack::doubt).isPresent()
            ? List.of(
                new TrackingSummary.Stretch(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY))
            : polarity.doubted(),
        planeWave && !settings.has(Conditioning.INCIDENCE),
        planeWave,
        cleaned.spiked(),
        cleaned.commonMode(),
        1 + (int) Vectors.max(polarity.arrivals().kept(), s -> s.channel().members().size()));
  }

  private static void requireOrderly(List<Arrival> picked) {
    double order =
        Stats.correlation(
            Vectors.each(picked, s -> s.trace().source().distanceTo(s.trace().receiver())),
            Vectors.each(picked, Arrival::peak));
    if (!(order > ORDERLY)) {
      throw NoArrival.because(
          Stats.median(picked, s -> s.rough().snr()) > Screening.CLEAR
              ? "#no-continuous-wave: The traces hold strong arrivals, but no wave is continuous"
                  + " from one depth to the next, so the depths may be wrong or shuffled; [check"
                  + " them with {Seisq.info}, or give {SeismicJob.withPicks}]."
              : "#only-noise: No wave is continuous across the traces, which look like noise; [if"
                  + " you can see one, mark it with a few {SeismicJob.withPicks}].");
    }
  }

  private static List<Notice> doubts(Selection<Arrival> arrivals) {
    List<Notice> doubts = new ArrayList<>(Saturation.beside(arrivals));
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
              "#lone-source-group: Nothing shares a source group with %s, which therefore says"
                  + " nothing of Q; [check the group's spelling].",
              Listing.traces(alone)));
    }
    arrivals.leftOut().stream()
        .filter(LeftOut::sensor)
        .collect(Collectors.groupingBy(LeftOut::reason, TreeMap::new, Collectors.toList()))
        .forEach((reason, these) -> doubts.add(leftOut(these)));
    return doubts;
  }

  /** Names some traces that were left out for one reason. */
  static Notice leftOut(List<LeftOut> these) {
    String reason = these.get(0).reason();
    return Notice.of(
        reason.equals(Shot.TOO_FAR)
            ? "#shot-too-far: Left out %s (%s)."
            : "#traces-left-out: Left out %s (%s).",
        Listing.traces(these),
        reason);
  }
}
