package org.seisq.internal.values;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is worked out once, when it is first asked for. */
public final class Lazy<T> implements Supplier<T> {
  private final Supplier<T> work;
  private @Nullable T value;

  private Lazy(Supplier<T> work) {
    this.work = work;
  }

  /** Returns one that some work gives. The work must not wait on other threads that ask for it. */
  public static <T> Supplier<T> of(Supplier<T> work) {
    return new Lazy<>(work);
  }

  @Override
  public synchronized T get() {
    if (value == null) {
      value = work.get();
    }
    return value;
  }
}
