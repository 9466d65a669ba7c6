/** Figures, drawn without a display. */
@NullMarked
package org.seisq.report;

import org.jspecify.annotations.NullMarked;
