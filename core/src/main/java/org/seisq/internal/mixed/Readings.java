package org.seisq.internal.mixed;

/**
 * A mixed model's data, in order along a line.
 *
 * @param rows each reading's coefficient for each unknown
 * @param variances what was measured of each one's error, and {@code noise} the part of that which
 *     is noise
 * @param roughness the pattern of any further variance, whose size is not known
 * @param places where each lies, in the unit of the correlation's lengths
 * @param lengths the distances over which the further errors may correlate
 */
@SuppressWarnings("ArrayRecordComponent") // working arrays, never compared
public record Readings(
    double[][] rows,
    double[] values,
    double[] variances,
    double[] noise,
    double[] roughness,
    double[] places,
    double... lengths) {

  Readings withVariances(double[] others) {
    return new Readings(rows, values, others, noise, roughness, places, lengths);
  }

  /** Returns these with other coefficients. */
  public Readings withRows(double[][] others) {
    return new Readings(others, values, variances, noise, roughness, places, lengths);
  }
}
