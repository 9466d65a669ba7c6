package org.seisq.internal.mixed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.seisq.internal.errors.Covariance;
import org.seisq.internal.errors.ErrorTerm;
import org.seisq.internal.errors.Estimate;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Checkpoint;
import org.seisq.internal.values.Lists;

/**
 * A linear mixed model, fitted: readings = rows · unknowns + errors, with the unknowns in random
 * {@link Term}s.
 *
 * <p>The terms' sizes, and the size and length of the readings' scatter, are not known. Every
 * answer is averaged over them by their restricted likelihood, so that an interval carries their
 * uncertainty. A reading that its neighbours contradict loses weight.
 */
public final class MixedModel {
  /**
   * The standard deviations from its neighbours' prediction that one reading in eighty passes by
   * chance.
   */
  private static final double OUTLIER = 2.5;

  /** The scatter's variances that are tried, as multiples of the roughness. */
  private static final double[] SCATTERS = Vectors.tabulate(12, k -> Math.pow(4, k - 2));

  /** The priors are weighed again if the readings' variances prove wrong by this factor. */
  private static final double MISJUDGED = 1.5;

  private record Point(List<Integer> indices, Conditional fit) {}

  private final Readings given;
  private final Readings data;
  private final List<Term> terms;
  private final List<Anomaly> anomalies;
  private final int free;
  private final List<Lattice.Weighted<Point>> points;
  private final Conditional best;
  private final double[] values;

  /** The variance that each reading was given for being an outlier. */
  private final double[] distrust;

  private MixedModel(
      Readings given,
      double[] distrust,
      List<Term> terms,
      List<Anomaly> anomalies,
      int free,
      @Nullable MixedModel near,
      double margin) {
    data =
        given.withVariances(
            Vectors.tabulate(distrust.length, i -> given.variances()[i] + distrust[i]));
    this.given = given;
    this.distrust = distrust;
    this.terms = terms;
    this.anomalies = anomalies;
    this.free = free;
    List<Integer> counts =
        Lists.joined(
            Lists.map(terms, t -> t.sizes().length),
            List.of(SCATTERS.length, data.lengths().length));
    Map<List<Integer>, ReadingErrors> whitened = new HashMap<>();
    points =
        Lattice.explore(
            counts,
            start(counts, near),
            margin,
            (at, neighbour) -> {
              ReadingErrors errors =
                  whitened.computeIfAbsent(
                      at.subList(terms.size(), at.size()),
                      pair ->
                          new ReadingErrors(
                              data, SCATTERS[pair.get(0)], data.lengths()[pair.get(1)]));
              return new Point(
                  at,
                  solved(
                      errors,
                      at,
                      neighbour != null
                          ? neighbour.fit.scale
                          : near != null ? near.best.scale : 1));
            },
            point -> point.fit.deviance);
    best = points.get(0).fit().fit;

    values = new double[data.rows()[0].length];
    points.forEach(point -> Vectors.addScaled(values, point.fit().fit.values(), point.weight()));
  }

  /**
   * Fits the model at its likeliest variances, which is enough for a step of a longer fit.
   *
   * @param free how many unknowns are held by the readings alone
   * @param near a fit to start from, whose terms are the first of these
   */
  public static MixedModel likeliest(
      Readings data,
      List<Term> terms,
      List<Anomaly> anomalies,
      int free,
      @Nullable MixedModel near) {
    MixedModel model =
        new MixedModel(data, new double[data.values().length], terms, anomalies, free, near, 0);
    for (int pass = 0; pass < 2 && model.best.freedom > 6; pass++) {
      double[] precisions = model.best.errors.precisions();
      double[] pulls = model.best.errors.weighted(model.values, -1);
      double[] z = Vectors.tabulate(pulls.length, i -> pulls[i] / Math.sqrt(precisions[i]));
      double limit = OUTLIER * Math.max(Stats.robustDeviation(z), Math.sqrt(model.best.scale) / 2);
      if (Vectors.peak(z) <= limit) {
        break;
      }
      double[] more =
          Vectors.tabulate(
              z.length, i -> Math.max(0, Math.pow(z[i] / limit, 2) - 1) / precisions[i]);
      Vectors.addScaled(more, model.distrust, 1);
      model = new MixedModel(data, more, terms, anomalies, free, model, Double.NaN);
    }
    return model;
  }

  /** Returns this averaged over all the probable variances. */
  public MixedModel averaged() {
    return new MixedModel(given, distrust, terms, anomalies, free, this, Lattice.IMPROBABLE);
  }

  /**
   * Returns the likeliest point of another fit, with any further terms a third of the way up their
   * sizes.
   */
  private static List<Integer> start(List<Integer> counts, @Nullable MixedModel near) {
    List<Integer> start = new ArrayList<>(Lists.map(counts, count -> (count - 1) / 3));
    List<Integer> known = near == null ? List.of() : near.points.get(0).fit().indices;
    for (int j = 0; j < known.size(); j++) {
      start.set(j < known.size() - 2 ? j : j + start.size() - known.size(), known.get(j));
    }
    return start;
  }

  /**
   * Fits other readings, or terms of other lengths, at the likeliest variances of this fit and with
   * its outliers.
   */
  public MixedModel again(Readings others, List<Term> alike, List<Anomaly> possible) {
    return new MixedModel(others, distrust, alike, possible, free, this, Double.NaN);
  }

  private Conditional solved(ReadingErrors errors, List<Integer> at, double scale) {
    Checkpoint.pass("fitting");
    double[] sizes = Vectors.tabulate(terms.size(), t -> terms.get(t).sizes()[at.get(t)]);
    Conditional fit = new Conditional(errors, terms, sizes, anomalies, free, scale);
    for (int pass = 0;
        pass < 4 && Math.abs(Math.log(fit.scale / fit.assumed)) > Math.log(MISJUDGED);
        pass++) {
      fit = new Conditional(errors, terms, sizes, anomalies, free, fit.scale);
    }
    return fit;
  }

  /** Returns the unknowns' means. */
  public double[] values() {
    return values.clone();
  }

  /** Returns the readings less the unknowns that they alone hold. */
  public int freedom() {
    return data.values().length - free;
  }

  /** Returns a reading's error variance. */
  public double variance(int reading) {
    return best.scale * best.errors.variance(reading);
  }

  /** Returns each reading less what its measured error is likeliest to have been. */
  public double[] smoothed() {
    double[] pulls = best.errors.weighted(best.values(), -1);
    return Vectors.tabulate(pulls.length, i -> data.values()[i] + data.variances()[i] * pulls[i]);
  }

  /** Returns each anomaly's probability. */
  public double[] chances() {
    return Vectors.tabulate(
        anomalies.size(),
        c -> Vectors.sum(points, point -> point.weight() * point.fit().fit.chances[c]));
  }

  /**
   * Returns how much a combination of the unknowns moves with each reading, at the likeliest
   * variances.
   */
  public double[] influence(double[] combination) {
    return best.errors.weighted(best.solution.covariance(combination), 0);
  }

  /** Returns some weighted sums of the readings, with the errors that those have. */
  public Estimate sums(double[] sums, List<double[]> weights) {
    return parts(sums, weights, student() * best.scale);
  }

  /** Returns the factor on a variance for having been scaled by the readings' own scatter. */
  private double student() {
    return Math.pow(Stats.student95(best.freedom) / Stats.NORMAL_95, 2);
  }

  private Estimate parts(double[] sums, List<double[]> weights, double scale) {
    // Only what was measured on the traces is noise; whatever else the readings show is scatter.
    double[] noise = Vectors.scaled(data.noise(), scale / Math.max(1, best.scale));
    return Estimate.of(sums)
        .plus(ErrorTerm.NOISE, Covariance.ofSums(weights, noise))
        .plus(
            ErrorTerm.LEVEL_SCATTER,
            Covariance.ofSums(
                weights,
                Vectors.tabulate(noise.length, i -> scale * best.errors.white[i] - noise[i])))
        .plus(
            ErrorTerm.CORRELATED_LEVELS,
            Covariance.ofSums(
                Lists.map(weights, best.errors::rippleIn), Vectors.map(noise, v -> scale)));
  }

  /**
   * Returns some combinations of the unknowns, with their covariance shared among the terms as it
   * is at the likeliest variances.
   */
  public Estimate estimate(List<double[]> combinations) {
    List<double[]> columns = Lists.map(combinations, best.solution::covariance);
    Estimate parts =
        parts(
            Vectors.each(combinations, c -> Vectors.dot(c, values)),
            Lists.map(columns, c -> best.errors.weighted(c, 0)),
            best.scale);
    List<double[]> innovations = Lists.map(columns, best::innovations);
    for (int t = 0, first = 0; t < terms.size(); first += terms.get(t++).count()) {
      double[] own = new double[values.length];
      System.arraycopy(best.precisions, first, own, first, terms.get(t).count());
      parts =
          parts.plus(
              terms.get(t).name(), Covariance.ofSums(innovations, Vectors.scaled(own, best.scale)));
    }
    return parts.amountingTo(covariance(combinations, 1e-4));
  }

  /**
   * Returns the covariance of some combinations: that within each point and anomaly, and that
   * between them.
   *
   * @param negligible the share of the probability that may be passed over, for speed
   */
  public Covariance covariance(List<double[]> combinations, double negligible) {
    int count = combinations.size();
    double[][] sum = new double[count][count];
    double student = student();
    double taken = 0;
    for (Lattice.Weighted<Point> point : points) {
      if (taken > 1 - negligible) {
        break;
      }
      taken += point.weight();
      Conditional fit = point.fit().fit;
      double scale = fit.scale * student;
      List<double[]> columns = Lists.map(combinations, fit.solution::covariance);
      List<double[]> pulls = Lists.map(columns, fit::pull);
      double[] apart =
          Vectors.each(
              combinations, c -> Vectors.dot(c, fit.solution.values()) - Vectors.dot(c, values));
      for (int j = 0; j < count; j++) {
        for (int k = 0; k < count; k++) {
          sum[j][k] += point.weight() * scale * Vectors.dot(combinations.get(k), columns.get(j));
        }
      }
      addSquare(sum, apart, point.weight() * (1 - Vectors.sum(fit.chances)));
      for (int c = 0; c < anomalies.size(); c++) {
        if (fit.chances[c] > negligible / anomalies.size()) {
          double[] moved = Vectors.each(pulls, anomalies.get(c)::sum);
          addSquare(sum, moved, point.weight() * fit.chances[c] * scale * fit.spreads[c]);
          moved = Vectors.scaled(moved, fit.amounts[c]);
          Vectors.addScaled(moved, apart, 1);
          addSquare(sum, moved, point.weight() * fit.chances[c]);
        }
      }
    }
    double whole = taken;
    return Covariance.of(count, (j, k) -> sum[j][k] / whole);
  }

  private static void addSquare(double[][] sum, double[] x, double weight) {
    for (int j = 0; j < x.length; j++) {
      Vectors.addScaled(sum[j], x, weight * x[j]);
    }
  }
}
