package org.seisq.segy.internal;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.seisq.core.Notice;

/**
 * What an interrogator's file holds. A number that it does not state is NaN, and a text empty.
 *
 * @param scale turns stored values into the unit
 * @param interval seconds between samples
 * @param spacing metres of fibre between neighbouring channels
 * @param firstDistance metres of fibre before the first channel
 * @param steps how many spacings a channel lies beyond the first
 * @param gauge the gauge length in metres
 * @param properties the file's own description, a line to a property
 */
public record Recording(
    String format,
    Matrix samples,
    double scale,
    double interval,
    Optional<Instant> start,
    double spacing,
    double firstDistance,
    IntToDoubleFunction steps,
    double gauge,
    String quantity,
    String unit,
    String properties,
    List<Notice> assumptions,
    List<Notice> warnings) {
  /** The most channels in a file: 200 km of fibre at a metre. */
  public static final int MOST_CHANNELS = 200_000;
}
