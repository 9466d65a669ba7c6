/** Reads LAS and CSV as people and spreadsheets save them, and writes CSV and JSON. */
@NullMarked
package org.seisq.text;

import org.jspecify.annotations.NullMarked;
