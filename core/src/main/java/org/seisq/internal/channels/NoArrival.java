package org.seisq.internal.channels;

import org.seisq.core.SeisqException;
import org.seisq.internal.values.Require;

/** The refusal of a gather for what its traces show, which a picture of them explains. */
public final class NoArrival extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private NoArrival() {}

  /** Returns the refusal of a gather in which the wave cannot be found. */
  public static SeisqException because(String sentence, Object... values) {
    return Require.refusal(new NoArrival(), sentence, values);
  }
}
