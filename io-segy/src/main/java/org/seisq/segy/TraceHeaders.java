package org.seisq.segy;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Component;
import org.seisq.core.Notice;
import org.seisq.core.Position;
import org.seisq.core.Trace;
import org.seisq.internal.formatting.Text;
import org.seisq.internal.units.Units;

/** The geometry, component and timing in SEG-Y and SU trace headers. Byte numbers count from 1. */
final class TraceHeaders {
  private final TraceLayout layout;
  private final SeismicReader.Fields options;
  private final double metres;
  private final double datum;
  private final double fixedOffset;
  private final boolean scalesTime;
  private final boolean rotatedCodes;

  TraceHeaders(
      Bytes bytes,
      TraceLayout layout,
      @Nullable BinaryHeader binary,
      SeismicReader.Fields options,
      TraceSource log) {
    this.layout = layout;
    this.options = options;
    int stated = binary == null ? 0 : binary.int16(3255);
    boolean feet = options.feet != null ? options.feet : stated == 2;
    metres = feet ? Units.FOOT : 1;
    log.note(
        "Lengths are in %s, %s.",
        feet ? "feet" : "metres",
        options.feet != null
            ? "as told"
            : stated == 1 || stated == 2
                ? "as byte 3255 says"
                : Notice.of(
                    "since the file does not say ([{SeismicReader.withFeet(true)} overrides])"));
    List<ByteBuffer> probes =
        IntStream.of(0, layout.count / 2, layout.count - 1)
            .mapToObj(i -> layout.header(bytes, i))
            .toList();
    ByteBuffer first = probes.get(0);
    datum = length(first, 45, 49);
    options.mapping.forEach(
        (field, word) -> log.note("The %s is header word %s, as told.", Text.label(field), word));
    if (!options.mapping.containsKey(HeaderField.RECEIVER_DEPTH)) {
      log.note(
          "Receiver depth is the first source's surface elevation (byte 45, here %s) less the"
              + " receiver elevation (byte 41)%s.",
          datum, layout.hasExtension(first) ? ", unless extension 1 gives them" : "");
    }
    if (isAngular(first)) {
      log.warn(
          "Coordinates are angles (byte 89), so they were ignored; [give positions with"
              + " {SeismicJob.withGeometry}].");
    }
    boolean unplaced =
        Stream.of(HeaderField.SOURCE_X, HeaderField.RECEIVER_X)
                .noneMatch(options.mapping::containsKey)
            && probes.stream()
                .allMatch(h -> isAngular(h) || (h.getLong(72) == 0 && h.getLong(80) == 0));
    // Some contractors keep depth at byte 37, so only an unchanging value there is believed to be
    // an offset.
    fixedOffset =
        unplaced
                && layout.count > 3
                && probes.stream().allMatch(h -> h.getInt(36) == first.getInt(36))
            ? Math.abs((double) first.getInt(36))
            : 0;
    if (fixedOffset > 0) {
      log.note(
          "There are no coordinates, so the source is placed at the offset in byte 37, %s.",
          fixedOffset);
    }
    scalesTime = binary != null && binary.revision() > 0;
    rotatedCodes = binary != null;
    if (Double.isNaN(options.delay) && first.getShort(108) != 0) {
      log.note(
          "The first sample is at the delay in byte 109, %s s on the first trace"
              + " ([{SeismicReader.withDelaySeconds} overrides]).",
          delay(first));
    }
    if (first.getInt(104) != 0) {
      log.note(
          "Lags A and B (bytes 105 and 107) are %s and %s ms on the first trace, and are not"
              + " applied.",
          first.getShort(104), first.getShort(106));
    }
  }

  Trace dress(Trace trace, ByteBuffer h) {
    double elevation = length(h, 41, 33);
    double stated = extension(h, 41);
    double depth = field(h, HeaderField.RECEIVER_DEPTH, stated != 0 ? stated : datum - elevation);
    double sourceDepth =
        field(h, HeaderField.SOURCE_DEPTH, length(h, 49, 57) + datum - length(h, 45, 49));
    Trace dressed =
        trace
            .withReceiver(
                new Position(
                    metres * field(h, HeaderField.RECEIVER_X, across(h, 81, 113)),
                    metres * field(h, HeaderField.RECEIVER_Y, across(h, 85, 121)),
                    metres * depth))
            .withSource(
                new Position(
                    metres * field(h, HeaderField.SOURCE_X, across(h, 73, 97) + fixedOffset),
                    metres * field(h, HeaderField.SOURCE_Y, across(h, 77, 105)),
                    metres * sourceDepth))
            .withRecord(record(h))
            .withComponent(component(h))
            .withStartSeconds(Double.isNaN(options.delay) ? delay(h) : options.delay);
    double pick = field(h, HeaderField.PICK, 0);
    double group = field(h, HeaderField.SOURCE_GROUP, Double.NaN);
    dressed = pick == 0 ? dressed : dressed.withPickSeconds(pick);
    return Double.isNaN(group) ? dressed : dressed.withSourceGroup(Text.number(group, 10));
  }

  int record(ByteBuffer h) {
    return (int) field(h, HeaderField.RECORD, h.getInt(8) != 0 ? h.getInt(8) : h.getInt(16));
  }

  private double field(ByteBuffer h, HeaderField field, double otherwise) {
    HeaderWord word = options.mapping.get(field);
    return word == null ? otherwise : word.read(h);
  }

  private double length(ByteBuffer h, int at, int inExtension) {
    double precise = extension(h, inExtension);
    return precise != 0
        ? precise
        : HeaderWord.scaled(h.getInt(at - 1), h.getShort(at < 73 ? 68 : 70));
  }

  private double across(ByteBuffer h, int at, int inExtension) {
    return isAngular(h) ? 0 : length(h, at, inExtension);
  }

  private double extension(ByteBuffer h, int at) {
    double value = layout.hasExtension(h) ? h.getDouble(TraceLayout.HEADER + at - 1) : 0;
    return Math.abs(value) > 1e-12 && Math.abs(value) < 1e12 ? value : 0;
  }

  private static boolean isAngular(ByteBuffer h) {
    return h.getShort(88) >= 2 && h.getShort(88) <= 4;
  }

  private double delay(ByteBuffer h) {
    int scalar = scalesTime ? h.getShort(214) : 0;
    int size = Math.abs(scalar);
    boolean legal = size == 10 || size == 100 || size == 1000 || size == 10000;
    return HeaderWord.scaled(h.getShort(108), legal ? scalar : 0) / 1000;
  }

  private Component component(ByteBuffer h) {
    int code = h.getShort(28);
    int mapped = (int) field(h, HeaderField.COMPONENT, 0);
    if (mapped != 0 && code != 2) {
      code = mapped == 1 ? 12 : mapped == 2 ? 14 : mapped == 3 ? 13 : mapped;
    }
    // SU gives the codes above 14 meanings of its own.
    return switch (code > 14 && !rotatedCodes && mapped == 0 ? 1 : code) {
      case 2 -> Component.DEAD;
      case 3, 4, 5, 6, 7, 8, 18, 19, 20, 21 -> Component.AUXILIARY;
      case 9, 10 -> Component.MONITOR;
      case 12, 15 -> Component.VERTICAL;
      case 13, 16 -> Component.CROSSLINE;
      case 14, 17 -> Component.INLINE;
      default -> Component.SCALAR;
    };
  }
}
