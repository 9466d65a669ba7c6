/** Conversions to SI. */
@NullMarked
package org.seisq.internal.units;

import org.jspecify.annotations.NullMarked;
