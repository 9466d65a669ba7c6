package org.seisq.internal.files;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLockInterruptionException;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;

/** Hidden files that are still being written, which must not outlive their writer. */
public final class Unfinished {
  private static final Set<Path> OPEN = new HashSet<>();

  /** Held while files are swapped in, which a stop must wait for. */
  static final Object SWAPPING = new Object();

  private static boolean stopping;

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(Unfinished::stop));
    } catch (IllegalStateException alreadyStopping) {
      // A caller's own hook is writing, and the JVM waits for it.
    }
  }

  private Unfinished() {}

  /** Returns a new hidden name beside a file, which is deleted if the program is stopped. */
  static synchronized Path beside(Path target) {
    if (stopping) {
      throw new CancellationException("The program is stopping.");
    }
    Path part =
        target
            .toAbsolutePath()
            .resolveSibling("." + target.getFileName() + "." + UUID.randomUUID() + ".part");
    OPEN.add(part);
    return part;
  }

  static synchronized void discard(Path part) throws IOException {
    OPEN.remove(part);
    Files.deleteIfExists(part);
  }

  private static void stop() {
    synchronized (SWAPPING) {
      discardAll();
    }
  }

  private static synchronized void discardAll() {
    stopping = true;
    for (Path part : OPEN) {
      try {
        Files.deleteIfExists(part);
      } catch (IOException unreachable) {
        // The next run sweeps it.
      }
    }
  }

  /** Deletes what killed runs left beside a file. A live writer holds a lock on its own. */
  public static void sweep(Path target) {
    sweep(
        Objects.requireNonNull(target.toAbsolutePath().getParent()),
        Pattern.quote(String.valueOf(target.getFileName())));
  }

  static synchronized void sweep(Path folder, String names) {
    for (Path left :
        WholeFile.list(folder.toAbsolutePath(), "\\." + names + "\\.[0-9a-f-]{36}\\.part")) {
      if (!OPEN.contains(left)) {
        try (FileChannel channel =
            FileChannel.open(left, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
          if (channel.tryLock() != null) {
            Files.delete(left);
          }
        } catch (IOException | OverlappingFileLockException notOurs) {
          // It stays, and does no harm to this run.
        }
      }
    }
  }

  /** Writes a hidden file, locked against sweeps where the file system has locks. */
  static String write(Path part, WholeFile.Content content) throws IOException {
    try (FileChannel channel =
            FileChannel.open(part, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16)) {
      lock(channel);
      return Checksum.of(content, out);
    }
  }

  /** Waits for a file's lock, and tells whether there was one to be had. */
  static boolean lock(FileChannel channel) throws FileLockInterruptionException {
    try {
      return channel.lock().isValid();
    } catch (FileLockInterruptionException e) {
      throw e;
    } catch (IOException unsupported) {
      return false;
    }
  }
}
