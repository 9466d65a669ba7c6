package org.seisq.tomography;

/**
 * An image and how it was reached.
 *
 * @param setting the strength of the regularisation, or SIRT's iterations, with which to repeat it
 * @param rival the strength that predicted the held-out rays best, which the data cannot reject; or
 *     NaN
 */
@SuppressWarnings("ArrayRecordComponent") // never leaves the package, and is never compared
record Solution(double[] image, double setting, double rival, Bedding bedding, String stop) {
  Solution(double[] image, double setting, String stop) {
    this(image, setting, Double.NaN, Bedding.NONE, stop);
  }
}
