/** Estimators that read attenuation from the pulse itself: its rise time and its peak. */
@NullMarked
package org.seisq.timedomain;

import org.jspecify.annotations.NullMarked;
