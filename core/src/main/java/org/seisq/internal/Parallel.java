package org.seisq.internal;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Loops over all cores. Each index writes its own slot, so the thread count never shows in a
 * result.
 */
public final class Parallel {
  private Parallel() {}

  /** Runs the body for 0 to count − 1. */
  public static void forEach(int count, IntConsumer body) {
    IntStream.range(0, count).parallel().forEach(body);
  }

  /** Returns the function's values for 0 to count − 1, in order. */
  public static <T> List<T> map(int count, IntFunction<T> function) {
    return IntStream.range(0, count).parallel().mapToObj(function).toList();
  }
}
