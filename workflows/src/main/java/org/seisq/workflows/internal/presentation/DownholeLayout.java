package org.seisq.workflows.internal.presentation;

import java.util.List;
import java.util.Optional;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Table;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.evidence.Spreading;
import org.seisq.internal.formatting.Text;
import org.seisq.internal.statistics.Stats;
import org.seisq.report.internal.ProfileFigures;
import org.seisq.workflows.internal.outcome.DownholeOutcome;

/** A downhole test's report. */
final class DownholeLayout {
  /**
   * Under this, the second axis of the motion has a fifth of the first's energy, which one wave
   * cannot give it.
   */
  private static final double LEAST_LINEARITY = 0.8;

  private DownholeLayout() {}

  static Presentation of(DownholeOutcome test, Draft draft) {
    DirectArrivals arrivals = test.arrivals();
    List<QProfile> profiles = List.of(test.peaks(), test.ratio());
    draft.warn(arrivals.notices());
    if (test.layersChosen()) {
      draft.note(
          "Layers were chosen to hold about equal numbers of levels, three or more; [{withLayers}"
              + " sets your own].");
    }
    long elliptical = arrivals.used().stream().filter(l -> l.linearity() < LEAST_LINEARITY).count();
    if (elliptical > 0) {
      draft.warn(
          "%s levels have a linearity under %s, so more than one wave is in their window.",
          elliptical, LEAST_LINEARITY);
    }
    Optional<Spreading> spreading = test.peaks().evidence(Spreading.class);
    spreading.ifPresent(
        n -> {
          draft.note(
              "The spreading exponent is %s (%s to %s).",
              Text.number(n.exponent(), 4), Text.number(n.low(), 3), Text.number(n.high(), 3));
          draft.results.put("spreading_exponent", n.exponent());
        });
    double exponent = spreading.map(Spreading::exponent).orElse(Double.NaN);
    ArrivalsLayout.draw(arrivals, test.ratio(), draft);
    draft.drawings.add(ProfileFigures.profile(profiles, Optional.empty()));
    Table table =
        Table.concat(
            List.of(
                table(test, test.peaks())
                    .with("spreading_exponent", Stats.each(test.peaks().layers(), l -> exponent)),
                table(test, test.ratio())));
    return draft.finish(
        "downhole",
        "Downhole attenuation of %s",
        ArrivalsLayout.describe(arrivals, profiles, table, draft));
  }

  private static Table table(DownholeOutcome test, QProfile profile) {
    List<LayerQ> layers = profile.layers();
    double hertz = 1 / test.arrivals().periodSeconds();
    return profile
        .table()
        .with("damping_ratio", Stats.each(layers, l -> l.inverseQ().dampingRatio()))
        .with(
            "alpha_per_m", Stats.each(layers, l -> l.inverseQ().alphaPerMetre(hertz, l.velocity())))
        .with("frequency_hz", Stats.each(layers, l -> hertz))
        .with("gmax_pa", Stats.tabulate(layers.size(), k -> test.gmax(profile, k)));
  }
}
