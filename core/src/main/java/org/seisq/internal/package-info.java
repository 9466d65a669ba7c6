/** What SeisQ's modules share. Not API: anything here may change in any release. */
@NullMarked
package org.seisq.internal;

import org.jspecify.annotations.NullMarked;
