package org.seisq.internal.mixed;

/**
 * Something rare that adds one amount to a run of a mixed model's unknowns, such as a thin lossy
 * bed or a badly clamped sonde. A normal prior would smear it over the rest.
 *
 * @param from the first unknown, and {@code to} the one after the last
 * @param mean the amount's prior mean, and {@code deviation} its standard deviation
 * @param odds the prior odds of it against no anomaly at all
 */
public record Anomaly(int from, int to, double mean, double deviation, double odds) {
  double sum(double[] values) {
    double sum = 0;
    for (int j = from; j < to; j++) {
      sum += values[j];
    }
    return sum;
  }
}
