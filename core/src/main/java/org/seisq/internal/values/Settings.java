package org.seisq.internal.values;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The fields behind an immutable class with {@code with…} methods. A holder is changed only between
 * its cloning and its storage in a final field, which publishes it safely.
 */
public abstract class Settings<S extends Settings<S>> implements Cloneable {
  /** For subclasses. */
  protected Settings() {}

  /** Returns a changed copy. */
  @SuppressWarnings("unchecked")
  public final S with(Consumer<S> change) {
    try {
      S copy = (S) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Returns every field, which together decide equality. Arrays count by their contents. */
  protected abstract @Nullable Object[] state();

  @Override
  @SuppressWarnings("EqualsGetClass") // each subclass is the fields of one final class
  public final boolean equals(@Nullable Object other) {
    return this == other
        || (other != null
            && other.getClass() == getClass()
            && Arrays.deepEquals(state(), ((Settings<?>) other).state()));
  }

  @Override
  public final int hashCode() {
    return Arrays.deepHashCode(state());
  }
}
