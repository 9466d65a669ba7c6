/** Arbitraries, and the contracts that every estimator must pass, ours or a user's. */
@NullMarked
package org.seisq.testkit;

import org.jspecify.annotations.NullMarked;
