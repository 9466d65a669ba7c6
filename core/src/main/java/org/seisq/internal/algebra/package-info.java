/** Dense linear algebra, by EJML. */
@NullMarked
package org.seisq.internal.algebra;

import org.jspecify.annotations.NullMarked;
