/** What each job computes, with no tables, figures or wording. */
@NullMarked
package org.seisq.workflows.internal.outcome;

import org.jspecify.annotations.NullMarked;
