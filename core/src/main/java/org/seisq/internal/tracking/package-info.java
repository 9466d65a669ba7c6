/** Finding the waves that cross a line of receivers, and choosing one by physics. */
@NullMarked
package org.seisq.internal.tracking;

import org.jspecify.annotations.NullMarked;
