package org.seisq.segy;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** SEG-Y's 3200-byte text blocks, in EBCDIC or ASCII. */
final class TextHeader {
  static final int BYTES = 3200;
  static final Charset EBCDIC = Charset.forName("IBM037");

  private TextHeader() {}

  /** Decodes a whole block in whichever code gives more letters, digits and blanks, as 40 lines. */
  static String decode(ByteBuffer block) {
    String ascii = StandardCharsets.ISO_8859_1.decode(block.duplicate()).toString();
    String ebcdic = EBCDIC.decode(block.duplicate()).toString();
    String text = (plain(ebcdic) > plain(ascii) ? ebcdic : ascii).replaceAll("\\p{Cc}", " ");
    return IntStream.range(0, BYTES / 80)
        .mapToObj(i -> text.substring(80 * i, 80 * i + 80).stripTrailing())
        .collect(Collectors.joining("\n"))
        .stripTrailing();
  }

  /** Tells whether a block is text throughout, as samples never are. */
  static boolean isText(ByteBuffer block) {
    return Stream.of(StandardCharsets.ISO_8859_1, EBCDIC)
        .anyMatch(
            code ->
                code.decode(block.duplicate())
                    .toString()
                    .matches("[ -~\\r\\n\\t]{8}[ -~\\r\\n\\t\\x00]*"));
  }

  private static long plain(String text) {
    return text.chars().filter(c -> c == ' ' || (c < 128 && Character.isLetterOrDigit(c))).count();
  }
}
