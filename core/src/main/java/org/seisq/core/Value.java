package org.seisq.core;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable object that equals another of its class made of equal parts. */
public abstract class Value {
  private final @Nullable Object[] parts;

  /** Takes all that tells one from another. Arrays are compared by content, and must not change. */
  protected Value(@Nullable Object... parts) {
    this.parts = parts;
  }

  @Override
  @SuppressWarnings("EqualsGetClass") // classes with like parts are still unlike
  public final boolean equals(@Nullable Object other) {
    return other != null
        && other.getClass() == getClass()
        && Arrays.deepEquals(parts, ((Value) other).parts);
  }

  @Override
  public final int hashCode() {
    return Arrays.deepHashCode(parts);
  }
}
