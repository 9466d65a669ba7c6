package org.seisq.report.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.block.BlockBorder;
import org.jfree.chart.plot.CrosshairState;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;

/**
 * One pair of axes in the house style, described call by call. Both the picture and the {@link
 * LiveFigure} are drawn from it. NaN breaks a line.
 */
final class Panel {
  static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

  static final String DEPTH = "Depth (m)";

  /** The points that a digit of a tick's label takes. */
  private static final double LETTER = 7.7;

  /** A picture shows so many runs of a curve, and a page that zooms so many. */
  private static final int PICTURED = 2400;

  private static final int ZOOMED = 20_000;

  /** A line, points or a box. */
  @SuppressWarnings("ArrayRecordComponent") // drawn and dropped, never compared
  record Mark(String kind, String name, double[] x, double[] y, Color colour, double width) {}

  /** Cells that fill the panel, and the values at the ends of their colours. */
  record Coloured(BufferedImage image, String label, double low, double high) {}

  final List<Mark> marks = new ArrayList<>();
  final List<Reading> readings = new ArrayList<>();
  Optional<Coloured> cells = Optional.empty();
  boolean zero;

  final XYPlot plot;
  final JFreeChart chart;
  private final DefaultXYDataset data = new DefaultXYDataset();
  private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();

  Panel(String across, String up) {
    plot =
        new XYPlot(data, axis(across), axis(up), renderer) {
          private static final long serialVersionUID = 1;

          // A panel is first laid out with everything clipped away, and that needs no data.
          @Override
          public boolean render(
              Graphics2D g,
              Rectangle2D area,
              int index,
              PlotRenderingInfo info,
              CrosshairState state) {
            return g.getClipBounds().isEmpty() || super.render(g, area, index, info, state);
          }
        };
    plot.setBackgroundPaint(Color.WHITE);
    plot.setDomainGridlinePaint(new Color(0xE6E6E6));
    plot.setRangeGridlinePaint(new Color(0xE6E6E6));
    plot.setDomainGridlineStroke(new BasicStroke(0.5f));
    plot.setRangeGridlineStroke(new BasicStroke(0.5f));
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setInsets(new RectangleInsets(10, 6, 4, 18));
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setLegendItemLabelGenerator(
        (dataset, series) -> String.valueOf(dataset.getSeriesKey(series)).split(":", 2)[1]);
    chart = new JFreeChart(null, TEXT, plot, false);
    chart.setBackgroundPaint(Color.WHITE);
  }

  /** Returns a panel with depth down the page. */
  static Panel againstDepth(String across, double top, double bottom) {
    Panel panel = new Panel(across, DEPTH);
    double margin = Math.max(0.02 * (bottom - top), 1e-6);
    panel.plot.getRangeAxis().setRange(top - margin, bottom + margin);
    panel.plot.getRangeAxis().setInverted(true);
    return panel;
  }

  static NumberAxis axis(String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setAutoRangeIncludesZero(false);
    axis.setAutoRangeMinimumSize(1e-12);
    axis.setLabelFont(TEXT);
    axis.setTickLabelFont(TEXT.deriveFont(12f));

    axis.setNumberFormatOverride(
        new DecimalFormat("0.#########", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    return axis;
  }

  /** Gives an axis round ticks, at most so many, whose labels stand apart along so many points. */
  static void tick(ValueAxis axis, double most, double points) {
    double length = axis.getRange().getLength();
    double decade = Math.pow(10, Math.floor(Math.log10(length / most)));
    DoubleUnaryOperator letters =
        step ->
            DoubleStream.of(axis.getLowerBound(), axis.getUpperBound())
                    .map(end -> Long.toString((long) end).length() + (end < 0 && end > -1 ? 1 : 0))
                    .max()
                    .orElse(1)
                + (step < 1 ? 1 + Math.ceil(-Math.log10(step) - 1e-9) : 0);
    double step =
        DoubleStream.of(1, 2, 5, 10, 20, 50)
            .map(m -> m * decade)
            .filter(
                s ->
                    s >= length / most
                        && s / length * points >= LETTER * (letters.applyAsDouble(s) + 1))
            .findFirst()
            .orElse(50 * decade);
    ((NumberAxis) axis).setTickUnit(new NumberTickUnit(step));
  }

  /** Lets a reader point at the panel for a value. */
  Panel reads(Reading reading) {
    readings.add(reading);
    return this;
  }

  /**
   * Adds a curve against depth. A long one is thinned to each short run's least and greatest value.
   */
  Panel curve(String name, double[] depths, double[] values, Color colour) {
    Mark whole = new Mark("line", name, values, depths, colour, 0.6);
    marks.add(enveloped(whole, ZOOMED));
    return drawn(enveloped(whole, PICTURED));
  }

  /** Adds a curve that can be read, as a quantity that a Q of one has so much of, or 0. */
  Panel curve(
      String name, double[] depths, double[] values, Color colour, String quantity, double overQ) {
    Mark shown = curve(name, depths, values, colour).marks.get(marks.size() - 1);
    int stride = shown.x.length == values.length ? 1 : values.length / ZOOMED;
    return reads(
        Reading.ofCurve(
            quantity,
            stride == 1 ? depths : thinned(depths, stride),
            Reading.bare(stride == 1 ? values : thinned(values, stride)),
            overQ));
  }

  private static Mark enveloped(Mark curve, int runs) {
    int run = curve.y.length / runs;
    if (run < 2) {
      return curve;
    }
    int count = 2 * (curve.y.length / run);
    return new Mark(
        curve.kind,
        curve.name,
        Vectors.tabulate(
            count,
            i ->
                Stats.quantile(Arrays.copyOfRange(curve.x, i / 2 * run, (i / 2 + 1) * run), i % 2)),
        Vectors.tabulate(count, i -> curve.y[i / 2 * run + i % 2 * (run / 2)]),
        curve.colour,
        0.5);
  }

  /** Adds a line; an empty name keeps it out of the legend. */
  Panel line(String name, double[] x, double[] y, Color colour, double width) {
    marks.add(new Mark("line", name, x, y, colour, width));
    return drawn(marks.get(marks.size() - 1));
  }

  private Panel drawn(Mark line) {
    int series = add(line.name, line.x, line.y, line.colour);
    renderer.setSeriesShapesVisible(series, false);
    renderer.setSeriesStroke(
        series, new BasicStroke((float) line.width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL));
    return this;
  }

  Panel points(String name, double[] x, double[] y, Color colour) {
    // Beyond this many, more points only darken the same ink.
    int stride = 1 + x.length / 2500;
    int series = add(name, thinned(x, stride), thinned(y, stride), colour);
    double radius = x.length > 500 ? 1.2 : 2.4;
    marks.add(new Mark("points", name, x, y, colour, radius));
    renderer.setSeriesLinesVisible(series, false);
    renderer.setSeriesShape(series, new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius));
    renderer.setDrawOutlines(false);
    return this;
  }

  private static double[] thinned(double[] values, int stride) {
    return Vectors.tabulate((values.length + stride - 1) / stride, i -> values[i * stride]);
  }

  private int add(String name, double[] x, double[] y, Color colour) {
    int series = data.getSeriesCount();
    IntPredicate whole = i -> Double.isFinite(x[i] + y[i]);
    data.addSeries(
        series + ":" + name,
        new double[][] {
          Vectors.tabulate(x.length, i -> whole.test(i) ? x[i] : Double.NaN),
          Vectors.tabulate(y.length, i -> whole.test(i) ? y[i] : Double.NaN)
        });
    renderer.setSeriesPaint(series, colour);
    renderer.setSeriesVisibleInLegend(series, !name.isEmpty());
    if (!name.isEmpty() && chart.getLegend() == null) {
      LegendTitle legend = new LegendTitle(plot);
      legend.setItemFont(TEXT.deriveFont(12f));
      legend.setFrame(BlockBorder.NONE);
      legend.setPosition(org.jfree.chart.ui.RectangleEdge.BOTTOM);
      legend.setItemLabelPadding(new RectangleInsets(2, 3, 2, 12));
      chart.addLegend(legend);
    }
    return series;
  }

  /** Shades a rectangle behind the lines. */
  Panel box(double x0, double x1, double y0, double y1, Color colour) {
    if (Double.isFinite(x0 + x1 + y0 + y1)) {
      marks.add(
          0,
          new Mark(
              "box", "", new double[] {x0, x1}, new double[] {y0, y1}, Palette.pale(colour), 0));
      // The annotation draws nothing unless its corners run the way that the axis does.
      boolean down = plot.getRangeAxis().isInverted();
      renderer.addAnnotation(
          new XYBoxAnnotation(
              x0, down ? y1 : y0, x1, down ? y0 : y1, null, null, Palette.pale(colour)),
          Layer.BACKGROUND);
    }
    return this;
  }

  /** Moves the axis across to the top, to line up with a panel that has one there. */
  Panel axisOnTop() {
    plot.setDomainAxisLocation(org.jfree.chart.axis.AxisLocation.TOP_OR_LEFT);
    return this;
  }

  Panel zeroLine() {
    zero = true;
    plot.addDomainMarker(new ValueMarker(0, Palette.INK, new BasicStroke(0.7f)), Layer.BACKGROUND);
    return this;
  }

  /** Sets the horizontal range, with a margin, if the limits are numbers. */
  Panel across(double low, double high) {
    double margin = 0.04 * (high - low);
    if (margin > 0 && Double.isFinite(margin)) {
      plot.getDomainAxis().setRange(low - margin, high + margin);
    }
    return this;
  }
}
