package org.seisq.text.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.seisq.internal.files.ForeignFormats;
import org.seisq.internal.files.WholeFile;

/** The kinds of text file that SeisQ reads, told apart by content. */
public enum TextFormat {
  /** A LAS well log. */
  LAS,
  /** CSV with a column of times, and so of waveforms. */
  WAVEFORMS,
  /** Any other text, such as a CSV table. */
  TABLE;

  private static final int PROBE = 1 << 16;

  /** No encoding of text has a long run of zeros, except as padding at its end. */
  private static final Pattern ZEROS_INSIDE = Pattern.compile("\\x00{96}[^\\x00\\x1A]");

  private static final String TIME = "time(\\W+\\w{1,7}|_\\w{1,7})?[^\\w,;|\\t]*";
  private static final Pattern TIME_FIRST = Pattern.compile("(?i)\\W*" + TIME + "[,;|\\t].*");
  private static final Pattern TIME_LATER =
      Pattern.compile("(?i)[,;|\\t][\"' ]*" + TIME + "([,;|\\t]|$)");

  /** Rays and logs may have a column of times too. */
  private static final Pattern OTHER_TABLE =
      Pattern.compile("(?i)pick|source|receiver|\\b(depth?|md|tvd)(?![ _=]*\\d)");

  /** Returns the kind of a file, or nothing if it is not text. */
  public static Optional<TextFormat> of(Path path) {
    WholeFile.size(path);
    try (InputStream in = Files.newInputStream(path)) {
      byte[] first = in.readNBytes(PROBE);
      // Finding a charset takes as long as reading a small survey.
      if (ZEROS_INSIDE.matcher(new String(first, StandardCharsets.ISO_8859_1)).find()) {
        return Optional.empty();
      }
      String start = Decoding.decode(first);
      if (Decoding.isBinary(start) || ForeignFormats.includes(first)) {
        return Optional.empty();
      }
      if (start.lines().anyMatch(line -> line.strip().matches("(?i)~[VWC].*"))) {
        return Optional.of(LAS);
      }
      boolean timed =
          start
              .lines()
              .limit(200)
              .anyMatch(
                  line ->
                      TIME_FIRST.matcher(line).matches()
                          || isWaveformLog(line)
                          || (TIME_LATER.matcher(line).find()
                              && !OTHER_TABLE.matcher(line).find()));
      return Optional.of(timed ? WAVEFORMS : TABLE);
    } catch (IOException e) {
      throw WholeFile.failure("read", path, e);
    }
  }

  /**
   * Tells whether a line heads a row for each depth and a column for each time, as WellCAD exports.
   */
  public static boolean isWaveformLog(String line) {
    return Pattern.compile("(?i)\\W*depth\\W*([,;\\t]\"?-?[\\d.,]+ ?[u\u00B5m]s\"?){3}")
        .matcher(line)
        .lookingAt();
  }
}
