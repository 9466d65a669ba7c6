/** Shot-by-shot analysis on Apache Spark. */
@NullMarked
package org.seisq.spark;

import org.jspecify.annotations.NullMarked;
