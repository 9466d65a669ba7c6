package org.seisq.estimate;

import org.seisq.core.Table;

/**
 * Something that a method found on the way to its answer, in a type of its own.
 *
 * <p>A result hands it back by that type, as in {@link QProfile#evidence(Class)}, so no program
 * need look a number up by a column's name. Its table is what goes into a CSV file. Implementations
 * must be immutable.
 */
public interface Evidence {
  /** Returns the evidence as named columns, in SI units. */
  Table table();
}
