/** From a raw gather to picked, screened and windowed direct arrivals. */
@NullMarked
package org.seisq.conditioning;

import org.jspecify.annotations.NullMarked;
