/** Reading between samples, and running means. */
@NullMarked
package org.seisq.internal.sampling;

import org.jspecify.annotations.NullMarked;
