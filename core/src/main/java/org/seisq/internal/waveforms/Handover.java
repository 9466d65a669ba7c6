package org.seisq.internal.waveforms;

import java.lang.reflect.Method;
import org.seisq.core.Trace;

/**
 * Lets a reader give its own array to a trace. The public way copies, so that no user can change a
 * trace, and for a fibre's file that copy is a third of the reading.
 */
public final class Handover {
  private Handover() {}

  /** Returns a trace that holds these very samples, which the caller must never touch again. */
  public static Trace of(float[] samples, double intervalSeconds) {
    Trace blank = Trace.of(new float[1], intervalSeconds);
    try {
      Method holding = Trace.class.getDeclaredMethod("holding", float[].class);
      holding.setAccessible(true);
      return (Trace) holding.invoke(blank, (Object) samples);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("A trace cannot be handed its samples.", e);
    }
  }
}
