/** Estimators that read attenuation from amplitude spectra, and the stability of their answers. */
@NullMarked
package org.seisq.spectral;

import org.jspecify.annotations.NullMarked;
