package org.seisq.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.seisq.core.Table;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.tomography.Tomography;
import org.seisq.workflows.Seisq;

/** The tomography on full wavefields, with head waves and reflections among the first arrivals. */
public final class SharpBedAccuracy {
  private static final double CELL = 3;

  private final Path data;

  public SharpBedAccuracy(Path data) {
    this.data = data;
  }

  private static Table image(Path file) {
    return Seisq.crosswell(file)
        .withMethod(Tomography.withDefaults().withCell(CELL))
        .run()
        .tomogram()
        .table();
  }

  /** Returns the mean of a property of flat beds over the cell centred at a depth. */
  private static double overCell(ElasticSurvey survey, double[] property, double depth) {
    double[] tops = survey.truth().numbers("top_m");
    double[] bottoms = survey.truth().numbers("bottom_m");
    return Vectors.dot(
        property,
        Vectors.tabulate(
            tops.length,
            k ->
                Math.max(
                        0,
                        Math.min(bottoms[k], depth + CELL / 2)
                            - Math.max(tops[k], depth - CELL / 2))
                    / CELL));
  }

  /** Scores the cells from 506 to 614 m, each against the truth's mean over it. */
  public List<Score> flatBeds() {
    List<double[]> figures =
        Lists.map(ElasticSurvey.of(data, "crosswell"), SharpBedAccuracy::figures);
    IntToDoubleFunction mean = k -> Stats.mean(figures, each -> each[k]);
    String kind = "elastic crosswell";
    return List.of(
        Score.atMost(kind, "relative L2 error in 1/Q", mean.applyAsDouble(0), 0.2),
        Score.atMost(kind, "RMS error in velocity, %", mean.applyAsDouble(1), 1.2),
        new Score(kind, "cells whose interval covers the truth, %", mean.applyAsDouble(2), 85, 99),
        Score.atMost(
            kind, "median half-width, for steps of about 0.02", mean.applyAsDouble(3), 0.008));
  }

  private static double[] figures(ElasticSurvey survey) {
    Table whole = image(survey.file());
    double[] depths = whole.numbers("z_m");
    Table cells = whole.filter(j -> depths[j] >= 506 && depths[j] <= 614);
    double[] z = cells.numbers("z_m");
    double[] truth = Vectors.map(z, v -> overCell(survey, survey.inverseQ(), v));
    double[] velocity = cells.numbers("velocity_m_s");
    double[] low = cells.numbers("inv_q_low");
    double[] high = cells.numbers("inv_q_high");
    double[] error = cells.numbers("inv_q");
    Vectors.addScaled(error, truth, -1);
    return new double[] {
      Vectors.rms(error) / Vectors.rms(truth),
      100
          * Vectors.rms(
              Vectors.tabulate(
                  z.length, j -> velocity[j] / overCell(survey, survey.velocities(), z[j]) - 1)),
      100
          * Stats.mean(
              Vectors.tabulate(z.length, j -> low[j] <= truth[j] && truth[j] <= high[j] ? 1 : 0)),
      Stats.median(z.length, j -> (high[j] - low[j]) / 2)
    };
  }

  /** Scores a dipping bed of Q 30 and a disc of Q 25 in rock of Q 80. */
  public List<Score> bedAndDisc() {
    Table cells = image(data.resolve("synthetic/fdelmodc/panel.su"));
    double[] x = cells.numbers("x_m");
    double[] z = cells.numbers("z_m");
    IntPredicate bed = j -> Math.abs(z[j] - 42.5 - 0.1 * x[j]) < 7.5;
    IntPredicate disc = j -> Math.hypot(x[j] - 25, z[j] - 72) < 9;
    ToDoubleFunction<IntPredicate> q =
        where -> 1 / Stats.median(cells.filter(where).numbers("inv_q"));
    double[] low = cells.numbers("inv_q_low");
    double[] high = cells.numbers("inv_q_high");
    double[] covered =
        IntStream.range(0, x.length)
            .filter(j -> z[j] >= 15 && z[j] <= 105)
            .mapToDouble(
                j -> {
                  double truth = 1.0 / (bed.test(j) ? 30 : disc.test(j) ? 25 : 80);
                  return low[j] <= truth && truth <= high[j] ? 100 : 0;
                })
            .toArray();
    return List.of(
        Score.atMost(
            "fdelmodc",
            "median error in velocity, %",
            Stats.median(
                x.length,
                j ->
                    100
                        * Math.abs(
                            cells.numbers("velocity_m_s")[j]
                                    / (bed.test(j) ? 2500 : z[j] > 90 ? 3100 : 2800)
                                - 1)),
            1.5),
        new Score("fdelmodc", "median Q in the bed of 30", q.applyAsDouble(bed), 24, 38),
        new Score("fdelmodc", "median Q in the disc of 25", q.applyAsDouble(disc), 20, 32),
        Score.atLeast(
            "fdelmodc",
            "median Q beside the disc, of 80",
            q.applyAsDouble(j -> Math.abs(z[j] - 72) < 9 && !disc.test(j)),
            60),
        Score.atLeast(
            "fdelmodc", "cells whose interval covers the truth, %", Stats.mean(covered), 85));
  }
}
