/** Exact elastic waves from a point force on flat beds, by wavenumber integration. */
@NullMarked
package org.seisq.internal.elastic;

import org.jspecify.annotations.NullMarked;
