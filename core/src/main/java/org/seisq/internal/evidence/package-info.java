/** What the methods found, in typed form. Tables and figures are made from it. */
@NullMarked
package org.seisq.internal.evidence;

import org.jspecify.annotations.NullMarked;
