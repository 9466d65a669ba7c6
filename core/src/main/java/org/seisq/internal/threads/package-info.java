/** Loops over all cores. */
@NullMarked
package org.seisq.internal.threads;

import org.jspecify.annotations.NullMarked;
