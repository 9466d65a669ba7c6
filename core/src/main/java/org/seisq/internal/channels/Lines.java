package org.seisq.internal.channels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.seisq.core.Position;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.survey.Shot;
import org.seisq.internal.values.Lists;

/** Groups traces into lines: runs of receivers, by depth, with one continuous arrival. */
public final class Lines {
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  /** A source needs this many traces to be a line of its own. A walk-above has fewer. */
  private static final int LEAST_IN_LINE = 5;

  /** A shot with fewer depths is tracked better along with the others at its shot point. */
  private static final int LEAST_IN_SHOT = 16;

  /** With this many traces to a depth, several sources were shot into the same receivers. */
  private static final double REPEATED = 1.5;

  /** More source depths than this are a second well, not a shot hole that was drilled again. */
  private static final int MOST_SHOT_DEPTHS = 3;

  private Lines() {}

  /** Returns a line for each source if each has its own receivers, and otherwise one line. */
  public static <T extends Recorded> List<List<T>> of(List<T> live) {
    Map<Position, List<T>> bySource = Lists.grouped(live, s -> s.trace().source());
    long depths = Lists.distinct(live, Recorded::depth);
    long sourceDepths = Lists.distinct(bySource.keySet(), Position::depth);
    // Each shot has its own time zero, so those that overlap are lines if they have the levels.
    List<List<T>> byShot = List.copyOf(Lists.grouped(live, s -> s.channel().shot()).values());
    ToDoubleFunction<List<T>> span =
        these -> Vectors.max(these, Recorded::depth) - Vectors.min(these, Recorded::depth);
    if (Vectors.sum(byShot, span) >= REPEATED * span.applyAsDouble(live)
        && Stats.median(byShot, shot -> Lists.distinct(shot, Recorded::depth)) >= LEAST_IN_SHOT) {
      return byShot;
    }
    boolean several =
        live.size() >= LEAST_IN_LINE * bySource.size()
            && (live.size() >= REPEATED * depths || sourceDepths > MOST_SHOT_DEPTHS);
    return several ? List.copyOf(bySource.values()) : List.of(live);
  }

  /** Returns the lines end to end. */
  public static <T> List<T> joined(List<List<T>> lines) {
    List<T> all = new ArrayList<>();
    lines.forEach(all::addAll);
    return List.copyOf(all);
  }

  /** Tells whether some channels are those of a dense array. */
  public static boolean isDense(List<? extends Recorded> line) {
    return line.size() >= Shot.DENSE && Lists.distinct(line, Recorded::depth) >= Shot.DENSE;
  }

  /** Returns a level and so many neighbours either side, from its own source group. */
  public static <T extends Recorded> List<T> around(List<T> line, int index, int reach) {
    return Arrays.stream(near(line, index, reach)).mapToObj(line::get).toList();
  }

  /** Returns the indices of those neighbours. */
  public static int[] near(List<? extends Recorded> line, int index, int reach) {
    String group = line.get(index).trace().sourceGroup();
    int from = Math.max(0, Math.min(index - reach, line.size() - 2 * reach - 1));
    int[] near = new int[2 * reach + 1];
    int count = 0;
    for (int j = from; j < Math.min(line.size(), from + near.length); j++) {
      if (line.get(j).trace().sourceGroup().equals(group)) {
        near[count++] = j;
      }
    }
    return Arrays.copyOf(near, count);
  }

  /** Returns a spread of at most so many items, at an irregular step to avoid aliasing. */
  public static <T> List<T> sample(List<T> items, int most) {
    int count = Math.min(most, items.size());
    return Lists.tabulate(
        count, i -> items.get((int) ((i + (0.5 + i * GOLDEN_RATIO) % 1) * items.size() / count)));
  }
}
