package org.seisq.text.internal;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Optional;

/** ISO 8601 times as people write them. */
public final class ClockTime {
  private ClockTime() {}

  /** Returns the instant, if the text is one. With no offset it is UTC. */
  public static Optional<Instant> parse(String text) {
    String iso =
        text.strip().replace(' ', 'T').replaceFirst("(:[\\d.]+[+-]\\d\\d)(\\d\\d)$", "$1:$2");
    try {
      return Optional.of(
          OffsetDateTime.parse(iso.matches(".*T[\\d:.]+") ? iso + "Z" : iso).toInstant());
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }
}
