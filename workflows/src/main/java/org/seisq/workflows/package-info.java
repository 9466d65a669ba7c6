/** Whole jobs, from file to report. Start at {@link org.seisq.workflows.Seisq}. */
@NullMarked
package org.seisq.workflows;

import org.jspecify.annotations.NullMarked;
