/** From a job's files to a checked gather, with its geometry, well and tables. */
@NullMarked
package org.seisq.workflows.internal.input;

import org.jspecify.annotations.NullMarked;
