package org.seisq.report.internal;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;

/** Scattered values as coloured cells with a colour bar. Cells with no value stay blank. */
final class Raster {
  private static final int MOST_CELLS = 1000;
  private static final int SHADES = 128;

  private Raster() {}

  /** Returns a panel of cells of a given size, with y down the page. */
  static Panel of(
      String across,
      String down,
      String quantity,
      double[] x,
      double[] y,
      double[] values,
      double cell) {
    return of(List.of(across, down, quantity), x, y, values, cell, i -> false, values);
  }

  /** Returns the same from its three labels, with some cells grey and colours to span others. */
  static Panel of(
      List<String> labels,
      double[] x,
      double[] y,
      double[] values,
      double cell,
      IntPredicate grey,
      double[] spanned) {
    double left = Vectors.min(x) - cell / 2;
    double top = Vectors.min(y) - cell / 2;
    double size =
        Math.max(cell, Math.max(Vectors.max(x) - left, Vectors.max(y) - top) / MOST_CELLS);
    BufferedImage image =
        new BufferedImage(
            1 + (int) ((Vectors.max(x) - left) / size),
            1 + (int) ((Vectors.max(y) - top) / size),
            BufferedImage.TYPE_INT_ARGB);
    // A few wild cells should not use up the colours.
    double least = Stats.quantile(spanned, 0.01);
    double low = Double.isNaN(least) ? 0 : least;
    double range =
        Math.max(
            Double.isNaN(least) ? 1 : Stats.quantile(spanned, 0.99) - low,
            1e-3 * Math.abs(low) + 1e-9);
    // A map has y up the page.
    boolean map = labels.get(1).startsWith("y ");
    for (int i = 0; i < values.length; i++) {
      if (Double.isFinite(values[i])) {
        image.setRGB(
            (int) ((x[i] - left) / size),
            map ? image.getHeight() - 1 - (int) ((y[i] - top) / size) : (int) ((y[i] - top) / size),
            (grey.test(i) ? Palette.FAINT : Palette.viridis((values[i] - low) / range)).getRGB());
      }
    }
    Panel panel = new Panel(labels.get(0), labels.get(1));
    panel.plot.getDomainAxis().setRange(left, left + size * image.getWidth());
    panel.plot.getRangeAxis().setRange(top, top + size * image.getHeight());
    panel.plot.getRangeAxis().setInverted(!map);
    panel.plot.addAnnotation(new Cells(image));
    LookupPaintScale scale = new LookupPaintScale(low, low + range, Color.WHITE);
    IntStream.range(0, SHADES)
        .forEach(i -> scale.add(low + range * i / SHADES, Palette.viridis((i + 0.5) / SHADES)));
    PaintScaleLegend bar = new PaintScaleLegend(scale, Panel.axis(labels.get(2)));
    bar.setPosition(RectangleEdge.RIGHT);
    bar.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
    bar.setMargin(12, 0, 44, 8);
    bar.setStripWidth(12);
    Panel.tick(bar.getAxis(), 8, Double.POSITIVE_INFINITY);
    panel.cells = Optional.of(new Panel.Coloured(image, labels.get(2), low, low + range));
    panel.chart.addSubtitle(bar);
    return panel;
  }

  /** Fills a panel's whole area with an image, behind its lines. */
  static void behind(Panel panel, BufferedImage image) {
    panel.plot.getRenderer().addAnnotation(new Cells(image), org.jfree.chart.ui.Layer.BACKGROUND);
  }

  @SuppressWarnings("serial") // charts are drawn and dropped, never serialised
  private static final class Cells extends AbstractXYAnnotation {
    private final BufferedImage image;

    Cells(BufferedImage image) {
      this.image = image;
    }

    @Override
    public void draw(
        Graphics2D g,
        XYPlot plot,
        Rectangle2D area,
        ValueAxis across,
        ValueAxis down,
        int index,
        PlotRenderingInfo info) {
      g.drawImage(
          image,
          new java.awt.geom.AffineTransform(
              area.getWidth() / image.getWidth(),
              0,
              0,
              area.getHeight() / image.getHeight(),
              area.getX(),
              area.getY()),
          null);
    }
  }
}
