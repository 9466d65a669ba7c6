package org.seisq.conditioning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.seisq.core.Gather;
import org.seisq.core.Notice;
import org.seisq.core.Position;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.estimate.Evidence;
import org.seisq.internal.channels.Channel;
import org.seisq.internal.channels.LeftOut;
import org.seisq.internal.channels.RecordEnd;
import org.seisq.internal.channels.Selection;
import org.seisq.internal.channels.StillChannels;
import org.seisq.internal.channels.TraceSelection;
import org.seisq.internal.evidence.KnownWaves;
import org.seisq.internal.math.Stats;
import org.seisq.internal.running.Checkpoint;
import org.seisq.internal.survey.Monitors;
import org.seisq.internal.survey.Receiver;
import org.seisq.internal.survey.Shot;
import org.seisq.internal.survey.Survey;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Settings;
import org.seisq.signal.Taper;

/** The steps of conditioning, in order. Each takes what it needs and returns what it found. */
final class ConditioningRun {
  /** An unplaced source is put this many array lengths below, so its wave is plane. */
  private static final double FAR_BELOW = 200;

  private static final String STAGE = "conditioning";

  private final Settings settings;
  private final Gather gather;
  private final Optional<Position> below;
  private final List<Notice> warnings;

  private ConditioningRun(Settings settings, Gather gather) {
    this.settings = settings;
    this.gather = gather;
    below =
        settings.get(Conditioning.UPGOING)
            ? sourceBelow(gather, settings.get(Conditioning.INCIDENCE))
            : Optional.empty();
    warnings = new ArrayList<>(gather.notices());
  }

  /** Conditions a gather: along the waves already known, if its picks bear them out. */
  static DirectArrivals run(Settings settings, Gather gather) {
    KnownWaves known = settings.find(Conditioning.KNOWN_WAVES);
    if (known != null && known.isFrom(gather.traces().get(0).source())) {
      try {
        DirectArrivals guided = whole(settings, gather);
        if (guided.evidence(KnownWaves.class).filter(known::isBorneOutBy).isPresent()) {
          return guided;
        }
      } catch (SeisqException notThere) {
        // The search says what is wrong, if anything is.
      }
    }
    return whole(settings.with(Conditioning.KNOWN_WAVES, null), gather);
  }

  private static DirectArrivals whole(Settings settings, Gather gather) {
    Gather trimmed = RecordEnd.trimmed(gather);
    Map<Integer, Trace> recorded = new HashMap<>();
    trimmed.traces().forEach(trace -> recorded.put(trace.number(), trace));
    IntFunction<Trace> byNumber = n -> Objects.requireNonNull(recorded.get(n));
    DirectArrivals first = new ConditioningRun(settings, trimmed).run();
    // Earlier processing shows in the noise, which the picks tell from the signal.
    DirectArrivals arrivals =
        Optional.of(first)
            .filter(a -> settings.get(Conditioning.GAIN_REMOVAL))
            .flatMap(a -> AppliedGain.in(a, byNumber))
            .map(
                gain ->
                    new ConditioningRun(settings, trimmed.map(gain::undo))
                        .run()
                        .warnedOf(List.of(gain.notice())))
            .orElse(first);
    return VaryingFilter.avoided(arrivals.warnedOf(Mutes.in(arrivals, byNumber)));
  }

  private DirectArrivals run() {
    Checkpoint.step(STAGE, 0, 3);
    TraceSelection selected = select();
    SourceMonitor.Applied monitored = SourceMonitor.apply(selected, warnings::add);
    Cleaning cleaned = clean(monitored.sensors());
    Checkpoint.step(STAGE, 1, 3);
    List<Tracking> parts = Tracking.of(cleaned, settings, warnings::add);
    Checkpoint.step(STAGE, 2, 3);

    List<Evidence> found = List.copyOf(monitored.evidence().stream().toList());
    Function<Tracking, DirectArrivals> measured =
        part -> new Measuring(settings, cleaned, found, below.isPresent()).arrivals(part);
    DirectArrivals arrivals =
        splitSources(
            (parts.size() == 1 ? measured.apply(parts.get(0)) : merged(parts, measured))
                .warnedOf(warnings));
    Checkpoint.step(STAGE, 3, 3);
    return arrivals;
  }

  /** Returns dense shots as one survey. A shot that fails is left out, unless all do. */
  private static DirectArrivals merged(
      List<Tracking> parts, Function<Tracking, DirectArrivals> measured) {
    List<DirectArrivals> shots = new ArrayList<>();
    List<LeftOut> lost = new ArrayList<>();
    for (int at = 0; at < parts.size(); at++) {
      try {
        shots.add(measured.apply(parts.get(at)));
      } catch (SeisqException e) {
        if (shots.isEmpty() && at == parts.size() - 1) {
          throw e;
        }
        lost.addAll(parts.get(at).channels().leftOut());
        parts
            .get(at)
            .channels()
            .kept()
            .forEach(c -> lost.add(c.channel().rejected("lost: its shot shows no usable arrival")));
      }
    }
    return DirectArrivals.merged(shots, Lists.map(lost, trace -> Level.of(trace, 0)));
  }

  private TraceSelection select() {
    warnings.addAll(idle());
    Gather placed = below.map(source -> gather.map(t -> t.withSource(source))).orElse(gather);
    // A hammer's reference sensor is on other components, and reverses with the blow.
    return TraceSelection.of(
        settings.get(Conditioning.BLOW_STACKING) ? placed : Monitors.labelled(placed),
        settings.get(Conditioning.EXCLUDED),
        settings.get(Conditioning.KEPT));
  }

  private Cleaning clean(Selection<Channel> sensors) {
    return Cleaning.of(
        StillChannels.select(sensors, settings.get(Conditioning.KEPT), warnings::add),
        settings,
        warnings::add);
  }

  /** Where shots hold several levels the fit gives each its own source, and nothing is sought. */
  private DirectArrivals splitSources(DirectArrivals arrivals) {
    long shots = arrivals.used().stream().mapToInt(Level::shot).distinct().count();
    boolean modelled = shots > 1 && arrivals.used().size() >= 2 * shots;
    return settings.get(Conditioning.SOURCE_CHANGES) && !modelled
        ? SourceChanges.split(arrivals)
        : arrivals;
  }

  /** Returns a place for the source below the array, unless the traces already put it there. */
  private static Optional<Position> sourceBelow(Gather gather, double incidence) {
    List<Trace> placed =
        gather.traces().stream()
            .filter(t -> !Double.isNaN(t.receiver().depth()))
            .sorted(Comparator.comparingDouble(t -> t.receiver().depth()))
            .toList();
    if (placed.isEmpty()
        || Stats.median(placed, t -> t.source().depth())
            > placed.get(placed.size() / 2).receiver().depth()) {
      return Optional.empty();
    }
    Receiver deepest = new Survey(gather).receiverOf(placed.get(placed.size() - 1));
    Position at = deepest.position();
    double far = FAR_BELOW * (at.depth() - placed.get(0).receiver().depth());
    return Optional.of(
        new Position(
            at.x()
                + far
                    * (deepest.axis().x()
                        + (incidence > 0 ? Math.tan(Math.toRadians(incidence)) : 0)),
            at.y() + far * deepest.axis().y(),
            at.depth() + far * deepest.axis().depth()));
  }

  /** Warns of the settings that change nothing. */
  private List<Notice> idle() {
    List<Notice> idle = new ArrayList<>();
    if (!settings.get(Conditioning.HUM_REMOVAL)
        && !Double.isNaN(settings.get(Conditioning.HUM_HZ))) {
      idle.add(
          Notice.of(
              "#idle-option: {Conditioning.withHumHz} has no effect, since hum removal is off."));
    }
    if (!settings.get(Conditioning.SCREENING) && !settings.get(Conditioning.KEPT).isEmpty()) {
      idle.add(
          Notice.of(
              "#idle-option: {Conditioning.withKept} has no effect, since screening is off."));
    }
    if (settings.get(Conditioning.WINDOW).taper() != Taper.COSINE_BELL
        && !Double.isNaN(settings.get(Conditioning.WINDOW).rampSeconds())) {
      idle.add(
          Notice.of(
              "#idle-option: {Window.withRampSeconds} has no effect, since only a cosine bell has"
                  + " ramps."));
    }
    if (settings.get(Conditioning.BLOW_STACKING) && !settings.get(Conditioning.POLARITY_REPAIR)) {
      idle.add(
          Notice.of(
              "#idle-option: {Conditioning.withPolarityRepair(false)} has no effect where blows are"
                  + " stacked, since they are reversed on purpose."));
    }
    if (below.isEmpty() && settings.has(Conditioning.INCIDENCE)) {
      idle.add(
          Notice.of(
              "#idle-option: {Conditioning.withIncidenceDegrees} has no effect, since it is for a"
                  + " source below that has no position."));
    }
    if (gather.size() < Shot.DENSE) {
      Stream.of(
              settings.get(Conditioning.DESPIKING) ? "" : "{Conditioning.withDespiking(false)}",
              settings.get(Conditioning.COMMON_MODE_REMOVAL)
                  ? ""
                  : "{Conditioning.withCommonModeRemoval(false)}",
              settings.get(Conditioning.STACKING) ? "" : "{Conditioning.withStacking(false)}")
          .filter(option -> !option.isEmpty())
          .forEach(
              option ->
                  idle.add(
                      Notice.of(
                          "#idle-option: %s has no effect, since %s traces are not a dense array.",
                          Notice.of(option), gather.size())));
    }
    return idle;
  }
}
