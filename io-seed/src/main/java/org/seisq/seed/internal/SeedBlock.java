package org.seisq.seed.internal;

import edu.iris.dmc.seedcodec.Codec;
import edu.iris.dmc.seedcodec.CodecException;
import edu.iris.dmc.seedcodec.UnsupportedCompressionType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.seisq.internal.files.Clock;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Require;

/**
 * One record of a miniSEED 2 or 3 file: where it lies, and what its header says.
 *
 * @param rate its samples a second, or zero if it holds none
 * @param intact false if it has a checksum, and fails it
 */
record SeedBlock(
    long offset,
    int bytes,
    String code,
    Instant start,
    double rate,
    int samples,
    Payload payload,
    boolean intact) {
  /** Where in the record its samples start, and how they are stored. */
  record Payload(int at, int encoding, ByteOrder order) {}

  /** The activity flag that says that a header's time correction is already in its start. */
  private static final int CORRECTED = 2;

  private static final int TEXT = 0;
  private static final int OPAQUE = 100;
  private static final int STEIM_1 = 10;
  private static final int STEIM_2 = 11;

  /** Tells whether bytes start a record of version 3. */
  static boolean isVersion3(ByteBuffer head) {
    return head.remaining() >= 3 && head.get(0) == 'M' && head.get(1) == 'S' && head.get(2) == 3;
  }

  /** Parses the record at the start of some bytes, which may run on past it. */
  static SeedBlock parse(ByteBuffer bytes, long offset) throws UnsupportedCompressionType {
    return isVersion3(bytes)
        ? version3(bytes.order(ByteOrder.LITTLE_ENDIAN), offset)
        : version2(bytes, offset);
  }

  private static Instant time(ByteBuffer bytes, int at) {
    return Stations.instant(
        bytes.getChar(at),
        bytes.getChar(at + 2),
        bytes.get(at + 4),
        bytes.get(at + 5),
        bytes.get(at + 6));
  }

  private static SeedBlock version3(ByteBuffer bytes, long offset) {
    int named = Byte.toUnsignedInt(bytes.get(33));
    int at = 40 + named + bytes.getChar(34);
    int length = Math.addExact(at, bytes.getInt(36));
    String name = Stations.text(bytes.slice(0, 40 + named), 40, named);
    String[] parts = name.replaceFirst("^FDSN:", "").split("_", 4);
    int encoding = Byte.toUnsignedInt(bytes.get(15));
    double rate = bytes.getDouble(16);
    CRC32C checksum = new CRC32C();
    Stream.of(bytes.slice(0, 28), ByteBuffer.allocate(4), bytes.slice(32, length - 32))
        .forEach(checksum::update);
    return new SeedBlock(
        offset,
        length,
        name.startsWith("FDSN:") && parts.length == 4
            ? Stations.code(parts[0], parts[1], parts[2], parts[3].replace("_", ""))
            : Stations.code("", name, "", ""),
        time(bytes, 8).plusNanos(bytes.getInt(4)),
        encoding == TEXT || encoding == OPAQUE ? 0 : rate < 0 ? -1 / rate : rate,
        bytes.getInt(24),
        // Steim frames stay big-endian, though all else in this version is little-endian.
        new Payload(
            at,
            encoding,
            encoding == STEIM_1 || encoding == STEIM_2
                ? ByteOrder.BIG_ENDIAN
                : ByteOrder.LITTLE_ENDIAN),
        (int) checksum.getValue() == bytes.getInt(28));
  }

  private static SeedBlock version2(ByteBuffer bytes, long offset)
      throws UnsupportedCompressionType {
    // Only the date shows the header's byte order.
    bytes.order(ByteOrder.BIG_ENDIAN);
    boolean big =
        bytes.getChar(20) >= 1900 && bytes.getChar(20) <= 2100 && bytes.getChar(22) <= 366;
    bytes.order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    Map<Integer, Integer> blockettes = new HashMap<>();
    for (int at = bytes.getChar(46), last = 0; at > last; last = at, at = bytes.getChar(at + 2)) {
      blockettes.putIfAbsent((int) bytes.getChar(at), at);
    }
    Integer layout = blockettes.get(1000);
    if (layout == null) {
      throw new UnsupportedCompressionType("no blockette 1000 says which");
    }
    Integer exact = blockettes.get(100);
    Integer timing = blockettes.get(1001);
    long micros =
        100L * (bytes.getChar(28) + ((bytes.get(36) & CORRECTED) == 0 ? bytes.getInt(40) : 0))
            + (timing == null ? 0 : bytes.get(timing + 5));
    IntToDoubleFunction factor =
        at -> bytes.getShort(at) < 0 ? -1.0 / bytes.getShort(at) : bytes.getShort(at);
    double rate =
        exact == null
            ? factor.applyAsDouble(32) * factor.applyAsDouble(34)
            : Stations.decimal(bytes.getFloat(exact + 4));
    int encoding = bytes.get(layout + 4);
    return new SeedBlock(
        offset,
        1 << bytes.get(layout + 6),
        Stations.code(
            Stations.text(bytes, 18, 2),
            Stations.text(bytes, 8, 5),
            Stations.text(bytes, 13, 2),
            Stations.text(bytes, 15, 3)),
        time(bytes, 20).plusNanos(1000 * micros),
        encoding == TEXT ? 0 : rate,
        bytes.getChar(30),
        new Payload(
            bytes.getChar(44),
            encoding,
            bytes.get(layout + 5) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN),
        true);
  }

  /** Decodes the record's samples from its bytes. */
  double[] decode(ByteBuffer record) throws CodecException {
    ByteBuffer data = record.slice(payload.at, record.limit() - payload.at).order(payload.order);
    Require.that(
        samples <= 2L * data.limit(),
        "The miniSEED record at byte %s is corrupt: it claims more samples than it could hold.",
        offset + 1);
    return switch (payload.encoding) {
      case 1 -> Vectors.tabulate(samples, i -> data.getShort(2 * i));
      case 3 -> Vectors.tabulate(samples, i -> data.getInt(4 * i));
      case 4 -> Vectors.tabulate(samples, i -> data.getFloat(4 * i));
      case 5 -> Vectors.tabulate(samples, i -> data.getDouble(8 * i));
      default -> {
        byte[] stored = new byte[data.limit()];
        data.get(stored);
        yield new Codec()
            .decompress(payload.encoding, stored, samples, payload.order == ByteOrder.LITTLE_ENDIAN)
            .getAsDouble();
      }
    };
  }

  /** Returns the time that the next record should start at. */
  Instant end() {
    return Clock.after(start, samples / rate);
  }
}
