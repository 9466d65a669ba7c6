package org.seisq.internal.picking;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Component;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.core.Wave;
import org.seisq.evidence.TrackingSummary;
import org.seisq.internal.channels.Channel;
import org.seisq.internal.channels.Lines;
import org.seisq.internal.channels.NoArrival;
import org.seisq.internal.channels.Recorded;
import org.seisq.internal.channels.Tool;
import org.seisq.internal.evidence.KnownWaves;
import org.seisq.internal.math.Line;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.tracking.Event;
import org.seisq.internal.tracking.Events;
import org.seisq.internal.tracking.Station;
import org.seisq.internal.tracking.WaveChoice;
import org.seisq.internal.values.Lists;

/**
 * The wave to be measured, followed along one line.
 *
 * @param guides one for each tool
 * @param period the shortest that the pulse can have in seconds, or 0 if that is not known
 * @param waves the wave followed, and then the others seen
 * @param events all that the search found
 * @param lost whether the line is long enough to show a wave, and shows none
 * @param doubt why the wave may not be the one asked for
 */
public record LineTrack(
    List<Guide> guides,
    double period,
    List<TrackingSummary.Seen> waves,
    List<Event> events,
    boolean lost,
    Optional<Notice> doubt) {

  /** Beyond this ratio of offset to depth, rays may turn and arrive from below. */
  private static final double BROADSIDE = 0.5;

  /** Only in hard rock is S faster than this, in metres per second. */
  private static final double USUAL_FASTEST_S = 2500;

  /** P outruns sound in air in all but the top metre or two of the loosest soil. */
  private static final double SLOWEST_P = 340;

  private static final int MOST_NAMED = 4;

  /** What is known of the source. */
  public enum Source {
    ANY,
    /** A site test's hammer, struck one way. */
    UNSTATED,
    /** A shear beam struck one way, as the user says. */
    ONE_WAY,
    /** Blows that have shown which wave is S. */
    SHEAR
  }

  /** Returns the waves on a line, unless it is too short to show any. */
  public static Optional<WaveChoice> waves(List<Tool> line, Wave wave, @Nullable KnownWaves known) {
    List<Tool> places = distinct(line);
    if (places.size() < Events.LEAST_RECEIVERS) {
      return Optional.empty();
    }
    List<Station> stations = Lists.map(places, t -> new Station(t.depth(), t.showing(wave)));
    List<Event> events =
        Optional.ofNullable(known)
            .flatMap(k -> k.at(place(line)))
            .orElseGet(() -> Events.find(stations));

    WaveChoice plain = choice(places, events).withoutCasing(stations);
    // An S wave inside P's coda has no onset until what keeps P's moveout is taken away.
    return Optional.of(
        plain
            .earliest()
            .filter(p -> wave == Wave.S && plain.shear().isEmpty() && Lines.isDense(places))
            .map(
                p ->
                    choice(places, Lists.joined(events, Events.find(Station.without(p, stations)))))
            .orElse(plain));
  }

  /** Returns where a line and its source are, by which later shots find its waves. */
  public static double[] place(List<? extends Recorded> line) {
    return KnownWaves.place(line.get(0).trace(), line.get(line.size() - 1).trace());
  }

  private static List<Tool> picked(List<Tool> line) {
    return distinct(Lists.filter(line, t -> !Double.isNaN(t.pick())));
  }

  /**
   * Follows the wave.
   *
   * @param alone whether this is the survey's only line, so that a wave running the wrong way is
   *     the survey's fault
   */
  public static LineTrack of(
      List<Tool> line, Wave wave, Optional<WaveChoice> seen, Source source, boolean alone) {
    boolean shearSource = source != Source.ANY;
    List<Tool> picked = picked(line);
    List<Tool> places = distinct(line);
    if (seen.isEmpty()) {
      return fromPicks(line, picked, false);
    }
    WaveChoice choice = seen.get();
    if (!picked.isEmpty()) {
      return nearPicks(line, picked, choice, wave);
    }
    if (alone) {
      choice
          .runningBack()
          .ifPresent(
              back -> {
                throw runsBack(back);
              });
    }
    List<Event> rivals =
        wave == Wave.S && shearSource && source != Source.SHEAR ? choice.rivals() : List.of();
    if (!rivals.isEmpty()) {
      return along(
          line,
          rivals.get(1),
          0,
          choice,
          wave,
          Optional.of(
              Notice.of(
                  "#two-waves: The blows are in one direction only, and two waves could be S. The"
                      + " later one was followed; [strike both ends of the beam, or mark S with a"
                      + " few {SeismicJob.withPicks}].")));
    }
    Optional<Event> slower = wave == Wave.S && !shearSource ? choice.shear() : Optional.empty();
    Optional<Event> chosen = wave == Wave.P ? choice.earliest() : slower.or(choice::strongest);
    if (chosen.isEmpty() && choice.shear().isPresent()) {
      throw NoArrival.because(
          "#no-p-wave: No P wave was found: the first wave runs at %s m/s, and is too slow for P;"
              + " [follow it as S with {Conditioning.withWave}, or mark P with a few"
              + " {SeismicJob.withPicks}].",
          Text.rounded(Math.abs(WaveChoice.speed(choice.shear().get())), 3));
    }
    if (chosen.isEmpty()) {
      return fromPicks(line, picked, true);
    }
    Optional<Notice> doubt =
        wave == Wave.P
            ? Optional.empty()
            : slower.isPresent()
                ? ifTube(slower.get(), choice)
                : !shearSource
                    ? ifP(chosen.get(), places.get(0))
                    : source == Source.UNSTATED && choice.shear().isEmpty()
                        ? ifUnknown(chosen.get(), places)
                        : Optional.empty();
    return along(line, chosen.get(), 0, choice, wave, doubt);
  }

  private static Optional<Notice> ifTube(Event shear, WaveChoice choice) {
    return choice.kind(shear) != WaveChoice.Kind.TUBE_WAVE
        ? Optional.empty()
        : Optional.of(
            Notice.of(
                "#may-be-tube-wave: The wave followed as S keeps to %s m/s whatever the rock, so it"
                    + " may be a tube wave; [check the gather figure].",
                Text.rounded(Math.abs(WaveChoice.speed(shear)), 3)));
  }

  /** Warns that a first arrival may be P and not S, unless it is on the horizontals. */
  private static Optional<Notice> ifP(Event first, Tool tool) {
    double speed = Math.abs(WaveChoice.speed(first));
    if (tool.components().size() > 1
        || Set.of(Component.INLINE, Component.CROSSLINE).contains(tool.trace().component())) {
      return Optional.empty();
    }
    if (speed > USUAL_FASTEST_S) {
      throw NoArrival.because(
          "#no-s-wave: No S wave was found: the only wave runs at %s m/s and none comes before it,"
              + " so it is probably P; [if it is S, mark it with a few {SeismicJob.withPicks}].",
          Text.rounded(speed, 3));
    }
    return Optional.of(
        Notice.of(
            "#may-be-p-wave: No faster wave comes before the one followed as S, so it may be the P"
                + " wave; [check the gather figure]."));
  }

  /** Warns that a hammer's only wave may be P, unless it moves sideways or is too slow for P. */
  private static Optional<Notice> ifUnknown(Event only, List<Tool> places) {
    double vertical =
        Stats.median(
            places,
            tool -> {
              ToDoubleFunction<Channel> power =
                  c ->
                      Math.pow(
                          Vectors.rms(
                              c.wave()
                                  .cut(
                                      only.timeAt(tool.depth()),
                                      1 + (int) (2 * only.period() / c.trace().intervalSeconds()))),
                          2);
              return tool.trace().component() == Component.SCALAR
                  ? Double.NaN
                  : Vectors.sum(
                          Lists.filter(
                              tool.components(), c -> c.trace().component() == Component.VERTICAL),
                          power)
                      / Vectors.sum(tool.components(), power);
            });
    double speed = Math.abs(WaveChoice.speed(only));
    return vertical < 0.5 || speed < SLOWEST_P
        ? Optional.empty()
        : Optional.of(
            Notice.of(
                "#may-be-p-wave: The blows show one wave, at %s m/s, which neither reverses nor is"
                    + " seen to move sideways, so it may be P; [if it is S, say so with"
                    + " {Conditioning.withWave}].",
                Text.rounded(speed, 3)));
  }

  private static SeisqException runsBack(Event back) {
    double speed = WaveChoice.speed(back);
    return NoArrival.because(
        speed < 0
            ? "#wave-runs-up: The only coherent wave runs up the well at %s m/s, so times fall with"
                + " depth; [for a source below the array give {Conditioning.withUpgoing(true)},"
                + " and otherwise check the depths with {Seisq.info}]."
            : "#wave-runs-down: The only coherent wave runs down the well at %s m/s, though the"
                + " source is taken to be below; [drop {Conditioning.withUpgoing(true)}, or check"
                + " the depths with {Seisq.info}].",
        Text.rounded(Math.abs(speed), 3));
  }

  /** Returns the first tool at each depth. */
  private static List<Tool> distinct(List<Tool> line) {
    return IntStream.range(0, line.size())
        .filter(i -> i == 0 || line.get(i).depth() > line.get(i - 1).depth())
        .mapToObj(line::get)
        .toList();
  }

  private static WaveChoice choice(List<Tool> places, List<Event> events) {
    double[] depths = Vectors.each(places, Tool::depth);
    double[] distances =
        Vectors.each(places, t -> t.trace().source().distanceTo(t.trace().receiver()));
    Trace middle = places.get(places.size() / 2).trace();
    return new WaveChoice(
        events,
        z -> Samples.interpolate(depths, distances, z),
        middle.source().offsetTo(middle.receiver())
            > BROADSIDE * Math.abs(middle.receiver().depth() - middle.source().depth()));
  }

  private static LineTrack nearPicks(
      List<Tool> line, List<Tool> picked, WaveChoice choice, Wave wave) {
    double[] depths = Vectors.each(picked, Tool::depth);
    double[] picks = Vectors.each(picked, Tool::pick);
    double period =
        PulsePeriod.octave(Lists.map(picked, t -> new PulsePeriod.Probe(t.wave(), t.pick())), 0);
    return choice
        .nearest(depths, picks, 2 * period)
        .map(
            event ->
                along(
                    line,
                    event,
                    Stats.median(
                        picks.length,
                        i ->
                            event.reaches(depths[i])
                                ? picks[i] - event.timeAt(depths[i])
                                : Double.NaN),
                    choice,
                    wave,
                    Optional.empty()))
        .orElseGet(() -> fromPicks(line, picked, false));
  }

  private static LineTrack along(
      List<Tool> line,
      Event event,
      double shift,
      WaveChoice choice,
      Wave wave,
      Optional<Notice> doubt) {
    List<Event> others = choice.besides(event);
    Optional<double[]> packets =
        picked(line).isEmpty() ? Packet.heralded(line, event) : Optional.empty();
    List<Guide> guides =
        packets
            .map(starts -> Arrays.stream(starts).mapToObj(Guide::at).toList())
            .orElseGet(
                () ->
                    Lists.map(
                        line,
                        t ->
                            Double.isNaN(t.pick())
                                ? new Guide(
                                    event.timeAt(t.depth()) + shift,
                                    event.reaches(t.depth()),
                                    Double.NaN,
                                    others)
                                : new Guide(t.pick(), true, Double.NaN, others)));
    Stream<TrackingSummary.Seen> named =
        others.stream()
            .flatMap(e -> name(choice.kind(e)).map(name -> seen(name, e)).stream())
            .limit(MOST_NAMED);
    return new LineTrack(
        guides,
        event.period(),
        Stream.concat(Stream.of(seen(wave + " wave", event)), named).toList(),
        choice.events(),
        false,
        doubt);
  }

  private static Optional<String> name(WaveChoice.Kind kind) {
    return Optional.ofNullable(
        switch (kind) {
          case P_WAVE -> "P wave";
          case S_WAVE -> "slower wave, probably S";
          case TUBE_WAVE -> "tube wave";
          case CASING_RING -> "casing ring";
          case RETURNING_WAVE -> "reflection";
          case PARALLEL_WAVE, FLAT -> null;
        });
  }

  private static TrackingSummary.Seen seen(String name, Event event) {
    return new TrackingSummary.Seen(
        name,
        WaveChoice.speed(event),
        Lists.boxed(event.depths()),
        Arrays.stream(event.depths()).map(event::timeAt).boxed().toList());
  }

  /** Joins the picks with straight lines, and carries those on. One pick alone shows no way on. */
  private static LineTrack fromPicks(List<Tool> line, List<Tool> picked, boolean lost) {
    double[] depths = Vectors.each(picked, Tool::depth);
    double[] picks = Vectors.each(picked, Tool::pick);
    DoubleUnaryOperator between =
        z -> {
          int end = z < depths[0] ? 0 : depths.length - 1;
          return z < depths[0] || z > depths[end]
              ? picks[end]
                  + (z - depths[end])
                      * Line.fit(Samples.around(depths, end, 3), Samples.around(picks, end, 3))
                          .slope()
              : Samples.interpolate(depths, picks, z);
        };
    return new LineTrack(
        Lists.map(
            line,
            t ->
                Guide.at(
                    !Double.isNaN(t.pick()) || picks.length < 2
                        ? t.pick()
                        : between.applyAsDouble(t.depth()))),
        0,
        List.of(),
        List.of(),
        lost,
        Optional.empty());
  }
}
