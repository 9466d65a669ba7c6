/**
 * The figures and the page that make up a report. Not API: anything here may change in any release.
 */
@NullMarked
package org.seisq.report.internal;

import org.jspecify.annotations.NullMarked;
