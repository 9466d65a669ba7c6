package org.seisq.tomography;

/**
 * A ray's path through a grid.
 *
 * @param cells the cells crossed, in order
 * @param lengths the metres in each
 * @param seconds the travel time through the interpolated slowness
 */
@SuppressWarnings("ArrayRecordComponent") // never leaves the package, and is never compared
record Ray(int[] cells, double[] lengths, double seconds) {}
