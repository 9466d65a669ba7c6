package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seisq.core.Position;
import org.seisq.segy.SeismicFiles;
import org.seisq.text.CsvFiles;

/** The command line's contract: its columns, streams, exit codes and errors. */
class CommandLineTest {
  @TempDir static Path folder;
  private static Path survey;

  @BeforeAll
  static void demo() {
    assertThat(Project.seisq("demo", "--out", folder).succeeded()).contains("true_q");
    survey = folder.resolve("demo.sgy");
  }

  private static Map<String, Integer> contents() {
    return Stream.of("profile.csv", "levels.csv", "report.html", "result.json", "profile.png")
        .collect(
            Collectors.toMap(
                name -> name,
                name -> {
                  try {
                    return Arrays.hashCode(Files.readAllBytes(folder.resolve(name)));
                  } catch (IOException e) {
                    throw new UncheckedIOException(e);
                  }
                }));
  }

  @Test
  void theFilesKeepTheirPromisedColumnsAndKeys() throws IOException {
    assertThat(Files.readString(folder.resolve("profile.csv")))
        .startsWith("method,kind,top_m,bottom_m,inv_q,inv_q_low,inv_q_high,q,velocity_m_s,flags");
    assertThat(Files.readString(folder.resolve("levels.csv")))
        .startsWith("trace,depth_m,pick_s,t_star_s,snr_db,used,reason");
    assertThat(CsvFiles.read(folder.resolve("profile.csv")).numbers("inv_q"))
        .containsExactly(new double[] {1 / 60.0, 1 / 25.0, 1 / 90.0}, within(0.002));
    JsonNode record = new ObjectMapper().readTree(folder.resolve("result.json").toFile());
    assertThat(record.get("format_version").asInt()).isEqualTo(1);
    assertThat(record.at("/settings/layers_m/1").asInt()).isEqualTo(450);
    assertThat(record.at("/inputs/0/bytes").asLong()).isEqualTo(Files.size(survey));
    String page = Files.readString(folder.resolve("report.html")).replaceAll("base64,[^\"]*+", "");
    assertThat(page)
        .containsSubsequence(
            "1/Q against depth",
            "Q (95% interval)",
            "Warnings",
            "picks",
            "Spectra by depth",
            "Cumulative t*",
            "inv_q_high",
            "Repeating this run",
            "Citations")
        .doesNotContainPattern(
            "(src|<link[^>]*href)=\"(?!data:)|href=\"(?![\\w/-]+\\.csv\"|data:)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1|missing.sgy||does not exist",
        "1|empty.sgy||is empty",
        "1|cut.sgy||truncated",
        "1|foreign.sgy||not a SEG-Y",
        "1|flat.sgy||--geometry",
        "1|demo.sgy|--layers=5000,6000|outside the survey",
        "1|demo.sgy|--band=10,900|Nyquist",
        "2|demo.sgy|--method=magic|choose from joint",
        "2|demo.sgy|--layers=a,b|--layers",
        "2|demo.sgy|--taper=x|one of boxcar",
        "2|demo.sgy|--header=receiver-depth=x|--header",
        "2|demo.sgy|--geometry=hdfs://127.0.0.1/table.csv|run the command with spark/submit",
        "2|demo.sgy|--nonsense|Unknown option"
      })
  void anErrorIsOneSentenceAndLeavesEarlierOutput(
      int status, String name, String option, String cause) throws IOException {
    Files.write(folder.resolve("empty.sgy"), new byte[0]);
    Files.write(folder.resolve("cut.sgy"), Arrays.copyOf(Files.readAllBytes(survey), 100_000));
    Files.copy(
        folder.resolve("profile.png"),
        folder.resolve("foreign.sgy"),
        StandardCopyOption.REPLACE_EXISTING);
    SeismicFiles.write(
        SeismicFiles.read(survey).map(t -> t.withReceiver(Position.of(0, 0))),
        folder.resolve("flat.sgy"));
    Map<String, Integer> before = contents();
    Project.Outcome outcome =
        Project.seisq(
            Stream.of("vsp", folder.resolve(name), "--out", folder, option)
                .filter(Objects::nonNull)
                .toArray());
    assertThat(outcome.status()).isEqualTo(status);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err())
        .hasLineCount(1)
        .contains(cause, status == 1 ? name : "--help")
        .doesNotContain("Exception");
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void everyCommandsHelpHasExamples() {
    for (String command : List.of("demo", "vsp", "downhole", "log", "crosswell", "info", "shell")) {
      assertThat(Project.seisq(command, "--help").succeeded())
          .contains("Example", "  seisq " + command);
    }
    assertThat(Project.seisq("--version").succeeded()).matches("seisq \\d+\\.\\d+\\.\\d+.*\\R");
    assertThat(Project.seisq().status()).isEqualTo(2);
  }

  @Test
  void neitherTheLocaleNorTheCoresChangeANumber(@TempDir Path other)
      throws IOException, InterruptedException {
    Project.run(
            other,
            "",
            Project.java(
                "-Duser.language=tr", "-Duser.country=TR", "-Xmx64m", "-XX:ActiveProcessorCount=1"),
            "vsp",
            survey,
            "--layers=200,450,700,1000.0",
            "--out",
            other)
        .succeeded();
    assertThat(CsvFiles.read(other.resolve("profile.csv")).numbers("inv_q"))
        .containsExactly(
            CsvFiles.read(folder.resolve("profile.csv")).numbers("inv_q"), within(1e-10));
    assertThat(Files.readString(other.resolve("profile.csv")))
        .contains("joint,effective,200,450,0.01");
  }

  @Test
  void theReportGivesTheCommandThatRepeatsTheRun(@TempDir Path out) throws IOException {
    Project.seisq("vsp", survey, "--out", out, "--layers=200,450,700").succeeded();
    assertThat(Files.readString(out.resolve("report.html")))
        .contains("<pre>seisq vsp --out repeat demo.sgy --layers=200,450,700</pre>");
  }
}
