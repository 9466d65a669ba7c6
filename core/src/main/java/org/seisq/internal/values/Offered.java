package org.seisq.internal.values;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Offers a {@code with…} method as a flag, of which this is the only declaration. The method checks
 * the value, and its overloads take what it cannot.
 *
 * <p>The text is {@code name LABEL: help}. A switch has no label, and turns its setting from the
 * default. A label such as {@code m|ft} gives the words for false and true.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Offered {
  /** Returns the flag's usage and help. */
  String value();
}
