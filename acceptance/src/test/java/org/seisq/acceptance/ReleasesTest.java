package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.seisq.benchmarks.ManualFigures;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.core.Table;
import org.seisq.core.WellLog;
import org.seisq.estimate.LayerQ;
import org.seisq.internal.files.WholeFile;
import org.seisq.internal.values.Lists;
import org.seisq.segy.SeismicFiles;
import org.seisq.text.CsvFiles;
import org.seisq.workflows.StoredResult;

/** The two promises: what a release offered is still offered, and what it wrote still opens. */
@Tag("slow")
class ReleasesTest {
  @TempDir static Path folder;

  @BeforeAll
  static void data() {
    SeismicFiles.write(ManualFigures.vsp(), folder.resolve("well.sgy"));
    SeismicFiles.write(ManualFigures.downhole(), folder.resolve("test.sgy"));
    SeismicFiles.write(ManualFigures.crosswell(), folder.resolve("panel.sgy"));
    WellLog log = ManualFigures.log();
    CsvFiles.write(
        Table.empty()
            .with("depth_m", log.depths())
            .with("vp_m_s", log.values(WellLog.Curve.P_VELOCITY)),
        folder.resolve("sonic.csv"));
  }

  private static String promised(String name) throws IOException {
    Path released = Project.ROOT.resolve("acceptance/src/test/resources/released");
    StringBuilder all = new StringBuilder();
    for (Path release : WholeFile.list(released, "[\\d.]+")) {
      all.append(Files.readString(release.resolve(name)));
    }
    return all.toString();
  }

  @TestFactory
  Stream<DynamicTest> everyCommandKeepsItsFlags() throws IOException {
    return promised("flags.txt")
        .lines()
        .map(line -> List.of(line.split(" ")))
        .map(
            words ->
                DynamicTest.dynamicTest(
                    words.get(0),
                    () ->
                        assertThat(Project.flags(words.get(0)))
                            .containsAll(words.subList(1, words.size()))));
  }

  @TestFactory
  Stream<DynamicTest> everyFileKeepsItsColumnsInOrder() throws IOException {
    return Stream.of(promised("files.txt").split("\\$ "))
        .skip(1)
        .map(run -> run.lines().toList())
        .map(
            lines ->
                DynamicTest.dynamicTest(
                    lines.get(0), () -> checkFiles(lines.get(0), lines.subList(1, lines.size()))));
  }

  private static void checkFiles(String command, List<String> files) throws IOException {
    Path out = Files.createTempDirectory(folder, "out");
    Project.seisq(
            Stream.concat(
                    Stream.of(command.split(" "))
                        .map(
                            word ->
                                Files.exists(folder.resolve(word)) ? folder.resolve(word) : word),
                    Stream.of("--out", out))
                .toArray())
        .succeeded();
    for (String file : files) {
      String[] parts = file.split(" ");
      assertThat(out.resolve(parts[0])).isNotEmptyFile();
      if (parts.length > 1) {
        assertThat(CsvFiles.read(out.resolve(parts[0])).names())
            .as(parts[0])
            .startsWith(parts[1].split(","));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.0.0", "1.1.0", "1.2.0"})
  void storedResultsTablesAndTracesOpenWhole(String release) throws IOException {
    Path stored = Project.data("released/" + release);
    StoredResult result = StoredResult.read(stored);
    assertThat(result.version()).isEqualTo(release);
    assertThat(Files.readString(stored.resolve("profile.csv")))
        .startsWith(
            CsvFiles.format(result.recommended().table())
                .replace("\"", "")
                .lines()
                .findFirst()
                .orElseThrow());
    for (String column : List.of("top_m", "inv_q", "inv_q_low", "inv_q_high", "velocity_m_s")) {
      assertThat(result.recommended().table().numbers(column))
          .containsExactly(
              CsvFiles.read(stored.resolve("profile.csv")).numbers(column), within(1e-6));
    }
    for (String name : List.of("profile.csv", "levels.csv")) {
      assertThat(CsvFiles.format(CsvFiles.read(stored.resolve(name))).replace("\"", ""))
          .isEqualTo(Files.readString(stored.resolve(name)));
    }
    assertThat(CsvFiles.readLayers(stored.resolve("profile.csv")))
        .isEqualTo(Layers.of(200, 450, 700, 1000));
    Gather gather = SeismicFiles.read(stored.resolve("demo.sgy"));
    assertThat(gather.warnings()).isEmpty();
    SeismicFiles.write(gather, folder.resolve("again.sgy"));
    assertThat(folder.resolve("again.sgy")).hasSameBinaryContentAs(stored.resolve("demo.sgy"));
  }

  @ParameterizedTest
  @CsvSource({"1.0.0, --amplitude-only", "1.1.0, --method=joint", "1.2.0, --method=joint"})
  void aStoredRunRepeatsWithEveryKeyOfItsRecord(String release, String itsFit, @TempDir Path out)
      throws IOException {
    Path stored = Project.data("released/" + release);
    Project.seisq(
            "vsp",
            stored.resolve("demo.sgy"),
            "--layers",
            stored.resolve("profile.csv"),
            itsFit,
            "--out",
            out)
        .succeeded();
    JsonNode then = new ObjectMapper().readTree(stored.resolve("result.json").toFile());
    JsonNode now = new ObjectMapper().readTree(out.resolve("result.json").toFile());
    assertThat(keys(now, "")).containsAll(keys(then, "").toList());
    assertThat(now.get("format_version")).isEqualTo(then.get("format_version"));
    // A better model may move a value, but not out of the interval that the release gave it.
    List<LayerQ> earlier = StoredResult.read(stored).recommended().layers();
    double[] values = StoredResult.read(out).recommended().inverseQ();
    assertThat(Lists.indices(values.length, k -> earlier.get(k).inverseQ().covers(values[k])))
        .hasSize(earlier.size());
  }

  @Test
  void everyWarningKeepsItsCode() throws IOException {
    String sources = String.join("", Project.sources(Project.LIBRARY).values());
    assertThat(
            Pattern.compile("\"#([a-z-]+): ")
                .matcher(sources)
                .results()
                .map(m -> m.group(1))
                .distinct()
                .sorted())
        .containsExactlyElementsOf(
            Files.readAllLines(
                Project.ROOT.resolve("acceptance/src/test/resources/released/codes.txt")));
  }

  private static Stream<String> keys(JsonNode node, String path) {
    return node.isArray() && !node.isEmpty()
        ? keys(node.get(0), path)
        : Stream.concat(
            Stream.of(path),
            node.properties().stream().flatMap(e -> keys(e.getValue(), path + "/" + e.getKey())));
  }
}
