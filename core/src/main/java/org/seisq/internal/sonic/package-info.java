/** The P head wave of a full-waveform sonic tool. */
@NullMarked
package org.seisq.internal.sonic;

import org.jspecify.annotations.NullMarked;
