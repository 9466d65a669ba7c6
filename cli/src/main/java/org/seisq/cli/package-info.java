/** The command line: it parses arguments and calls the workflows. */
@NullMarked
package org.seisq.cli;

import org.jspecify.annotations.NullMarked;
