package org.seisq.segy;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/** The time of recording in a trace header, bytes 157 to 168, which holds whole seconds. */
final class TimeWords {
  private static final int YEAR = 156;

  /** The code for a time basis of UTC. */
  private static final short UTC = 4;

  private TimeWords() {}

  static void write(Instant instant, ByteBuffer header) {
    OffsetDateTime time = instant.atOffset(ZoneOffset.UTC);
    int[] words = {
      time.getYear(), time.getDayOfYear(), time.getHour(), time.getMinute(), time.getSecond(), UTC
    };
    for (int k = 0; k < words.length; k++) {
      header.putShort(YEAR + 2 * k, (short) words[k]);
    }
  }

  /** Returns the time to the second, unless the date is blank or the time is local. */
  static Optional<Instant> read(ByteBuffer header) {
    IntUnaryOperator word = k -> header.getShort(YEAR + 2 * k);
    return word.applyAsInt(0) < 1900 || word.applyAsInt(1) < 1 || word.applyAsInt(5) == 1
        ? Optional.empty()
        : Optional.of(
            Year.of(word.applyAsInt(0))
                .atDay(1)
                .atStartOfDay()
                .plusDays(word.applyAsInt(1) - 1L)
                .plusSeconds(
                    3600L * word.applyAsInt(2) + 60L * word.applyAsInt(3) + word.applyAsInt(4))
                .toInstant(ZoneOffset.UTC));
  }
}
