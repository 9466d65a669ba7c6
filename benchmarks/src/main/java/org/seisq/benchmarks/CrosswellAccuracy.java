package org.seisq.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.seisq.conditioning.Conditioning;
import org.seisq.core.Position;
import org.seisq.core.Table;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.segy.SeismicFiles;
import org.seisq.text.CsvFiles;
import org.seisq.tomography.CrosswellSurvey;
import org.seisq.tomography.Solver;
import org.seisq.tomography.Tomogram;
import org.seisq.tomography.Tomography;
import org.seisq.workflows.CrosswellJob;
import org.seisq.workflows.Seisq;

/** The tomography against a known panel and two real ones. */
public final class CrosswellAccuracy {
  private final Path data;

  public CrosswellAccuracy(Path data) {
    this.data = data;
  }

  private static double figure(Tomogram tomogram, String name) {
    return tomogram.summary().numbers(name)[0];
  }

  /** Scores the truth at every metre from 815 to 992 m against the cell that holds it. */
  public List<Score> synthetic() {
    Table whole = CsvFiles.read(data.resolve("synthetic/crosswell/truth.csv"));
    double[] depths = whole.numbers("z_m");
    Table truth = whole.filter(i -> depths[i] >= 815 && depths[i] <= 992);
    double[] x = truth.numbers("x_m");
    double[] z = truth.numbers("z_m");
    double[] inverseQ = Arrays.stream(truth.numbers("true_q")).map(q -> 1 / q).toArray();
    CrosswellSurvey survey =
        CrosswellSurvey.of(
            Conditioning.withDefaults()
                .apply(SeismicFiles.read(data.resolve("synthetic/crosswell/panel.sgy"))));
    List<Score> scores = new ArrayList<>();
    for (Solver solver : List.of(Solver.blocky(), Solver.smooth(), Solver.sirt())) {
      Tomogram image = Tomography.withDefaults().withCell(3).withSolver(solver).invert(survey);
      Position first = image.grid().centre(0);
      Function<double[][], double[]> sampled =
          cells ->
              Vectors.tabulate(
                  x.length,
                  i ->
                      cells[(int) Math.round((z[i] - first.depth()) / 3 - 1e-9)][
                          (int) Math.round((x[i] - first.x()) / 3)]);
      double[] error = sampled.apply(image.inverseQ());
      Vectors.addScaled(error, inverseQ, -1);
      scores.add(
          Score.atMost(
              "crosswell",
              solver + ": relative L2 error in 1/Q",
              Vectors.rms(error) / Vectors.rms(inverseQ),
              scores.isEmpty() ? 0.15 : 0.27));
      scores.add(
          Score.atMost(
              "crosswell",
              solver + ": error in the source centroid, Hz",
              Math.abs(figure(image, "source_centroid_hz") - 1012.4),
              10));
      double[] velocity = sampled.apply(image.velocity());
      if (scores.size() == 2) {
        scores.add(
            Score.atMost(
                "crosswell",
                "RMS error in velocity, %",
                100
                    * Vectors.rms(
                        Vectors.tabulate(
                            x.length, i -> velocity[i] / (3000 + 5 * (z[i] - 800)) - 1)),
                1.5));
      }
    }
    return scores;
  }

  public List<Score> real() {
    CrosswellJob radar = Seisq.crosswell(data.resolve("real/crosshole-radar/panel.sgy"));
    CrosswellJob times = Seisq.crosswell(data.resolve("real/arrenaes/traveltimes.csv"));
    String explained = "share of the centroids' weighted variance explained";
    Tomogram picked = radar.run().tomogram();
    return Lists.joined(
        PanelAccuracy.radarPicks(data, picked.rays()),
        List.of(
            Score.atLeast(
                "radar, with its picks",
                explained,
                figure(
                    radar
                        .withPicks(data.resolve("real/crosshole-radar/picks.csv"))
                        .run()
                        .tomogram(),
                    "variance_explained"),
                0.5),
            Score.atLeast(
                "radar, picked by SeisQ", explained, figure(picked, "variance_explained"), 0.75),
            Score.atMost(
                "Arrenæs",
                "RMS misfit of the picks, ns",
                1e9 * figure(times.run().tomogram(), "pick_rms_s"),
                0.9),
            new Score(
                "Arrenæs, told its 0.8 ns error",
                "RMS misfit of the picks, ns",
                1e9
                    * figure(
                        times
                            .withMethod(Tomography.withDefaults().withPickErrorSeconds(0.8e-9))
                            .run()
                            .tomogram(),
                        "pick_rms_s"),
                0.7,
                0.9)));
  }
}
