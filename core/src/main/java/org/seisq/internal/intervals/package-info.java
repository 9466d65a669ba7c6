/**
 * How 1/Q and its interval are made from each level's t*: the regression, and the doubt in the
 * window.
 */
@NullMarked
package org.seisq.internal.intervals;

import org.jspecify.annotations.NullMarked;
