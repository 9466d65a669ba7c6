package org.seisq.workflows;

import java.util.List;
import org.seisq.estimate.QProfile;
import org.seisq.internal.errors.ErrorTerm;
import org.seisq.internal.errors.Estimate;
import org.seisq.internal.layers.ShotMerge;
import org.seisq.internal.layers.ShotSum;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.workflows.internal.outcome.ShotsOutcome;

/** A shot-by-shot run's profiles, combined for each method and kind. */
final class ShotCombination {
  private ShotCombination() {}

  /**
   * Returns the combinations, in the order that their methods first appear.
   *
   * @param parts what is added up: dense shots, and blocks of sparse ones
   * @param shots each shot alone, which gives the scatter
   */
  static List<ShotsOutcome.Combined> of(
      List<ShotsOutcome.Shot> parts, List<ShotsOutcome.Shot> shots) {
    List<QProfile> all = parts.stream().flatMap(part -> part.profiles().stream()).toList();
    return Lists.map(
        Lists.grouped(all, p -> List.of(p.method(), p.kind())).values(),
        same -> {
          QProfile sum = ShotMerge.of(same);
          List<QProfile> alone = shots.stream().flatMap(shot -> shot.like(sum).stream()).toList();
          // A block's fit assumes that its shots saw one ground, which each shot alone can test.
          QProfile merged =
              alone.size() <= same.size()
                  ? sum
                  : Estimate.of(sum)
                      .plus(
                          ErrorTerm.SHOT_VARIATION,
                          new ShotSum(Lists.map(alone, ShotMerge::unflagged)).disagreement())
                      .applyTo(sum);
          List<double[]> values =
              Lists.tabulate(
                  merged.layers().size(),
                  k ->
                      alone.stream()
                          .mapToDouble(p -> p.inverseQ()[k])
                          .filter(Double::isFinite)
                          .toArray());
          ShotsOutcome.Scatter scatter =
              new ShotsOutcome.Scatter(
                  Vectors.each(values, v -> v.length), Vectors.each(values, Stats::deviation));
          return new ShotsOutcome.Combined(merged.withEvidence("shots", scatter), scatter);
        });
  }
}
