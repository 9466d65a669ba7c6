package org.seisq.segy;

import java.nio.ByteBuffer;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Require;

/**
 * A number in the 240-byte trace header: where it is, how it is stored and what multiplies it.
 *
 * <p>Bytes count from 1, as in the SEG-Y standard. The word is read in the file's byte order.
 */
public final class HeaderWord extends Value {
  private final int firstByte;
  private final SampleFormat type;
  private final double scale;

  private HeaderWord(int firstByte, SampleFormat type, double scale) {
    super(firstByte, type, scale);
    this.firstByte = (int) Require.between(firstByte, 1, 241 - type.bytes, "header byte");
    this.type = type;
    this.scale = scale;
  }

  /**
   * Returns the 32-bit integer that starts at a byte, counted from 1. Until a scale is given, the
   * header's own scalar applies: that at 69 to bytes 41 to 68 and to a depth in 37, and that at 71
   * to bytes 73 to 88.
   */
  public static HeaderWord at(int firstByte) {
    return new HeaderWord(
        firstByte, firstByte > 237 ? SampleFormat.INT16 : SampleFormat.INT32, Double.NaN);
  }

  /** Returns this word stored another way. */
  public HeaderWord withType(SampleFormat format) {
    return new HeaderWord(firstByte, format, scale);
  }

  /**
   * Returns this word times a factor, in place of the header's scalar. A negative one turns
   * elevation into depth.
   *
   * @throws SeisqException if the size of a header word's scale is not a positive number
   */
  public HeaderWord withScale(double factor) {
    Require.positive(Math.abs(factor), "size of a header word's scale");
    return new HeaderWord(firstByte, type, factor);
  }

  boolean startsAt(int at) {
    return firstByte == at;
  }

  /** Reads the word. Byte 37 has no scalar in the standard, but a depth there is scaled. */
  double read(ByteBuffer header, boolean depth) {
    double stored = type.get(header, firstByte - 1);
    if (!Double.isNaN(scale)) {
      return stored * scale;
    }
    int scalarAt =
        firstByte >= (depth ? 37 : 41) && firstByte <= 68
            ? 68
            : firstByte >= 73 && firstByte <= 88 ? 70 : 0;
    return scalarAt > 0 && type.isInteger() ? scaled(stored, header.getShort(scalarAt)) : stored;
  }

  /** Applies a SEG-Y scalar: positive multiplies, negative divides and zero means one. */
  static double scaled(double value, int scalar) {
    return scalar < 0 ? value / -scalar : value * Math.max(1, scalar);
  }

  /** Returns the word as the command line spells it: {@code byte:type:scale}. */
  @Override
  public String toString() {
    return firstByte
        + ":"
        + Text.label(type)
        + (Double.isNaN(scale) ? "" : ":" + Text.number(scale, 10));
  }
}
