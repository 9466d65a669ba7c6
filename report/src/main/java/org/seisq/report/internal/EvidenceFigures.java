package org.seisq.report.internal;

import static org.seisq.report.internal.ProfileFigures.INVERSE_Q;
import static org.seisq.report.internal.ProfileFigures.bottom;
import static org.seisq.report.internal.ProfileFigures.top;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.seisq.core.Table;
import org.seisq.estimate.QProfile;
import org.seisq.internal.formatting.Text;
import org.seisq.internal.statistics.Stats;
import org.seisq.report.Figure;

/** Figures of the evidence that only some methods have. */
public final class EvidenceFigures {
  private EvidenceFigures() {}

  /** Returns the figures of whatever evidence a method has beyond t*. */
  public static List<Figure> of(QProfile profile) {
    Map<String, Table> tables = profile.evidence();
    List<Figure> figures = new ArrayList<>();
    if (tables.containsKey("alpha") && profile.evidence("alpha").has("top_m")) {
      figures.add(alpha(profile.evidence("alpha")));
    }
    if (tables.containsKey("rise-times")) {
      Table t = profile.evidence("rise-times");
      Scale time = Scale.time(Stats.max(t.numbers("first_kick_s")));
      figures.add(
          Figure.of(
              "rise-times",
              "Rise time against the time of the first kick.",
              () ->
                  Canvas.draw(
                      640,
                      400,
                      new Panel(time.label("First kick"), time.label("Rise time"))
                          .points(
                              "",
                              time.of(t.numbers("first_kick_s")),
                              time.of(t.numbers("rise_time_s")),
                              Palette.series(0)))));
    }
    if (tables.containsKey("pairs")) {
      figures.add(pairs(profile));
    }
    if (tables.containsKey("levels") && profile.evidence("levels").has("residual_ratio")) {
      figures.add(peaks(profile));
    }
    return figures;
  }

  private static Figure alpha(Table alpha) {
    return Figure.of(
        "alpha",
        "The attenuation coefficient of each layer against frequency, with one standard error"
            + " either way and the line whose slope gives Q.",
        () -> {
          Scale frequency = Scale.frequency(Stats.max(alpha.numbers("frequency_hz")));
          Panel panel = new Panel(frequency.label("Frequency"), "\u03B1 (1/m)");
          double[] tops = alpha.numbers("top_m");
          double[] layers = Arrays.stream(tops).distinct().toArray();
          for (int j = 0; j < layers.length; j++) {
            double top = layers[j];
            Table rows = alpha.filter(i -> tops[i] == top);
            double[] hertz = frequency.of(rows.numbers("frequency_hz"));
            double[] values = rows.numbers("alpha_per_m");
            double[] errors = rows.numbers("alpha_error_per_m");
            panel
                .line(
                    "from " + Text.number(top, 5) + " m",
                    hertz,
                    rows.numbers("alpha_fit_per_m"),
                    Palette.series(j),
                    1.6)
                .line(
                    "",
                    Stats.tabulate(3 * hertz.length, i -> hertz[i / 3]),
                    Stats.tabulate(
                        3 * hertz.length,
                        i ->
                            i % 3 == 2
                                ? Double.NaN
                                : values[i / 3] + (2 * (i % 3) - 1) * errors[i / 3]),
                    Palette.series(j),
                    0.7);
          }
          return Canvas.draw(640, 420, panel);
        });
  }

  private static Figure pairs(QProfile profile) {
    return Figure.of(
        "pairs",
        "Every pair of levels at its mid-depth, with the weighted running mean.",
        () -> {
          Table pairs = profile.evidence("pairs");
          List<String> rejected = pairs.text("rejected");
          Table kept = pairs.filter(i -> rejected.get(i).isEmpty());
          Table dropped = pairs.filter(i -> !rejected.get(i).isEmpty());
          return Canvas.draw(
              560,
              540,
              Panel.againstDepth(INVERSE_Q, top(profile), bottom(profile))
                  .zeroLine()
                  .points(
                      kept.rowCount() + " pairs kept",
                      kept.numbers("inv_q"),
                      kept.numbers("depth_m"),
                      Palette.series(5))
                  .points(
                      dropped.rowCount() + " rejected",
                      dropped.numbers("inv_q"),
                      dropped.numbers("depth_m"),
                      Palette.ALERT)
                  .line(
                      "running mean",
                      pairs.numbers("running_inv_q"),
                      pairs.numbers("depth_m"),
                      Palette.INK,
                      1.8));
        });
  }

  private static Figure peaks(QProfile profile) {
    return Figure.of(
        "peaks",
        "Full-waveform peak amplitudes with the fitted model, and the ratio of the two.",
        () -> {
          Table levels = profile.evidence("levels");
          double[] depths = levels.numbers("depth_m");
          double first = levels.numbers("peak")[0];
          Function<String, double[]> decibels =
              column ->
                  Arrays.stream(levels.numbers(column))
                      .map(a -> 20 * Math.log10(a / first))
                      .toArray();
          return Canvas.draw(
              800,
              520,
              Panel.againstDepth("Peak amplitude (dB)", top(profile), bottom(profile))
                  .points("levels", decibels.apply("peak"), depths, Palette.series(0))
                  .line("fit", decibels.apply("peak_fit"), depths, Palette.ALERT, 1.6),
              Panel.againstDepth("Measured / fitted (dimensionless)", top(profile), bottom(profile))
                  .points("", levels.numbers("residual_ratio"), depths, Palette.series(0)));
        });
  }
}
