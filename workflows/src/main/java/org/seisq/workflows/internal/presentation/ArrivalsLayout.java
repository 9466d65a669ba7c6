package org.seisq.workflows.internal.presentation;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Band;
import org.seisq.core.Table;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.LevelFit;
import org.seisq.evidence.TrackingSummary;
import org.seisq.evidence.WindowUsed;
import org.seisq.internal.evidence.Edits;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.text.Text;
import org.seisq.internal.tracking.WaveChoice;
import org.seisq.internal.values.Lists;
import org.seisq.report.internal.ArrivalFigures;
import org.seisq.report.internal.EvidenceFigures;
import org.seisq.report.internal.GatherFigures;
import org.seisq.report.internal.ProfileFigures;
import org.seisq.signal.Window;

/** What VSP and downhole reports share: the levels, the conditioning and each method's evidence. */
final class ArrivalsLayout {

  /** A survey faster than this is radar. */
  private static final double SLOWEST_RADAR = 1e6;

  private ArrivalsLayout() {}

  /** Draws the data and then one profile's t*. */
  static void draw(DirectArrivals arrivals, QProfile profile, Draft draft) {
    draft.drawings.addAll(
        List.of(GatherFigures.followed(arrivals), ArrivalFigures.spectra(arrivals)));
    LevelEvidence.fit(profile)
        .filter(fit -> !Double.isNaN(Stats.median(fit.rows(), LevelFit.Row::fit)))
        .ifPresent(fit -> draft.drawings.add(ProfileFigures.tStar(profile, fit)));
  }

  /** Adds the tables and the evidence, and returns the answer. */
  static Table describe(
      DirectArrivals arrivals, List<QProfile> profiles, Table table, Draft draft) {
    draft.follow(arrivals.used());
    Table answer = draft.profiles(profiles, table);

    draft.tables.put("levels", LevelEvidence.table(arrivals, profiles));
    arrivals
        .evidence(TrackingSummary.class)
        .ifPresent(tracking -> TrackingLayout.describe(tracking, draft));
    arrivals
        .evidence(Edits.class)
        .filter(edits -> !edits.moves().isEmpty())
        .ifPresent(edits -> draft.sections.put("Picks that were edited", edits.table()));
    Function<QProfile, Band> band =
        p -> p.evidence(WindowUsed.class).map(WindowUsed::band).orElse(arrivals.band());
    Map<Band, List<QProfile>> byBand =
        Lists.grouped(Lists.filter(profiles, p -> p.kind() == QProfile.Kind.EFFECTIVE), band);
    draft.note(
        "Conditioning: %s%s.",
        arrivals,
        arrivals.isBandGiven()
            ? ""
            : byBand.entrySet().stream()
                .map(
                    e ->
                        "; band "
                            + e.getKey()
                            + (byBand.size() == 1
                                ? ""
                                : " for "
                                    + String.join(", ", Lists.map(e.getValue(), QProfile::method))))
                .collect(Collectors.joining()));
    Window window = arrivals.window();
    draft.results.put(
        "conditioning",
        RunRecord.of("pulse", arrivals.pulse())
            .with("taper", window.taper())
            .with("window_s", window.lengthSeconds())
            .with("lead_s", window.leadSeconds())
            .with("ramp_s", window.rampSeconds())
            .with("band_hz", band.apply(profiles.get(0)))
            .with("wave", arrivals.wave()));
    double[] velocities = Vectors.each(profiles.get(0).layers(), LayerQ::velocity);
    if (Vectors.max(velocities) > WaveChoice.FASTEST_ROCK
        && Stats.median(velocities) < SLOWEST_RADAR) {
      draft.warn(
          "#impossible-velocity: A velocity of %s m/s is faster than rock; [check the depths and"
              + " their unit ({SeismicReader.withFeet})].",
          Math.rint(Vectors.max(velocities)));
    }
    profiles.forEach(profile -> evidence(profile, draft));
    List<Level> rejected = Lists.sorted(arrivals.rejected(), Level::number);
    if (!rejected.isEmpty()) {
      draft.sections.put(
          "Levels left out",
          Table.empty()
              .with("trace", Vectors.each(rejected, Level::number))
              .with("depth_m", Vectors.each(rejected, Level::depth))
              .with("reason", Lists.map(rejected, Level::reason)));
    }
    return answer;
  }

  private static void evidence(QProfile profile, Draft draft) {
    draft.drawings.addAll(EvidenceFigures.of(profile));
    tabulate(profile, draft);
  }

  static void tabulate(QProfile profile, Draft draft) {
    profile
        .evidence()
        .forEach(
            (name, evidence) -> {
              // The three kinds that a log gives share a method, and each has a budget.
              String kind =
                  name.equals("budget") && profile.kind() != QProfile.Kind.EFFECTIVE
                      ? Text.label(profile.kind()) + "-"
                      : "";
              String file = (profile.method() + "-" + kind + name).replaceAll("[^A-Za-z0-9-]", "_");
              if (evidence.rowCount() > 0) {
                draft.tables.put("evidence/" + file, evidence);
              }
              if (name.equals("zones") || name.equals("regression")) {
                draft.sections.put(profile.method() + ": " + name, evidence);
              }
            });
  }
}
