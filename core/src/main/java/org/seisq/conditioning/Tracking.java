package org.seisq.conditioning;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Wave;
import org.seisq.internal.channels.Channel;
import org.seisq.internal.channels.LeftOut;
import org.seisq.internal.channels.Lines;
import org.seisq.internal.channels.Selection;
import org.seisq.internal.channels.Tool;
import org.seisq.internal.math.Stats;
import org.seisq.internal.picking.Blows;
import org.seisq.internal.picking.Components;
import org.seisq.internal.picking.Guide;
import org.seisq.internal.picking.LineTrack;
import org.seisq.internal.picking.PulseScale;
import org.seisq.internal.picking.Stacking;
import org.seisq.internal.picking.Tracked;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.survey.Shot;
import org.seisq.internal.tracking.BlowLayout;
import org.seisq.internal.tracking.WaveChoice;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Settings;
import org.seisq.internal.waveforms.Reversal;

/**
 * Every channel with where its pulse is: the wave tracked along each line, components rotated onto
 * it, and faint channels stacked along it.
 *
 * @param followed what was found on each line
 */
record Tracking(
    Selection<Tracked> channels, PulseScale scale, List<LineTrack> followed, List<Reversal> blows) {
  /** Returns the whole survey as one part, or each shot into a dense array as a part of its own. */
  static List<Tracking> of(Cleaning cleaned, Settings settings, Consumer<Notice> warnings) {
    Wave wave = Conditioning.followed(settings);
    Selection<Tool> recorded =
        Components.select(
            cleaned.channels(),
            settings.find(Conditioning.COMPONENT),
            settings.get(Conditioning.ROTATION),
            wave);
    Blows.Combined blows =
        settings.get(Conditioning.BLOW_STACKING)
            ? Blows.combine(recorded, wave)
            : new Blows.Combined(recorded, new BlowLayout(BlowLayout.Kind.ONE_WAY, List.of()));
    blows.layout().notices().forEach(warnings);
    Selection<Tool> all = blows.tools();
    LineTrack.Source source =
        !settings.get(Conditioning.BLOW_STACKING)
            ? LineTrack.Source.ANY
            : blows.layout().kind() != BlowLayout.Kind.ONE_WAY
                ? LineTrack.Source.SHEAR
                : settings.has(Conditioning.WAVE)
                    ? LineTrack.Source.ONE_WAY
                    : LineTrack.Source.UNSTATED;
    List<List<Tool>> every = Lines.of(all.kept());
    boolean quakes = all.kept().stream().allMatch(t -> t.trace().source().depth() > t.depth());
    List<Optional<WaveChoice>> seen =
        Parallel.map(
            every.size(),
            at ->
                LineTrack.waves(every.get(at), wave, settings.find(Conditioning.KNOWN_WAVES))
                    .map(choice -> quakes ? choice.fromBelow() : choice));
    List<List<Tool>> lines = new ArrayList<>();
    List<LineTrack> followed = new ArrayList<>();
    List<LeftOut> lost = new ArrayList<>();
    for (int at = 0; at < every.size(); at++) {
      try {
        followed.add(LineTrack.of(every.get(at), wave, seen.get(at), source, every.size() == 1));
        lines.add(every.get(at));
      } catch (SeisqException absent) {
        if (lines.isEmpty() && at == every.size() - 1) {
          throw absent;
        }
        every
            .get(at)
            .forEach(
                tool ->
                    lost.add(tool.channel().rejected("lost: its shot shows no " + wave + " wave")));
      }
    }
    Selection<Tool> tools = all.then(Lines.joined(lines), lost);
    if (lines.size() == 1
        || !lines.stream()
            .allMatch(
                line -> line.stream().mapToInt(t -> t.channel().shot()).distinct().count() == 1)
        || Stats.median(lines, List::size) < Shot.DENSE) {
      return List.of(along(tools, lines, followed, blows.reversals(), settings));
    }
    // Their pulses may differ several times over in period, as earthquakes' do.
    Set<Integer> shots = Set.copyOf(Lists.map(lines, line -> line.get(0).channel().shot()));
    Map<Integer, List<LeftOut>> leftOut =
        Lists.grouped(
            tools.leftOut(),
            t ->
                shots.contains(t.channel().shot())
                    ? t.channel().shot()
                    : lines.get(0).get(0).channel().shot());
    return Parallel.map(
        lines.size(),
        at ->
            along(
                new Selection<>(
                    lines.get(at),
                    leftOut.getOrDefault(lines.get(at).get(0).channel().shot(), List.of())),
                lines.subList(at, at + 1),
                followed.subList(at, at + 1),
                blows.reversals(),
                settings));
  }

  private static Tracking along(
      Selection<Tool> tools,
      List<List<Tool>> lines,
      List<LineTrack> followed,
      List<Reversal> blows,
      Settings settings) {
    Wave wave = Conditioning.followed(settings);
    double shortest = Stats.median(followed, LineTrack::period);
    PulseScale first =
        new PulseScale(
            tracked(lines, followed, (tool, guide) -> Components.strongest(tool, wave)), shortest);
    List<List<Tracked>> rotated =
        tracked(lines, followed, (tool, guide) -> Components.rotate(tool, guide, first, wave));
    boolean single = tools.kept().stream().allMatch(tool -> tool.components().size() == 1);
    PulseScale scale = single ? first : new PulseScale(rotated, shortest);
    List<Stacking> stacked =
        Parallel.map(
            lines.size(),
            at -> Stacking.of(rotated.get(at), scale, settings.get(Conditioning.STACKING)));
    return new Tracking(
        tools.then(
            stacked.stream().flatMap(s -> s.levels().stream()).toList(),
            stacked.stream().flatMap(s -> s.leftOut().stream()).toList()),
        scale,
        followed,
        blows);
  }

  private static List<List<Tracked>> tracked(
      List<List<Tool>> lines, List<LineTrack> followed, BiFunction<Tool, Guide, Channel> reduce) {
    return Parallel.map(
        lines.size(),
        at ->
            Parallel.map(
                lines.get(at).size(),
                i -> {
                  Guide guide = followed.get(at).guides().get(i);
                  return new Tracked(reduce.apply(lines.get(at).get(i), guide), guide);
                }));
  }

  /** Returns what was found on a survey of one line. */
  Optional<LineTrack> only() {
    return followed.size() == 1 ? Optional.of(followed.get(0)) : Optional.empty();
  }
}
