package org.seisq.internal.tracking;

/**
 * Where energy sets in at one place.
 *
 * @param slope in seconds per metre of depth, or NaN if one trace cannot show it
 * @param ratio the power in the period after it over that before
 * @param amplitude its RMS as a share of the trace's
 */
record Onset(double time, double slope, double ratio, double amplitude) {}
