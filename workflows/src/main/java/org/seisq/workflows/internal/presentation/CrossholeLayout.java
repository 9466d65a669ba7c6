package org.seisq.workflows.internal.presentation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.seisq.core.Table;
import org.seisq.estimate.Flag;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.crosshole.HoleLevel;
import org.seisq.internal.crosshole.HolePulse;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.waveforms.Reversal;
import org.seisq.report.internal.BlowFigure;
import org.seisq.report.internal.ProfileFigures;
import org.seisq.workflows.internal.outcome.CrossholeOutcome;
import org.seisq.workflows.internal.outcome.SoilProfile;

/** A crosshole test's report. */
final class CrossholeLayout {
  private CrossholeLayout() {}

  static Presentation of(CrossholeOutcome outcome, Draft draft) {
    SoilProfile soil = outcome.soil();
    QProfile profile = soil.lead();
    List<HoleLevel> levels = outcome.test().levels();
    double hertz = 1 / Stats.median(levels, l -> l.pulses().get(0).period());
    Table answer =
        draft.profiles(
            List.of(profile),
            SoilLayout.withCompression(SoilLayout.table(soil, profile, hertz), soil, profile));
    List<LayerQ> rows = outcome.test().byDepth().layers();
    Table depths = depths(levels, rows);
    draft.tables.put("depths", depths);
    draft.sections.put("Each depth", depths);
    List<String> refracted =
        IntStream.range(0, levels.size())
            .filter(i -> rows.get(i).flags().contains(Flag.REFRACTED))
            .mapToObj(i -> Text.number(levels.get(i).depth(), 4))
            .toList();
    if (!refracted.isEmpty()) {
      draft.note(
          "A wave refracted in a faster bed would come first at %s m. Those depths are flagged in"
              + " depths.csv, and are left out of any layer that has others.",
          String.join(", ", refracted));
    }
    draft.drawings.add(ProfileFigures.soil(profile, SoilLayout.symbol(soil), rows));
    List<List<Reversal>> holes =
        Lists.filter(
            Lists.tabulate(
                2,
                h ->
                    levels.stream()
                        .filter(l -> l.pulses().size() > h)
                        .flatMap(l -> l.pulses().get(h).blows().stream())
                        .toList()),
            hole -> !hole.isEmpty());
    Map<Integer, Double> picks =
        levels.stream()
            .flatMap(l -> l.pulses().stream())
            .collect(Collectors.toMap(p -> p.trace().number(), HolePulse::onset));
    if (!holes.isEmpty()) {
      draft.drawings.add(BlowFigure.of(holes, trace -> picks.getOrDefault(trace, Double.NaN)));
    }
    draft.recommend(profile, Optional.of(EditedTraces.of(levels, soil.wave())));
    return draft.finish(
        "crosshole",
        "Crosshole test of %s",
        answer,
        SoilLayout.summary(soil, List.of(profile), draft));
  }

  private static Table depths(List<HoleLevel> levels, List<LayerQ> rows) {
    BiFunction<Integer, ToDoubleFunction<HolePulse>, double[]> ofHole =
        (h, value) ->
            Vectors.each(
                levels,
                l -> l.pulses().size() > h ? value.applyAsDouble(l.pulses().get(h)) : Double.NaN);
    return Table.empty()
        .with("depth_m", Vectors.each(levels, HoleLevel::depth))
        .with("velocity_m_s", Vectors.each(rows, LayerQ::velocity))
        .with("velocity_low_m_s", Vectors.each(rows, l -> l.velocity() - l.velocityHalfWidth()))
        .with("velocity_high_m_s", Vectors.each(rows, l -> l.velocity() + l.velocityHalfWidth()))
        .with("damping_ratio", Vectors.each(rows, l -> l.inverseQ().dampingRatio()))
        .with("damping_ratio_low", Vectors.each(rows, l -> l.inverseQ().low() / 2))
        .with("damping_ratio_high", Vectors.each(rows, l -> l.inverseQ().high() / 2))
        .with("near_distance_m", ofHole.apply(0, HolePulse::distance))
        .with("far_distance_m", ofHole.apply(1, HolePulse::distance))
        .with("near_pick_s", ofHole.apply(0, HolePulse::onset))
        .with("far_pick_s", ofHole.apply(1, HolePulse::onset))
        .with(
            "note",
            Lists.map(
                levels,
                l -> l.pulses().stream().anyMatch(p -> p.moved() != 0) ? "pick edited" : ""))
        .with("flags", Lists.map(rows, l -> String.join(";", Text.each(List.copyOf(l.flags())))));
  }
}
