package org.seisq.tomography;

/**
 * An image and how it was reached.
 *
 * @param setting the strength of the regularisation, or SIRT's iterations, with which to repeat it
 * @param bedding how many times more a change along a row was penalised than one down a column
 */
@SuppressWarnings("ArrayRecordComponent") // never leaves the package, and is never compared
record Solution(double[] image, double setting, double bedding, String stop) {
  Solution(double[] image, double setting, String stop) {
    this(image, setting, 1, stop);
  }
}
