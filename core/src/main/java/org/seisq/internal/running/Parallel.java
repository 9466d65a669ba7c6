package org.seisq.internal.running;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Loops over all cores. Each index writes its own slot, so results never vary. */
public final class Parallel {
  // With no workers, the common pool can hang when two threads use it at once.
  private static final boolean ONE_THREAD =
      Runtime.getRuntime().availableProcessors() == 1
          || "0".equals(System.getProperty("java.util.concurrent.ForkJoinPool.common.parallelism"));

  private static final ThreadLocal<Boolean> ALONE = ThreadLocal.withInitial(() -> false);

  private Parallel() {}

  /** Does some work with its loops on this thread, for a pool that already fills the cores. */
  public static <T> T alone(Supplier<T> work) {
    boolean before = ALONE.get();
    ALONE.set(true);
    try {
      return work.get();
    } finally {
      ALONE.set(before);
    }
  }

  private static boolean isSerial() {
    return ONE_THREAD || ALONE.get();
  }

  /** Runs the body for 0 to count − 1, unless the calling thread is interrupted. */
  public static void forEach(int count, IntConsumer body) {
    if (count < 2 || isSerial()) {
      for (int i = 0; i < count; i++) {
        Checkpoint.pass("computing");
        body.accept(i);
      }
      return;
    }
    // A pool that is waited on may clear the waiting thread's interrupt, so the workers watch it.
    Thread caller = Thread.currentThread();
    AtomicBoolean interrupted = new AtomicBoolean();
    try {
      IntStream.range(0, count)
          .parallel()
          .forEach(
              i -> {
                if (interrupted.get() || caller.isInterrupted()) {
                  interrupted.set(true);
                } else {
                  body.accept(i);
                }
              });
    } finally {
      if (interrupted.get()) {
        caller.interrupt();
      }
    }
    Checkpoint.pass("computing");
  }

  /** Returns the function's values for 0 to count − 1, in order. */
  public static <T> List<T> map(int count, IntFunction<T> function) {
    List<T> values = new ArrayList<>(Collections.nCopies(count, null));
    forEach(count, i -> values.set(i, function.apply(i)));
    return List.copyOf(values);
  }

  /** Returns a function's values in order, with a workspace for each run of indices. */
  public static <W, T> List<T> map(
      int count, Supplier<W> workspace, BiFunction<W, Integer, T> function) {
    int run = Math.min(256, count / (isSerial() ? 1 : 8) + 1);
    List<T> values = new ArrayList<>(Collections.nCopies(count, null));
    forEach(
        (count + run - 1) / run,
        block -> {
          W own = workspace.get();
          for (int i = block * run; i < Math.min(count, (block + 1) * run); i++) {
            values.set(i, function.apply(own, i));
          }
        });
    return List.copyOf(values);
  }
}
