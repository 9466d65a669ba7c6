package org.seisq.segy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Small files built byte by byte, apart from the library's own writer. */
final class Made {
  private Made() {}

  /**
   * Returns a SEG-Y file of floats in which trace t, from 0, has the given length and holds t + i/2
   * at sample i.
   */
  static ByteBuffer segy(ByteOrder order, int headers, int... lengths) {
    ByteBuffer b =
        ByteBuffer.allocate(3600 + Arrays.stream(lengths).map(n -> 240 * headers + 4 * n).sum())
            .order(order);
    b.putShort(3216, (short) 1000)
        .putShort(3220, (short) lengths[0])
        .putShort(3224, (short) 5)
        .position(3600);
    for (int t = 0; t < lengths.length; t++) {
      int at = b.position();
      b.putInt(at + 40, -100 * (t + 1))
          .putShort(at + 114, (short) lengths[t])
          .putShort(at + 116, (short) 1000)
          .position(at + 240 * headers);
      for (int i = 0; i < lengths[t]; i++) {
        b.putFloat(t + i / 2f);
      }
    }
    return b;
  }

  static ByteBuffer segy(int... lengths) {
    return segy(ByteOrder.BIG_ENDIAN, 1, lengths);
  }

  static byte[] su(ByteOrder order) {
    byte[] whole = segy(order, 1, 30, 30, 30, 30).array();
    return Arrays.copyOfRange(whole, 3600, whole.length);
  }

  /** Returns a SEG-2 file of two traces holding 1, 2, 3, with the given keywords on each. */
  static byte[] seg2(String fileKeyword, String... keywords) {
    ByteBuffer b = ByteBuffer.allocate(1000).order(ByteOrder.LITTLE_ENDIAN);
    b.putShort((short) 0x3A55)
        .putShort((short) 1)
        .putShort((short) 8)
        .putShort((short) 2)
        .position(40);
    strings(b, fileKeyword);
    for (int t = 0; t < 2; t++) {
      int at = b.position();
      b.putInt(32 + 4 * t, at)
          .putShort(at, (short) 0x4422)
          .putInt(at + 4, 12)
          .putInt(at + 8, 3)
          .put(at + 12, (byte) 2)
          .position(at + 32);
      strings(b, keywords);
      b.putShort(at + 2, (short) (b.position() - at)).putInt(1).putInt(2).putInt(3);
    }
    return Arrays.copyOf(b.array(), b.position());
  }

  private static void strings(ByteBuffer b, String... texts) {
    Arrays.stream(texts)
        .forEach(
            text ->
                b.putShort((short) (text.length() + 3))
                    .put(text.getBytes(StandardCharsets.US_ASCII))
                    .put((byte) 0));
    b.putShort((short) 0);
  }
}
