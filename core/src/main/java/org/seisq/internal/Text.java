package org.seisq.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;

/** Numbers and names as text, the same in every locale. */
public final class Text {
  private Text() {}

  /** Writes a number to so many significant digits, without trailing zeros. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(value) >= 1e-6 && Math.abs(value) < 1e15
        ? rounded.toPlainString()
        : rounded.toString();
  }

  /** Fills each {@code %s} in a sentence, writing numbers as people do. */
  public static String fill(String sentence, Object... values) {
    Object[] shown =
        Arrays.stream(values).map(v -> v instanceof Double d ? number(d, 6) : v).toArray();
    return String.format(Locale.ROOT, sentence, shown);
  }

  /** Returns a constant's name as files and flags spell it: {@code flat-top}. */
  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
