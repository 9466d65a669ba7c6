package org.seisq.report.internal;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.seisq.core.Table;
import org.seisq.internal.statistics.Stats;
import org.seisq.report.Figure;

/** Figures of an attenuation log. */
public final class LogFigures {
  private static final int MOST_POINTS = 2400;

  private LogFigures() {}

  /**
   * Adds a curve. A long one is drawn as the least and greatest value of each short run, which
   * looks the same.
   */
  static Panel track(Panel panel, String name, Table log, String column, Color colour) {
    double[] depths = log.numbers("depth_m");
    double[] values = log.numbers(column);
    int run = depths.length / MOST_POINTS;
    if (run < 2) {
      return panel.line(name, values, depths, colour, 0.6);
    }
    int count = 2 * (depths.length / run);
    return panel.line(
        name,
        Stats.tabulate(
            count,
            i -> Stats.quantile(Arrays.copyOfRange(values, i / 2 * run, (i / 2 + 1) * run), i % 2)),
        Stats.tabulate(count, i -> depths[i / 2 * run + i % 2 * (run / 2)]),
        colour,
        0.5);
  }

  /** Returns the log's tracks side by side. */
  public static Figure tracks(Table log) {
    return Figure.of(
        "tracks",
        "The sonic and its average, density, Liner\u2013Backus attenuation, the transmission"
            + " coefficient of particle velocity (above one amplifies) and, where there is a gamma"
            + " ray, shale volume.",
        () -> {
          double[] depths = log.numbers("depth_m");
          Function<String, Panel> panel =
              label -> Panel.againstDepth(label, depths[0], depths[depths.length - 1]);
          Panel velocity =
              track(
                  track(panel.apply("Velocity (m/s)"), "P", log, "velocity_m_s", Palette.FAINT),
                  "average",
                  log,
                  "backus_velocity_m_s",
                  Palette.INK);
          Panel attenuation = panel.apply("1/Q (dimensionless)").zeroLine();
          if (log.has("inv_q_s")) {
            track(velocity, "S", log, "s_velocity_m_s", Palette.series(1));
            track(attenuation, "S", log, "inv_q_s", Palette.series(1));
          }
          List<Panel> panels =
              new ArrayList<>(
                  List.of(
                      velocity,
                      track(
                          panel.apply("Density (kg/m\u00B3)"),
                          "",
                          log,
                          "density_kg_m3",
                          Palette.series(3)),
                      track(
                          attenuation,
                          log.has("inv_q_s") ? "P" : "",
                          log,
                          "inv_q",
                          Palette.series(0)),
                      track(
                          panel.apply("Transmission (ratio)"),
                          "",
                          log,
                          "transmission_velocity",
                          Palette.series(4))));
          if (log.has("shale_volume")) {
            panels.add(
                track(
                    panel.apply("Shale volume (fraction)"),
                    "",
                    log,
                    "shale_volume",
                    Palette.series(2)));
          }
          panels.stream().skip(1).forEach(p -> p.plot.getRangeAxis().setVisible(false));
          return Canvas.draw(230.0 * panels.size(), 680, panels.toArray(Panel[]::new));
        });
  }

  /** Returns the cross-correlations of the attenuation log with the transmission coefficients. */
  public static Figure correlation(Table correlation) {
    return Figure.of(
        "correlation",
        "Normalised cross-correlation of the attenuation log with each transmission coefficient. A"
            + " positive lag takes the coefficient from deeper.",
        () -> {
          Panel panel = new Panel("Lag (m)", "Correlation (dimensionless)").zeroLine();
          List<String> names = correlation.names();
          IntStream.range(1, names.size())
              .forEach(
                  j ->
                      panel.line(
                          names.get(j),
                          correlation.numbers("lag_m"),
                          correlation.numbers(names.get(j)),
                          Palette.series(j - 1),
                          1.5));
          return Canvas.draw(640, 400, panel);
        });
  }
}
