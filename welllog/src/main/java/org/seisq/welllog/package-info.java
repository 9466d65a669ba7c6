/** Attenuation from well logs, and its separation from scattering in a VSP. */
@NullMarked
package org.seisq.welllog;

import org.jspecify.annotations.NullMarked;
