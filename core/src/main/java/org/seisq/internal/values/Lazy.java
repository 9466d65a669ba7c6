package org.seisq.internal.values;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value that is worked out when first asked for. Two threads may both do that, since a lock could
 * stall a pool.
 */
public final class Lazy<T> implements Supplier<T> {
  private final Supplier<T> work;
  private volatile @Nullable T value;

  private Lazy(Supplier<T> work) {
    this.work = work;
  }

  /** Returns one that some work gives. */
  public static <T> Supplier<T> of(Supplier<T> work) {
    return new Lazy<>(work);
  }

  @Override
  public T get() {
    T known = value;
    if (known == null) {
      known = work.get();
      value = known;
    }
    return known;
  }
}
