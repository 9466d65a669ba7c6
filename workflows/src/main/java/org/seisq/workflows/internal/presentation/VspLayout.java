package org.seisq.workflows.internal.presentation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.seisq.core.Notice;
import org.seisq.core.Table;
import org.seisq.estimate.Flag;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.Exponent;
import org.seisq.internal.evidence.SweepRuns;
import org.seisq.internal.layers.CheckShots;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.report.internal.ProfileFigures;
import org.seisq.spectral.Stability;
import org.seisq.workflows.internal.outcome.SourceHistory;
import org.seisq.workflows.internal.outcome.VspOutcome;

/** A VSP's report. */
final class VspLayout {
  private VspLayout() {}

  static Presentation of(VspOutcome vsp, Optional<CheckShots> times, Draft draft) {
    List<QProfile> profiles = vsp.profiles();
    draft.warn(vsp.arrivals().notices());
    vsp.refusals()
        .forEach(
            refusal ->
                draft.warn("#method-not-run: %s was not run: %s", refusal.method(), refusal.why()));

    vsp.sweeps().stream()
        .limit(1)
        .forEach(
            sweep ->
                draft.note(
                    "Depths that can be trusted: %s. Depths that cannot: %s.",
                    depths(sweep, true), depths(sweep, false)));
    vsp.choice().ifPresent(choice -> draft.note("%s", choice.notice()));
    profiles.stream()
        .filter(p -> p.kind() == QProfile.Kind.INTRINSIC)
        .forEach(p -> describeLog(p, draft));

    ArrivalsLayout.draw(vsp.arrivals(), profiles.get(0), draft);
    draft.drawings.add(ProfileFigures.profile(profiles, vsp.log()));
    if (!vsp.sweeps().isEmpty()) {
      describeStability(vsp.sweeps(), draft);
    }
    CampaignLayout.describe(vsp, draft);
    vsp.sonic()
        .ifPresent(
            sonic ->
                SonicLayout.beside(
                    profiles.get(0),
                    Text.rounded(1 / vsp.arrivals().periodSeconds(), 2),
                    sonic,
                    draft));
    times
        .map(shots -> shots.dispersedBy(profiles.get(0)))
        .ifPresent(
            shots ->
                TimeDepthLayout.describe(
                    shots,
                    vsp.log().map(l -> shots.sonicSeconds(l.depths(), l.p().velocity())),
                    draft));
    Table rows =
        Table.concat(
            Lists.map(
                profiles,
                p ->
                    vsp.shear()
                        .map(s -> CampaignLayout.withShear(table(p), p, s))
                        .orElse(table(p))));
    Table answer = ArrivalsLayout.describe(vsp.arrivals(), profiles, rows, draft);
    TimeTable.describe(profiles, vsp.overburdenQ(), draft);
    draft.recommend(profiles.get(0), Optional.of(EditedTraces.of(vsp.arrivals())));
    return vsp.change()
        .map(change -> CampaignLayout.change(change, summary(vsp, draft), draft))
        .orElseGet(() -> draft.finish("vsp", "Q profile of %s", answer, summary(vsp, draft)));
  }

  private static Summary summary(VspOutcome vsp, Draft draft) {
    QProfile lead = vsp.profiles().get(0);
    Optional<QProfile> intrinsic =
        vsp.profiles().stream().filter(p -> p.kind() == QProfile.Kind.INTRINSIC).findFirst();
    List<String> sentences = new ArrayList<>();
    if (lead.evidence(Exponent.class).isPresent()) {
      sentences.add(
          "Q depends on frequency here; the last table gives its exponent, and the frequency at"
              + " which it holds.");
    }
    sentences.add(
        intrinsic.isPresent()
            ? "Q includes scattering by thin beds; the intrinsic Q leaves it out."
            : "Q includes any scattering by thin beds.");
    List<Notice> drift = SourceHistory.ifDriftIsHidden(vsp.arrivals());
    drift.forEach(notice -> sentences.add(notice.cause()));
    Map<String, List<String>> columns = new LinkedHashMap<>();
    intrinsic.ifPresent(p -> columns.put("Intrinsic", flagged(p)));
    columns.put("Velocity", Summary.velocities(lead));
    Summary summary =
        Summary.of(
            Lists.joined(List.of(lead.withNotices(drift)), vsp.profiles()),
            draft,
            List.of("profile"),
            sentences,
            words -> {
              Table more = words;
              for (Map.Entry<String, List<String>> column : columns.entrySet()) {
                more = more.with(column.getKey(), column.getValue());
              }
              return more;
            });
    return vsp.shear()
        .map(s -> s.profiles().get(0))
        .map(
            s ->
                new Summary(
                    summary.figures(),
                    summary.sentences(),
                    summary
                        .words()
                        .with("S wave", Summary.each(s, l -> Summary.q(l.inverseQ())))
                        .with("Vs", Summary.velocities(s))
                        .with("S trusted", Summary.each(s, l -> Verdict.of(l, s, draft.warnings))),
                    summary.methods()))
        .orElse(summary);
  }

  private static List<String> flagged(QProfile profile) {
    return Summary.each(
        profile,
        l ->
            Summary.q(l.inverseQ())
                + (l.flags().isEmpty()
                    ? ""
                    : ", flagged " + String.join(" and ", Lists.map(l.flags(), Flag::toString))));
  }

  private static Table table(QProfile profile) {
    return profile
        .evidence(Exponent.class)
        .map(a -> a.beside(profile.table(), profile.layers().size()))
        .orElse(profile.table());
  }

  private static void describeLog(QProfile intrinsic, Draft draft) {
    Map<String, Table> evidence = intrinsic.evidence();
    if (evidence.containsKey("synthetic")) {
      draft.note(
          "Effective 1/Q is what the VSP measures; it is the sum of scattering by thin beds and"
              + " intrinsic absorption.");
      draft.sections.put("How well the log explains the data", intrinsic.evidence("synthetic"));
      draft.sections.put("Drift between sonic and VSP", intrinsic.evidence("drift"));
    }
  }

  private static String depths(Stability sweep, boolean trusted) {
    String list =
        sweep.profile().layers().stream()
            .filter(l -> l.flags().isEmpty() == trusted)
            .map(Summary::depths)
            .collect(Collectors.joining(", "));
    return list.isEmpty() ? "none" : list;
  }

  private static void describeStability(List<Stability> sweeps, Draft draft) {
    Table summary = Table.concat(Lists.map(sweeps, Stability::table));
    draft.tables.put("stability", summary);
    draft.tables.put("stability-runs", Table.concat(Lists.map(sweeps, VspLayout::namedRuns)));
    draft.sections.put("Stability", summary);
    Stability first = sweeps.get(0);
    first
        .evidence(SweepRuns.class)
        .ifPresent(
            sweep -> draft.drawings.add(ProfileFigures.stability(first.profile(), sweep.runs())));
  }

  private static Table namedRuns(Stability sweep) {
    Table runs = sweep.runs();
    return runs.with("method", Collections.nCopies(runs.rowCount(), sweep.profile().method()));
  }
}
