package org.seisq.report.internal;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.Tick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** Round values of Q, marked along the top of an axis of 1/Q. */
@SuppressWarnings("serial") // charts are drawn and dropped, never serialised
final class QAxis extends NumberAxis {
  /** In order of preference, where there is not room for all. */
  private static final int[] ROUND = {
    100, 50, 20, 10, 5, 30, 200, 15, 500, 2, 70, 40, 25, 7, 3, 1000, 1
  };

  private static final double LEAST_GAP_POINTS = 30;

  final double scale;

  private QAxis(double scale) {
    super("Q");
    this.scale = scale;
  }

  /** Marks a panel whose axis across is 1/Q times a scale. */
  static Panel mark(Panel panel, double scale) {
    QAxis axis = new QAxis(scale);
    axis.setRange(panel.plot.getDomainAxis().getRange());
    axis.setLabelFont(Panel.TEXT);
    axis.setTickLabelFont(Panel.TEXT.deriveFont(12f));
    panel.plot.setDomainAxis(1, axis);
    return panel;
  }

  @Override
  public List<Tick> refreshTicks(
      Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
    double gap = LEAST_GAP_POINTS / area.getWidth() * getRange().getLength();
    List<Double> taken = new ArrayList<>(List.of(0.0));
    List<Tick> ticks = new ArrayList<>(List.of(tick(0, "\u221E")));
    for (int q : ROUND) {
      double at = scale / q;
      if (getRange().contains(at) && taken.stream().allMatch(other -> Math.abs(other - at) > gap)) {
        taken.add(at);
        ticks.add(tick(at, Integer.toString(q)));
      }
    }
    return ticks;
  }

  private static Tick tick(double at, String label) {
    return new NumberTick(at, label, TextAnchor.BOTTOM_CENTER, TextAnchor.CENTER, 0);
  }
}
