package org.seisq.internal.running;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.seisq.core.Progress;

/** Where long runs report and can be stopped. */
public final class Checkpoint {
  /** Who hears of the stages below a job, which would otherwise all need a listener passed down. */
  private static final ThreadLocal<Progress> LISTENER = ThreadLocal.withInitial(Progress::silent);

  private Checkpoint() {}

  /** Does some work, and tells a listener of the steps that it takes on this thread. */
  public static <T> T heardBy(Progress progress, Supplier<T> work) {
    Progress before = LISTENER.get();
    LISTENER.set(progress);
    try {
      return work.get();
    } finally {
      LISTENER.set(before);
    }
  }

  /** Reports a step to whoever is listening on this thread, as {@link #pass} does. */
  public static void step(String stage, int done, int total) {
    pass(LISTENER.get(), stage, done, total);
  }

  /** Reports progress, and ends the run if the listener says so or the thread was interrupted. */
  public static void pass(Progress progress, String stage, int done, int total) {
    if (!progress.report(stage, done, total) || Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The run was cancelled during " + stage + ".");
    }
  }

  /** Ends the run if the thread was interrupted, and leaves its flag set. */
  public static void pass(String stage) {
    pass(Progress.silent(), stage, 0, 0);
  }
}
