/** Crosswell velocity and attenuation tomography, and a modeller to design surveys with. */
@NullMarked
package org.seisq.tomography;

import org.jspecify.annotations.NullMarked;
