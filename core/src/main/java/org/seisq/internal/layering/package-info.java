/** A survey's levels sorted into layers, and the checks that flag a layer. */
@NullMarked
package org.seisq.internal.layering;

import org.jspecify.annotations.NullMarked;
