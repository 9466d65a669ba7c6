/** Statistics of plain arrays, and the straight line. */
@NullMarked
package org.seisq.internal.statistics;

import org.jspecify.annotations.NullMarked;
