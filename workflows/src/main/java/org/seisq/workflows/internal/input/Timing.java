package org.seisq.workflows.internal.input;

import java.io.Serializable;
import org.seisq.segy.SeismicReader;

/**
 * What the arrivals settled of a survey's timing words, as plain data, so that every machine can
 * read the shots alike.
 *
 * @param shiftByte the header word that corrects the times, or 0
 * @param sign 1 if it is added, and −1 if it is taken away
 */
public record Timing(boolean noDelay, int shiftByte, int sign) implements Serializable {
  public static final Timing AS_GIVEN = new Timing(false, 0, 0);

  SeismicReader on(SeismicReader reader) {
    SeismicReader delayed = noDelay ? Remedy.noDelay(reader).reader() : reader;
    return shiftByte > 0 ? Remedy.shift(delayed, shiftByte, sign).reader() : delayed;
  }
}
