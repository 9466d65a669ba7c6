package org.seisq.report.internal;

import java.awt.Color;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.seisq.core.Table;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.checks.Require;
import org.seisq.internal.formatting.Text;
import org.seisq.internal.statistics.Stats;
import org.seisq.report.Figure;

/** Figures of 1/Q and t* against depth. */
public final class ProfileFigures {
  static final String INVERSE_Q = "1/Q (dimensionless)";

  private ProfileFigures() {}

  static double top(QProfile profile) {
    return profile.layers().get(0).top();
  }

  static double bottom(QProfile profile) {
    return profile.layers().get(profile.layers().size() - 1).bottom();
  }

  /** Returns the profiles on one depth axis, beside an attenuation log if the table holds one. */
  public static Figure profile(List<QProfile> profiles, Table log) {
    Require.that(!profiles.isEmpty(), "There is no profile to draw.");
    String caption =
        "1/Q against depth, with 95% intervals"
            + (log.has("depth_m") ? ", beside the well log on the same depth axis." : ".");
    return Figure.of(
        "profile",
        caption,
        () -> {
          double top = Stats.min(Stats.each(profiles, ProfileFigures::top));
          double bottom = Stats.max(Stats.each(profiles, ProfileFigures::bottom));
          Panel panel = attenuation(profiles, top, bottom);
          Panel velocity = Panel.againstDepth("Velocity (m/s)", top, bottom);
          if (log.has("depth_m")) {
            double[] depths = log.numbers("depth_m");
            Table shown = log.filter(i -> depths[i] >= top && depths[i] <= bottom);
            LogFigures.track(velocity, "sonic", shown, "velocity_m_s", Palette.FAINT);
            steps(velocity, "VSP", profiles.get(0), LayerQ::velocity, Palette.series(0));
            return Canvas.draw(
                1020,
                560,
                panel,
                velocity,
                LogFigures.track(
                    Panel.againstDepth("Liner\u2013Backus 1/Q (dimensionless)", top, bottom)
                        .zeroLine(),
                    "",
                    shown,
                    "inv_q",
                    Palette.series(2)));
          }
          return Canvas.draw(
              800, 540, panel, steps(velocity, "", profiles.get(0), LayerQ::velocity, Palette.INK));
        });
  }

  private static Panel attenuation(List<QProfile> profiles, double top, double bottom) {
    Panel panel = Panel.againstDepth(INVERSE_Q, top, bottom).zeroLine();
    boolean kinds = profiles.stream().map(QProfile::kind).distinct().count() > 1;
    boolean methods = profiles.stream().map(QProfile::method).distinct().count() > 1;
    for (int j = 0; j < profiles.size(); j++) {
      QProfile profile = profiles.get(j);
      Color colour = Palette.series(j);
      String name =
          !kinds
              ? profile.method()
              : (methods ? profile.method() + ", " : "") + Text.label(profile.kind());
      steps(panel, name, profile, l -> l.inverseQ().value(), colour);
      for (LayerQ layer : profile.layers()) {
        // Bars are staggered within the layer so that methods do not hide each other.
        double depth =
            layer.top() + (layer.bottom() - layer.top()) * (j + 1) / (profiles.size() + 1);
        InverseQ q = layer.inverseQ();
        panel.line("", new double[] {q.low(), q.high()}, new double[] {depth, depth}, colour, 1.2);
        if (j == 0) {
          panel.box(q.low(), q.high(), layer.top(), layer.bottom(), colour);
        }
      }
    }
    List<InverseQ> all =
        profiles.stream().flatMap(p -> p.layers().stream()).map(LayerQ::inverseQ).toList();
    // One hopeless layer's interval should not squeeze the rest.
    double reach = 3 * Stats.median(Stats.each(all, InverseQ::halfWidth));
    return panel.across(
        Math.min(0, Stats.min(Stats.each(all, q -> Math.max(q.low(), q.value() - reach)))),
        Math.max(0, Stats.max(Stats.each(all, q -> Math.min(q.high(), q.value() + reach)))));
  }

  private static Panel steps(
      Panel panel, String name, QProfile profile, ToDoubleFunction<LayerQ> value, Color colour) {
    return steps(
        panel,
        name,
        profile.table().with("value", Stats.each(profile.layers(), value)),
        "value",
        colour,
        2);
  }

  private static Panel steps(
      Panel panel, String name, Table layers, String column, Color colour, double width) {
    double[] values = layers.numbers(column);
    double[][] ends = {layers.numbers("top_m"), layers.numbers("bottom_m")};
    return panel.line(
        name,
        Stats.tabulate(2 * values.length, i -> values[i / 2]),
        Stats.tabulate(2 * values.length, i -> ends[i % 2][i / 2]),
        colour,
        width);
  }

  /** Returns cumulative t* with the layers' fit, and the residuals. */
  public static Figure tStar(QProfile profile) {
    return Figure.of(
        "t-star",
        "Cumulative t* by level with the "
            + profile.method()
            + " fit, whose slope is 1/(Qv). Residuals that wander together mean that neighbouring"
            + " levels share errors; the intervals allow for it.",
        () -> {
          Table levels = profile.evidence("levels");
          double[] depths = levels.numbers("depth_m");
          Scale time = Scale.time(100 * Stats.peak(levels.numbers("t_star_s")));
          Panel curve =
              Panel.againstDepth(time.label("t*"), top(profile), bottom(profile))
                  .points("levels", time.of(levels.numbers("t_star_s")), depths, Palette.series(0))
                  .line("fit", time.of(levels.numbers("t_star_fit_s")), depths, Palette.ALERT, 1.6);
          return Canvas.draw(
              800,
              520,
              curve,
              Panel.againstDepth(time.label("Residual"), top(profile), bottom(profile))
                  .zeroLine()
                  .points("", time.of(levels.numbers("residual_s")), depths, Palette.series(0)));
        });
  }

  /** Returns the runs of a stability sweep about a profile. */
  public static Figure stability(QProfile profile, Table runs) {
    return Figure.of(
        "stability",
        "The "
            + profile.method()
            + " profile under other bands, windows, tapers and reference levels. Layers shaded"
            + " green carry no flag and can be trusted; those shaded orange cannot. On the right"
            + " each run is divided by its largest value.",
        () -> {
          Panel plain = Panel.againstDepth(INVERSE_Q, top(profile), bottom(profile)).zeroLine();
          Panel normalised =
              Panel.againstDepth("Normalised 1/Q (dimensionless)", top(profile), bottom(profile))
                  .zeroLine()
                  .across(-1, 1);
          List<String> varied = runs.text("varied");
          List<String> kinds = varied.stream().distinct().toList();
          int count = profile.layers().size();
          for (int first = 0; first < varied.size(); first += count) {
            int run = first / count;
            Table rows = runs.filter(i -> i / count == run);
            Color colour = Palette.series(kinds.indexOf(varied.get(first)));
            steps(
                plain,
                varied.indexOf(varied.get(first)) == first ? varied.get(first) : "",
                rows,
                "inv_q",
                colour,
                0.8);
            steps(normalised, "", rows, "normalised_inv_q", colour, 0.8);
          }
          double low = Math.min(0, Stats.min(runs.numbers("inv_q")));
          double high = Math.max(0, Stats.max(runs.numbers("inv_q")));
          profile
              .layers()
              .forEach(
                  l ->
                      plain.box(
                          low,
                          high,
                          l.top(),
                          l.bottom(),
                          l.flags().isEmpty() ? Palette.series(2) : Palette.ALERT));
          return Canvas.draw(
              840,
              540,
              steps(plain, "default", profile, l -> l.inverseQ().value(), Palette.INK)
                  .across(low, high),
              normalised);
        });
  }

  /** Returns the shots' profiles behind the combined one. */
  public static Figure shots(QProfile combined, Table shots) {
    return Figure.of(
        "shots",
        "Each shot's 1/Q as a point, about the combined profile.",
        () -> {
          double[] tops = shots.numbers("top_m");
          double[] bottoms = shots.numbers("bottom_m");
          double[] numbers = shots.numbers("shot");
          double last = Stats.max(numbers) + 1;
          Panel panel =
              Panel.againstDepth(INVERSE_Q, top(combined), bottom(combined))
                  .zeroLine()
                  .points(
                      "shots, in order down each layer",
                      shots.numbers("inv_q"),
                      Stats.tabulate(
                          tops.length, i -> tops[i] + (bottoms[i] - tops[i]) * numbers[i] / last),
                      Palette.series(1));
          return Canvas.draw(
              560,
              540,
              steps(panel, "combined", combined, l -> l.inverseQ().value(), Palette.series(0)));
        });
  }
}
