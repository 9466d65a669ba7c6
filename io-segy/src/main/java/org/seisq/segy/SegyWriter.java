package org.seisq.segy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.seisq.core.Component;
import org.seisq.core.Position;
import org.seisq.core.Trace;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Require;

/** Encodes a gather as SEG-Y revision 1, or 2 where its wider fields are needed. */
final class SegyWriter {
  /** In a file that says this, bytes 233 and 237 hold the pick and the source group, or zero. */
  static final String OWN_WORDS = "WRITTEN BY SEISQ.";

  private final Map<String, Integer> groups = new HashMap<>(Map.of("", 0));
  private final Trace first;
  private final long count;
  private final Function<Trace, Optional<Instant>> timeZero;
  private final double microseconds;
  private final boolean extended;

  /** Prepares for so many traces, all as long and as finely sampled as the first. */
  SegyWriter(Trace first, long count, Function<Trace, Optional<Instant>> timeZero) {
    this.timeZero = timeZero;
    this.first = first;
    this.count = count;
    microseconds = first.intervalSeconds() * 1e6;
    extended =
        first.size() > Short.MAX_VALUE
            || microseconds > Short.MAX_VALUE
            || Math.abs(microseconds - Math.rint(microseconds)) > 1e-9 * microseconds;
  }

  void writeTo(OutputStream out, Iterator<Trace> traces) throws IOException {
    out.write(fileHeader());
    int written = 0;
    while (traces.hasNext()) {
      Trace trace = traces.next();
      Require.that(
          trace.size() == first.size() && trace.intervalSeconds() == first.intervalSeconds(),
          "Trace %s differs from the first in length or sample interval, so they cannot share a"
              + " SEG-Y file.",
          trace.number());
      out.write(encode(trace, ++written));
    }
    Require.that(written == count, "There were %s traces to write, and not %s.", written, count);
  }

  private short shortInterval() {
    return (short) (microseconds > Short.MAX_VALUE ? 0 : Math.round(microseconds));
  }

  private short shortCount() {
    return (short) (first.size() > 0xffff ? 0 : first.size());
  }

  private byte[] fileHeader() {
    String[] lines = new String[40];
    Arrays.fill(lines, "");
    lines[0] = OWN_WORDS + " METRES. IEEE SAMPLES.";
    lines[1] = "RECEIVER ELEVATION (NEGATIVE DOWN) BYTE 41, SOURCE DEPTH 49, SCALAR 69";
    lines[2] = "SOURCE X,Y 73,77, RECEIVER X,Y 81,85, SCALAR 71. COMPONENT 29";

    lines[3] =
        timeZero.apply(first).map(time -> "TIME ZERO OF THE FIRST RECORD " + time).orElse("");
    lines[38] = extended ? "SEG-Y_REV2.0" : "SEG Y REV1";
    lines[39] = "END TEXTUAL HEADER";
    ByteBuffer b = ByteBuffer.allocate(BinaryHeader.END);
    for (int i = 0; i < lines.length; i++) {
      b.put(String.format(Locale.ROOT, "C%2d %-76s", i + 1, lines[i]).getBytes(TextHeader.EBCDIC));
    }
    b.putShort(3216, shortInterval())
        .putShort(3220, shortCount())
        .putShort(3224, (short) SampleFormat.FLOAT32.code);
    b.putShort(3254, (short) 1).put(3500, (byte) (extended ? 2 : 1)).putShort(3502, (short) 1);
    if (extended) {
      b.putInt(3268, first.size())
          .putDouble(3272, microseconds)
          .putInt(3296, 0x01020304)
          .putLong(3512, count);
    }
    return b.array();
  }

  private byte[] encode(Trace trace, int sequence) {
    ByteBuffer b = ByteBuffer.allocate(TraceLayout.HEADER + 4 * trace.size());
    b.putInt(0, sequence)
        .putInt(4, sequence)
        .putInt(8, trace.record())
        .putInt(12, trace.number())
        .putShort(28, (short) code(trace.component()));
    Position source = trace.source();
    Position receiver = trace.receiver();
    putLengths(
        b,
        68,
        new int[] {40, 48},
        Double.isNaN(receiver.depth()) ? 0 : -receiver.depth(),
        source.depth());
    putLengths(
        b, 70, new int[] {72, 76, 80, 84}, source.x(), source.y(), receiver.x(), receiver.y());
    b.putInt(36, (int) Math.round(source.offsetTo(receiver))).putShort(88, (short) 1);
    timeZero.apply(trace).ifPresent(time -> TimeWords.write(time, b));
    groups.putIfAbsent(trace.sourceGroup(), groups.size());
    b.putFloat(232, Double.isNaN(trace.pickSeconds()) ? 0 : (float) trace.pickSeconds())
        .putInt(236, groups.getOrDefault(trace.sourceGroup(), 0));
    double milliseconds = 1000 * trace.startSeconds();
    int divisor =
        milliseconds == Math.rint(milliseconds)
            ? divisor(Math.abs(milliseconds), Short.MAX_VALUE, 1)
            : divisor(Math.abs(milliseconds), Short.MAX_VALUE, 10000);
    long delay = Math.round(milliseconds * divisor);
    Require.that(
        Math.abs((double) delay / divisor - milliseconds) <= microseconds / 10000,
        "Trace %s starts at %s s, which SEG-Y's delay word cannot hold to a tenth of a sample.",
        trace.number(),
        trace.startSeconds());
    b.putShort(108, (short) delay)
        .putShort(214, (short) (divisor > 1 ? -divisor : 1))
        .putShort(114, shortCount())
        .putShort(116, shortInterval());
    for (int i = 0; i < trace.size(); i++) {
      float sample = (float) trace.sample(i);
      if (Float.isInfinite(sample) && Double.isFinite(trace.sample(i))) {
        throw Require.refusal(
            "Trace %s holds %s, which is too large for SEG-Y's 32-bit samples.",
            trace.number(), trace.sample(i));
      }
      b.putFloat(TraceLayout.HEADER + 4 * i, sample);
    }
    return b.array();
  }

  private static void putLengths(ByteBuffer b, int scalarAt, int[] places, double... metres) {
    int divisor = divisor(Vectors.peak(metres), Integer.MAX_VALUE, 1000);
    b.putShort(scalarAt, (short) -divisor);
    for (int i = 0; i < places.length; i++) {
      b.putInt(places[i], (int) Math.round(metres[i] * divisor));
    }
  }

  private static int divisor(double size, int limit, int finest) {
    Require.that(size < limit, "The value %s is too large for a SEG-Y header.", size);
    int divisor = finest;
    while (size * divisor >= limit) {
      divisor /= 10;
    }
    return divisor;
  }

  private static int code(Component component) {
    return switch (component) {
      case SCALAR -> 1;
      case DEAD -> 2;
      case AUXILIARY -> 3;
      case MONITOR -> 9;
      case VERTICAL -> 12;
      case CROSSLINE -> 13;
      case INLINE -> 14;
    };
  }

  /** Returns a trace with the pick and the source group that its header holds. */
  static Trace withOwnWords(Trace trace, ByteBuffer header) {
    float pick = header.getFloat(232);
    int group = header.getInt(236);
    return trace
        .withPickSeconds(pick == 0 ? trace.pickSeconds() : Double.parseDouble(Float.toString(pick)))
        .withSourceGroup(group == 0 ? trace.sourceGroup() : Integer.toString(group));
  }
}
