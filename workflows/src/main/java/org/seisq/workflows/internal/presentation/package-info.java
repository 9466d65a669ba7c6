/** The one place where outcomes become tables, words, figures and files. */
@NullMarked
package org.seisq.workflows.internal.presentation;

import org.jspecify.annotations.NullMarked;
