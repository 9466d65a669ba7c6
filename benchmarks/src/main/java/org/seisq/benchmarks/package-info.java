/** Accuracy tables and speed benchmarks. Nothing here is API. */
@NullMarked
package org.seisq.benchmarks;

import org.jspecify.annotations.NullMarked;
