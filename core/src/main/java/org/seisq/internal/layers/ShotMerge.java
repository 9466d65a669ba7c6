package org.seisq.internal.layers;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.seisq.estimate.Flag;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.errors.Estimate;
import org.seisq.internal.evidence.Variation;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;

/** Several shots' profiles over the same layers, as one. */
public final class ShotMerge {
  /** The flags that a number earns, which are worked out afresh for the combined one. */
  private static final Set<Flag> EARNED =
      Set.of(Flag.NEGATIVE, Flag.UNRESOLVED, Flag.TOO_FEW_LEVELS);

  private ShotMerge() {}

  /** Returns the mean. A flagged shot is left out of a layer, unless all are flagged there. */
  public static QProfile of(List<QProfile> shots) {
    List<LayerQ> layers = new ArrayList<>();
    List<Predicate<LayerQ>> used = new ArrayList<>();
    for (LayerQ any : shots.get(0).layers()) {
      List<LayerQ> measured =
          Lists.filter(
              Lists.map(shots, p -> p.layers().get(layers.size())), l -> l.inverseQ().isPresent());
      // Those with the fewest flags are kept, and their flags are carried.
      double fewest = Vectors.min(measured, l -> faults(l).size());
      Predicate<LayerQ> isBest = l -> l.inverseQ().isPresent() && faults(l).size() == fewest;
      List<LayerQ> best = Lists.filter(measured, isBest);
      LayerQ layer =
          LayerQ.of(
                  any.top(),
                  any.bottom(),
                  best.isEmpty() ? InverseQ.missing() : best.get(0).inverseQ())
              .withVelocity(
                  Stats.median(best, LayerQ::velocity),
                  Stats.median(best, LayerQ::velocityHalfWidth))
              .withTopSeconds(Stats.median(shots, p -> p.layers().get(layers.size()).topSeconds()));
      for (Flag flag : best.stream().flatMap(l -> faults(l).stream()).distinct().toList()) {
        layer = layer.withFlag(flag);
      }
      layers.add(layer);
      used.add(isBest);
    }
    List<Estimate> estimates =
        Lists.map(
            shots,
            p ->
                Estimate.of(p)
                    .withValues(
                        Vectors.tabulate(
                            layers.size(),
                            k ->
                                used.get(k).test(p.layers().get(k))
                                    ? p.layers().get(k).inverseQ().value()
                                    : Double.NaN)));
    ShotSum sum = new ShotSum(estimates);
    QProfile merged =
        sum.estimate()
            .applyTo(QProfile.of(shots.get(0).method(), layers).withKind(shots.get(0).kind()));
    // A shot that measured nothing has no variation, and no weight.
    int[] varied =
        Lists.indices(shots.size(), s -> shots.get(s).evidence(Variation.class).isPresent());
    return varied.length == 0
        ? merged
        : Variation.mean(
                Lists.tabulate(
                    varied.length,
                    s -> shots.get(varied[s]).evidence(Variation.class).orElseThrow()),
                (s, k) -> sum.weight(varied[s], k))
            .describe(merged);
  }

  /** Returns a shot's estimate, with no value where a layer is flagged. */
  public static Estimate unflagged(QProfile shot) {
    return Estimate.of(shot)
        .withValues(
            Vectors.each(
                shot.layers(), l -> faults(l).isEmpty() ? l.inverseQ().value() : Double.NaN));
  }

  private static List<Flag> faults(LayerQ layer) {
    return Lists.filter(layer.flags(), flag -> !EARNED.contains(flag));
  }
}
