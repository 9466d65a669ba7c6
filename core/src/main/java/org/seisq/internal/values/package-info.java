/** The fields behind immutable classes, and their equality. */
@NullMarked
package org.seisq.internal.values;

import org.jspecify.annotations.NullMarked;
