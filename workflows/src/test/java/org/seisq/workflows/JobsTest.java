package org.seisq.workflows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.seisq.core.Band;
import org.seisq.core.Gather;
import org.seisq.core.Position;
import org.seisq.core.Table;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.math.Vectors;
import org.seisq.model.EarthModel;
import org.seisq.model.Noise;
import org.seisq.model.VspModeller;
import org.seisq.model.Wavelet;
import org.seisq.segy.HeaderField;
import org.seisq.segy.HeaderWord;
import org.seisq.segy.SeismicFile;
import org.seisq.segy.SeismicFiles;
import org.seisq.segy.SeismicReader;
import org.seisq.text.CsvFiles;

class JobsTest {
  private static final EarthModel EARTH =
      EarthModel.of(new double[] {0, 500}, new double[] {2200, 2600}).withInverseQ(0.03, 0.015);
  private static final Gather SURVEY =
      Noise.white(40, 1).apply(VspModeller.withDefaults().model(EARTH));

  @TempDir Path folder;

  private Path write(String name, Gather gather) {
    SeismicFiles.write(gather, folder.resolve(name));
    return folder.resolve(name);
  }

  @Test
  void aMethodThatDoesNotApplySaysWhyAndTheRestRun() {
    ProfileResult result =
        Seisq.vsp(
                VspModeller.withDefaults()
                    .withWavelet(Wavelet.klauder(Band.hertz(8, 120)))
                    .model(EARTH))
            .withLayers(200, 500, 800)
            .withMethod("all")
            .run();
    assertThat(result.profiles())
        .extracting(QProfile::method)
        .containsExactly(
            "joint", "spectral-ratio", "centroid", "magnitude-decay", "sliding-pairs", "power-law");
    assertThat(result.warnings())
        .anyMatch(w -> w.startsWith("rise-time was not run") && w.contains("zero-phase"));
  }

  @Test
  void missingDepthsListTheWordsThatLookLikeThem() {
    Path file =
        write("a.sgy", SURVEY.map(t -> t.withReceiver(Position.of(t.receiver().depth(), 0))));
    assertThatThrownBy(() -> Seisq.vsp(file).run())
        .hasMessageContaining("a.sgy")
        .hasMessageContaining("no receiver depths")
        .hasMessageContaining("81:int32 (200 to 800)");
    Path upward =
        write("b.sgy", SURVEY.map(t -> t.withReceiver(Position.of(0, -t.receiver().depth()))));
    assertThatThrownBy(() -> Seisq.vsp(upward).run())
        .hasMessageContaining("implausible")
        .hasMessageContaining("41:int32 (200 to 800)");
    assertThat(
            Seisq.vsp(upward)
                .withReader(
                    SeismicReader.withDefaults()
                        .withHeader(HeaderField.RECEIVER_DEPTH, HeaderWord.at(41)))
                .withLayers(200, 500, 800)
                .run()
                .profile()
                .inverseQ())
        .containsExactly(new double[] {0.03, 0.015}, within(0.001));
  }

  @Test
  void aDownholeTestInAFileForEachDepthGivesDampingAndGmax() {
    Gather test =
        VspModeller.withDefaults()
            .withLevels(1, 1, 12)
            .withSampling(1000, 2e-4)
            .withSource(Position.of(1.5, 0))
            .model(EarthModel.of(new double[1], new double[] {200}).withInverseQ(0.05));
    Path[] files =
        test.traces().stream()
            .map(
                t ->
                    write(
                        t.number() + ".sgy",
                        Noise.white(70, t.number())
                            .apply(
                                Gather.of(
                                    DoubleStream.of(0.3, Math.cos(t.number()), Math.sin(t.number()))
                                        .mapToObj(
                                            share ->
                                                t.withSamples(Vectors.scaled(t.samples(), share)))
                                        .toList()))))
            .toArray(Path[]::new);
    Table profile =
        Seisq.downhole(files).withLayers(0, 6, 12).withDensities(1800).run().table("profile");
    assertThat(profile.text("method"))
        .containsExactly(
            "full-wave", "full-wave", "spectral-ratio", "spectral-ratio", "fmdsmaa", "fmdsmaa");
    assertThat(profile.numbers("damping_ratio"))
        .containsExactly(Vectors.tabulate(6, k -> 0.025), within(0.0015));
    assertThat(profile.numbers("gmax_pa")[1]).isCloseTo(1800 * 200 * 200, withinPercentage(2));
  }

  @Test
  void aResultNeverOverwritesItsInputOrHalfOfAnEarlierOne() throws IOException {
    Path log =
        Files.writeString(
            folder.resolve("log.csv"),
            "depth_m,vp_m_s\n"
                + IntStream.range(0, 99)
                    .mapToObj(i -> i + "," + (3000 + i % 7 * 40) + "\n")
                    .collect(Collectors.joining()));
    LogResult result = Seisq.log(log).run();
    assertThatThrownBy(() -> result.writeTo(folder)).hasMessageContaining("overwrite an input");
    assertThat(folder.toFile().list()).containsExactly("log.csv");
  }

  private Path shots(double... inverseQ) {
    return write(
        "shots.sgy",
        Gather.of(
            IntStream.range(0, inverseQ.length)
                .boxed()
                .flatMap(
                    s -> {
                      Gather shot =
                          Double.isNaN(inverseQ[s])
                              ? SURVEY.map(t -> t.withSamples(new double[1024]))
                              : Noise.white(40, s)
                                  .apply(
                                      VspModeller.withDefaults()
                                          .model(EARTH.withInverseQ(inverseQ[s], 0.015)));
                      return shot.traces().stream().map(t -> t.withRecord(101 + s));
                    })
                .toList()));
  }

  @Test
  void aBadShotIsReportedAndTheScatterWidensTheInterval() {
    Path file = shots(0.024, 0.036, Double.NaN, 0.027, 0.033);
    VspJob job = Seisq.vsp(file).withLayers(200, 500, 800);
    ShotsResult result = job.runPerShot(folder.resolve("out"));
    assertThat(result.table("shots").numbers("shot")).containsExactly(1, 1, 2, 2, 4, 4, 5, 5);
    assertThat(result.warnings()).anyMatch(w -> w.startsWith("Shot 3 was left out"));
    InverseQ upper = result.profile().layers().get(0).inverseQ();
    assertThat(upper.value()).isCloseTo(0.03, within(0.001));
    assertThat(upper.halfWidth()).isCloseTo(3.18 * 0.00548 / 2, withinPercentage(10));
    SeismicFile survey = SeismicReader.withDefaults().open(file);
    assertThat(job.run(survey.read(survey.shots().get(3))).profile().inverseQ()[0])
        .isCloseTo(result.table("shots").numbers("inv_q")[4], within(1e-10));
    result.writeTo(folder.resolve("out"));
    assertThat(CsvFiles.read(folder.resolve("out/levels.csv")).rowCount()).isEqualTo(4 * 41);
  }

  @Test
  void anInterruptedRunResumesToTheSameAnswer() {
    VspJob job = Seisq.vsp(shots(Vectors.tabulate(12, s -> 0.03))).withLayers(200, 500, 800);
    Path out = folder.resolve("out");
    assertThatThrownBy(() -> job.withProgress((stage, done, total) -> done < 2).runPerShot(out))
        .isInstanceOf(CancellationException.class);
    ShotsResult resumed = job.runPerShot(out);
    assertThat(resumed.toString()).contains("Resumed");
    assertThat(CsvFiles.format(resumed.table("shots")))
        .isEqualTo(CsvFiles.format(job.runPerShot(folder.resolve("fresh")).table("shots")));
    ShotsResult other = job.withLayers(200, 800).runPerShot(out);
    assertThat(other.toString()).doesNotContain("Resumed");
    assertThat(other.profile().layers()).hasSize(1);
  }

  @Test
  void theThreadCountDoesNotShow() throws Exception {
    VspJob job =
        Seisq.vsp(
            Noise.white(25, 1)
                .apply(VspModeller.withDefaults().withLevels(200, 1, 600).model(EARTH)));
    List<double[]> answers = new ArrayList<>();
    for (int threads : new int[] {1, 7}) {
      ForkJoinPool pool = new ForkJoinPool(threads);
      answers.add(pool.submit(() -> job.run().table("profile").numbers("inv_q_high")).get());
      pool.shutdown();
    }
    assertThat(answers.get(0)).containsExactly(answers.get(1));
  }
}
