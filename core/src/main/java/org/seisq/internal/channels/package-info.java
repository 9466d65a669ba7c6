/** Traces as channels: chosen, sorted into lines, cleaned, or left out with a reason. */
@NullMarked
package org.seisq.internal.channels;

import org.jspecify.annotations.NullMarked;
