/**
 * The linear mixed model: random terms whose variances the data give, with their uncertainty
 * carried.
 */
@NullMarked
package org.seisq.internal.mixed;

import org.jspecify.annotations.NullMarked;
