/** Traces as conditioning reads them, and the noise of a dense array that can be taken out. */
@NullMarked
package org.seisq.internal.waveforms;

import org.jspecify.annotations.NullMarked;
