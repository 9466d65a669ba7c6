package org.seisq.benchmarks;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.seisq.core.Table;
import org.seisq.estimate.Flag;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.segy.SeismicReader;
import org.seisq.text.CsvFiles;
import org.seisq.workflows.Seisq;
import org.seisq.workflows.VspJob;

/**
 * Scores surveys under field conditions and earlier processing, and a real one with a published Q.
 */
public final class FieldAccuracy {
  private final Path data;

  /** Takes the folder of shared data. */
  public FieldAccuracy(Path data) {
    this.data = data;
  }

  /** Scores each condition, and then all of them together. */
  public List<Score> conditions() {
    List<Score> scores = new ArrayList<>();
    List<FieldSurvey> all = new ArrayList<>();
    for (String kind : List.of("faintcasing", "casing", "gain", "tvf", "softclip", "tailmute")) {
      FieldSurvey survey = FieldSurvey.of(data.resolve("synthetic"), kind);
      List<LayerQ> layers = survey.profile().layers();
      all.add(survey);
      double rms =
          Vectors.rms(
              IntStream.range(0, layers.size())
                  .mapToDouble(k -> layers.get(k).inverseQ().value() - survey.inverseQ()[k])
                  .filter(Double::isFinite)
                  .toArray());
      scores.add(
          kind.equals("tailmute")
              ? Score.atLeast(
                  kind,
                  "layers flagged as muted, %",
                  100 * Stats.mean(layers, l -> l.flags().contains(Flag.MUTED) ? 1 : 0),
                  100)
              : Score.atMost(
                  kind,
                  "joint: RMS error in 1/Q",
                  rms,
                  kind.equals("gain") ? 0.0006 : kind.equals("tvf") ? 0.002 : 0.001));
    }
    scores.add(
        Score.atMost(
            "those six surveys",
            "layers that miss the truth with no flag, %",
            100
                * Vectors.sum(all, FieldSurvey::silentMisses)
                / Vectors.sum(all, s -> s.truth().rowCount()),
            8));
    return scores;
  }

  /** Scores the laboratory block against its owners' median 1/Q, from 0.1 to 0.4 MHz. */
  public List<Score> gabbro() {
    Path folder = data.resolve("real/gabbro");
    Table published = CsvFiles.read(folder.resolve("published.csv"));
    double[] hertz = published.numbers("freq");
    double[] medians = published.filter(i -> hertz[i] >= 0.1 && hertz[i] <= 0.4).numbers("Qinv_50");
    VspJob job =
        Seisq.vsp(folder.resolve("traces.f32"))
            .withReader(
                SeismicReader.withDefaults()
                    .withRaw(ByteOrder.LITTLE_ENDIAN)
                    .withIntervalSeconds(1e-7)
                    .withDelaySeconds(-5e-5))
            .withGeometry(folder.resolve("geometry.csv"))
            .withLayers(0.08, 0.42);
    List<Score> scores = new ArrayList<>();
    for (boolean picked : new boolean[] {false, true}) {
      InverseQ q =
          (picked ? job.withPicks(folder.resolve("picks.csv")) : job)
              .run()
              .profile()
              .layers()
              .get(0)
              .inverseQ();
      String name = picked ? "gabbro, with its owners' picks" : "gabbro";
      scores.add(
          Score.atLeast(
              name,
              "published medians inside the interval, about 1/Q "
                  + Text.number(q.value(), 2)
                  + ", %",
              100 * Stats.mean(medians.length, k -> q.covers(medians[k]) ? 1 : 0),
              100));
      scores.add(Score.atMost(name, "that interval's half-width", q.halfWidth(), 0.035));
    }
    return scores;
  }
}
