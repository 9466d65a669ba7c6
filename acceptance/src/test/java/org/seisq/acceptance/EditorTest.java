package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.seisq.benchmarks.ManualFigures;
import org.seisq.core.Gather;
import org.seisq.core.Table;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.model.EarthModel;
import org.seisq.model.Noise;
import org.seisq.model.VspModeller;
import org.seisq.segy.SeismicFiles;
import org.seisq.text.CsvFiles;
import org.seisq.workflows.Seisq;

/** The report's editor in a real browser, through to a rerun with the saved edits. */
@Tag("slow")
class EditorTest {
  private static final String HOSTILE = "</script><img src=x onerror=alert(1)>";

  /** The gather's margins in the canvas, in pixels. */
  private static final int TOP = 10;

  private static final int BOTTOM = 38;

  @TempDir Path folder;

  private static double[] picks(Path out) {
    return CsvFiles.read(out.resolve("levels.csv")).numbers("pick_s");
  }

  /** Returns the height of a depth in the first view, which adds 2% to 200–1400 m at each end. */
  private static double yOf(double[] box, double depth) {
    return box[1] + TOP + (depth - 176) / 1248 * (box[3] - TOP - BOTTOM);
  }

  @Test
  void editsByMouseAndKeyboardChangeOnlyWhatWasEdited() throws Exception {
    SeismicFiles.write(ManualFigures.vsp(), folder.resolve("the well.sgy"));
    Files.writeString(
        folder.resolve("tops.csv"), "Formation,MD\n" + HOSTILE + ",200\nChalk,500\nSand,800\n");
    Project.run(
            folder,
            "",
            Project.java(),
            "vsp",
            "the well.sgy",
            "--tops",
            "tops.csv",
            "--client",
            HOSTILE,
            "--out",
            "out")
        .succeeded();
    double[] before = picks(folder.resolve("out"));
    String command;
    try (Browser browser = new Browser(folder)) {
      browser.open(folder.resolve("out/editor.html"));
      assertThat(browser.evaluate("document.querySelector('.title dd').textContent").asText())
          .isEqualTo(HOSTILE);
      double[] box = browser.box("editor-canvas");
      double profile = box[0] + 0.9 * box[2];
      browser.mouse("mouseMoved", profile, yOf(box, 350), Map.of());
      assertThat(browser.text("editor-readout"))
          .contains(HOSTILE, "200 to 500 m", "Q 5", "1/Q 0.0");
      browser.mouse("mouseMoved", box[0] + 400, yOf(box, 650), Map.of());
      assertThat(browser.text("editor-readout"))
          .isEqualTo("Trace 31, depth 650 m, pick " + Text.number(1000 * before[30], 5) + " ms");

      JsonNode data = new ObjectMapper().readTree(browser.text("editor-data"));
      double secondsToAPixel =
          data.get("count").asDouble() * data.get("step").asDouble() / (0.7 * (box[2] - 52));
      browser.drag(
          box[0] + 52 + before[30] / secondsToAPixel, yOf(box, 650), 0.004 / secondsToAPixel, 0);
      browser.press(
          "ArrowDown",
          "ArrowRight",
          "ArrowRight",
          "ArrowRight",
          "z",
          "ArrowDown",
          "x",
          "ArrowDown",
          "x",
          "z");
      browser.drag(profile, yOf(box, 800), 0, yOf(box, 860) - yOf(box, 800));
      browser.press("b", "b", "b", "ArrowUp");

      // A real wheel's event goes by way of the compositor, which drops it on a busy machine.
      browser.evaluate(
          Text.fill(
              "document.getElementById('editor-canvas').dispatchEvent(new WheelEvent('wheel',"
                  + " {clientX: %s, clientY: %s, deltaY: -100, ctrlKey: true}))",
              box[0] + 400, yOf(box, 200)));
      browser.mouse("mouseMoved", box[0] + 400, yOf(box, 950), Map.of());
      assertThat(browser.text("editor-readout")).startsWith("Trace 41, depth 800 m");
      browser.drag(box[0] + 700, yOf(box, 950), 0, yOf(box, 800) - yOf(box, 950));
      browser.mouse("mouseMoved", box[0] + 400, yOf(box, 950), Map.of());
      assertThat(browser.text("editor-readout")).startsWith("Trace 49, depth 920 m");

      command = saved(browser);
      assertThat(browser.errors).isEmpty();
      assertThat(browser.requests)
          .allMatch(
              url ->
                  url.startsWith("data:")
                      || url.startsWith("blob:")
                      || url.endsWith("/editor.html"));
    }
    run(command);
    double[] after = picks(folder.resolve("edited"));
    assertThat(after[30] - before[30]).isCloseTo(0.004, within(0.0015));
    assertThat(after[31] - before[31]).isCloseTo(0.002, within(1e-6));
    IntStream.range(0, before.length)
        .filter(i -> i < 30 || i > 32)
        .forEach(i -> assertThat(after[i]).isCloseTo(before[i], within(1e-9)));
    assertThat(CsvFiles.read(folder.resolve("edited/levels.csv")).text("used").subList(32, 34))
        .containsExactly("false", "true");
    Table profile = CsvFiles.read(folder.resolve("edited/profile.csv"));
    assertThat(profile.numbers("top_m")[1]).isEqualTo(499);
    assertThat(profile.numbers("top_m")[2]).isCloseTo(860, within(3.0));
    assertThat(profile.text("name")).containsExactly(HOSTILE, "Chalk", "Sand");
  }

  /** Saves what can be saved, and returns the command that is shown. */
  private String saved(Browser browser) throws Exception {
    for (String file : List.of("picks", "layers")) {
      if (!browser
          .evaluate("document.getElementById('editor-" + file + "').disabled")
          .asBoolean()) {
        browser.click("editor-" + file);
        Browser.await(() -> Files.exists(folder.resolve("edited-" + file + ".csv")));
      }
    }
    assertThat(browser.errors).isEmpty();
    return browser.text("editor-command");
  }

  private void run(String command) throws Exception {
    Project.run(folder, "", List.of("sh", "-c", command)).succeeded();
  }

  private interface Steps {
    void take(Browser browser) throws Exception;
  }

  /** Runs a command, takes some steps in its editor, and runs the command that it then shows. */
  private void edit(Steps steps, Object... command) throws Exception {
    Project.seisq(
            Stream.concat(Stream.of(command), Stream.of("--out", folder.resolve("out"))).toArray())
        .succeeded();
    try (Browser browser = new Browser(folder)) {
      browser.open(folder.resolve("out/editor.html"));
      browser.evaluate("document.getElementById('editor-canvas').focus()");
      steps.take(browser);
      run(saved(browser));
    }
  }

  /** Goes down the traces until the readout has some words. */
  private static void choose(Browser browser, String words) throws Exception {
    for (int steps = 0; !browser.text("editor-readout").contains(words); steps++) {
      assertThat(steps).as(words).isLessThan(200);
      browser.press("ArrowDown");
    }
  }

  private Table before(String table) {
    return CsvFiles.read(folder.resolve("out/" + table + ".csv"));
  }

  private Table after(String table) {
    return CsvFiles.read(folder.resolve("edited/" + table + ".csv"));
  }

  @Test
  void leavingOutSafodsTraceChangesThatLevelAloneAndOutlivesAReload() throws Exception {
    edit(
        browser -> {
          choose(browser, "Trace 56,");
          browser.press("x");
          browser.call("Page.navigate", Map.of("url", "about:blank"));
          browser.open(folder.resolve("out/editor.html"));
          assertThat(browser.text("editor-command")).endsWith("--exclude 56");
        },
        "vsp",
        Project.data("real/safod-vsp/shot-1.sgy"));
    assertThat(
            Lists.indices(
                80,
                i ->
                    !after("levels")
                        .text("used")
                        .get(i)
                        .equals(before("levels").text("used").get(i))))
        .containsExactly(55);
    assertThat(after("levels").filter(i -> i != 55).numbers("pick_s"))
        .containsExactly(before("levels").filter(i -> i != 55).numbers("pick_s"));
  }

  @Test
  void aPickMovedOneSampleIsMarkedAndLeavesTheIntervals() throws Exception {
    edit(
        browser -> browser.press("ArrowDown", "ArrowDown", "ArrowDown", "ArrowRight"),
        "vsp",
        Project.data("synthetic/campaigns/repeats/survey.sgy"));
    Function<Table, double[]> widths =
        t ->
            Vectors.tabulate(
                t.rowCount(),
                k -> Math.log(t.numbers("inv_q_high")[k] - t.numbers("inv_q_low")[k]));
    assertThat(widths.apply(after("profile")))
        .containsExactly(widths.apply(before("profile")), within(0.05));
    assertThat(after("levels").text("note"))
        .filteredOn(note -> note.contains("pick edited"))
        .hasSize(1);
    assertThat(Files.readString(folder.resolve("edited/report.html")))
        .contains("Picks that were edited");
  }

  @Test
  void boundariesStayInTheWellAndAThinLayerSpoilsNoOther() throws Exception {
    Path well = Project.data("synthetic/campaigns/deviated");
    edit(
        browser -> {
          double[] box = browser.box("editor-canvas");
          double x = box[0] + 0.9 * box[2];
          browser.drag(x, yOf(box, 500), 0, yOf(box, 900) - yOf(box, 500));
          browser.drag(x, yOf(box, 1400), 0, 30);
          assertThat(browser.text("editor-readout"))
              .as("the deepest level")
              .isEqualTo("Boundary at 1400.1 m");
          browser.press("Escape");
          choose(browser, "depth 3");
          browser.press("n", "x", "z");
        },
        "vsp",
        well.resolve("survey.sgy"),
        "--deviation",
        well.resolve("deviation.csv"),
        "--kb",
        12,
        "--tops",
        well.resolve("tops.csv"));
    assertThat(after("profile").text("name"))
        .containsExactly("Upper Shale", "Upper Shale", "Chalk", "Lower Shale", "Main Sand");
    assertThat(after("profile").numbers("top_m")[2]).isCloseTo(799, within(0.6));
    assertThat(Arrays.copyOfRange(after("profile").numbers("inv_q"), 3, 5))
        .containsExactly(
            Arrays.copyOfRange(before("profile").numbers("inv_q"), 2, 4), within(0.002));
  }

  @Test
  void aConesLevelGoesWithAllItsBlows() throws Exception {
    edit(
        browser -> {
          JsonNode data = new ObjectMapper().readTree(browser.text("editor-data"));
          assertThat(data.get("samples").binaryValue())
              .as("two directions")
              .hasSize(2 * data.get("trace").size() * data.get("count").asInt());
          choose(browser, "depth 12 m");
          browser.press("x");
        },
        "downhole",
        Project.data("synthetic/soils/cone/survey.sgy"),
        "--no-full-wave");
    Function<Table, List<Double>> used =
        t -> Lists.boxed(t.filter(i -> t.text("used").get(i).equals("true")).numbers("depth_m"));
    assertThat(used.apply(before("levels"))).contains(12.0);
    assertThat(used.apply(after("levels")))
        .isEqualTo(Lists.filter(used.apply(before("levels")), z -> z != 12));
  }

  @Test
  void aCrossholePickReachesItsOwnVelocityAlone() throws Exception {
    edit(
        browser ->
            browser.press(
                "ArrowDown", "ArrowDown", "ArrowRight", "ArrowRight", "ArrowRight", "ArrowRight"),
        "crosshole",
        Project.data("synthetic/soils/crosshole/survey.sgy"));
    Table was = before("depths");
    Table now = after("depths");
    double moved = now.numbers("far_pick_s")[1] - was.numbers("far_pick_s")[1];
    double path = was.numbers("far_distance_m")[1] - was.numbers("near_distance_m")[1];
    assertThat(path / now.numbers("velocity_m_s")[1] - path / was.numbers("velocity_m_s")[1])
        .isPositive()
        .isCloseTo(moved, within(1e-6));
    assertThat(now.filter(i -> i != 1).numbers("velocity_m_s"))
        .containsExactly(was.filter(i -> i != 1).numbers("velocity_m_s"));
  }

  @Test
  void theWheelScrollsAndTheZoomKeepsTheChosenTraceAndItsLimit() throws Exception {
    Seisq.vsp(ManualFigures.vsp()).run().writeTo(folder.resolve("out"));
    try (Browser browser = new Browser(folder)) {
      browser.open(folder.resolve("out/editor.html"));
      assertThat(
              browser
                  .evaluate(
                      "document.getElementById('editor-picks').getBoundingClientRect().bottom")
                  .asDouble())
          .isLessThan(300);
      assertThat(
              browser
                  .evaluate(
                      "document.getElementById('editor-canvas').dispatchEvent(new"
                          + " WheelEvent('wheel', {deltaY: 100, cancelable: true}))")
                  .asBoolean())
          .as("the page keeps the wheel")
          .isTrue();
      double[] box = browser.box("editor-canvas");
      browser.evaluate("document.getElementById('editor-canvas').focus()");
      browser.press("-", "-", "-");
      choose(browser, "depth 275 m");
      browser.press("+", "+", "+", "+", "+", "+");
      browser.mouse("mouseMoved", box[0] + 400, yOf(box, 275), Map.of());
      assertThat(browser.text("editor-readout")).contains("depth 275 m");
      browser.mouse("mouseMoved", box[0] + 400, yOf(box, 1400), Map.of());
      assertThat(browser.text("editor-readout")).contains("depth 410 m");
    }
  }

  @Test
  void fiveThousandChannelsMakeAPageThatIsSmallPrintsAndReadsWithoutScripts() throws Exception {
    Gather fibre =
        VspModeller.withDefaults()
            .withLevels(200, 0.24, 5000)
            .withSampling(1000, 0.001)
            .model(EarthModel.of(new double[] {0}, new double[] {2500}).withInverseQ(0.02));
    Seisq.vsp(Noise.white(30, 1).apply(fibre))
        .withLayers(200, 800, 1399)
        .run()
        .writeTo(folder.resolve("out"));
    Path report = folder.resolve("out/report.html");
    Path editor = folder.resolve("out/editor.html");
    assertThat(Files.size(report) + Files.size(editor)).isLessThan(8 << 20);
    try (Browser browser = new Browser(folder)) {
      browser.open(editor);
      double[] box = browser.box("editor-canvas");
      browser.mouse("mouseMoved", box[0] + 400, yOf(box, 920), Map.of());
      assertThat(browser.text("editor-readout")).matches("Trace (299|300)\\d, .*");
      browser.call("Emulation.setEmulatedMedia", Map.of("media", "print"));
      assertThat(browser.evaluate("document.getElementById('editor').offsetHeight").asInt())
          .isZero();
      browser.open(report);
      byte[] pdf =
          Base64.getDecoder()
              .decode(
                  browser
                      .call("Page.printToPDF", Map.of("preferCSSPageSize", true))
                      .get("data")
                      .asText());
      assertThat(new String(pdf, StandardCharsets.ISO_8859_1))
          .containsPattern("MediaBox \\[0 0 59[45][.\\d]* 84[12]");
      browser.call("Emulation.setEmulatedMedia", Map.of("media", "screen"));
      browser.call("Emulation.setScriptExecutionDisabled", Map.of("value", true));
      browser.call("Page.navigate", Map.of("url", "about:blank"));
      browser.open(report);
      assertThat(browser.evaluate("document.body.innerText").asText())
          .contains("200 to 800 m", "Q 50")
          .doesNotContain("Check and edit");
      assertThat(browser.errors).isEmpty();
    }
  }
}
