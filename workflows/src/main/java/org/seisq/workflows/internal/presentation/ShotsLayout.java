package org.seisq.workflows.internal.presentation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.seisq.core.Notice;
import org.seisq.core.Table;
import org.seisq.core.WellLog;
import org.seisq.estimate.QProfile;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.report.internal.ProfileFigures;
import org.seisq.workflows.internal.outcome.ShotsOutcome;
import org.seisq.workflows.internal.outcome.SourceHistory;

/** A shot-by-shot run's report. */
final class ShotsLayout {
  /** Further failures are only in the table, so that they cannot bury the other warnings. */
  private static final int MOST_LISTED = 10;

  /** More shots than this would only be drawn over one another, so a regular share of them is. */
  private static final int MOST_DRAWN = 500;

  /** The warnings that only a fit of several shots together can give. */
  private static final Set<String> SURVEY_WIDE =
      Set.of("drift-unknown", "monitor-clipped", "anisotropy", "source-change");

  private ShotsLayout() {}

  static Presentation of(ShotsOutcome run, Draft draft) {
    List<QProfile> profiles = Lists.map(run.combined(), ShotsOutcome.Combined::profile);
    Table answer =
        draft.profiles(
            profiles,
            Table.concat(
                Lists.map(
                    run.combined(),
                    c ->
                        c.profile()
                            .table()
                            .with("shots", c.scatter().shots())
                            .with("shot_deviation", c.scatter().deviations()))));
    TimeTable.describe(profiles, run.times().overburdenQ(), draft);
    QLogLayout.describe(profiles.get(0), run.times().overburdenQ(), draft);
    run.times()
        .checkShots()
        .map(shots -> shots.dispersedBy(profiles.get(0)))
        .ifPresent(
            shots ->
                TimeDepthLayout.describe(
                    shots,
                    run.times()
                        .log()
                        .map(
                            l ->
                                shots.sonicSeconds(l.depths(), l.values(WellLog.Curve.P_VELOCITY))),
                    draft));
    draft.recommend(profiles.get(0), Optional.empty());
    profiles.forEach(profile -> ArrivalsLayout.tabulate(profile, draft));
    draft.streams.put("levels.csv", run.levels());
    draft.tables.put("shots", rows(run.shots(), draft));
    describeFailures(run.failures(), draft);
    describeWarnings(run, draft);
    draft.note(
        "Combined from %s of %s shots. shot_deviation is the standard deviation of one shot's 1/Q.",
        run.shots().size(), run.shots().size() + run.failures().size());
    run.choice()
        .ifPresent(
            choice -> draft.note("From shot %s: %s", choice.shot(), choice.layers().notice()));
    if (run.resumed() > 0) {
      draft.note("Resumed: %s shots were already finished.", run.resumed());
    }
    SortedMap<Integer, QProfile> each = new TreeMap<>();
    for (int k = 0; k < run.shots().size(); k += 1 + (run.shots().size() - 1) / MOST_DRAWN) {
      ShotsOutcome.Shot shot = run.shots().get(k);
      shot.like(profiles.get(0)).ifPresent(own -> each.put(shot.number(), own));
    }
    draft.drawings.add(ProfileFigures.profile(profiles, Optional.empty()));
    if (!each.isEmpty()) {
      draft.drawings.add(ProfileFigures.shots(profiles.get(0), each));
    }
    SortedMap<Integer, Double> sources = new TreeMap<>();
    Lists.joined(run.shots(), run.blocks()).forEach(part -> sources.putAll(part.sources()));
    CampaignLayout.sources(new SourceHistory(sources, new TreeMap<>()), draft);
    return draft.finish(
        "vsp --per-shot",
        "Q profile of %s, shot by shot",
        answer,
        Summary.of(
            profiles,
            draft,
            List.of("profile"),
            List.of(
                Text.fill(
                    "Shots combined: %s. Shots that failed: %s.",
                    run.shots().size(), run.failures().isEmpty() ? "none" : run.failures().size())),
            words ->
                words
                    .with("Velocity", Summary.velocities(profiles.get(0)))
                    .with(
                        "Spread of one shot's 1/Q",
                        Arrays.stream(run.combined().get(0).scatter().deviations())
                            .mapToObj(
                                d -> Double.isFinite(d) ? "\u00B1" + Text.number(d, 2) : "unknown")
                            .toList())));
  }

  private static void describeWarnings(ShotsOutcome run, Draft draft) {
    // What most shots say is the survey's warning, as it would be in a plain run.
    Set<Notice> common =
        run.shots().stream()
            .flatMap(shot -> shot.warnings().stream())
            .collect(
                Collectors.groupingBy(notice -> notice, LinkedHashMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .filter(e -> 2 * e.getValue() > run.shots().size())
            .map(Map.Entry::getKey)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    run.blocks()
        .forEach(
            block ->
                draft.warn(Lists.filter(block.warnings(), w -> SURVEY_WIDE.contains(w.code()))));
    draft.warn(List.copyOf(common));
    long warned =
        run.shots().stream()
            .filter(
                shot ->
                    !common.containsAll(Lists.filter(shot.warnings(), w -> !Guidance.isRoutine(w))))
            .count();
    if (warned > 0) {
      draft.warn(
          "#shot-warnings: %s shots have warnings of their own, which are in shots.csv.", warned);
    }
  }

  /** Returns a row for each layer of each shot. A shot's warnings stand in its first. */
  private static Table rows(List<ShotsOutcome.Shot> shots, Draft draft) {
    List<QProfile> profiles = new ArrayList<>();
    List<ShotsOutcome.Shot> owners = new ArrayList<>();
    for (ShotsOutcome.Shot shot : shots) {
      profiles.addAll(shot.profiles());
      shot.profiles().forEach(p -> owners.addAll(Collections.nCopies(p.layers().size(), shot)));
    }
    Table layers =
        Table.concat(
            Lists.map(
                Lists.joined(List.of(QProfile.of("", List.of())), profiles), QProfile::table));
    Map<List<Notice>, String> cells = new HashMap<>();
    Function<List<Notice>, String> cell = all -> String.join(" ", Lists.map(all, draft::cell));
    return layers
        .with("shot", Vectors.each(owners, ShotsOutcome.Shot::number))
        .select(Stream.concat(Stream.of("shot"), layers.names().stream()).toArray(String[]::new))
        .with("record", Vectors.each(owners, ShotsOutcome.Shot::record))
        .with("file", Lists.map(owners, ShotsOutcome.Shot::file))
        .with(
            "warnings",
            Lists.tabulate(
                owners.size(),
                i ->
                    i == 0 || owners.get(i - 1).number() != owners.get(i).number()
                        ? cells.computeIfAbsent(owners.get(i).warnings(), cell)
                        : ""));
  }

  private static void describeFailures(SortedMap<Integer, Notice> failures, Draft draft) {
    Table failed =
        Table.empty()
            .with("failed_shot", failures.keySet().stream().mapToDouble(n -> n).toArray())
            .with("reason", Lists.map(failures.values(), draft::cell));
    draft.tables.put("failed-shots", failed);
    failures.entrySet().stream()
        .limit(MOST_LISTED)
        .forEach(
            e -> draft.warn("#shot-left-out: Shot %s was left out. %s", e.getKey(), e.getValue()));
    if (!failures.isEmpty()) {
      draft.sections.put("Shots left out", failed);
    }
  }
}
