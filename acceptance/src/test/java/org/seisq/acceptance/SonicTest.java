package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seisq.benchmarks.ManualFigures;
import org.seisq.core.Table;
import org.seisq.core.Trace;
import org.seisq.core.WellLog;
import org.seisq.estimate.LayerQ;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.model.ConstantQ;
import org.seisq.model.Wavelet;
import org.seisq.text.CsvFiles;
import org.seisq.text.WellLogReader;
import org.seisq.workflows.Seisq;

/**
 * Full-waveform sonics, against exact waves in a hole and against the closed form of a head wave.
 */
class SonicTest {
  private static final double[] SPACINGS = {0.9144, 1.2192, 1.524};

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"hard", "array"})
  void exactWavesGiveTheirQAndVelocity(String kind, @TempDir Path folder)
      throws IOException, InterruptedException {
    Project.need(Project.hasPython(folder, "scipy, segyio"), "SciPy");
    Project.run(
            folder,
            "",
            List.of(
                Project.PYTHON,
                "-B",
                Project.data("../modelling/sonic.py").toString(),
                kind,
                "77",
                "."))
        .succeeded();
    Table truth = CsvFiles.read(folder.resolve("truth.csv"));
    List<LayerQ> layers =
        Seisq.sonic(folder.resolve("survey.sgy"))
            .withLayers(20, 30, 40, 50, 60)
            .run()
            .recommended()
            .layers();
    assertThat(
            Stats.median(
                4, k -> Math.abs(layers.get(k).inverseQ().value() - truth.numbers("inv_q")[k])))
        .isLessThan(0.004);
    assertThat(Lists.indices(4, k -> layers.get(k).inverseQ().covers(truth.numbers("inv_q")[k])))
        .hasSizeGreaterThan(2);
    assertThat(
            Vectors.tabulate(4, k -> layers.get(k).velocity() / truth.numbers("velocity_m_s")[k]))
        .containsExactly(new double[] {1, 1, 1, 1}, within(0.02));
  }

  /**
   * Writes one receiver as WellCAD does: crosstalk, a weak P at 5000 m/s, and a strong wave in the
   * fluid.
   */
  private static Path waf(Path folder, double spacing) throws IOException {
    Trace absorbed =
        ConstantQ.KJARTANSSON.filter(
            Wavelet.minimumPhase(25_000).sample(400, 4e-6, 6e-5 + spacing / 5000),
            0.03,
            spacing / 5000,
            25_000);
    Trace head =
        absorbed.withSamples(
            Fft.filter(
                absorbed.samples(),
                4e-6,
                f ->
                    new Complex(0, Math.max(f, 100) / 25_000)
                        .pow(-0.2 * Math.log(spacing / SPACINGS[0]))));
    Trace fluid = Wavelet.minimumPhase(12_000).sample(400, 4e-6, spacing / 1400);
    double height = Vectors.peak(head.samples());
    Random random = new Random((long) (1e4 * spacing));
    StringBuilder text = new StringBuilder("Depth");
    IntStream.range(0, 400).forEach(i -> text.append(',').append(4 * i).append(".00 us"));
    text.append("\r\nm").append(",".repeat(400));
    for (int row = 0; row < 40; row++) {
      text.append("\r\n").append(200 + 15 * row);
      for (int i = 0; i < 400; i++) {
        text.append(',')
            .append(
                (float)
                    (7
                        + head.sample(i) / height
                        + 50 * fluid.sample(i) / Vectors.peak(fluid.samples())
                        + 5 * Math.exp(-i / 3.0) * Math.cos(i)
                        + 0.005 * random.nextGaussian()));
      }
    }
    return Files.writeString(folder.resolve(spacing + ".waf"), text);
  }

  @Test
  void wellCadsFilesGiveALogThatAVspCanUse(@TempDir Path folder) throws IOException {
    Path out = folder.resolve("out");
    Project.seisq(
            "sonic",
            waf(folder, SPACINGS[0]),
            waf(folder, SPACINGS[1]),
            waf(folder, SPACINGS[2]),
            "--spacings=0.9144,1.2192,1.524",
            "--out",
            out)
        .succeeded();
    assertThat(
            WellLogReader.withDefaults()
                .read(out.resolve("sonic.las"))
                .values(WellLog.Curve.P_VELOCITY))
        .containsExactly(Vectors.tabulate(40, i -> 5000), within(100.0));

    double loss = CsvFiles.read(out.resolve("profile.csv")).numbers("inv_q")[0];
    assertThat(loss).isCloseTo(0.03, within(0.004));
    Table beside =
        Seisq.vsp(ManualFigures.vsp())
            .withLayers(200, 800)
            .withSonicQ(out.resolve("sonic.csv"))
            .run()
            .table("sonic-q");
    assertThat(beside.numbers("sonic_inv_q")[0]).isCloseTo(loss, within(1e-6));
    assertThat(beside.numbers("sonic_frequency_hz")[0])
        .isGreaterThan(100 * beside.numbers("frequency_hz")[0]);
  }

  @Test
  void oneReceiverIsRefused() {
    assertThatThrownBy(
            Seisq.sonic(Project.data("misreads/tables/wide.waf")).withSpacings(0.9144)::run)
        .hasMessageContaining("two or more receivers");
  }
}
