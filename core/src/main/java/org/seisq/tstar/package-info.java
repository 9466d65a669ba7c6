/** From each level's t* to 1/Q by layer, for any method that can measure t*. */
@NullMarked
package org.seisq.tstar;

import org.jspecify.annotations.NullMarked;
