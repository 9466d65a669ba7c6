package org.seisq.internal.crosshole;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.seisq.core.Layers;
import org.seisq.core.Notice;
import org.seisq.core.Trace;
import org.seisq.core.Wave;
import org.seisq.estimate.Flag;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.text.Text;
import org.seisq.internal.tracking.BlowLayout;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.internal.waveforms.Waveform;

/** A crosshole test of one wave: a source and one or two receivers, level, at each depth. */
public final class Crosshole {
  /** The name of its rows in a profile. */
  public static final String METHOD = "crosshole";

  /** A ray is level if it rises or falls by under this share of its offset. */
  private static final double LEVEL = 0.15;

  /** Receivers are in one hole if their distances differ by under this share. */
  private static final double SAME_HOLE = 0.15;

  /** A bed must be this many times as fast for its head wave to count. */
  private static final double FASTER = 1.05;

  private final List<HoleLevel> levels = new ArrayList<>();
  private final List<LayerQ> rows;
  private final List<Notice> warnings = new ArrayList<>();

  /** Measures each depth. */
  public Crosshole(List<Trace> sensors, Wave wave) {
    Lists.filter(sensors, t -> !isLevel(t)).stream()
        .findFirst()
        .ifPresent(
            t -> {
              throw Require.refusal(
                  "#rays-not-level: Trace %s runs from a source at %s m to a receiver at %s m, %s m"
                      + " away, and a crosshole test's rays are level; [give positions with"
                      + " {SeismicJob.withGeometry}, or image sloping rays with"
                      + " {Seisq.crosswell}].",
                  t.number(),
                  t.source().depth(),
                  t.receiver().depth(),
                  Text.rounded(t.source().offsetTo(t.receiver()), 3));
            });
    List<List<Trace>> depths =
        List.copyOf(
            new TreeMap<>(
                    Lists.grouped(Lists.sorted(sensors, Trace::number), t -> t.source().depth()))
                .values());
    List<List<List<Trace>>> receivers = Lists.map(depths, Crosshole::receivers);
    List<List<List<Waveform>>> blows =
        receivers.stream().flatMap(List::stream).map(Crosshole::blows).toList();
    BlowLayout layout = BlowLayout.of(blows, wave);
    warnings.addAll(layout.notices());
    List<Optional<HolePulse>> found =
        Parallel.map(
            blows.size(), at -> HolePulse.of(blows.get(at), layout.places().get(at), wave));
    boolean set =
        3 * found.stream().flatMap(Optional::stream).filter(p -> p.moved() != 0).count()
            > Math.max(3, found.size());
    Iterator<Optional<HolePulse>> pulses =
        Lists.map(found, pulse -> set ? pulse.map(HolePulse::unedited) : pulse).iterator();
    List<HoleLevel> all =
        Lists.map(
            receivers,
            own ->
                new HoleLevel(
                    Stats.median(
                        Lists.joined(own.get(0), own.get(own.size() - 1)),
                        t -> (t.source().depth() + t.receiver().depth()) / 2),
                    Lists.map(own, any -> pulses.next()).stream()
                        .flatMap(Optional::stream)
                        .toList(),
                    own.get(own.size() - 1).stream()
                        .anyMatch(t -> t.record() == own.get(0).get(0).record())));
    all.stream().filter(level -> !level.pulses().isEmpty()).forEach(levels::add);
    Require.that(
        !levels.isEmpty(), "#only-noise: No depth shows the %s wave above the noise.", wave);
    BiConsumer<String, Predicate<HoleLevel>> warn =
        (sentence, test) ->
            Optional.of(Lists.filter(all, test))
                .filter(these -> !these.isEmpty())
                .ifPresent(
                    these ->
                        warnings.add(
                            Notice.of(
                                sentence,
                                these.size(),
                                all.size(),
                                Text.rounded(these.get(0).depth(), 4))));
    warn.accept(
        "#depths-left-out: %s of %s depths show no wave above the noise, the first at %s m.",
        l -> l.pulses().isEmpty());
    warn.accept(
        "#one-receiver: %s of %s depths have one receiver, the first at %s m, so their velocity"
            + " rests on the trigger and they give no damping; [record a second hole].",
        l -> l.pulses().size() == 1);
    warn.accept(
        "#separate-blows: At %s of %s depths the receivers recorded different blows, the first at"
            + " %s m, so the trigger and the source do not cancel.",
        l -> l.pulses().size() > 1 && !l.together());
    warn.accept(
        "#one-direction: At %s of %s depths the blows do not reverse, the first at %s m, so the"
            + " strongest wave was taken for S; [strike up and down].",
        l ->
            wave == Wave.S
                && layout.kind() != BlowLayout.Kind.TWO_HAMMERS
                && l.pulses().stream().anyMatch(p -> p.blows().isEmpty()));
    double[] edges = edges();
    List<LayerQ> plain =
        Parallel.map(levels.size(), i -> levels.get(i).layer(edges[i], edges[i + 1]));
    rows =
        Lists.tabulate(
            plain.size(),
            i -> isRefracted(plain, i) ? plain.get(i).withFlag(Flag.REFRACTED) : plain.get(i));
  }

  /** Tells whether a trace's ray is level, as a crosshole test's are. */
  public static boolean isLevel(Trace trace) {
    return Math.abs(trace.receiver().depth() - trace.source().depth())
        < LEVEL * trace.source().offsetTo(trace.receiver());
  }

  /** Parts some traces into the nearest hole's and the rest. */
  public static List<List<Trace>> holes(List<Trace> traces) {
    ToDoubleFunction<Trace> offset = t -> t.source().offsetTo(t.receiver());
    double nearest = Vectors.min(traces, offset);
    double furthest = Vectors.max(traces, offset);
    return furthest < nearest * (1 + SAME_HOLE)
        ? List.of(traces)
        : List.of(
            Lists.filter(traces, t -> offset.applyAsDouble(t) < (nearest + furthest) / 2),
            Lists.filter(traces, t -> offset.applyAsDouble(t) >= (nearest + furthest) / 2));
  }

  /**
   * Returns one depth's traces at its nearest receiver, and at its furthest if that is in another
   * hole.
   */
  private static List<List<Trace>> receivers(List<Trace> traces) {
    List<List<Trace>> byPlace =
        Lists.sorted(
            Lists.grouped(traces, Trace::receiver).values(),
            own -> own.get(0).source().distanceTo(own.get(0).receiver()));
    List<List<Trace>> holes =
        holes(traces).size() > 1
            ? List.of(byPlace.get(0), byPlace.get(byPlace.size() - 1))
            : byPlace.subList(0, 1);
    Require.that(
        traces.stream().allMatch(t -> t.intervalSeconds() == traces.get(0).intervalSeconds()),
        "The traces at %s m have different sample intervals; [resample them].",
        traces.get(0).source().depth());
    // A blow that one receiver lost is left out on both, so that their mean triggers are the same.
    Set<Integer> shared = new HashSet<>(Lists.map(holes.get(0), Trace::record));
    shared.retainAll(Lists.map(holes.get(holes.size() - 1), Trace::record));
    return Lists.map(
        holes, own -> Lists.filter(own, t -> shared.isEmpty() || shared.contains(t.record())));
  }

  /** A blow is a record; within one, a component that comes again starts another. */
  private static List<List<Waveform>> blows(List<Trace> traces) {
    Map<List<Object>, Integer> seen = new HashMap<>();
    return List.copyOf(
        Lists.map(
            Lists.grouped(
                    traces,
                    t ->
                        List.of(
                            t.record(),
                            seen.merge(List.of(t.record(), t.component()), 1, Integer::sum)))
                .values(),
            blow -> Lists.map(blow, Waveform::levelled)));
  }

  /** Returns the depths half-way between the levels, and as far again beyond the ends. */
  private double[] edges() {
    double[] z = Vectors.each(levels, HoleLevel::depth);
    double half = z.length > 1 ? Stats.spacing(z) / 2 : 0.5;
    return Vectors.tabulate(
        z.length + 1,
        k ->
            Text.rounded(
                k == 0
                    ? Math.max(Math.min(0, z[0]), z[0] - half)
                    : k == z.length ? z[k - 1] + half : (z[k - 1] + z[k]) / 2,
                8));
  }

  /**
   * Tells whether a head wave along any faster bed would beat the direct wave to the far receiver.
   */
  private boolean isRefracted(List<LayerQ> all, int at) {
    HoleLevel level = levels.get(at);
    double own = all.get(at).velocity();
    double distance = Vectors.max(level.pulses(), HolePulse::distance);
    return all.stream()
        .filter(
            bed ->
                bed.velocity() - bed.velocityHalfWidth() > FASTER * own
                    && !bed.flags().contains(Flag.IMPOSSIBLE_VELOCITY)
                    && !bed.flags().contains(Flag.OTHER_WAVE))
        .anyMatch(
            bed ->
                distance
                    > 2
                        * Math.min(
                            Math.abs(bed.top() - level.depth()),
                            Math.abs(bed.bottom() - level.depth()))
                        * Math.sqrt((bed.velocity() + own) / (bed.velocity() - own)));
  }

  /** Returns the depths that show the wave, from the top. */
  public List<HoleLevel> levels() {
    return List.copyOf(levels);
  }

  /** Returns what the user should know of the records. */
  public List<Notice> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns a layer for each depth, reaching half-way to the next. */
  public QProfile byDepth() {
    return QProfile.of(METHOD, rows);
  }

  /**
   * Returns the mean over each layer's depths, leaving out doubtful ones where there are others.
   */
  public QProfile over(Layers layers) {
    return QProfile.of(
        METHOD,
        Lists.tabulate(
            layers.count(),
            k -> {
              int[] inside =
                  Lists.indices(
                      rows.size(),
                      i ->
                          levels.get(i).depth() >= layers.top(k)
                              && (levels.get(i).depth() < layers.bottom(k)
                                  || (k == layers.count() - 1
                                      && levels.get(i).depth() == layers.bottom(k))));
              return mean(
                  layers.top(k),
                  layers.bottom(k),
                  Arrays.stream(inside).mapToObj(rows::get).toList());
            }));
  }

  private static LayerQ mean(double top, double bottom, List<LayerQ> all) {
    Set<Flag> spoiling = Set.of(Flag.REFRACTED, Flag.OTHER_WAVE, Flag.IMPOSSIBLE_VELOCITY);
    List<LayerQ> sound = Lists.filter(all, l -> Collections.disjoint(l.flags(), spoiling));
    List<LayerQ> used = sound.isEmpty() ? all : sound;
    if (used.isEmpty()) {
      return LayerQ.of(top, bottom, InverseQ.missing());
    }
    List<LayerQ> paired = Lists.filter(used, l -> l.inverseQ().isPresent());
    List<LayerQ> timed = paired.isEmpty() ? used : paired;
    double slowness = Stats.mean(timed, l -> 1 / l.velocity());
    double error =
        halfWidth(
            timed, l -> 1 / l.velocity(), l -> l.velocityHalfWidth() / Math.pow(l.velocity(), 2));
    // The trigger's delay is common to every depth, and does not average down.
    double shared =
        paired.isEmpty()
            ? Stats.mean(timed, l -> l.velocityHalfWidth() / l.velocity())
            : HoleLevel.LEAST_SHARE;
    double loss = Stats.mean(paired, l -> l.inverseQ().value());
    LayerQ layer =
        LayerQ.of(
                top,
                bottom,
                paired.isEmpty()
                    ? InverseQ.missing()
                    : InverseQ.of(
                        loss,
                        Math.hypot(
                            halfWidth(
                                paired, l -> l.inverseQ().value(), l -> l.inverseQ().halfWidth()),
                            HoleLevel.LEAST_LOSS_SHARE * loss)))
            .withVelocity(1 / slowness, Math.hypot(error / slowness, shared) / Math.abs(slowness));
    for (Flag flag : Lists.joined(spoiling, List.of(Flag.NEAR_FIELD))) {
      layer =
          2 * Lists.filter(used, l -> l.flags().contains(flag)).size() >= used.size()
              ? layer.withFlag(flag)
              : layer;
    }
    return layer;
  }

  /** Returns a mean's half-width from its members' own, or from their scatter if that is more. */
  private static double halfWidth(
      List<LayerQ> rows, ToDoubleFunction<LayerQ> value, ToDoubleFunction<LayerQ> own) {
    double scatter =
        rows.size() > 1
            ? Stats.student95(rows.size()) * Stats.deviation(Vectors.each(rows, value))
            : 0;
    return Math.max(scatter, Vectors.rms(Vectors.each(rows, own))) / Math.sqrt(rows.size());
  }
}
