package org.seisq.seed.internal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.seisq.core.Component;

/** What the two formats' channel codes say. */
final class Stations {
  private Stations() {}

  /** Returns network, station, location and channel, parted by stops. */
  static String code(String... parts) {
    return Stream.of(parts)
        .map(part -> part.replace("-12345", "").replaceAll("[\\p{Cc}.]", "").strip())
        .collect(Collectors.joining("."));
  }

  /** Returns the component by a code's last letter. A fibre's channels have none. */
  static Component component(String code) {
    if (code.matches(".*\\..[SD].")) {
      return Component.SCALAR;
    }
    return switch (code.charAt(code.length() - 1)) {
      case 'Z' -> Component.VERTICAL;
      case 'E', '1', 'R' -> Component.INLINE;
      case 'N', '2', 'T' -> Component.CROSSLINE;
      default -> Component.SCALAR;
    };
  }

  /** Returns the decimal that a float was meant to be. */
  static double decimal(float value) {
    return Double.parseDouble(Float.toString(value));
  }

  static String text(ByteBuffer bytes, int at, int length) {
    return new String(bytes.array(), bytes.arrayOffset() + at, length, StandardCharsets.ISO_8859_1);
  }

  /** Counts a time up, since files hold such as a 60th second, which a calendar would refuse. */
  static Instant instant(int year, int day, int hour, int minute, int second) {
    return LocalDate.of(year, 1, 1)
        .atStartOfDay(ZoneOffset.UTC)
        .toInstant()
        .plusSeconds((((day - 1L) * 24 + hour) * 60 + minute) * 60 + second);
  }
}
