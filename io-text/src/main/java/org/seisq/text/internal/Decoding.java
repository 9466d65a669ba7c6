package org.seisq.text.internal;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.mozilla.universalchardet.ReaderFactory;
import org.seisq.internal.files.ForeignFormats;
import org.seisq.internal.files.WholeFile;
import org.seisq.internal.values.Require;

/** The one place where bytes become text. */
public final class Decoding {
  private static final long MOST_BYTES = 1L << 30;

  private Decoding() {}

  /** Returns a file's text, in whichever encoding it has. */
  public static String read(Path path) {
    long size = WholeFile.size(path);
    Require.that(
        size <= Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 12),
        "%s is %s MB of text, too much for Java's %s MB; [raise the heap with -Xmx (the limit is 1"
            + " GB)].",
        path,
        size >> 20,
        Runtime.getRuntime().maxMemory() >> 20);
    try {
      String text = decode(Files.readAllBytes(path));
      Require.that(
          !text.startsWith("PK\3\4"),
          "%s is a workbook or an archive; [save the sheet as CSV].",
          path);
      return ForeignFormats.namingLog(
          path,
          () -> {
            Require.that(!isBinary(text), "%s is not a text file.", path);
            return text;
          });
    } catch (IOException e) {
      throw WholeFile.failure("read", path, e);
    }
  }

  static boolean isBinary(String text) {
    return text.chars().limit(1 << 16).filter(c -> c < 9 || c == 0xFFFD).count()
        > Math.min(20, text.length() / 50);
  }

  /**
   * Returns the text without its byte-order marks, the padding that old programs end it with, or
   * the lone NULs of UTF-16 that has no mark.
   */
  static String decode(byte[] bytes) throws IOException {
    StringWriter text = new StringWriter();
    ReaderFactory.createBufferedReader(bytes, Charset.forName("windows-1252")).transferTo(text);
    return text.toString()
        .replaceFirst("(?<![\\x00\\x1A])[\\x00\\x1A]++\\z", "")
        .replaceAll("(?<!\\x00)\\x00(?!\\x00)", "")
        .replace("\uFEFF", "");
  }

  /** Tells whether a file has more than so many lines, without holding it. */
  public static boolean hasMoreLines(Path path, int most) {
    if (WholeFile.size(path) <= most) {
      return false;
    }
    try (Stream<String> lines = Files.lines(path, StandardCharsets.ISO_8859_1)) {
      return lines.filter(line -> line.length() > 1).skip(most).findAny().isPresent();
    } catch (IOException e) {
      throw WholeFile.failure("read", path, e);
    }
  }
}
