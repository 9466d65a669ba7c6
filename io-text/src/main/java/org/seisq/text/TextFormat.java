package org.seisq.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.seisq.internal.WholeFile;

/** The kinds of text file that SeisQ reads, told apart by content. */
public enum TextFormat {
  /** A LAS well log. */
  LAS,
  /** A table with a delimiter. */
  CSV;

  private static final int PROBE = 1 << 16;

  /** Returns the kind of a file, or nothing if it is not text. */
  public static Optional<TextFormat> of(Path path) {
    WholeFile.size(path);
    try (InputStream in = Files.newInputStream(path)) {
      String start = Decoding.decode(in.readNBytes(PROBE));
      if (Decoding.isBinary(start)) {
        return Optional.empty();
      }
      return Optional.of(
          start.lines().anyMatch(line -> line.strip().matches("(?i)~[VWC].*")) ? LAS : CSV);
    } catch (IOException e) {
      throw WholeFile.failure("read", path, e);
    }
  }
}
