package org.seisq.report.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.seisq.core.Notice;
import org.seisq.core.Table;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.math.Vectors;
import org.seisq.report.Figure;

class ReportTest {
  @Test
  void aUsersTextStaysText() {
    HtmlPage page = new HtmlPage("<script>a</script>", text -> text);
    page.table(Table.empty().with("<b>", List.of("<img src=x onerror='a'>")));
    page.warnings(List.of(Notice.of("%s", "\"&<i>")), warning -> "<i>");
    page.words(Table.empty().with("\"><img", List.of("<b>")));
    page.details("s", "</pre><script>");
    assertThat(page.finish())
        .doesNotContain("<script", "<img", "<b>", "<i>")
        .contains("&lt;img src=x onerror=&#39;a&#39;&gt;", "&quot;&amp;&lt;i&gt;");
  }

  @Test
  void aTomogramIsDrawnAtTrueAspect() {
    // Ten cells across and twenty down, all of one value and so of one colour.
    Panel panel =
        Raster.of(
            "x (m)",
            "Depth (m)",
            "v",
            Vectors.tabulate(200, j -> j % 10),
            Vectors.tabulate(200, j -> Math.floorDiv(j, 10)),
            Vectors.tabulate(200, j -> 1),
            1);
    BufferedImage image = Canvas.drawTrueAspect(panel);
    int colour = Palette.viridis(0).getRGB();
    long across =
        IntStream.range(0, image.getWidth())
            .filter(x -> image.getRGB(x, image.getHeight() / 3) == colour)
            .count();
    long down =
        IntStream.range(0, image.getHeight())
            .filter(y -> image.getRGB(image.getWidth() / 3, y) == colour)
            .count();
    assertThat((double) down / across).isCloseTo(2, within(0.03));
  }

  @Test
  void depthRunsDownThePageWithItsInterval() {
    BufferedImage image =
        Figure.of(
                QProfile.of(
                    "m",
                    List.of(
                        LayerQ.of(0, 100, InverseQ.of(0.02, 0.01)),
                        LayerQ.of(100, 200, InverseQ.missing()))))
            .image();
    IntFunction<Long> shaded =
        y ->
            IntStream.range(0, image.getWidth() / 2)
                .mapToObj(x -> new Color(image.getRGB(x, y)))
                .filter(c -> c.getBlue() > c.getRed() + 20)
                .count();
    assertThat(shaded.apply(image.getHeight() / 7)).isGreaterThan(200);
    assertThat(shaded.apply(2 * image.getHeight() / 3)).isZero();
  }
}
