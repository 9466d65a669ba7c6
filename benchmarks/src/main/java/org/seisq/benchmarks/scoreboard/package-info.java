/** The scoreboard by which every change is judged. */
@NullMarked
package org.seisq.benchmarks.scoreboard;

import org.jspecify.annotations.NullMarked;
