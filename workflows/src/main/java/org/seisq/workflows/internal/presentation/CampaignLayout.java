package org.seisq.workflows.internal.presentation;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.seisq.core.Table;
import org.seisq.estimate.Flag;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.Change;
import org.seisq.internal.evidence.AngleTrends;
import org.seisq.internal.evidence.Monitored;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.report.internal.CampaignFigures;
import org.seisq.report.internal.Drawing;
import org.seisq.report.internal.GatherFigures;
import org.seisq.report.internal.ProfileFigures;
import org.seisq.workflows.internal.outcome.SourceHistory;
import org.seisq.workflows.internal.outcome.VspOutcome;

/** What many shots, a second wave or a baseline add to a VSP's report. */
final class CampaignLayout {
  private CampaignLayout() {}

  static void describe(VspOutcome vsp, Draft draft) {
    vsp.arrivals()
        .evidence(Monitored.class)
        .ifPresent(
            m ->
                draft.note(
                    "A source monitor was used: each of %s shots was shaped to the mean signature."
                        + " The first is trace %s. Time breaks of %s to %s ms were taken from it.",
                    m.shots().size(),
                    m.traces().get(0),
                    Math.rint(1e4 * Collections.min(m.breaks())) / 10 + 0.0,
                    Math.rint(1e4 * Collections.max(m.breaks())) / 10 + 0.0));
    vsp.arrivals()
        .evidence(Monitored.class)
        .ifPresent(m -> draft.tables.put("evidence/monitors", m.table()));
    SourceHistory.ifDriftIsHidden(vsp.arrivals()).forEach(drift -> draft.note("%s", drift));
    sources(SourceHistory.of(vsp.arrivals(), vsp.profiles().get(0)), draft);
    vsp.profiles()
        .get(0)
        .evidence(AngleTrends.class)
        .ifPresent(
            angles -> {
              draft.tables.put("angles", angles.table());
              draft.drawings.add(CampaignFigures.angles(angles));
              draft.note(
                  angles.trends().stream().anyMatch(t -> t.inverseQ() || t.velocity())
                      ? "A trend with ray angle is significant; angles.csv says where."
                      : "No layer's 1/Q or velocity has a significant trend with ray angle.");
            });
    vsp.shear()
        .ifPresent(
            s -> {
              Stream.of(s.arrivals().notices(), s.profiles().get(0).notices())
                  .flatMap(List::stream)
                  .filter(n -> !vsp.arrivals().notices().contains(n))
                  .forEach(notice -> draft.warn("For S: %s", notice));
              draft.tables.put("profile-s", Table.concat(Lists.map(s.profiles(), QProfile::table)));
              draft.tables.put("levels-s", LevelEvidence.table(s.arrivals(), s.profiles()));
              Stream.of(
                      ProfileFigures.profile(s.profiles(), Optional.empty()),
                      GatherFigures.followed(s.arrivals()))
                  .forEach(
                      d ->
                          draft.drawings.add(
                              new Drawing(
                                  d.name() + "-s", "The S wave. " + d.caption(), d.image())));
              draft.note(
                  "The columns that end in _s are the S wave's. The interval of qp_over_qs takes"
                      + " the two waves' errors as independent.");
            });
  }

  static void sources(SourceHistory history, Draft draft) {
    if (history.fitted().size() > 1) {
      draft.tables.put("sources", history.table());
      draft.drawings.add(CampaignFigures.sources(history.fitted(), history.monitored()));
    }
  }

  /** Returns a P profile's rows with the same method's S values and their ratio beside them. */
  static Table withShear(Table rows, QProfile p, VspOutcome shear) {
    Optional<QProfile> same =
        shear.profiles().stream()
            .filter(s -> s.method().equals(p.method()) && s.kind() == p.kind())
            .findFirst();
    if (same.isEmpty()) {
      return rows;
    }
    List<LayerQ> s = same.get().layers();
    double[] ratio = Vectors.tabulate(s.size(), k -> s.get(k).inverseQ().value() / p.inverseQ()[k]);
    ToDoubleFunction<LayerQ> share =
        l -> l.inverseQ().low() > 0 ? l.inverseQ().halfWidth() / l.inverseQ().value() : Double.NaN;
    double[] factor =
        Vectors.tabulate(
            s.size(),
            k ->
                Math.exp(
                    Math.hypot(
                        share.applyAsDouble(s.get(k)), share.applyAsDouble(p.layers().get(k)))));
    return rows.with("inv_q_s", same.get().inverseQ())
        .with("inv_q_s_low", Vectors.each(s, l -> l.inverseQ().low()))
        .with("inv_q_s_high", Vectors.each(s, l -> l.inverseQ().high()))
        .with("q_s", Vectors.each(s, l -> l.inverseQ().q()))
        .with("velocity_s_m_s", Vectors.each(s, LayerQ::velocity))
        .with("flags_s", Lists.map(s, l -> String.join(";", Lists.map(l.flags(), Flag::toString))))
        .with("qp_over_qs", ratio)
        .with("qp_over_qs_low", Vectors.tabulate(ratio.length, k -> ratio[k] / factor[k]))
        .with("qp_over_qs_high", Vectors.tabulate(ratio.length, k -> ratio[k] * factor[k]));
  }

  /** Finishes a time-lapse report, which leads with the change. */
  static Presentation change(Change change, Summary monitor, Draft draft) {
    draft.tables.put("change", change.table());

    draft.drawings.add(CampaignFigures.change(change));
    draft.sections.put("The monitor survey alone", draft.named(monitor.words()));
    draft.note(
        "This is the change since the baseline. profile.csv has the monitor survey's own Q, which"
            + " is known less well.");
    List<Change.Row> rows = change.rows();
    Table words =
        Table.empty()
            .with("Depth", Lists.map(rows, r -> Summary.depths(r.top(), r.bottom())))
            .with(
                "Change in 1/Q (95% interval)",
                Lists.map(
                    rows,
                    r ->
                        r.inverseQ().isPresent()
                            ? Text.fill(
                                "%s (%s to %s)",
                                Text.number(r.inverseQ().value(), 2),
                                Text.number(r.inverseQ().low(), 2),
                                Text.number(r.inverseQ().high(), 2))
                            : "No estimate"))
            .with(
                "Change in velocity",
                Lists.map(rows, r -> Summary.amount(r.velocityPercent(), 2, "%")))
            .with(
                "Has Q changed?",
                Lists.map(
                    rows,
                    r ->
                        !r.flags().isEmpty()
                            ? r.flags().stream()
                                .sorted()
                                .map(Flag::reason)
                                .collect(Collectors.joining("; ", "Cannot tell: ", "."))
                            : r.isSignificant() ? "Yes" : "Not measurably"));
    return draft.finish(
        "vsp",
        "Change in %s since the baseline",
        change.table(),
        new Summary(
            List.of("change"),
            List.of(
                "Thin beds and coupling are the same in both surveys, and cancel. A rise in 1/Q"
                    + " means more loss."),
            words,
            monitor.methods()));
  }
}
