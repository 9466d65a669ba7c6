/** Numbers and names as text. */
@NullMarked
package org.seisq.internal.formatting;

import org.jspecify.annotations.NullMarked;
