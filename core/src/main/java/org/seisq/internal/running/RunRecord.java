package org.seisq.internal.running;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Band;
import org.seisq.core.Layers;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;

/** Settings and facts by name, in the forms that {@code result.json} gives them. */
public final class RunRecord extends AbstractMap<String, Object> {
  static final RunRecord EMPTY = new RunRecord(Map.of());

  private final Map<String, Object> entries;

  private RunRecord(Map<String, Object> entries) {
    this.entries = entries;
  }

  /** Starts a record with one entry. An unset value reads "automatic". */
  public static RunRecord of(String name, @Nullable Object value) {
    return EMPTY.with(name, value);
  }

  /** Returns this with one more entry. */
  public RunRecord with(String name, @Nullable Object value) {
    return with(Map.of(name, recorded(value)));
  }

  /** Returns this with more entries, as they are. */
  public RunRecord with(Map<String, ?> more) {
    Map<String, Object> all = new LinkedHashMap<>(entries);
    all.putAll(more);
    return new RunRecord(Collections.unmodifiableMap(all));
  }

  @Override
  public Set<Entry<String, Object>> entrySet() {
    return entries.entrySet();
  }

  private static Object recorded(@Nullable Object value) {
    if (value == null || (value instanceof Double d && d.isNaN())) {
      return "automatic";
    }
    if (value instanceof Band band) {
      return List.of(band.lowHz(), band.highHz());
    }
    if (value instanceof Layers layers) {
      return Lists.boxed(layers.boundaries());
    }
    return value instanceof Enum<?> constant ? Text.label(constant) : value;
  }
}
