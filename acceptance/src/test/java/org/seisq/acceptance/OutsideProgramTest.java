package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.seisq.benchmarks.ManualFigures;
import org.seisq.core.Gather;
import org.seisq.core.Position;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.ErrorBudget;
import org.seisq.internal.files.WholeFile;
import org.seisq.internal.math.Vectors;
import org.seisq.segy.Recording;
import org.seisq.segy.SeismicFiles;
import org.seisq.segy.SeismicFormat;
import org.seisq.segy.SeismicReader;
import org.seisq.workflows.ProfileResult;
import org.seisq.workflows.Seisq;
import org.seisq.workflows.StoredResult;

/** What a program outside SeisQ does with it: reads results back, adds a format, and interrupts. */
class OutsideProgramTest {
  @TempDir Path folder;

  /**
   * A format of three header words (a mark, channels and samples) and then floats, 15 m and 1 ms
   * apart.
   */
  public static final class Plain implements SeismicFormat {
    @Override
    public boolean recognises(Path file) throws IOException {
      try (InputStream in = Files.newInputStream(file)) {
        return Arrays.equals(in.readNBytes(4), new byte[] {0, 0, 0, 77});
      }
    }

    @Override
    public Recording open(Path file, Hints hints) throws IOException {
      ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
      return new Recording() {
        @Override
        public String format() {
          return "plain floats";
        }

        @Override
        public int channelCount() {
          return bytes.getInt(4);
        }

        @Override
        public long sampleCount() {
          return bytes.getInt(8);
        }

        @Override
        public double intervalSeconds() {
          return 0.001;
        }

        @Override
        public List<Trace> read(
            long first, int samples, int channel, int channels, double interval) {
          return IntStream.range(channel, channel + channels)
              .mapToObj(
                  c ->
                      Trace.of(
                              Vectors.tabulate(
                                  samples,
                                  i ->
                                      bytes.getFloat(
                                          (int) (12 + 4 * (c * sampleCount() + first + i)))),
                              interval)
                          .withReceiver(Position.of(0, 200 + 15 * c)))
              .toList();
        }
      };
    }
  }

  private Path well() {
    SeismicFiles.write(
        ManualFigures.vsp().map(t -> t.number() == 9 ? t.withSamples(new double[t.size()]) : t),
        folder.resolve("well.sgy"));
    return folder.resolve("well.sgy");
  }

  @Test
  void aJarAddsAFormatToTheLibraryAndTheCommandLine() throws IOException {
    Gather gather = ManualFigures.vsp();
    ByteBuffer bytes = ByteBuffer.allocate(12 + 4 * 81 * 1024).putInt(77).putInt(81).putInt(1024);
    Arrays.stream(gather.samples())
        .flatMapToDouble(Arrays::stream)
        .forEach(v -> bytes.putFloat((float) v));
    Path file = Files.write(folder.resolve("well.plain"), bytes.array());
    double[] expected = Seisq.vsp(gather).withLayers(200, 800, 1400).run().recommended().inverseQ();
    SeismicReader reader = SeismicReader.withDefaults().withFormat(new Plain());
    assertThat(
            Seisq.vsp(file)
                .withReader(reader)
                .withLayers(200, 800, 1400)
                .run()
                .recommended()
                .inverseQ())
        .containsExactly(expected, within(1e-6));
    Path jar = folder.resolve("plugin");
    Files.writeString(
        Files.createDirectories(jar.resolve("META-INF/services"))
            .resolve(SeismicFormat.class.getName()),
        Plain.class.getName());
    Project.seisq(
            "vsp", file, "--plugin", jar, "--layers=200,800,1400", "--per-shot", "--out", folder)
        .succeeded();
    assertThat(StoredResult.read(folder).recommended().inverseQ())
        .containsExactly(expected, within(1e-6));
    assertThat(Project.seisq("info", file, "--plugin", jar).succeeded()).contains("plain floats");
    assertThatThrownBy(() -> SeismicFiles.read(file)).isInstanceOf(SeisqException.class);
  }

  @Test
  void aResultIsReadBackWithItsNotices() {
    ProfileResult result =
        Seisq.vsp(ManualFigures.vsp().map(t -> t.number() == 9 ? t.withSourceGroup("stray") : t))
            .withLayers(200, 800, 1400)
            .withMethod("spectral-ratio, centroid")
            .run();
    result.writeTo(folder);
    StoredResult stored = StoredResult.read(folder);
    assertThat(stored.profiles())
        .extracting(QProfile::method)
        .containsExactly("spectral-ratio", "centroid");
    assertThat(stored.recommended().layers()).isEqualTo(result.recommended().layers());
    assertThat(stored.notices()).isEqualTo(result.notices());
    assertThat(stored.notices().get(0).code()).isEqualTo("lone-source-group");
    assertThat(stored.notices().get(0).values()).startsWith(List.of(9.0));
  }

  @Test
  void aDamagedOrLaterResultIsRefusedByName() throws IOException {
    Map.of(
            "{\"format_version\": 1, ",
            "not whole JSON",
            "[]",
            "an object",
            "",
            "not whole JSON",
            "{\"format_version\": 1}",
            "no seisq_version",
            "{\"format_version\": 7}",
            "later release")
        .forEach(
            (json, cause) -> {
              WholeFile.write(folder.resolve("result.json"), WholeFile.Content.of(json));
              assertThatThrownBy(() -> StoredResult.read(folder))
                  .hasMessageContainingAll("result.json", cause);
            });
  }

  @Test
  void theBudgetAddsUpToEachInterval() {
    QProfile profile = Seisq.vsp(well()).withLayers(200, 800, 1400).run().recommended();
    List<ErrorBudget.Part> parts = profile.evidence(ErrorBudget.class).orElseThrow().parts();
    for (LayerQ layer : profile.layers()) {
      double variance =
          parts.stream()
              .filter(p -> p.layer().top() == layer.top())
              .mapToDouble(p -> p.halfWidth() * p.halfWidth())
              .sum();
      assertThat(Math.sqrt(variance)).isCloseTo(layer.inverseQ().halfWidth(), within(1e-9));
    }
    assertThat(parts)
        .filteredOn(p -> !p.shared())
        .extracting(ErrorBudget.Part::term)
        .contains("noise", "source-spectrum");
  }

  @Test
  void aDownholeTestRecommendsTheFullWaveFit() {
    ProfileResult soil = Seisq.downhole(ManualFigures.downhole()).withLayers(0, 4, 8, 12, 16).run();
    assertThat(soil.recommended().method()).isEqualTo("full-wave");
    assertThat(soil.profile()).isEqualTo(soil.recommended()).isNotEqualTo(soil.profile("fmdsmaa"));
  }

  @Test
  void anInterruptCancelsReadingAndWritingAndStaysSet() {
    Path well = well();
    ProfileResult result = Seisq.vsp(well).run();
    Path out = folder.resolve("out");
    for (Runnable work :
        List.<Runnable>of(
            () -> SeismicFiles.read(well),
            () -> Seisq.vsp(well).run(),
            () -> result.writeTo(out))) {
      Thread.currentThread().interrupt();
      Throwable thrown = catchThrowable(work::run);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(thrown).isInstanceOf(CancellationException.class);
    }
    assertThat(out.resolve("result.json")).doesNotExist();
  }

  @Test
  void helpPutsTheCommonOptionsFirstAndAShortRunShowsNoProgressInAPipe() {
    assertThat(Project.seisq("vsp", "--help").succeeded())
        .containsSubsequence(
            "Most runs need",
            "--layers",
            "Methods:",
            "--smoothing",
            "Reading files:",
            "--raw",
            "Fibre:",
            "--wellhead");
    assertThat(Project.seisq("vsp", well(), "--per-shot", "--out", folder).err())
        .doesNotContain("shots: ");
  }
}
