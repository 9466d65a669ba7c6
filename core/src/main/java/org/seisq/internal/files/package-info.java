/** Files that appear whole or not at all. */
@NullMarked
package org.seisq.internal.files;

import org.jspecify.annotations.NullMarked;
