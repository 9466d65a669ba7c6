package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.seisq.benchmarks.ManualFigures;
import org.seisq.conditioning.Conditioning;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.core.Position;
import org.seisq.core.Progress;
import org.seisq.core.Table;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.model.EarthModel;
import org.seisq.model.VspModeller;
import org.seisq.segy.SeismicFiles;
import org.seisq.spectral.JointFit;
import org.seisq.testkit.Ranking;
import org.seisq.workflows.CrosswellResult;
import org.seisq.workflows.ProfileResult;
import org.seisq.workflows.Seisq;

/** What a program that embeds the library needs beyond the numbers. */
class ApplicationTest {
  private static final Gather SURVEY = ManualFigures.vsp();
  private static final Layers LAYERS = Layers.of(200, 500, 800);

  @Test
  void anInterruptEndsEveryStageAndStaysSet() {
    DirectArrivals arrivals = Conditioning.withDefaults().apply(SURVEY);
    List<Runnable> stages =
        new ArrayList<>(List.of(() -> Conditioning.withDefaults().apply(SURVEY)));
    QEstimator.discover(DirectArrivals.class)
        .forEach(method -> stages.add(() -> method.estimate(arrivals, LAYERS)));
    for (Runnable stage : stages) {
      Thread.currentThread().interrupt();
      Throwable thrown = catchThrowable(stage::run);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(thrown)
          .as("stage %s", stages.indexOf(stage))
          .isInstanceOf(CancellationException.class);
    }
  }

  @Test
  void everyStageReportsProgressInAJobAndAlone() {
    List<String> stages = new ArrayList<>();
    Progress listener = (stage, done, total) -> stages.add(stage);
    Seisq.vsp(SURVEY).withProgress(listener).run();
    assertThat(stages)
        .containsSubsequence("reading", "conditioning", "methods", "fitting", "methods");
    stages.clear();
    JointFit.withDefaults()
        .estimate(Conditioning.withDefaults().apply(SURVEY, listener), LAYERS, listener);
    assertThat(stages).containsSubsequence("conditioning", "joint", "fitting", "joint");
    stages.clear();
    Conditioning.withDefaults().apply(SURVEY);
    assertThat(stages).isEmpty();
  }

  @Test
  void aResultIsWrittenAfterItsInputIsGone(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("well.sgy");
    SeismicFiles.write(SURVEY, file);
    long size = Files.size(file);
    ProfileResult result = Seisq.vsp(file).run();
    Files.delete(file);
    result.writeTo(folder.resolve("out"));
    assertThat(
            new ObjectMapper()
                .readTree(folder.resolve("out/result.json").toFile())
                .at("/inputs/0/bytes")
                .asLong())
        .isEqualTo(size);
  }

  @Test
  void aStreamReadsAsItsFileDoes() throws IOException {
    Path file = Project.data("real/safod-vsp/shot-1.sgy");
    try (InputStream in = Files.newInputStream(file)) {
      assertThat(SeismicFiles.read(in).traces()).isEqualTo(SeismicFiles.read(file).traces());
    }
  }

  @Test
  void floatsAndAnOffsetGiveTheTrueQ() {
    Position source = Position.of(300, 0);
    Gather model =
        VspModeller.withDefaults()
            .withSource(source)
            .model(EarthModel.of(new double[1], new double[] {2500}).withInverseQ(0.02));
    float[][] rows = new float[model.size()][model.traces().get(0).size()];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows[i].length; j++) {
        rows[i][j] = (float) model.traces().get(i).sample(j);
      }
    }
    Gather gather =
        Gather.of(rows, 0.001, Vectors.each(model.traces(), t -> t.receiver().depth()))
            .withSource(source);
    LayerQ layer = Seisq.vsp(gather).withLayers(200, 800).run().recommended().layers().get(0);
    assertThat(layer.inverseQ().value()).isCloseTo(0.02, withinPercentage(2));
    assertThat(layer.velocity()).isCloseTo(2500, withinPercentage(2));
  }

  @Test
  void aRayTableOfTStarsImagesQ(@TempDir Path folder) throws IOException {
    StringBuilder csv =
        new StringBuilder(
            "source_x_m,source_depth_m,receiver_x_m,receiver_depth_m,pick_s,t_star_ms\n");
    for (int from = 0; from < 100; from += 5) {
      for (int to = 0; to < 100; to += 5) {
        double seconds = Math.hypot(50, to - from) / 2500;
        csv.append("0," + from + ",50," + to + "," + seconds + "," + 1000 * seconds / 40 + "\n");
      }
    }
    CrosswellResult result =
        Seisq.crosswell(Files.writeString(folder.resolve("rays.csv"), csv)).run();
    result.writeTo(folder.resolve("out"));
    assertThat(Arrays.stream(result.table("tomogram").numbers("inv_q")).filter(Double::isFinite))
        .hasSizeGreaterThan(50)
        .allSatisfy(q -> assertThat(q).isCloseTo(0.025, withinPercentage(2)));
    assertThat(Vectors.peak(result.table("rays").numbers("t_star_residual_s"))).isLessThan(1e-5);
  }

  @Test
  void aPlugInIsRankedBesideTheBuiltInMethods() {
    QEstimator<DirectArrivals> guess =
        new QEstimator<>() {
          @Override
          public String name() {
            return "guess";
          }

          @Override
          public Class<DirectArrivals> input() {
            return DirectArrivals.class;
          }

          @Override
          public QProfile estimate(DirectArrivals data, Layers layers) {
            return QProfile.of(
                name(),
                Lists.tabulate(
                    layers.count(),
                    k -> LayerQ.of(layers.top(k), layers.bottom(k), InverseQ.of(0.5, 0.01))));
          }
        };
    Table ranking = Ranking.of(guess, 3);
    assertThat(ranking.text("method")).contains("joint", "centroid").endsWith("guess");
    assertThat(ranking.numbers("over_bound")).isSorted();
    assertThat(ranking.numbers("coverage")).endsWith(0);
  }
}
