package org.seisq.internal.layers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seisq.conditioning.Level;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.mixed.MixedModel;
import org.seisq.internal.mixed.Readings;
import org.seisq.internal.values.Lists;

/**
 * The depths at which 1/Q steps. Each is an anomaly of the model of t*, and is taken while one more
 * is likelier than none.
 */
public final class Boundaries {
  private static final int MOST = 11;

  /** They are sought among at most so many depths. */
  private static final int CELLS = 96;

  private final LayeredSurvey survey;
  private final int[] members;

  /**
   * The readings with a column for a step at every cell, last. They are pooled once, since a dense
   * array makes that slow.
   */
  private final Readings everyStep;

  private final DepthCells cells;

  /** The fewest cells between two of them. */
  private final int apart;

  private Boundaries(LayeredSurvey survey, TStars data, int least) {
    this.survey = survey;
    members = IntStream.range(0, survey.levels.size()).toArray();

    int steps = Lists.distinct(survey.levels, Level::depth) - 1;
    cells = DepthCells.of(survey.layers, Math.min(CELLS, steps));
    apart = Math.max(least * cells.count() / steps, cells.count() / (2 * MOST));
    everyStep =
        new Pools(new Pools.Layout(survey, members, survey.groups), data)
            .readings(design(List.of(), Lists.tabulate(cells.count(), c -> c)).rows());
  }

  /** Finds them inside a survey's single layer, with at least so many levels between two. */
  public static double[] in(LayeredSurvey survey, TStars data, int least) {
    Boundaries search = new Boundaries(survey, data, least);
    List<Integer> taken = new ArrayList<>();
    while (taken.size() < MOST) {
      Design design = search.design(taken, List.of());
      MixedModel variances =
          MixedModel.likeliest(search.readings(taken), design.terms, List.of(), design.free, null);
      if (!search.add(taken, variances)) {
        break;
      }
      // An earlier one may have split the difference between two real ones.
      for (Integer earlier : List.copyOf(taken.subList(0, taken.size() - 1))) {
        taken.remove(earlier);
        if (!search.add(taken, variances)) {
          taken.add(earlier);
        }
      }
    }
    return Vectors.each(taken, c -> search.cells.edges()[c]);
  }

  private Design design(List<Integer> taken, List<Integer> offered) {
    return new Design(survey, members, survey.groups, level -> 0).stepping(cells, taken, offered);
  }

  /** Adds the likeliest step, if some step is likelier than none. */
  private boolean add(List<Integer> taken, MixedModel variances) {
    List<Integer> offered =
        IntStream.rangeClosed(apart, cells.count() - apart)
            .filter(c -> taken.stream().allMatch(t -> Math.abs(t - c) >= apart))
            .boxed()
            .toList();
    Design design = design(taken, offered);
    double[] all =
        variances
            .again(readings(Lists.joined(taken, offered)), design.terms, design.anomalies)
            .chances();
    double[] chances = Arrays.copyOfRange(all, all.length - offered.size(), all.length);
    return Vectors.sum(chances) > 0.5 && taken.add(offered.get(Vectors.peakIndex(chances)));
  }

  private Readings readings(List<Integer> steps) {
    int first = everyStep.rows()[0].length - cells.count();
    return everyStep.withRows(
        Stream.of(everyStep.rows())
            .map(
                row ->
                    Vectors.tabulate(
                        first + steps.size(),
                        j -> row[j < first ? j : first + steps.get(j - first)]))
            .toArray(double[][]::new));
  }
}
