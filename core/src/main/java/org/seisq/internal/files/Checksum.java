package org.seisq.internal.files;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/** A content's CRC-32C as text, which shows whether a file has been changed. */
public final class Checksum {
  private Checksum() {}

  /** Writes some content, and returns its checksum. */
  public static String of(WholeFile.Content content, OutputStream out) throws IOException {
    CheckedOutputStream checked = new CheckedOutputStream(out, new CRC32C());
    content.writeTo(checked);
    return HexFormat.of().toHexDigits((int) checked.getChecksum().getValue());
  }

  /** Returns the checksum of some bytes. */
  public static String of(byte[] bytes) {
    CRC32C sum = new CRC32C();
    sum.update(bytes);
    return HexFormat.of().toHexDigits((int) sum.getValue());
  }

  /** Returns a file's checksum. */
  public static String of(Path file) {
    try {
      return of(out -> Files.copy(file, out), OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw WholeFile.failure("read", file, e);
    }
  }
}
