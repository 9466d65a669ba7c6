package org.seisq.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Band;
import org.seisq.core.Layers;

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
      map.put(String.valueOf(namesAndValues[i]), recorded(value));
    }
    return Collections.unmodifiableMap(map);
  }

  private static Object recorded(@Nullable Object value) {
    if (value == null || (value instanceof Double d && d.isNaN())) {
      return "automatic";
    }
    if (value instanceof Band band) {
      return List.of(band.lowHz(), band.highHz());
    }
    if (value instanceof Layers layers) {
      return Arrays.stream(layers.boundaries()).boxed().toList();
    }
    return value instanceof Enum<?> constant ? Text.label(constant) : value;
  }
}
