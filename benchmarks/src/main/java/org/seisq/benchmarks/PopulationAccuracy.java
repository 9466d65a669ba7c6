package org.seisq.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.seisq.benchmarks.scoreboard.Scoreboard;
import org.seisq.benchmarks.scoreboard.Tally;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.values.Lists;
import org.seisq.model.ConstantQ;
import org.seisq.model.KnownVsp;
import org.seisq.model.RandomVsp;
import org.seisq.segy.SeismicFiles;
import org.seisq.workflows.ProfileResult;
import org.seisq.workflows.Seisq;

/** The scoreboard's figures in the accuracy table, on seeds that no constant was chosen on. */
public final class PopulationAccuracy {
  private static final int FIRST = 500;
  private static final int DRAWS = 20;
  private static final double ADDED = 0.02;

  private PopulationAccuracy() {}

  /** Scores SeisQ's own population, which needs no shared data. */
  public static List<Score> own() {
    Tally all = Tally.of(Scoreboard.modelled(FIRST, 200, List.of()));
    String name = "200 of the population";
    List<Score> scores =
        new ArrayList<>(
            List.of(
                Score.atMost(name, "median error in 1/Q", all.medianError(), 0.004),
                Score.atMost(name, "median half-width", all.halfWidth(), 0.014),
                Score.atMost(name, "layers doubted, %", all.doubted(), 12),
                Score.atMost(name, "layers refused, %", all.refused(), 3),
                Score.atMost(name, "undoubted layers that miss, %", all.missed(1), 10),
                Score.atMost(
                    name, "undoubted layers that miss by two half-widths, %", all.missed(2), 2.5)));
    for (String at : List.of("0", "1")) {
      Tally zone =
          Tally.of(
              Scoreboard.modelled(FIRST, DRAWS, List.of("plain", "q_shape=zone", "zone_at=" + at)));
      String where = "a lossy zone at the " + (at.equals("0") ? "top" : "bottom");
      scores.add(Score.atMost(where, "RMS error in 1/Q", zone.rms(), 0.003));
      scores.add(Score.atMost(where, "the worst miss, in half-widths", zone.worstMiss(), 2.5));
    }
    List.of("smooth", "blocky").forEach(shape -> scores.addAll(log(shape)));
    return scores;
  }

  /** Scores the Q log at the middle of each of its rows. */
  private static List<Score> log(String shape) {
    List<double[]> rows =
        Parallel.map(
                DRAWS,
                i -> {
                  KnownVsp known = RandomVsp.plain(FIRST + (long) i).with("q_shape", shape).model();
                  return Lists.map(
                      Seisq.vsp(known.gather()).withLayers(known.layers()).run().qLog().rows(),
                      row -> {
                        InverseQ found = row.slice().inverseQ();
                        double truth =
                            known
                                .earth()
                                .inverseQAt((row.slice().top() + row.slice().bottom()) / 2);
                        return new double[] {found.value() - truth, found.covers(truth) ? 100 : 0};
                      });
                })
            .stream()
            .flatMap(List::stream)
            .toList();
    return List.of(
        Score.atMost(
            "Q log, " + shape,
            "RMS error in 1/Q",
            Vectors.rms(Vectors.each(rows, r -> r[0])),
            0.002),
        Score.atLeast(
            "Q log, " + shape,
            "depths whose interval covers the truth, %",
            Stats.mean(rows, r -> r[1]),
            88));
  }

  /**
   * Adds a known loss to each layer of SAFOD's real traces in turn, and scores how much of it is
   * found .
   */
  public static List<Score> addedLoss(Path data) {
    Layers layers = Layers.of(123, 380, 641, 1250);
    Gather gather = SeismicFiles.read(data.resolve("real/safod-vsp/shot-1.sgy"));
    ProfileResult plain = Seisq.vsp(gather).withLayers(layers).run();
    double[] errors =
        Vectors.tabulate(
            layers.count(),
            k -> {
              LayerQ layer = plain.recommended().layers().get(k);
              Gather lossier =
                  gather.map(
                      trace -> {
                        double seconds =
                            (Math.min(trace.receiver().depth(), layer.bottom()) - layer.top())
                                / layer.velocity();
                        return seconds > 0
                            ? ConstantQ.KJARTANSSON.filter(
                                trace, ADDED, seconds, 1 / plain.arrivals().periodSeconds())
                            : trace;
                      });
              double[] more = Seisq.vsp(lossier).withLayers(layers).run().recommended().inverseQ();
              return more[k] - layer.inverseQ().value() - ADDED;
            });
    return List.of(
        Score.atMost(
            "SAFOD",
            "worst error in a 1/Q of 0.02 added to one layer",
            Vectors.peak(errors),
            0.003));
  }
}
