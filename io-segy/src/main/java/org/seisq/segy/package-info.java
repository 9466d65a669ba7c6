/** Reads SEG-Y, Seismic Unix, SEG-2 and raw traces, and writes SEG-Y. */
@NullMarked
package org.seisq.segy;

import org.jspecify.annotations.NullMarked;
