/** Where long runs report and can be stopped. */
@NullMarked
package org.seisq.internal.progress;

import org.jspecify.annotations.NullMarked;
