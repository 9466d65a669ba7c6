package org.seisq.report.internal;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.axis.ValueAxis;
import org.seisq.internal.math.Vectors;

/** Draws panels side by side at print resolution. Sizes are in points. */
final class Canvas {
  static final int PIXELS_PER_POINT = 2;

  private Canvas() {}

  static BufferedImage draw(double width, double height, Panel... panels) {
    return draw(width, height, Vectors.tabulate(panels.length, i -> 1.0 / panels.length), panels);
  }

  /** Draws panels that each take a share of the width. */
  static BufferedImage draw(double width, double height, double[] shares, Panel... panels) {
    Strip image =
        new Strip(
            (int) (PIXELS_PER_POINT * width),
            (int) (PIXELS_PER_POINT * height),
            shares,
            List.of(panels));
    Graphics2D g = image.createGraphics();
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, image.getWidth(), image.getHeight());
    g.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
    for (int i = 0; i < panels.length; i++) {
      Panel panel = panels[i];
      // The margins' share of a panel is roughly fixed, and a colour bar takes more.
      double margins =
          (panel.plot.getRangeAxis().isVisible() ? 90 : 30) + (panel.cells.isPresent() ? 95 : 0);
      Panel.tick(panel.plot.getDomainAxis(), 10, width * shares[i] - margins);
    }
    // Only some panels have a legend; the rest are shortened so that the depth axes line up.
    double[] heights =
        panels.length == 1
            ? new double[1]
            : Vectors.tabulate(
                panels.length, i -> dataArea(panels[i], width * shares[i], height).getHeight());
    for (int i = 0; i < panels.length; i++) {
      Panel.tick(
          panels[i].plot.getRangeAxis(),
          Math.min(10, Math.max(2, height / 30 - 2)),
          Double.POSITIVE_INFINITY);
      ChartRenderingInfo info = new ChartRenderingInfo(null);
      panels[i].chart.draw(
          g,
          new Rectangle2D.Double(
              width * Vectors.sum(Arrays.copyOf(shares, i)),
              0,
              width * shares[i],
              height - heights[i] + Vectors.min(heights)),
          info);
      ValueAxis down = panels[i].plot.getRangeAxis();
      if (down.getLabel().equals(Panel.DEPTH)) {
        image.depthAxes.add(
            new Strip.DepthAxis(
                info.getPlotInfo().getDataArea(), down.getLowerBound(), down.getUpperBound()));
      }
    }
    g.dispose();
    return image;
  }

  /** Draws panels whose axes are both lengths, so that a metre is the same across as down. */
  static BufferedImage drawTrueAspect(Panel... panels) {
    double aspect =
        panels[0].plot.getRangeAxis().getRange().getLength()
            / panels[0].plot.getDomainAxis().getRange().getLength();
    double across = Math.min(420, 560 / aspect);
    // Each panel's labels take their own room, which padding evens out.
    List<Rectangle2D> areas = Arrays.stream(panels).map(p -> dataArea(p, 600, 600)).toList();
    double narrowest = Vectors.min(areas, Rectangle2D::getWidth);
    for (int i = 0; i < panels.length; i++) {
      panels[i].chart.setPadding(
          new org.jfree.chart.ui.RectangleInsets(0, 0, 0, areas.get(i).getWidth() - narrowest));
    }
    return draw(
        panels.length * (across + 600 - narrowest),
        across * aspect + 600 - areas.get(0).getHeight(),
        panels);
  }

  private static Rectangle2D dataArea(Panel panel, double width, double height) {
    Panel.tick(panel.plot.getRangeAxis(), 10, Double.POSITIVE_INFINITY);
    Graphics2D g = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    g.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
    g.setClip(0, 0, 0, 0);
    ChartRenderingInfo info = new ChartRenderingInfo(null);
    panel.chart.draw(g, new Rectangle2D.Double(0, 0, width, height), info);
    g.dispose();
    return info.getPlotInfo().getDataArea();
  }
}
