package org.seisq.internal.errors;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;

/** Each layer's 1/Q with a covariance of named terms. All intervals are made from it. */
public final class Estimate {
  private final double[] values;
  private final Map<ErrorTerm, Covariance> terms;

  private Estimate(double[] values, Map<ErrorTerm, Covariance> terms) {
    this.values = values;
    this.terms = terms;
  }

  /** Returns values that have no error yet. */
  public static Estimate of(double... values) {
    return new Estimate(values.clone(), new EnumMap<>(ErrorTerm.class));
  }

  /** Returns the estimate behind a profile. A plug-in's own intervals make a single term. */
  public static Estimate of(QProfile profile) {
    double[] halfWidths = Vectors.each(profile.layers(), l -> l.inverseQ().halfWidth());
    return profile
        .evidence(Budget.class)
        .map(Budget::estimate)
        .filter(
            known ->
                known.size() == halfWidths.length
                    && IntStream.range(0, halfWidths.length)
                        .noneMatch(
                            k ->
                                Math.abs(known.interval(k).halfWidth() / halfWidths[k] - 1) > 1e-6))
        .orElseGet(
            () -> of(halfWidths).plus(ErrorTerm.UNSTATED, Covariance.ofHalfWidths(halfWidths)))
        .withValues(profile.inverseQ());
  }

  /** Returns the number of layers. */
  public int size() {
    return values.length;
  }

  /** Returns a copy of the values. */
  public double[] values() {
    return values.clone();
  }

  /** Returns the terms of the covariance. */
  public Map<ErrorTerm, Covariance> terms() {
    return Collections.unmodifiableMap(terms);
  }

  /** Returns other values with the same errors. */
  public Estimate withValues(double[] others) {
    return new Estimate(others.clone(), terms);
  }

  /** Returns this with one more error, independent of the rest. */
  public Estimate plus(ErrorTerm term, Covariance covariance) {
    Map<ErrorTerm, Covariance> more = new EnumMap<>(terms);
    more.merge(term, covariance, Covariance::plus);
    return new Estimate(values, more);
  }

  /** Returns this with the errors of another estimate too, taken as independent of its own. */
  public Estimate plusErrorsOf(Estimate other) {
    Estimate sum = this;
    for (Map.Entry<ErrorTerm, Covariance> term : other.terms.entrySet()) {
      sum = sum.plus(term.getKey(), term.getValue());
    }
    return sum;
  }

  /** Returns this with an error that is a share of each value, at the 95% level. */
  public Estimate plusShare(ErrorTerm term, double share) {
    return plus(term, Covariance.ofShift(Vectors.scaled(values, share)));
  }

  /** Returns this with each layer's value and errors multiplied by a factor. */
  public Estimate scaled(IntToDoubleFunction factor) {
    Map<ErrorTerm, Covariance> scaled = new EnumMap<>(terms);
    scaled.replaceAll((term, covariance) -> covariance.scaled(factor));
    return new Estimate(Vectors.tabulate(size(), k -> values[k] * factor.applyAsDouble(k)), scaled);
  }

  /** Returns a weighted mean with an estimate from the same data, whose errors are shared. */
  public Estimate blend(Estimate other, double[] shares) {
    double[] total =
        Vectors.tabulate(size(), k -> mix(halfWidth(k), other.halfWidth(k), shares[k]));
    return scaled(k -> shares[k] == 0 ? 1 : Math.sqrt(total[k] * (1 - shares[k]) / halfWidth(k)))
        .plusErrorsOf(
            other.scaled(
                k -> shares[k] == 0 ? 0 : Math.sqrt(total[k] * shares[k] / other.halfWidth(k))))
        .withValues(Vectors.tabulate(size(), k -> mix(values[k], other.values[k], shares[k])));
  }

  private static double mix(double own, double other, double share) {
    return share == 0 ? own : (1 - share) * own + share * other;
  }

  /** Returns the half-width of a layer's 95% interval. */
  public double halfWidth(int layer) {
    return Stats.NORMAL_95 * Math.sqrt(covariance(layer, layer));
  }

  /** Returns a layer's value with its 95% interval. */
  public InverseQ interval(int layer) {
    return InverseQ.of(values[layer], halfWidth(layer));
  }

  /** Returns a weighted sum of the layers, with a 95% interval from their covariance. */
  public InverseQ combination(double[] weights) {
    int[] used = Lists.indices(size(), k -> weights[k] != 0);
    double value = 0;
    double variance = 0;
    for (int j : used) {
      value += weights[j] * values[j];
      for (int k : used) {
        variance += weights[j] * weights[k] * covariance(j, k);
      }
    }
    return InverseQ.of(value, Stats.NORMAL_95 * Math.sqrt(Math.max(0, variance)));
  }

  private double covariance(int j, int k) {
    double sum = 0;
    for (Covariance term : terms.values()) {
      sum += term.at(j, k);
    }
    return sum;
  }

  /** Returns a profile with these values, intervals and budget. Empty layers stay empty. */
  public QProfile applyTo(QProfile profile) {
    List<LayerQ> layers =
        Lists.tabulate(
            size(),
            k ->
                profile
                    .layers()
                    .get(k)
                    .withInverseQ(
                        profile.layers().get(k).inverseQ().isPresent()
                            ? interval(k)
                            : InverseQ.missing()));
    return describe(profile.withLayers(layers));
  }

  /** Returns a profile whose intervals are these already, with their budget. */
  public QProfile describe(QProfile profile) {
    return profile
        .withEvidence("budget", new Budget(profile.layers(), this))
        .withCorrelations(Covariance.of(size(), this::covariance).correlations());
  }

  /**
   * Returns this with a whole covariance, which its terms share in proportion to their own sizes.
   */
  public Estimate amountingTo(Covariance whole) {
    double[] own = Vectors.tabulate(size(), k -> Math.sqrt(covariance(k, k)));
    Map<ErrorTerm, Covariance> shared = new EnumMap<>(terms);
    shared.replaceAll(
        (term, part) -> part.scaled(k -> own[k] > 0 ? whole.errors()[k] / own[k] : 0));
    return new Estimate(values, shared);
  }
}
