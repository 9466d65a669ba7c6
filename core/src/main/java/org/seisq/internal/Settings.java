package org.seisq.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Band;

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

  /**
   * Lists names and values, given in turn, for a run's record. An unset value reads "automatic".
   */
  public static Map<String, Object> describe(@Nullable Object... namesAndValues) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      Object value = namesAndValues[i + 1];
      if (value == null || (value instanceof Double d && d.isNaN())) {
        value = "automatic";
      }
      map.put(
          String.valueOf(namesAndValues[i]),
          value instanceof Enum<?> e
              ? Text.label(e)
              : value instanceof Band band ? List.of(band.lowHz(), band.highHz()) : value);
    }
    return Collections.unmodifiableMap(map);
  }
}
