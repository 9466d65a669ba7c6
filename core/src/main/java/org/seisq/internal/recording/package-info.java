/** Settings as a run's record lists them. */
@NullMarked
package org.seisq.internal.recording;

import org.jspecify.annotations.NullMarked;
