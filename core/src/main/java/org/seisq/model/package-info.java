/** Constant-Q physics, source wavelets and forward modelling. */
@NullMarked
package org.seisq.model;

import org.jspecify.annotations.NullMarked;
