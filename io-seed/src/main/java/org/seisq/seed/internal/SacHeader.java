package org.seisq.seed.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The words of a binary SAC header that place and time its samples. A word that is not set is NaN.
 */
final class SacHeader {
  static final int BYTES = 632;

  /** Version 7 repeats some words as doubles after the samples. */
  static final int FOOTER = 176;

  private static final int UNSET = -12345;

  /** A real word, by its place in the header and in the footer. */
  enum Real {
    DELTA(0, 0),
    SCALE(3, -1),
    B(5, 1),
    O(7, 3),
    STLA(31, 19),
    STLO(32, 18),
    STDP(34, -1),
    EVLA(35, 17),
    EVLO(36, 16),
    EVDP(38, -1),
    DIST(50, -1),
    AZ(51, -1),
    CMPAZ(57, -1),
    CMPINC(58, -1);

    private final int word;
    private final int footer;

    Real(int word, int footer) {
      this.word = word;
      this.footer = footer;
    }
  }

  /** A whole word, by its place. */
  enum Whole {
    NZYEAR(70),
    NZJDAY(71),
    NZHOUR(72),
    NZMIN(73),
    NZSEC(74),
    NZMSEC(75),
    NVHDR(76),
    NPTS(79),
    IFTYPE(85),
    IZTYPE(87),
    LEVEN(105);

    private final int word;

    Whole(int word) {
      this.word = word;
    }
  }

  private final ByteBuffer bytes;
  private final ByteBuffer footer;

  private SacHeader(ByteBuffer bytes, ByteBuffer footer) {
    this.bytes = bytes;
    this.footer = footer;
  }

  /** Reads a file's header in whichever byte order makes it one. */
  static Optional<SacHeader> of(Path path) throws IOException {
    try (FileChannel file = FileChannel.open(path)) {
      ByteBuffer bytes = MiniSeed.read(file, 0, BYTES);
      for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
        SacHeader header = new SacHeader(bytes.order(order), ByteBuffer.allocate(0));
        if (bytes.limit() == BYTES && header.isPlausible()) {
          long end = BYTES + (long) Float.BYTES * header.get(Whole.NPTS);
          return Optional.of(
              header.get(Whole.NVHDR) == 7 && file.size() == end + FOOTER
                  ? new SacHeader(bytes, MiniSeed.read(file, end, FOOTER).order(order))
                  : header);
        }
      }
      return Optional.empty();
    }
  }

  private boolean isPlausible() {
    return (get(Whole.NVHDR) | 1) == 7
        && get(Real.DELTA) > 0
        && get(Whole.NPTS) > 0
        && (get(Whole.LEVEN) | 1) == 1
        && IntStream.range(0, Whole.LEVEN.word)
            .anyMatch(k -> bytes.getInt(Integer.BYTES * k) == UNSET);
  }

  ByteOrder order() {
    return bytes.order();
  }

  int get(Whole word) {
    return bytes.getInt(Integer.BYTES * word.word);
  }

  double get(Real word) {
    float single = bytes.getFloat(Float.BYTES * word.word);
    double fine =
        word.footer >= 0 && footer.hasRemaining()
            ? footer.getDouble(Double.BYTES * word.footer)
            : Double.NaN;
    // A program that knows only version 6 may have changed the header and not the footer.
    return single == UNSET || !Float.isFinite(single)
        ? Double.NaN
        : (float) fine == single && fine != single ? fine : Stations.decimal(single);
  }

  /** Returns network, station, location and channel. A name ends at a NUL. */
  String code() {
    return Stations.code(
        IntStream.of(608, 440, 464, 600)
            .mapToObj(at -> Stations.text(bytes, at, 8).replaceFirst("(?s)\\x00.*", ""))
            .toArray(String[]::new));
  }
}
