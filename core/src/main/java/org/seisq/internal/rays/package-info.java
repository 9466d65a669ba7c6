/** Snell rays through flat layers. */
@NullMarked
package org.seisq.internal.rays;

import org.jspecify.annotations.NullMarked;
