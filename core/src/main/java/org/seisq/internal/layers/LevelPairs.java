package org.seisq.internal.layers;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Table;
import org.seisq.estimate.InverseQ;
import org.seisq.internal.errors.Covariance;
import org.seisq.internal.errors.ErrorTerm;
import org.seisq.internal.errors.Estimate;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;

/** A method's t* between two levels, and from one level to all the others. */
public final class LevelPairs {
  private LevelPairs() {}

  /** Measures each level's t* against the first's, given the arrivals that are being compared. */
  public interface Measure extends BiFunction<DirectArrivals, List<Level>, TStars> {}

  /** Returns the arrivals' own level for a trace, since the caller's window may differ. */
  private static Level own(DirectArrivals arrivals, Level given) {
    Level own =
        arrivals.levels().stream()
            .filter(l -> l.number() == given.number() && l.trace().equals(given.trace()))
            .findFirst()
            .orElseThrow(
                () ->
                    Require.refusal(
                        "Trace %s is not a level of these arrivals; [take it from their own"
                            + " used()].",
                        given.number()));
    Require.that(
        own.isUsed(),
        "Trace %s has no spectrum, since it was left out (%s).",
        own.number(),
        own.reason());
    return own;
  }

  /** Returns 1/Q between two levels, with an interval for noise alone. */
  public static InverseQ between(
      DirectArrivals arrivals, Level first, Level second, Measure measure) {
    Level near = own(arrivals, first);
    Level far = own(arrivals, second);
    Require.that(
        near.sourceGroup().equals(far.sourceGroup()),
        "Traces %s and %s have different sources, so their pulses cannot be compared.",
        near.number(),
        far.number());
    DirectArrivals pair =
        arrivals.withOnly(l -> l.equals(near) || l.equals(far), "not in the pair");
    return ratio(
        measure.apply(pair, List.of(near, far)), 1, far.travelSeconds() - near.travelSeconds());
  }

  private static InverseQ ratio(TStars t, int index, double seconds) {
    Estimate slope =
        Estimate.of((t.values()[index] - t.values()[0]) / seconds)
            .plus(
                ErrorTerm.NOISE,
                Covariance.of(
                    1, (j, k) -> (t.variances()[0] + t.variances()[index]) / (seconds * seconds)));
    return seconds == 0 ? InverseQ.missing() : LayerRegression.inverseQ(slope).interval(0);
  }

  /** Returns t* and the mean 1/Q from a reference to every other level with its source. */
  public static Table cumulative(DirectArrivals arrivals, Level given, Measure measure) {
    Level reference = own(arrivals, given);
    List<Level> levels =
        Stream.concat(
                Stream.of(reference),
                arrivals.used().stream()
                    .filter(
                        l ->
                            !l.equals(reference)
                                && l.sourceGroup().equals(reference.sourceGroup())))
            .toList();
    TStars t = measure.apply(arrivals, levels);
    List<InverseQ> mean =
        Lists.tabulate(
            levels.size(),
            i -> ratio(t, i, levels.get(i).travelSeconds() - reference.travelSeconds()));
    return Table.empty()
        .with("trace", Vectors.each(levels, Level::number))
        .with("depth_m", Vectors.each(levels, Level::depth))
        .with("t_star_s", Vectors.tabulate(levels.size(), i -> t.values()[i] - t.values()[0]))
        .with("inv_q", Vectors.each(mean, InverseQ::value))
        .with("inv_q_low", Vectors.each(mean, InverseQ::low))
        .with("inv_q_high", Vectors.each(mean, InverseQ::high))
        .filter(i -> i > 0);
  }
}
