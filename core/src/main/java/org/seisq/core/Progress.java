package org.seisq.core;

import java.util.concurrent.CancellationException;

/**
 * Hears how far a long run has come, and may stop it. Calls may come from any thread, one at a
 * time.
 *
 * <p>A run passes through named stages, such as {@code methods} or {@code shots}, each counted from
 * 0 to its total. Interrupting the run's thread cancels it too.
 */
@FunctionalInterface
public interface Progress {
  /**
   * Reports that so many of a stage's steps are done.
   *
   * @return true to go on; false ends the run with a {@link CancellationException}
   */
  boolean report(String stage, int done, int total);

  /** Returns a listener that never stops a run. */
  static Progress silent() {
    return (stage, done, total) -> true;
  }
}
