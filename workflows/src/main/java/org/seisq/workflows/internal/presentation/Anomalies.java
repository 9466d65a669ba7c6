package org.seisq.workflows.internal.presentation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.seisq.core.Position;
import org.seisq.estimate.InverseQ;
import org.seisq.internal.evidence.Cells;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;

/** Where a tomogram stands out from its usual value, in words. */
final class Anomalies {
  /** The most bodies of one quantity that are named, and the fewest cells that make one. */
  private static final int MOST = 3;

  private static final int LEAST_CELLS = 4;

  /** Velocity has no interval, and stands out beyond this share of it. */
  private static final double VELOCITY = 0.04;

  private Anomalies() {}

  static List<String> of(Cells cells) {
    double[] v = cells.velocity();
    Cells.Ranged loss = cells.of(Cells.Quantity.INVERSE_Q);
    List<String> lossy =
        bodies(
            cells,
            loss,
            "Less lossy",
            "Lossier",
            j -> Summary.q(new InverseQ(loss.values()[j], loss.low()[j], loss.high()[j])));
    return Stream.of(
            lossy.isEmpty() && cells.images().containsKey(Cells.Quantity.INVERSE_Q)
                ? List.of("No part differs from the usual Q by more than its interval.")
                : lossy,
            bodies(
                cells,
                new Cells.Ranged(
                    v, Vectors.scaled(v, 1 - VELOCITY), Vectors.scaled(v, 1 + VELOCITY)),
                "Slower",
                "Faster",
                j -> Summary.amount(v[j], 4, "m/s")))
        .flatMap(List::stream)
        .toList();
  }

  /**
   * Each body is grown from a cell whose interval excludes the median, out to half of that cell's
   * excess.
   */
  private static List<String> bodies(
      Cells cells, Cells.Ranged image, String lower, String higher, IntFunction<String> words) {
    double usual = Stats.median(image.values());
    double[] excess = Vectors.map(image.values(), value -> value - usual);
    double[] sure =
        Vectors.tabulate(
            excess.length, j -> Math.max(image.low()[j] - usual, usual - image.high()[j]));
    BitSet taken = new BitSet();
    List<String> found = new ArrayList<>();
    for (int seed :
        Lists.sorted(
            Arrays.stream(Lists.indices(sure.length, j -> sure[j] > 0)).boxed().toList(),
            j -> -sure[j])) {
      if (taken.get(seed) || found.size() == MOST) {
        continue;
      }
      BitSet body = grown(cells.layout(), seed, j -> excess[j] / excess[seed] >= 0.5);
      if (!body.intersects(taken) && body.cardinality() >= LEAST_CELLS) {
        int peak =
            body.stream()
                .filter(j -> sure[j] > 0)
                .boxed()
                .max(Comparator.comparingDouble(j -> Math.abs(excess[j])))
                .orElse(seed);
        found.add(
            Text.fill(
                "%s rock lies at %s, reaching %s.",
                excess[seed] > 0 ? higher : lower, place(cells.layout(), body), words.apply(peak)));
      }
      taken.or(body);
    }
    return found;
  }

  private static BitSet grown(Cells.Layout grid, int seed, IntPredicate belongs) {
    BitSet body = new BitSet();
    Deque<Integer> edge = new ArrayDeque<>(List.of(seed));
    while (!edge.isEmpty()) {
      int cell = edge.pop();
      if (!body.get(cell) && belongs.test(cell)) {
        body.set(cell);
        Position at = grid.centre(cell);
        for (double step : new double[] {-grid.size(), grid.size()}) {
          edge.push(grid.cellAt(new Position(at.x() + step, at.y(), at.depth())));
          edge.push(grid.cellAt(new Position(at.x(), at.y() + step, at.depth())));
          edge.push(grid.cellAt(new Position(at.x(), at.y(), at.depth() + step)));
        }
      }
    }
    return body;
  }

  private static String place(Cells.Layout grid, BitSet body) {
    Function<ToDoubleFunction<Position>, String> span =
        axis -> {
          DoubleSummaryStatistics all =
              body.stream().mapToObj(grid::centre).mapToDouble(axis).summaryStatistics();
          return Summary.depths(all.getMin() - grid.size() / 2, all.getMax() + grid.size() / 2);
        };
    return "depths of "
        + span.apply(Position::depth)
        + ", x "
        + span.apply(Position::x)
        + (grid.planes() > 1 ? ", y " + span.apply(Position::y) : "");
  }
}
