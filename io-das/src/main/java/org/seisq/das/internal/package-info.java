/** The decoders of interrogators' files. Not part of the API. */
@NullMarked
package org.seisq.das.internal;

import org.jspecify.annotations.NullMarked;
