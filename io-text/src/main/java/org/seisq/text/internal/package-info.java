/**
 * Decoding and JSON, shared with the workflows. Not API: anything here may change in any release.
 */
@NullMarked
package org.seisq.text.internal;

import org.jspecify.annotations.NullMarked;
