/** What the reader of seismic files and the decoders of fibre files share. Not part of the API. */
@NullMarked
package org.seisq.segy.internal;

import org.jspecify.annotations.NullMarked;
