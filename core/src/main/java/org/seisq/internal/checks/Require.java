package org.seisq.internal.checks;

import org.seisq.core.SeisqException;
import org.seisq.internal.formatting.Text;

/** Argument checks, written so that NaN fails. */
public final class Require {
  private Require() {}

  /** Refuses with the formatted sentence unless the condition holds. */
  public static void that(boolean condition, String sentence, Object... values) {
    if (!condition) {
      throw refusal(sentence, values);
    }
  }

  /** Returns the exception for a sentence whose {@code %s} marks take the values. */
  public static SeisqException refusal(String sentence, Object... values) {
    return new SeisqException(Text.fill(sentence, values));
  }

  /** Returns the value if it is finite and above zero. */
  public static double positive(double value, String name) {
    if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
      throw refusal("The %s must be a positive number, not %s.", name, value);
    }
    return value;
  }

  /** Returns the value if it is finite. */
  public static double finite(double value, String name) {
    if (!Double.isFinite(value)) {
      throw refusal("The %s must be a finite number, not %s.", name, value);
    }
    return value;
  }

  /** Returns the value if it lies in the closed range. */
  public static double between(double value, double low, double high, String name) {
    if (!(value >= low && value <= high)) {
      throw refusal("The %s must be from %s to %s, not %s.", name, low, high, value);
    }
    return value;
  }

  /** Returns the count if it is large enough. */
  public static int atLeast(int value, int least, String name) {
    if (value < least) {
      throw refusal("The %s must be at least %s, not %s.", name, least, value);
    }
    return value;
  }
}
