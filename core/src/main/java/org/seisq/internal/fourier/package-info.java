/** Fourier transforms and amplitude spectra. */
@NullMarked
package org.seisq.internal.fourier;

import org.jspecify.annotations.NullMarked;
