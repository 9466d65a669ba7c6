package org.seisq.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.seisq.internal.evidence.AttenuationLog;
import org.seisq.internal.math.Stats;
import org.seisq.internal.text.Text;

/** Figures of an attenuation log. */
public final class LogFigures {

  private LogFigures() {}

  /** Returns the log's tracks side by side. */
  public static Drawing tracks(
      AttenuationLog log, double[] transmission, Optional<double[]> shale) {
    return new Drawing(
        "tracks",
        "The sonic and its Backus average over "
            + Text.number(log.length(), 4)
            + " m, density, Liner\u2013Backus attenuation, the transmission"
            + " coefficient of particle velocity (above one amplifies) and, where there is a gamma"
            + " ray, shale volume.",
        () -> {
          double[] depths = log.depths();
          Function<String, Panel> panel =
              label -> Panel.againstDepth(label, depths[0], depths[depths.length - 1]);
          Panel velocity =
              panel
                  .apply("Velocity (m/s)")
                  .curve("P", depths, log.p().velocity(), Palette.FAINT, "Vp (m/s)", 0)
                  .curve("average", depths, log.p().averaged(), Palette.INK, "its average", 0);
          Panel attenuation = panel.apply("1/Q (dimensionless)").zeroLine();
          log.s()
              .ifPresent(
                  s -> {
                    velocity.curve("S", depths, s.velocity(), Palette.series(1), "Vs (m/s)", 0);
                    attenuation.curve("S", depths, s.inverseQ(), Palette.series(1), "1/Q of S", 1);
                  });
          Panel density =
              panel
                  .apply("Density (kg/m\u00B3)")
                  .curve("", depths, log.density(), Palette.series(3), "Density (kg/m\u00B3)", 0);
          double[] filled = log.gardners();
          List<Panel> panels =
              new ArrayList<>(
                  List.of(
                      velocity,
                      Double.isNaN(Stats.median(filled))
                          ? density
                          : density.curve(
                              "by Gardner's relation", depths, filled, Palette.series(5)),
                      attenuation.curve(
                          log.s().isPresent() ? "P" : "",
                          depths,
                          log.p().inverseQ(),
                          Palette.series(0),
                          "1/Q",
                          1),
                      panel
                          .apply("Transmission (ratio)")
                          .curve("", depths, transmission, Palette.series(4), "Transmission", 0)));
          shale.ifPresent(
              volume ->
                  panels.add(
                      panel
                          .apply("Shale volume (fraction)")
                          .curve("", depths, volume, Palette.series(2), "Shale volume", 0)));
          panels.stream().skip(1).forEach(p -> p.plot.getRangeAxis().setVisible(false));
          return Canvas.draw(230.0 * panels.size(), 680, panels.toArray(Panel[]::new));
        });
  }

  /** Returns the cross-correlations of the attenuation log with the transmission coefficients. */
  public static Drawing correlation(double[] lags, Map<String, double[]> curves) {
    return new Drawing(
        "correlation",
        "Normalised cross-correlation of the attenuation log with each transmission coefficient. A"
            + " positive lag takes the coefficient from deeper.",
        () -> {
          Panel panel = new Panel("Lag (m)", "Correlation (dimensionless)").zeroLine();
          List<String> names = List.copyOf(curves.keySet());
          curves.forEach(
              (name, curve) ->
                  panel.line(name, lags, curve, Palette.series(names.indexOf(name)), 1.5));
          return Canvas.draw(640, 400, panel);
        });
  }
}
