/** Q put to use: the inverse and forward Q filters. */
@NullMarked
package org.seisq.compensation;

import org.jspecify.annotations.NullMarked;
