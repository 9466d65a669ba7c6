package org.seisq.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.seisq.core.Gather;
import org.seisq.core.SeisqException;
import org.seisq.core.Table;
import org.seisq.core.Trace;
import org.seisq.text.internal.Json;

class CsvTest {
  private static final String CLEAN =
      "trace,receiver_depth_m,pick_s,source_group\n1,1200.5,0.25,S\u00FCd\n2,1215.25,,Nord\n";
  private static final Gather GATHER = Gather.of(new double[2][1], 1, new double[2]);

  @TempDir Path folder;

  private Path file(String text, Charset charset) throws IOException {
    return Files.write(folder.resolve("table.csv"), text.getBytes(charset));
  }

  private Path file(String text) throws IOException {
    return file(text, StandardCharsets.UTF_8);
  }

  private static void assertClean(Path file) {
    List<Trace> traces = TraceTable.read(file).apply(GATHER).traces();
    assertThat(traces)
        .extracting(t -> t.receiver().depth() + " " + t.pickSeconds() + " " + t.sourceGroup())
        .containsExactly("1200.5 0.25 S\u00FCd", "1215.25 NaN Nord");
  }

  static Stream<String> spellings() {
    return Stream.of(
        "\uFEFF" + CLEAN,
        CLEAN.replace("\n", "\r\n") + "\032",
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', ';').replace('.', ','),
        "sep=;\n" + CLEAN.replace(',', ';'),
        "Picks for trace set 2, well A\n,,,\n\n" + CLEAN.replace("\n2", "\n,,,\n\n2"),
        CLEAN.replace("trace,receiver_depth_m,pick_s", " TRACE , Receiver Depth (m),Pick [s]"),
        CLEAN.replace("1200.5", "\"1,200.5\""),
        CLEAN.replace(',', ';').replace('.', ',').replace("1200,5", "1.200,5"),
        CLEAN.replace("pick_s", "pick_ms").replace("0.25,", "250,"),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace("depth_m,pick_s,source_group", "depth,pick_s,source_group\n,[m],s,"),
        CLEAN.replace("\n2", "\n# repicked\n2"));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingGivesTheCleanResult(String text) throws IOException {
    assertClean(file(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "windows-1252", "X-UTF-32LE-BOM"})
  void everyEncodingGivesTheCleanResult(String charset) throws IOException {
    assertClean(file(CLEAN, Charset.forName(charset)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "trace;receiver_depth_m~1;1.200|could be 1.2 or 1200",
        "trace,receiver_depth_m~1,1200,5|commas are decimal marks",
        "trace,receiver_depth~1,5|receiver_depth_ft or receiver_depth_m",
        "trace,pick_s~1,early|\"early\" under pick_s on line 2",
        "trace,pick_s~1,1~1,2|trace 1 twice",
        "trace,pick_s~0,1|counted from 1",
        "trace,pick_s~3,1|lists trace 3",
        "trace;pick_s~1;0,5~2;0.5|not a number like the others",
        "trace,pick_s,pick_ms~1,1,1|twice",
        "pick_s,trace~#DIV/0!,1~1,2|#DIV/0!",
        "trace,pick_s~,ms~1,1|gives its unit as ms",
        "trace,component~1,up|component \"up\"",
        "trace,depth~1,5|no column that SeisQ knows",
        "trace,pick_s~1,\"1|quotation mark"
      })
  void whatIsAmbiguousOrWrongIsRefused(String text, String message) throws IOException {
    Path file = file(text.replace('~', '\n'));
    assertThatThrownBy(() -> TraceTable.read(file).apply(GATHER))
        .isInstanceOf(SeisqException.class)
        .hasMessageContaining(message);
  }

  @Test
  void layersWaveformsAndRaysConvertTheirUnits() throws IOException {
    assertThat(CsvFiles.readLayers(file("top_ft,bottom_ft\n1000,2000\n0,1000\n")).boundaries())
        .containsExactly(0, 304.8, 609.6);
    assertThat(CsvFiles.readLayers(file("depth_m\n1,5\n20\n")).boundaries())
        .containsExactly(1.5, 20);
    Trace trace =
        CsvFiles.readWaveforms(file("time_ms;10 m;100 ft\n2;0;1,5\n2,5;0;-2\n")).traces().get(1);
    assertThat(trace.samples()).containsExactly(1.5, -2);
    assertThat(
            new double[] {trace.startSeconds(), trace.intervalSeconds(), trace.receiver().depth()})
        .containsExactly(new double[] {0.002, 0.0005, 30.48}, within(1e-12));
    Table rays =
        CsvFiles.readRays(
            file(
                "source_x_m,source_depth_m,receiver_x_m,receiver_depth_m,pick_ns,centroid_mhz\n"
                    + "0,1,5,2,40,70\n"));
    assertThat(rays.numbers("pick_s")[0] * rays.numbers("centroid_hz")[0])
        .isCloseTo(2.8, within(1e-12));
  }

  @Test
  void aGroupSpeltInAnotherCaseIsTheSameGroup() throws IOException {
    assertThat(TraceTable.read(file(CLEAN.replace("Nord", "SU\u0308D."))).apply(GATHER).traces())
        .extracting(Trace::sourceGroup)
        .containsOnly("S\u00FCd");
  }

  @Test
  void aUsersTextStaysText() throws IOException {
    List<String> text = List.of("=cmd|' /c calc'!A1", "@SUM(1)", "-1+1", "a,\"b\"\nc");
    String written =
        CsvFiles.format(
            Table.empty().with("name", text).with("value", new double[] {-1, Double.NaN, 0, 2}));
    assertThat(written).contains("'=cmd", "'@SUM(1),\n", "'-1+1", ",-1\n");
    assertThat(CsvFiles.read(file(written)).text("name")).isEqualTo(text);
    assertThat(Json.format(Map.of("a", List.of(Double.NaN, "\"\u00E9"))))
        .contains("null", "\"\\\"\\u00E9\"");
  }
}
