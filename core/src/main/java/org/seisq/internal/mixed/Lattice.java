package org.seisq.internal.mixed;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;

/**
 * A posterior over a few variances, each of which takes one of some values.
 *
 * <p>The likeliest point whose neighbours have not been tried is always extended next, until what
 * is left is improbable. No random numbers are used, so the same data give the same answer.
 */
public final class Lattice {
  /** A point this far above the least deviance has a fiftieth of the best one's probability. */
  public static final double IMPROBABLE = 8;

  /** The likeliest points have been extended once so many have. */
  private static final int MOST_EXTENDED = 24;

  /** A point's fit, and its share of the probability. */
  public record Weighted<T>(T fit, double weight) {}

  private Lattice() {}

  /**
   * Returns the probable points, likeliest first.
   *
   * @param counts the number of values of each variance
   * @param start the first point, as an index into each
   * @param margin how far above the least deviance a point is still extended: 0 to find the
   *     likeliest alone, or NaN to stay at the start
   * @param fit makes a point's fit, given a neighbour's if there is one
   */
  public static <T> List<Weighted<T>> explore(
      List<Integer> counts,
      List<Integer> start,
      double margin,
      BiFunction<List<Integer>, @Nullable T, T> fit,
      ToDoubleFunction<T> deviance) {
    Map<List<Integer>, T> tried = new LinkedHashMap<>(Map.of(start, fit.apply(start, null)));
    Queue<Map.Entry<List<Integer>, T>> open =
        new PriorityQueue<>(Comparator.comparingDouble(e -> deviance.applyAsDouble(e.getValue())));
    open.addAll(tried.entrySet());
    double least = Double.POSITIVE_INFINITY;
    for (int extended = 0; extended < MOST_EXTENDED && !open.isEmpty(); extended++) {
      Map.Entry<List<Integer>, T> next = open.remove();
      least = Math.min(least, deviance.applyAsDouble(next.getValue()));
      if (!(deviance.applyAsDouble(next.getValue()) <= least + margin)) {
        break;
      }
      for (int move = 0; move < 2 * counts.size(); move++) {
        List<Integer> point = new ArrayList<>(next.getKey());
        int index = point.get(move / 2) + 2 * (move % 2) - 1;
        point.set(move / 2, index);
        if (index >= 0 && index < counts.get(move / 2) && !tried.containsKey(point)) {
          T found = fit.apply(point, next.getValue());
          tried.put(point, found);
          open.add(Map.entry(point, found));
        }
      }
    }
    return weighted(tried.values(), deviance);
  }

  /** Returns the probable ones of some fits, likeliest first. */
  public static <T> List<Weighted<T>> weighted(Collection<T> fits, ToDoubleFunction<T> deviance) {
    List<T> sorted = Lists.sorted(fits, deviance);
    double best = deviance.applyAsDouble(sorted.get(0));
    List<T> kept = Lists.filter(sorted, t -> !(deviance.applyAsDouble(t) > best + IMPROBABLE));
    double[] odds = Vectors.each(kept, t -> Math.exp((best - deviance.applyAsDouble(t)) / 2));
    return Lists.tabulate(
        kept.size(), i -> new Weighted<>(kept.get(i), odds[i] / Vectors.sum(odds)));
  }
}
