package org.seisq.report.internal;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.seisq.core.Trace;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.internal.waveforms.Reversal;

/** Opposite blows overlaid at each depth, which is how an engineer checks an S pick. */
public final class BlowFigure {
  /** The traces are drawn at no more points than this, up to this multiple of the last pick. */
  private static final int POINTS = 700;

  private static final double BEYOND = 1.8;

  private BlowFigure() {}

  /**
   * Draws a panel for each hole, given the pick in seconds of each level's first trace, by number.
   */
  public static Drawing of(List<List<Reversal>> holes, IntToDoubleFunction picks) {
    return new Drawing(
        "blows",
        "Blows in the two directions, overlaid at each depth along the S wave's motion, with the"
            + " picks. Each pair is scaled to its own S wave.",
        () ->
            Canvas.draw(
                holes.size() == 1 ? 720 : 980,
                720,
                holes.stream()
                    .map(
                        levels ->
                            panel(
                                levels,
                                picks,
                                holes.size() == 1
                                    ? "Time"
                                    : levels.equals(holes.get(0))
                                        ? "Near hole: time"
                                        : "Far hole: time"))
                    .toArray(Panel[]::new)));
  }

  private static Panel panel(List<Reversal> levels, IntToDoubleFunction picks, String label) {
    List<Trace> leads = Lists.map(levels, r -> r.forward().get(0));
    double[] depths = Vectors.each(leads, t -> t.receiver().depth());
    double[] times = Vectors.each(leads, t -> picks.applyAsDouble(t.number()));
    double height = Stats.spacing(depths) > 0 ? 0.6 * Stats.spacing(depths) : 1;
    double whole = Vectors.max(leads, t -> t.timeAt(t.size() - 1));
    double end =
        Stats.quantile(times, 1) > 0 ? Math.min(whole, BEYOND * Stats.quantile(times, 1)) : whole;
    Scale time = Scale.time(end);
    Panel panel =
        Panel.againstDepth(
            time.label(label), Vectors.min(depths) - 2 * height, Vectors.max(depths) + 2 * height);
    for (int i = 0; i < levels.size(); i++) {
      Trace lead = leads.get(i);
      List<double[]> pair = levels.get(i).overlaid();
      int count = (int) Math.max(1, Math.min(lead.size(), lead.indexAt(end)));
      int stride = 1 + count / POINTS;
      double depth = depths[i];
      for (int side = 0; side < 2; side++) {
        double[] x = pair.get(side);
        panel.line(
            i > 0 ? "" : side == 0 ? "first blow's direction" : "opposite blow",
            time.of(Vectors.tabulate(count / stride, j -> lead.timeAt(j * stride))),
            Vectors.tabulate(
                count / stride,
                j -> depth - Math.max(-2 * height, Math.min(2 * height, height * x[j * stride]))),
            Palette.series(side),
            1);
      }
    }
    return panel.points("pick", time.of(times), depths, Palette.INK);
  }
}
