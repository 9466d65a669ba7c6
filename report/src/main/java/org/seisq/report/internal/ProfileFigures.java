package org.seisq.report.internal;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.seisq.estimate.Flag;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.LevelFit;
import org.seisq.internal.evidence.AttenuationLog;
import org.seisq.internal.evidence.SweepRuns;
import org.seisq.internal.evidence.Variation;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.tstar.QLog;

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

  /** Returns the profiles on one depth axis, beside an attenuation log if there is one. */
  public static Drawing profile(List<QProfile> profiles, Optional<AttenuationLog> log) {
    return profile(profiles, log, false, "Velocity", List.of());
  }

  /**
   * Returns the same for a soil engineer: damping in per cent, and a named velocity, with any that
   * single depths have.
   */
  public static Drawing soil(QProfile profile, String velocity, List<LayerQ> depths) {
    return profile(List.of(profile), Optional.empty(), true, velocity, depths);
  }

  private static Drawing profile(
      List<QProfile> profiles,
      Optional<AttenuationLog> log,
      boolean damping,
      String speed,
      List<LayerQ> single) {
    Require.that(!profiles.isEmpty(), "There is no profile to draw.");
    String caption =
        (damping ? "Damping" : "1/Q")
            + " against depth, with 95% intervals and Q along the top"
            + (log.isPresent() ? ", beside the well log on the same depth axis." : ".");
    return new Drawing(
        "profile",
        caption,
        () -> {
          double top = Vectors.min(profiles, ProfileFigures::top);
          double bottom = Vectors.max(profiles, ProfileFigures::bottom);
          Panel panel = attenuation(profiles, top, bottom, damping);
          Panel velocity =
              Panel.againstDepth(speed + " (m/s)", top, bottom)
                  .axisOnTop()
                  .reads(Reading.ofVelocity(speed + " (m/s)", profiles.get(0).layers()));
          List<LayerQ> spanned =
              Lists.joined(
                  profiles.get(0).layers(),
                  Lists.map(single, l -> l.withVelocity(l.velocity(), 0)));
          profiles
              .get(0)
              .layers()
              .forEach(
                  l ->
                      velocity.box(
                          l.velocity() - l.velocityHalfWidth(),
                          l.velocity() + l.velocityHalfWidth(),
                          l.top(),
                          l.bottom(),
                          Palette.series(0)));
          velocity.across(
              Vectors.min(spanned, l -> l.velocity() - l.velocityHalfWidth()),
              log.isPresent()
                  ? Double.NaN
                  : Vectors.max(spanned, l -> l.velocity() + l.velocityHalfWidth()));
          if (log.isPresent()) {
            double[] depths = log.get().depths();
            UnaryOperator<double[]> shown =
                values ->
                    IntStream.range(0, depths.length)
                        .filter(i -> depths[i] >= top && depths[i] <= bottom)
                        .mapToDouble(i -> values[i])
                        .toArray();
            double[] z = shown.apply(depths);
            velocity.curve(
                "sonic", z, shown.apply(log.get().p().velocity()), Palette.FAINT, "sonic", 0);
            steps(velocity, "VSP", profiles.get(0), LayerQ::velocity, Palette.series(0));
            return Canvas.draw(
                1020,
                560,
                panel,
                velocity,
                Panel.againstDepth("Liner\u2013Backus 1/Q (dimensionless)", top, bottom)
                    .axisOnTop()
                    .zeroLine()
                    .curve(
                        "",
                        z,
                        shown.apply(log.get().p().inverseQ()),
                        Palette.series(2),
                        "Liner\u2013Backus 1/Q",
                        1));
          }
          steps(velocity, "", profiles.get(0), LayerQ::velocity, Palette.INK);
          Lists.grouped(single, l -> l.flags().contains(Flag.REFRACTED))
              .forEach(
                  (refracted, rows) ->
                      velocity.points(
                          refracted ? "refracted" : "depths",
                          Vectors.each(rows, LayerQ::velocity),
                          Vectors.each(rows, l -> (l.top() + l.bottom()) / 2),
                          refracted ? Palette.ALERT : Palette.series(5)));
          return Canvas.draw(580, 470, new double[] {0.64, 0.36}, panel, velocity);
        });
  }

  static Panel attenuation(List<QProfile> profiles, double top, double bottom, boolean damping) {
    double scale = damping ? 50 : 1;
    Panel panel =
        Panel.againstDepth(damping ? "Damping ratio (%)" : INVERSE_Q, top, bottom).zeroLine();
    List<LayerQ> log =
        profiles.get(0).evidence(Variation.class).isEmpty()
            ? List.of()
            : Lists.map(QLog.of(profiles.get(0)).rows(), QLog.Row::slice);
    log.forEach(
        s ->
            panel.box(
                scale * s.inverseQ().low(),
                scale * s.inverseQ().high(),
                s.top(),
                s.bottom(),
                Palette.FAINT));
    if (!log.isEmpty()) {
      panel.line(
          "Q log",
          Vectors.each(log, s -> scale * s.inverseQ().value()),
          Vectors.each(log, s -> (s.top() + s.bottom()) / 2),
          Palette.INK,
          0.9);
    }
    String quantity = damping ? ": damping (%)" : ": 1/Q";
    boolean kinds = profiles.stream().map(QProfile::kind).distinct().count() > 1;
    boolean methods = profiles.stream().map(QProfile::method).distinct().count() > 1;
    for (int j = 0; j < profiles.size(); j++) {
      QProfile profile = profiles.get(j);
      Color colour = Palette.series(j);
      String name =
          !kinds
              ? profile.method()
              : (methods ? profile.method() + ", " : "") + Text.label(profile.kind());
      steps(panel, name, profile, l -> scale * l.inverseQ().value(), colour)
          .reads(Reading.ofLoss(name + quantity, profile.layers(), scale));
      for (LayerQ layer : profile.layers()) {
        // Bars are staggered within the layer so that methods do not hide each other.
        double depth =
            layer.top() + (layer.bottom() - layer.top()) * (j + 1) / (profiles.size() + 1);
        InverseQ q = layer.inverseQ();
        panel.line(
            "",
            new double[] {scale * q.low(), scale * q.high()},
            new double[] {depth, depth},
            colour,
            1.2);
        if (j == 0) {
          panel.box(scale * q.low(), scale * q.high(), layer.top(), layer.bottom(), colour);
        }
      }
    }
    panel.reads(Reading.ofLoss("Q log" + quantity, log, scale));
    List<InverseQ> all =
        profiles.stream().flatMap(p -> p.layers().stream()).map(LayerQ::inverseQ).toList();
    // One hopeless layer's interval should not squeeze the rest.
    double reach = 3 * Stats.median(all, InverseQ::halfWidth);
    return QAxis.mark(
        panel.across(
            scale * Math.min(0, Vectors.min(all, q -> Math.max(q.low(), q.value() - reach))),
            scale
                * Math.max(
                    0,
                    Vectors.max(
                        Lists.joined(all, Lists.map(log, LayerQ::inverseQ)),
                        q -> Math.min(q.high(), q.value() + reach)))),
        scale);
  }

  static Panel steps(
      Panel panel, String name, QProfile profile, ToDoubleFunction<LayerQ> value, Color colour) {
    return steps(panel, name, profile, Vectors.each(profile.layers(), value), colour, 2);
  }

  private static Panel steps(
      Panel panel, String name, QProfile profile, double[] values, Color colour, double width) {
    List<LayerQ> layers = profile.layers();
    return panel.line(
        name,
        Vectors.tabulate(2 * values.length, i -> values[i / 2]),
        Vectors.tabulate(
            2 * values.length,
            i -> i % 2 == 0 ? layers.get(i / 2).top() : layers.get(i / 2).bottom()),
        colour,
        width);
  }

  /** Returns cumulative t* with the layers' fit, and the residuals. */
  public static Drawing tStar(QProfile profile, LevelFit levels) {
    return new Drawing(
        "t-star",
        "Cumulative t* by level with the "
            + profile.method()
            + " fit, whose slope is 1/(Qv). Residuals that wander together mean that neighbouring"
            + " levels share errors; the intervals allow for it.",
        () -> {
          double[] depths = Vectors.each(levels.rows(), LevelFit.Row::depth);
          Scale time =
              Scale.time(100 * Vectors.peak(Vectors.each(levels.rows(), LevelFit.Row::tStar)));
          Panel curve =
              Panel.againstDepth(time.label("t*"), top(profile), bottom(profile))
                  .points(
                      "levels",
                      time.of(Vectors.each(levels.rows(), LevelFit.Row::tStar)),
                      depths,
                      Palette.series(0))
                  .line(
                      "fit",
                      time.of(Vectors.each(levels.rows(), LevelFit.Row::fit)),
                      depths,
                      Palette.ALERT,
                      1.6);
          return Canvas.draw(
              800,
              520,
              curve,
              Panel.againstDepth(time.label("Residual"), top(profile), bottom(profile))
                  .zeroLine()
                  .points(
                      "",
                      time.of(Vectors.each(levels.rows(), LevelFit.Row::residual)),
                      depths,
                      Palette.series(0)));
        });
  }

  /** Returns the runs of a stability sweep about a profile. */
  public static Drawing stability(QProfile profile, List<SweepRuns.Run> runs) {
    return new Drawing(
        "stability",
        "The "
            + profile.method()
            + " profile under other bands, windows, tapers and reference levels. Layers shaded"
            + " blue carry no flag and can be trusted; those shaded orange cannot. On the right"
            + " each run is divided by its largest value.",
        () -> {
          Panel plain = Panel.againstDepth(INVERSE_Q, top(profile), bottom(profile)).zeroLine();
          Panel normalised =
              Panel.againstDepth("Normalised 1/Q (dimensionless)", top(profile), bottom(profile))
                  .zeroLine()
                  .across(-1, 1);
          List<String> kinds = new ArrayList<>();
          for (SweepRuns.Run run : runs) {
            boolean first = !kinds.contains(run.varied());
            if (first) {
              kinds.add(run.varied());
            }
            Color colour = Palette.series(kinds.indexOf(run.varied()));
            steps(plain, first ? run.varied() : "", profile, run.inverseQ(), colour, 0.8);
            steps(normalised, "", profile, run.normalised(), colour, 0.8);
          }
          double low = Math.min(0, Vectors.min(runs, run -> Vectors.min(run.inverseQ())));
          double high = Math.max(0, Vectors.max(runs, run -> Vectors.max(run.inverseQ())));
          profile
              .layers()
              .forEach(
                  l ->
                      plain.box(
                          low,
                          high,
                          l.top(),
                          l.bottom(),
                          l.flags().isEmpty() ? Palette.series(0) : Palette.ALERT));
          return Canvas.draw(
              840,
              540,
              steps(plain, "default", profile, l -> l.inverseQ().value(), Palette.INK)
                  .across(low, high),
              normalised);
        });
  }

  /** Returns the shots' profiles, by shot number, behind the combined one. */
  public static Drawing shots(QProfile combined, SortedMap<Integer, QProfile> shots) {
    return new Drawing(
        "shots",
        "Single shots' 1/Q as points, about the combined profile.",
        () -> {
          double last = shots.lastKey() + 1.0;
          double[] values =
              shots.values().stream().flatMapToDouble(p -> Arrays.stream(p.inverseQ())).toArray();
          double[] depths =
              shots.entrySet().stream()
                  .flatMapToDouble(
                      shot ->
                          shot.getValue().layers().stream()
                              .mapToDouble(
                                  l -> l.top() + (l.bottom() - l.top()) * shot.getKey() / last))
                  .toArray();
          Panel panel =
              Panel.againstDepth(INVERSE_Q, top(combined), bottom(combined))
                  .zeroLine()
                  .points("shots, in order down each layer", values, depths, Palette.series(1));
          return Canvas.draw(
              560,
              540,
              steps(panel, "combined", combined, l -> l.inverseQ().value(), Palette.series(0))
                  .reads(Reading.ofLoss("1/Q", combined.layers(), 1)));
        });
  }
}
