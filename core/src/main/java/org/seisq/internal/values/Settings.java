package org.seisq.internal.values;

import java.util.function.Consumer;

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
}
