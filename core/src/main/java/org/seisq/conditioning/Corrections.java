package org.seisq.conditioning;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.seisq.core.Component;
import org.seisq.core.Gather;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.internal.math.Stats;
import org.seisq.internal.values.Lists;

/**
 * The user's edits, applied to a survey that was conditioned as if it had none, so that they change
 * nothing but their own levels. Picks on another wave, a whole set with its own convention, and the
 * loss of many traces or of part of a level, must guide the conditioning instead.
 */
final class Corrections {
  /** A few picks within so many periods of the automatic ones are on the same wave. */
  private static final double SAME_WAVE = 1.5;

  /** A full set that is mostly within so many periods of them is SeisQ's own, edited. */
  private static final double SAME_PICK = 0.02;

  /** Edits on a third of the traces, and at least so many, are a set and not a few. */
  private static final int LEAST_SET = 5;

  private Corrections() {}

  /**
   * Conditions a gather that may have picks, with a run that respects any that it is given and
   * leaves out any traces that it is told to.
   */
  static DirectArrivals of(
      Gather gather,
      List<Integer> excluded,
      BiFunction<Gather, List<Integer>, DirectArrivals> run) {
    Map<Integer, Double> given =
        gather.traces().stream()
            .filter(t -> !Double.isNaN(t.pickSeconds()) && !excluded.contains(t.number()))
            .collect(Collectors.toMap(Trace::number, Trace::pickSeconds));
    Gather plain = gather.map(t -> t.withPickSeconds(Double.NaN));
    List<Integer> early = isSet(excluded.size(), gather.size()) ? excluded : List.of();
    DirectArrivals automatic;
    try {
      automatic = run.apply(plain, early);
      List<Integer> parts = parts(automatic, excluded);
      if (early.isEmpty() && !parts.isEmpty()) {
        early = parts;
        automatic = run.apply(plain, early);
      }
    } catch (SeisqException needsTheEdits) {
      if (given.isEmpty() && early.equals(excluded)) {
        throw needsTheEdits;
      }
      return run.apply(gather, excluded).edited(Map.of(), List.of());
    }
    Map<Integer, Double> moves = moves(automatic, given);
    double limit =
        automatic.periodSeconds()
            * (isSet(
                    moves.size(),
                    Lists.filter(automatic.levels(), l -> !Double.isNaN(l.pickSeconds())).size())
                ? SAME_PICK
                : SAME_WAVE);
    if (!given.isEmpty() && !(Stats.median(List.copyOf(moves.values()), Math::abs) < limit)) {
      return run.apply(gather, excluded).edited(Map.of(), List.of());
    }
    // A pick that was saved and read back differs by its rounding.
    double rounding = automatic.intervalSeconds() / 100;
    moves.values().removeIf(move -> Math.abs(move) < rounding);
    return automatic.edited(moves, Lists.filter(excluded, Predicate.not(early::contains)));
  }

  private static boolean isSet(int count, int among) {
    return count >= Math.max(LEAST_SET, among / 3.0);
  }

  /**
   * Returns the excluded traces that cannot be taken out afterwards: monitors, and parts of a level
   * that stays.
   */
  private static List<Integer> parts(DirectArrivals arrivals, List<Integer> excluded) {
    Map<Integer, Integer> levels = arrivals.levelsByTrace();
    arrivals
        .stacks()
        .forEach(
            l -> l.channel.members().forEach(m -> levels.put(m.channel().number(), l.number())));
    arrivals.stacks().stream()
        .filter(l -> l.channel.trace().component() == Component.MONITOR)
        .forEach(l -> levels.remove(l.number()));
    Set<Integer> staying =
        Set.copyOf(
            Lists.map(
                Lists.filter(levels.entrySet(), e -> !excluded.contains(e.getKey())),
                Map.Entry::getValue));
    return Lists.filter(
        excluded, trace -> !levels.containsKey(trace) || staying.contains(levels.get(trace)));
  }

  /**
   * Returns how far each level's given pick is from its own. A pick on any of its blows is the
   * level's.
   */
  private static Map<Integer, Double> moves(DirectArrivals arrivals, Map<Integer, Double> given) {
    Map<Integer, Integer> levels = arrivals.levelsByTrace();
    Map<Integer, List<Integer>> picked =
        Lists.grouped(given.keySet(), trace -> levels.getOrDefault(trace, trace));
    Map<Integer, Double> moves = new HashMap<>();
    for (Level level : arrivals.levels()) {
      double move =
          Stats.median(
                  picked.getOrDefault(level.number(), List.of()),
                  trace -> given.getOrDefault(trace, 0.0))
              - level.pickSeconds();
      if (!Double.isNaN(move)) {
        moves.put(level.number(), move);
      }
    }
    return moves;
  }
}
