package org.seisq.internal.mixed;

import org.seisq.internal.errors.ErrorTerm;

/**
 * Some neighbouring unknowns of a mixed model, with their prior: zero mean, and one of some
 * standard deviations.
 *
 * @param name the part of the error budget that they make
 * @param carries each one's correlation with the one before, so that the covariance is exponential
 *     and its inverse tridiagonal
 * @param sizes the standard deviations that the term may have, which are equally likely
 */
@SuppressWarnings("ArrayRecordComponent") // working arrays, never compared
public record Term(ErrorTerm name, double[] carries, double... sizes) {
  /** Returns so many independent unknowns of one size. */
  public static Term of(ErrorTerm name, int count, double... sizes) {
    return new Term(name, new double[count], sizes);
  }

  /** Returns the number of unknowns. */
  public int count() {
    return carries.length;
  }
}
