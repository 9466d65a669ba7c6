package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.seisq.benchmarks.ManualFigures;
import org.seisq.core.Table;
import org.seisq.estimate.LayerQ;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.workflows.CrossholeResult;
import org.seisq.workflows.CrosswellResult;
import org.seisq.workflows.LogResult;
import org.seisq.workflows.ProfileResult;
import org.seisq.workflows.Result;
import org.seisq.workflows.Seisq;

/** The reports' main figures, read and zoomed in a real browser. */
@Tag("slow")
class LiveFiguresTest {
  @TempDir Path folder;

  private Browser open(Result result) throws Exception {
    result.writeTo(folder.resolve("out"));
    Browser browser = new Browser(folder);
    browser.open(folder.resolve("out/report.html"));
    return browser;
  }

  /** Returns the left, top, width and height of a figure's first plot, once it has its size. */
  private static double[] plot(Browser browser, String figure) throws Exception {
    browser.evaluate(
        "new Promise(done => setTimeout(() => requestAnimationFrame(() => setTimeout(done, 100)),"
            + " 100))");
    browser.evaluate("document.querySelector('#" + figure + " .u-over').id = 'plot'");
    return browser.box("plot");
  }

  private static String readout(Browser browser) throws Exception {
    return browser
        .evaluate(
            "document.getElementById('plot').closest('figure').querySelector('.readout').textContent")
        .asText();
  }

  private static double number(Browser browser, String after) throws Exception {
    Matcher found =
        Pattern.compile(Pattern.quote(after) + " (-?[\\d.]+)").matcher(readout(browser));
    assertThat(found.find()).as(readout(browser)).isTrue();
    return Double.parseDouble(found.group(1));
  }

  private static void point(Browser browser, double[] box, double across, double down)
      throws Exception {
    browser.mouse("mouseMoved", box[0] + across * box[2], box[1] + down * box[3], Map.of());
  }

  private static void touch(Browser browser, String type, double[] box, double... downs)
      throws Exception {
    browser.call(
        "Input.dispatchTouchEvent",
        Map.of(
            "type",
            type,
            "touchPoints",
            Lists.tabulate(
                downs.length,
                k -> Map.of("id", k, "x", box[0] + box[2] / 2, "y", box[1] + downs[k] * box[3]))));
  }

  @Test
  void aProfileIsReadAndZoomedByPointerKeysAndTouch() throws Exception {
    ProfileResult result = Seisq.vsp(ManualFigures.vsp()).withLayers(200, 500, 900, 1400).run();
    try (Browser browser = open(result)) {
      double[] box = plot(browser, "profile");
      point(browser, box, 0.5, 0.5);
      LayerQ layer = result.profile().layers().get(1);
      assertThat(number(browser, "Depth")).isCloseTo(800, within(6.0));
      assertThat(number(browser, "joint: 1/Q"))
          .isCloseTo(layer.inverseQ().value(), withinPercentage(0.5));
      assertThat(readout(browser))
          .contains(
              "(" + Text.number(layer.inverseQ().low(), 3) + " to ",
              "Q log: 1/Q",
              "Velocity (m/s) " + Math.round(layer.velocity()));

      browser.drag(box[0] + 50, box[1] + 0.5 * box[3], 0, 0.25 * box[3]);
      point(browser, box, 0.5, 0.5);
      assertThat(number(browser, "Depth")).isCloseTo(956, within(6.0));

      browser.evaluate("document.querySelector('#profile .plots').focus()");
      browser.press("0", "+", "ArrowDown");
      assertThat(number(browser, "Depth")).isCloseTo(956 + 1248 / 100.0, within(6.0));
      browser.press("-", "-", "-");

      browser.call("Emulation.setTouchEmulationEnabled", Map.of("enabled", true));
      touch(browser, "touchStart", box, 0.25);
      assertThat(number(browser, "Depth")).isCloseTo(488, within(6.0));
      touch(browser, "touchStart", box, 0.25, 0.5);
      touch(browser, "touchMove", box, 0.25, 0.75);
      touch(browser, "touchEnd", box);
      touch(browser, "touchStart", box, 0.75);
      assertThat(number(browser, "Depth"))
          .as("the rock under the finger that moved")
          .isCloseTo(800, within(6.0));
      assertThat(
              browser
                  .evaluate("document.querySelector('#profile a').getAttribute('href')")
                  .asText())
          .isEqualTo("profile.csv");
      assertThat(browser.errors).isEmpty();
      assertThat(browser.requests)
          .allMatch(url -> url.startsWith("data:") || url.endsWith("/report.html"));
    }
  }

  @Test
  void aLogIsReadSampleBySample() throws Exception {
    LogResult result = Seisq.log(ManualFigures.log()).run();
    Table log = result.table("log");
    try (Browser browser = open(result)) {
      point(browser, plot(browser, "tracks"), 0.5, 0.4);
      browser.evaluate("document.querySelector('#tracks .plots').focus()");
      browser.press("+", "+", "+", "+", "+", "+", "+", "+", "+");
      double depth = number(browser, "Depth");
      int row =
          Vectors.peakIndex(
              Vectors.map(log.numbers("depth_m"), z -> 1 / (1e-9 + Math.abs(z - depth))));
      assertThat(number(browser, "Vp (m/s)"))
          .isCloseTo(log.numbers("velocity_m_s")[row], within(0.6));
      assertThat(browser.evaluate("document.body.innerText").asText())
          .contains("The Backus length is");
      assertThat(browser.errors).isEmpty();
    }
  }

  @Test
  void aTomogramIsReadAtAPointAndItsBodyIsNamed() throws Exception {
    CrosswellResult result = Seisq.crosswell(ManualFigures.crosswell()).run();
    Table cells = result.table("tomogram");
    try (Browser browser = open(result)) {
      point(browser, plot(browser, "tomogram"), 0.46, 0.52);
      double x = number(browser, "x");
      double depth = number(browser, "Depth");
      int row =
          Vectors.peakIndex(
              Vectors.tabulate(
                  cells.rowCount(),
                  j ->
                      1
                          / (1e-9
                              + Math.hypot(
                                  cells.numbers("x_m")[j] - x, cells.numbers("z_m")[j] - depth))));
      assertThat(number(browser, "1/Q"))
          .isCloseTo(cells.numbers("inv_q")[row], withinPercentage(0.5));
      assertThat(readout(browser)).containsPattern("Q \\d+ \\(\\d+ to \\d+\\)");
      assertThat(browser.evaluate("document.body.innerText").asText())
          .contains(
              "Lossier rock lies at depths of",
              Text.number(1 / Vectors.max(cells.numbers("inv_q")), 2) + " to ");
      assertThat(browser.errors).isEmpty();
    }
  }

  @Test
  void aCrossholeReportLeadsWithItsClassAndFitsTheScreen() throws Exception {
    CrossholeResult result =
        Seisq.crosshole(Project.data("synthetic/soils/crosshole/survey.sgy"))
            .withBothWaves(true)
            .withDensities(1900)
            .run();
    try (Browser browser = open(result)) {
      assertThat(
              browser
                  .evaluate(
                      "{const e = document.querySelector('.headline');"
                          + " e.getBoundingClientRect().bottom < 300 && e.textContent}")
                  .asText())
          .startsWith("Vs30 is");
      assertThat(
              browser
                  .evaluate(
                      "document.documentElement.scrollWidth - document.documentElement.clientWidth")
                  .asInt())
          .isZero();
      assertThat(
              browser
                  .evaluate(
                      "new Set(['.yes', '.no'].map(c =>"
                          + " getComputedStyle(document.querySelector(c)).color)).size")
                  .asInt())
          .isEqualTo(2);
      assertThat(browser.evaluate("document.body.innerText").asText()).contains("Vp trusted");
      assertThat(browser.evaluate("document.querySelector('#profile .plots').innerText").asText())
          .contains("refracted");
    }
  }
}
