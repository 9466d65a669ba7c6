package org.seisq.internal.files;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.seisq.core.SeisqException;
import org.seisq.internal.running.Checkpoint;
import org.seisq.internal.values.Require;

/** File handling that the readers and writers share. Numerical code never calls it. */
public final class WholeFile {
  /** Writes a file's bytes. */
  @FunctionalInterface
  public interface Content {
    /** Writes to the stream, leaving it open. */
    void writeTo(OutputStream out) throws IOException;

    /** Returns some bytes as content. */
    static Content of(byte[] bytes) {
      return out -> out.write(bytes);
    }

    /** Returns text as UTF-8 content. */
    static Content of(String text) {
      return of(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  private WholeFile() {}

  /**
   * Writes beside the target and then renames, so that the file appears whole or not at all.
   * Returns its {@link Checksum}.
   */
  public static String write(Path path, Content content) {
    Path partial = Unfinished.beside(path);
    try {
      try {
        String sum = Unfinished.write(partial, content);
        Files.move(partial, path, StandardCopyOption.ATOMIC_MOVE);
        return sum;
      } finally {
        Unfinished.discard(partial);
      }
    } catch (IOException e) {
      throw failure("write", path, e);
    }
  }

  /** Returns when a file was last changed, or the epoch if that cannot be told. */
  public static Instant modified(Path path) {
    try {
      return Instant.ofEpochMilli(Files.getLastModifiedTime(path).toMillis());
    } catch (IOException unknown) {
      return Instant.EPOCH;
    }
  }

  /** Tells whether two names lead to one file. */
  public static boolean isSame(Path one, Path other) {
    try {
      return Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other);
    } catch (IOException e) {
      throw failure("read", one, e);
    }
  }

  /** Makes a folder for results, unless it is there, and returns it. */
  public static Path folder(Path folder) {
    Require.that(
        Files.isDirectory(folder) || !Files.exists(folder),
        "%s is a file, so results cannot go into it; [give {writeTo} a folder].",
        folder);
    try {
      return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
    } catch (IOException e) {
      throw failure("create", folder, e);
    }
  }

  /** Returns a file's size, refusing one that is missing, empty or a folder. */
  public static long size(Path path) {
    Require.that(!Files.isDirectory(path), "%s is a folder, not a file.", path);
    try {
      long size = Files.size(path);
      Require.that(size > 0, "%s is empty.", path);
      return size;
    } catch (IOException e) {
      throw failure("read", path, e);
    }
  }

  /** Returns a file's size, or 0 if it cannot be told. */
  public static long length(Path path) {
    try {
      return Files.size(path);
    } catch (IOException unknown) {
      return 0;
    }
  }

  /** Returns a folder's files whose names match a pattern, or none if it cannot be read. */
  public static List<Path> list(Path folder, String names) {
    Pattern pattern = Pattern.compile(names);
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(file -> pattern.matcher(String.valueOf(file.getFileName())).matches())
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException unreadable) {
      return List.of();
    }
  }

  /** Returns the refusal for a failure to read or write. An interrupt cancels the run. */
  public static SeisqException failure(String verb, Path path, IOException e) {
    Checkpoint.pass(verb.replaceFirst("e$", "") + "ing");
    String cause;
    if (e instanceof NoSuchFileException) {
      cause = verb.equals("read") ? "it does not exist" : "its folder does not exist";
    } else if (e instanceof AccessDeniedException) {
      cause = "permission is denied";
    } else if (e instanceof java.nio.file.FileSystemException system) {
      cause = Objects.requireNonNullElse(system.getReason(), "something else is in the way");
    } else {
      cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
    }
    return Require.refusal(e, "Cannot %s %s: %s.", verb, path, cause);
  }
}
