/** The frequencies of a survey's spectra that lie in a band. */
@NullMarked
package org.seisq.internal.bands;

import org.jspecify.annotations.NullMarked;
