/**
 * From channels to timed arrivals: the wave followed, its lobe picked, and bad levels screened out.
 */
@NullMarked
package org.seisq.internal.picking;

import org.jspecify.annotations.NullMarked;
