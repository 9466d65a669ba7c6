package org.seisq.internal.layers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seisq.internal.errors.Covariance;
import org.seisq.internal.errors.ErrorTerm;
import org.seisq.internal.errors.Estimate;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.mixed.Lattice;
import org.seisq.internal.values.Lists;

/**
 * The mean of several shots' estimates, as a small mixed model for each layer: an error that all
 * share, one of each shot's own, and a variance between shots that the data give.
 *
 * <p>What all share is at most the best shot's shared error, so the sum is never wider than that
 * shot unless the shots disagree.
 */
public final class ShotSum {
  /** The standard deviations in 1/Q that shots may differ by. */
  private static final double[] BETWEEN =
      Vectors.tabulate(17, j -> j == 0 ? 0 : 2.5e-4 * Math.pow(2, j / 2.0));

  /** The prior odds that shots of one ground differ by any one of those, and not by nothing. */
  private static final double ODDS = 0.01 / 16;

  /** One layer at one variance between shots: each shot's weight, and the restricted deviance. */
  @SuppressWarnings("ArrayRecordComponent") // a working array, never compared
  private record Trial(double[] weights, double between, double deviance) {}

  private final List<Estimate> shots;

  /** For each layer: each shot's weight, and the share of its shared error that all have. */
  private final List<double[]> weights = new ArrayList<>();

  private final List<double[]> common = new ArrayList<>();

  /**
   * The variance that the rest of those errors give each layer's mean, and that disagreement gives
   * it.
   */
  private final double[] unshared;

  private final double[] between;

  /** Weighs some shots, passing over missing values. */
  public ShotSum(List<Estimate> shots) {
    this.shots = shots;
    unshared = new double[shots.get(0).size()];
    between = new double[unshared.length];
    IntStream.range(0, unshared.length).forEach(this::weigh);
  }

  private void weigh(int k) {
    double[] values = Vectors.each(shots, s -> s.values()[k]);
    double[] whole =
        Vectors.tabulate(
            values.length,
            s ->
                Double.isNaN(values[s])
                    ? Double.NaN
                    : Math.pow(shots.get(s).halfWidth(k) / Stats.NORMAL_95, 2));
    double[] shared =
        Vectors.each(
            shots,
            s ->
                Vectors.sum(
                    List.copyOf(s.terms().entrySet()),
                    e -> e.getKey().isShared() ? e.getValue().at(k, k) : 0));
    int[] used = Lists.indices(whole.length, s -> Double.isFinite(whole[s]));
    double most =
        Arrays.stream(used)
            .boxed()
            .min(Comparator.comparingDouble(s -> whole[s]))
            .map(s -> shared[s])
            .orElse(0.0);
    double[] own =
        Vectors.tabulate(whole.length, s -> whole[s] - Math.min(most, shared[s]) + 1e-18);
    List<Trial> trials =
        Lists.tabulate(
            used.length > 1 ? BETWEEN.length : 1,
            j -> {
              double[] w =
                  Vectors.map(own, v -> Double.isFinite(v) ? 1 / (v + BETWEEN[j] * BETWEEN[j]) : 0);
              double total = Vectors.sum(w) + Double.MIN_NORMAL;
              double mean = Arrays.stream(used).mapToDouble(s -> w[s] * values[s]).sum() / total;
              double misfit =
                  Arrays.stream(used)
                      .mapToDouble(s -> Math.pow(values[s] - mean, 2) * w[s] - Math.log(w[s]))
                      .sum();
              return new Trial(
                  Vectors.scaled(w, 1 / total),
                  BETWEEN[j] * BETWEEN[j],
                  misfit + Math.log(total) - (j == 0 ? 0 : 2 * Math.log(ODDS)));
            });
    double[] mean = new double[whole.length];
    List<Lattice.Weighted<Trial>> probable = Lattice.weighted(trials, Trial::deviance);
    probable.forEach(trial -> Vectors.addScaled(mean, trial.fit().weights, trial.weight()));
    weights.add(mean);
    common.add(Vectors.map(shared, v -> v > most ? Math.sqrt(most / v) : 1));
    unshared[k] =
        Arrays.stream(used)
            .mapToDouble(s -> mean[s] * mean[s] * Math.max(0, shared[s] - most))
            .sum();
    between[k] =
        Vectors.sum(probable, trial -> trial.weight() * trial.fit().between)
            * Vectors.dot(mean, mean);
  }

  /** Returns a shot's weight in a layer. */
  double weight(int shot, int layer) {
    return weights.get(layer)[shot];
  }

  /** Returns the mean, with each error term averaged as its kind allows. */
  public Estimate estimate() {
    Estimate sum =
        Estimate.of(
            Vectors.tabulate(
                between.length,
                k ->
                    Vectors.sum(
                        shots.size(),
                        s -> weight(s, k) == 0 ? 0 : weight(s, k) * shots.get(s).values()[k])));
    for (ErrorTerm term : ErrorTerm.values()) {
      List<Covariance> parts =
          IntStream.range(0, shots.size())
              .boxed()
              .flatMap(
                  s ->
                      Stream.ofNullable(shots.get(s).terms().get(term))
                          .map(
                              c ->
                                  c.scaled(
                                      k ->
                                          weight(s, k) * (term.isShared() ? common.get(k)[s] : 1))))
              .toList();
      sum =
          parts.isEmpty()
              ? sum
              : sum.plus(
                  term, term.isShared() ? Covariance.sumOfShared(parts) : Covariance.sumOf(parts));
    }
    return sum.plus(ErrorTerm.SHOT_VARIATION, apart(unshared))
        .plus(ErrorTerm.SHOT_VARIATION, disagreement());
  }

  /** Returns the error of the mean from the variance between shots. */
  public Covariance disagreement() {
    return apart(between);
  }

  private static Covariance apart(double[] variances) {
    return Covariance.ofHalfWidths(Vectors.map(variances, v -> Stats.NORMAL_95 * Math.sqrt(v)));
  }
}
