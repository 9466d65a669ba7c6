/** Immutable data: traces, gathers, well logs, layers, bands and tables. */
@NullMarked
package org.seisq.core;

import org.jspecify.annotations.NullMarked;
