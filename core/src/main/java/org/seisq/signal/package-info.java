/** Spectra, windows, filters and wavefield separation. */
@NullMarked
package org.seisq.signal;

import org.jspecify.annotations.NullMarked;
