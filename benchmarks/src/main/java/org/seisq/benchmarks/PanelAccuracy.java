package org.seisq.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.seisq.core.Position;
import org.seisq.core.Table;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.text.CsvFiles;
import org.seisq.tomography.CrosswellSurvey;
import org.seisq.tomography.Tomography;
import org.seisq.workflows.CrosswellJob;
import org.seisq.workflows.Seisq;

/** Anisotropy, change, amplitudes and four wells, on tables of rays modelled apart from SeisQ. */
public final class PanelAccuracy {
  /** A pick is on another lobe of the radar's pulse if it is so many seconds from its owners'. */
  private static final double SKIPPED = 4e-9;

  private PanelAccuracy() {}

  /** Returns each kind's error, and the share of its cells' intervals that cover the truth. */
  public static List<Score> modelled(Path data) {
    Path panels = data.resolve("synthetic/panels");
    Function<String, CrosswellJob> job =
        kind -> Seisq.crosswell(panels.resolve(kind + "/rays.csv"));
    Table change =
        Seisq.crosswell(panels.resolve("timelapse/monitor.csv"))
            .withBaseline(panels.resolve("timelapse/baseline.csv"))
            .run()
            .table("change");
    Table ratio =
        job.apply("anisotropic")
            .withMethod(Tomography.withDefaults().withAnisotropy(true))
            .run()
            .table("tomogram");
    Table rays = CsvFiles.read(panels.resolve("anisotropic/rays.csv"));
    List<Score> sparse = new ArrayList<>();
    for (int first = 0; first < 2; first++) {
      int parity = first;
      Table kept =
          rays.filter(
              i ->
                  Stream.of("source_depth_m", "receiver_depth_m")
                      .allMatch(end -> Math.round((rays.numbers(end)[i] - 500) / 3) % 2 == parity));
      Score covered =
          scores(
                  panels.resolve("anisotropic"),
                  Tomography.withDefaults()
                      .withAnisotropy(true)
                      .invert(CrosswellSurvey.of(kept))
                      .table(),
                  "velocity_ratio",
                  "",
                  0)
              .get(1);
      sparse.add(
          Score.atLeast(
              covered.data() + (first == 0 ? ", odd" : ", even") + " sensors alone",
              covered.quantity(),
              covered.measured(),
              85));
    }
    return Stream.of(
            sparse,
            scores(
                panels.resolve("anisotropic"),
                ratio,
                "velocity_ratio",
                "RMS error in the velocity ratio",
                0.022),
            scores(
                panels.resolve("timelapse"),
                change,
                "d_inv_q",
                "relative L2 error in the change of 1/Q",
                0.5),
            scores(
                panels.resolve("amplitudes"),
                job.apply("amplitudes").run().table("tomogram"),
                "alpha_per_m",
                "relative L2 error in alpha",
                0.2),
            scores(
                panels.resolve("wells"),
                job.apply("wells").run().table("tomogram"),
                "inv_q",
                "relative L2 error in 1/Q",
                0.12))
        .flatMap(List::stream)
        .toList();
  }

  /** Scores each point of the truth from 508 to 592 m against the cell that holds it. */
  private static List<Score> scores(
      Path folder, Table cells, String column, String what, double limit) {
    Table whole = CsvFiles.read(folder.resolve("truth.csv"));
    double[] depths = whole.numbers("z_m");
    Table truth = whole.filter(i -> depths[i] >= 508 && depths[i] <= 592);
    List<Position> centres = places(cells);
    int[] nearest =
        places(truth).stream()
            .mapToInt(p -> Vectors.peakIndex(Vectors.each(centres, c -> 1 / (1 + c.distanceTo(p)))))
            .toArray();
    Function<String, double[]> sampled =
        end -> {
          double[] values = cells.numbers(column.replaceFirst("(_per_m)?$", end + "$1"));
          return Vectors.tabulate(nearest.length, i -> values[nearest[i]]);
        };
    double[] wanted = truth.numbers(column);
    double[] error = sampled.apply("");
    Vectors.addScaled(error, wanted, -1);
    double[] low = sampled.apply("_low");
    double[] high = sampled.apply("_high");
    String kind = "panels, " + folder.getFileName();
    return List.of(
        Score.atMost(
            kind,
            what,
            Vectors.rms(error) / (what.startsWith("RMS") ? 1 : Vectors.rms(wanted)),
            limit),
        Score.atLeast(
            kind,
            "cells whose interval covers the truth, %",
            100
                * Stats.mean(
                    wanted.length, i -> low[i] <= wanted[i] && wanted[i] <= high[i] ? 1 : 0),
            88));
  }

  private static List<Position> places(Table table) {
    double[] x = table.numbers("x_m");
    double[] y = table.has("y_m") ? table.numbers("y_m") : new double[x.length];
    double[] z = table.numbers("z_m");
    return Lists.tabulate(x.length, i -> new Position(x[i], y[i], z[i]));
  }

  /** Scores the picks of the radar panel's rays against those of its owners. */
  static List<Score> radarPicks(Path data, Table rays) {
    Table owners = CsvFiles.read(data.resolve("real/crosshole-radar/picks.csv"));
    double[] traces = owners.numbers("trace");
    double[] theirs = owners.numbers("pick_s");
    double[] ours = rays.numbers("pick_s");
    List<String> used = rays.text("used");
    int[] both = Lists.indices(traces.length, i -> used.get((int) traces[i] - 1).equals("true"));
    String kind = "radar, picked by SeisQ";
    return List.of(
        Score.atMost(
            kind,
            "picks over 4 ns from the owners', %",
            100
                * Stats.mean(
                    both.length,
                    k ->
                        Math.abs(ours[(int) traces[both[k]] - 1] - theirs[both[k]]) > SKIPPED
                            ? 1
                            : 0),
            2),
        Score.atLeast(kind, "the owners' 1049 traces that are used", both.length, 900));
  }
}
