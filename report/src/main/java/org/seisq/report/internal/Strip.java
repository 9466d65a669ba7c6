package org.seisq.report.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;

/** An image of panels side by side, which a narrow page can take apart and stack. */
public final class Strip extends BufferedImage {
  /** A longer name of a formation is cut short. */
  private static final int WIDEST_NAME = 120;

  /** Where a panel with depth down it lies in points, and the depths at its top and its foot. */
  record DepthAxis(Rectangle2D area, double top, double bottom) {
    double yOf(double depth) {
      return area.getY() + area.getHeight() * (depth - top) / (bottom - top);
    }
  }

  final List<DepthAxis> depthAxes = new ArrayList<>();
  final double[] shares;
  final List<Panel> panels;

  /** The formations, which are named in a margin of so many points on the right. */
  NavigableMap<Double, String> tops = new TreeMap<>();

  int margin;

  Strip(int width, int height, double[] shares, List<Panel> panels) {
    super(width, height, TYPE_INT_RGB);
    this.panels = panels;
    this.shares = shares.clone();
  }

  /** Returns where the panels begin and end, in pixels. */
  List<Integer> edges() {
    return Lists.tabulate(
        shares.length + 1,
        k -> (int) Math.round(getWidth() * Vectors.sum(Arrays.copyOf(shares, k))));
  }

  /**
   * Returns an image with formations' tops across every depth axis, and their names in a margin,
   * where they hide nothing.
   */
  public static BufferedImage withTops(BufferedImage image, NavigableMap<Double, String> tops) {
    if (!(image instanceof Strip plain) || plain.depthAxes.isEmpty() || tops.isEmpty()) {
      return image;
    }
    Font font = Panel.TEXT.deriveFont(Font.ITALIC, 11f);
    FontRenderContext type = new FontRenderContext(null, true, true);
    int margin =
        (int)
            Math.min(
                WIDEST_NAME,
                4
                    + Vectors.max(
                        List.copyOf(tops.values()),
                        name -> font.getStringBounds(name, type).getWidth()));
    int width = image.getWidth() + Canvas.PIXELS_PER_POINT * margin;
    double[] shares = Vectors.scaled(plain.shares, (double) image.getWidth() / width);
    shares[shares.length - 1] += 1 - Vectors.sum(shares);
    Strip strip = new Strip(width, image.getHeight(), shares, plain.panels);
    strip.tops = tops;
    strip.margin = margin;
    Graphics2D g = strip.createGraphics();
    g.setColor(Color.WHITE);
    g.fillRect(image.getWidth(), 0, width, image.getHeight());
    strip.getRaster().setDataElements(0, 0, image.getRaster());
    g.scale(Canvas.PIXELS_PER_POINT, Canvas.PIXELS_PER_POINT);
    g.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    g.setFont(font);
    g.setColor(Palette.INK);
    g.setStroke(
        new BasicStroke(
            0.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, new float[] {4, 3}, 0));
    for (DepthAxis axis : plain.depthAxes) {
      tops.subMap(axis.top, axis.bottom)
          .keySet()
          .forEach(
              z ->
                  g.draw(
                      new Line2D.Double(
                          axis.area.getX(), axis.yOf(z), axis.area.getMaxX(), axis.yOf(z))));
    }
    DepthAxis axis = plain.depthAxes.get(0);
    double free = axis.area.getY();
    for (Map.Entry<Double, String> top : tops.entrySet()) {
      double y = Math.max(axis.yOf(top.getKey()), free);
      if (y
              < axis.yOf(
                  Objects.requireNonNullElse(
                      tops.higherKey(top.getKey()), Double.POSITIVE_INFINITY))
          && y + font.getSize() < axis.area.getMaxY()) {
        g.drawString(
            top.getValue(),
            (float) image.getWidth() / Canvas.PIXELS_PER_POINT,
            (float) y + font.getSize());
        free = y + 1.2 * font.getSize();
      }
    }
    g.dispose();
    return strip;
  }
}
