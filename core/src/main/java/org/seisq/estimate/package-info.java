/** The estimator interface and what every estimator returns. */
@NullMarked
package org.seisq.estimate;

import org.jspecify.annotations.NullMarked;
