package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seisq.internal.files.WholeFile;
import org.seisq.model.EarthModel;
import org.seisq.model.Noise;
import org.seisq.model.VspModeller;
import org.seisq.segy.SeismicFiles;
import org.seisq.workflows.Seisq;
import org.seisq.workflows.StoredResult;

/** Nothing of the user's is replaced or deleted, and a report gives nothing away. */
class OwnFilesTest {
  private static final String MINE = "top_m,bottom_m\n1,2\n";

  @TempDir Path folder;
  private Path survey;
  private Path out;

  @BeforeEach
  void data() throws IOException {
    survey = Files.createDirectory(folder.resolve("secret-prospect")).resolve("well.sgy");
    out = Files.createDirectory(folder.resolve("out"));
    SeismicFiles.write(
        Noise.white(30, 1)
            .apply(
                VspModeller.withDefaults()
                    .model(
                        EarthModel.of(new double[] {0}, new double[] {2500}).withInverseQ(0.02))),
        survey);
  }

  private Project.Outcome vsp(Object... more) {
    return Project.seisq(
        Stream.concat(Stream.of("vsp", survey, "--layers=200,800", "--out", out), Stream.of(more))
            .toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"profile.csv", "levels.csv", "profile.las", "report.html", "result.json"})
  void aFileInTheWayIsRefusedBeforeTheWork(String name) throws IOException {
    Files.writeString(out.resolve(name), MINE);
    Project.Outcome refused = vsp();
    assertThat(refused.status()).isOne();
    assertThat(refused.err()).contains(name, "--overwrite");
    assertThat(refused.out()).isEmpty();
    assertThatThrownBy(() -> Seisq.vsp(survey).run().writeTo(out)).hasMessageContaining(name);
    assertThat(out.toFile().list()).containsExactly(name);
    assertThat(out.resolve(name)).hasContent(MINE);
  }

  @Test
  void anotherProgramsListDeletesNothing() throws IOException {
    Files.writeString(out.resolve("result.json"), "{\"files\": [\"thesis.txt\"]}");
    Files.writeString(out.resolve("thesis.txt"), MINE);
    vsp("--overwrite").succeeded();
    assertThat(out.resolve("thesis.txt")).hasContent(MINE);
    assertThat(StoredResult.read(out).command()).isEqualTo("vsp");
  }

  @Test
  void contentAndNotTimeTellsWhatWasEdited() throws IOException {
    vsp("--method=joint,centroid").succeeded();
    Path edited = Files.writeString(out.resolve("evidence/centroid-levels.csv"), MINE);
    Files.setLastModifiedTime(edited, FileTime.fromMillis(0));
    Files.setLastModifiedTime(
        out.resolve("evidence/centroid-window.csv"),
        FileTime.from(Instant.now().plusSeconds(9999)));
    vsp().succeeded();
    assertThat(edited).hasContent(MINE);
    assertThat(out.resolve("evidence/centroid-window.csv")).doesNotExist();

    Path record = out.resolve("result.json");
    Files.writeString(record, Files.readString(record).replace("\"joint\"", "\"mine\""));
    assertThat(vsp().err()).contains("result.json", "has been changed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.0.0", "1.1.0", "1.2.0"})
  void anEarlierReleasesFolderTakesARerunAndLosesNothing(String release) throws IOException {
    for (Path file : WholeFile.list(Project.data("released/" + release), ".*")) {
      Files.write(out.resolve(file.getFileName()), Files.readAllBytes(file));
    }
    Files.writeString(out.resolve("levels.csv"), MINE);
    Project.seisq("demo", "--out", out).succeeded();
    assertThat(out.resolve("seisq-" + release + "/levels.csv")).hasContent(MINE);
    assertThat(StoredResult.read(out.resolve("seisq-" + release)).version()).isEqualTo(release);
    assertThat(vsp().warnings()).isEmpty();
    assertThat(StoredResult.read(out).recommended().layers()).hasSize(1);
  }

  @Test
  void aSingleFileIsReplacedOnlyIfItIsOursAndNoInput() throws IOException {
    Path target = Files.writeString(out.resolve("raw.mseed"), MINE);
    assertThat(Project.seisq("convert", survey, "--out", target).status()).isOne();
    assertThat(Project.seisq("compensate", survey, "--q=50", "--out", target).status()).isOne();
    assertThat(
            Project.seisq(
                    "compensate",
                    survey,
                    "--q=50",
                    "--out",
                    out.resolve("new.sgy"),
                    "--figure",
                    target)
                .status())
        .isOne();
    assertThat(target).hasContent(MINE);

    Project.seisq("compensate", survey, "--q=50", "--out", target, "--overwrite").succeeded();
    Project.seisq("convert", survey, "--out", target).succeeded();
    assertThat(
            Project.seisq("convert", survey, "--pilot", target, "--out", target, "--overwrite")
                .err())
        .contains("overwrite an input");
    assertThat(target).hasSameBinaryContentAs(survey);
  }

  @Test
  void shotTimesInTheFolderAreAnInput() throws IOException {
    Path times = Files.writeString(out.resolve("shots.csv"), "time_s\n0\n");
    assertThat(vsp("--per-shot", "--shot-times", times, "--overwrite").err())
        .contains("overwrite an input");
    assertThat(times).hasContent("time_s\n0");
  }

  @Test
  void theReportHoldsNoFoldersAndNoSamples() throws IOException {
    Path tops = Files.writeString(survey.resolveSibling("tops.csv"), "Formation,MD\nShale,200\n");
    Path picks =
        Files.writeString(survey.resolveSibling("picks.csv"), "trace,pick_s,odd\n3,0.092,x\n");
    vsp("--tops=" + tops.getParent() + "//tops.csv", "--picks", picks).succeeded();
    assertThat(Files.readString(out.resolve("report.html")))
        .contains("well.sgy", "--tops=tops.csv", "picks.csv")
        .doesNotContain("secret-prospect", folder.toString(), "\"samples\"");
    assertThat(Files.readString(out.resolve("editor.html")))
        .contains("holds the survey&#39;s traces", "\"samples\"");
  }
}
