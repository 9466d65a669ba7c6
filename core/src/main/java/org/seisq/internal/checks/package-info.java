/** Checks on arguments, which refuse in whole sentences. */
@NullMarked
package org.seisq.internal.checks;

import org.jspecify.annotations.NullMarked;
