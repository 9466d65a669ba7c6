package org.seisq.workflows.internal.presentation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Table;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.Spreading;
import org.seisq.internal.evidence.BlowPairs;
import org.seisq.internal.evidence.Ground;
import org.seisq.internal.layers.CheckShots;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.report.internal.BlowFigure;
import org.seisq.report.internal.ProfileFigures;
import org.seisq.workflows.internal.outcome.DownholeOutcome;

/** A downhole test's report. */
final class DownholeLayout {
  /** Under this, the motion's second axis has a fifth of the energy, so there are two waves. */
  private static final double LEAST_LINEARITY = 0.8;

  private static final String ELASTIC =
      "full-wave models the near field, and is the answer to use; the ray methods are a check on it"
          + " further down.";
  private static final String RAYS =
      "Plain rays fit these pulses better than an elastic near field does, so full-wave gives their"
          + " fit.";

  private DownholeLayout() {}

  static Presentation of(DownholeOutcome test, Draft draft) {
    DirectArrivals arrivals = test.arrivals();
    List<QProfile> profiles = test.profiles();
    QProfile lead = profiles.get(0);
    test.fullWave()
        .ifPresent(full -> draft.note(full.evidence(Ground.class).isPresent() ? ELASTIC : RAYS));
    draft.warn(arrivals.notices());
    if (test.layersChosen()) {
      draft.note(
          "Layers were chosen from the times: a boundary was put wherever a step in velocity is"
              + " likelier than none; [{withLayers} sets your own].");
    }
    long elliptical = arrivals.used().stream().filter(l -> l.linearity() < LEAST_LINEARITY).count();
    if (elliptical > 0) {
      draft.warn(
          "#low-linearity: %s levels have a linearity under %s, so more than one wave is in their"
              + " window.",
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
    ArrivalsLayout.draw(arrivals, lead, draft);
    draft.drawings.add(ProfileFigures.soil(lead, SoilLayout.symbol(test.soil()), List.of()));
    arrivals
        .evidence(BlowPairs.class)
        .map(BlowPairs::levels)
        .filter(blows -> !blows.isEmpty())
        .ifPresent(
            blows -> {
              Map<Integer, Double> picks =
                  arrivals.levels().stream()
                      .collect(Collectors.toMap(Level::number, Level::pickSeconds));
              draft.drawings.add(
                  BlowFigure.of(List.of(blows), trace -> picks.getOrDefault(trace, Double.NaN)));
            });
    Table rows =
        Table.concat(
            Lists.map(
                profiles,
                p ->
                    SoilLayout.withCompression(
                        SoilLayout.table(test.soil(), p, 1 / arrivals.periodSeconds())
                            .with(
                                "spreading_exponent",
                                Vectors.each(
                                    p.layers(),
                                    l ->
                                        p.evidence(Spreading.class).isPresent()
                                            ? exponent
                                            : Double.NaN)),
                        test.soil(),
                        p)));
    Table answer = ArrivalsLayout.describe(arrivals, profiles, rows, draft);
    CheckShots.of(arrivals)
        .map(
            shots ->
                lead.evidence(Ground.class)
                    .map(
                        ground ->
                            shots.through(
                                ground,
                                arrivals.used().get(0).source().depth(),
                                lead.layers().get(0).top(),
                                lead.layers().get(lead.layers().size() - 1).bottom()))
                    .orElseGet(() -> shots.dispersedBy(lead)))
        .ifPresent(shots -> TimeDepthLayout.describe(shots, Optional.empty(), draft));
    draft.recommend(lead, Optional.of(EditedTraces.of(arrivals)));
    return draft.finish(
        "downhole",
        "Downhole attenuation of %s",
        answer,
        SoilLayout.summary(test.soil(), profiles, draft));
  }
}
