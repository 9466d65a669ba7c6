package org.seisq.internal.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.seisq.core.SeisqException;
import org.seisq.internal.running.Checkpoint;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;

/**
 * Replaces one run's files in a folder with another's: all of them or none, and one run at a time.
 */
public final class WholeFolder {
  private static final String LOCK = ".seisq.lock";

  /** A file's lock belongs to the whole program, so its threads take turns by these. */
  private static final Map<Path, Object> TURNS = new ConcurrentHashMap<>();

  private WholeFolder() {}

  /**
   * What becomes of the files that a run finds.
   *
   * @param outdated those that go, beside the ones that it replaces
   * @param archived those that are moved, each with its new place
   */
  public record Clearing(List<Path> outdated, Map<Path, Path> archived) {}

  /**
   * Writes files, named from the folder, and last a record of them.
   *
   * @param record gives the record's content from each file's {@link Checksum}
   * @param clearing is asked once no other run can be writing, and may refuse
   */
  public static void write(
      Path folder,
      Map<String, WholeFile.Content> files,
      String recordName,
      Function<Map<String, String>, WholeFile.Content> record,
      Supplier<Clearing> clearing) {
    Path lock = WholeFile.folder(folder).resolve(LOCK);
    Runnable work =
        () -> replace(folder, files, folder.resolve(recordName), record, clearing.get());
    if (!folder.getFileSystem().equals(FileSystems.getDefault())) {
      // A cluster's storage has no locks.
      work.run();
      return;
    }
    try {
      synchronized (TURNS.computeIfAbsent(folder.toRealPath(), path -> new Object())) {
        while (!writeHolding(lock, work)) {
          Checkpoint.pass("writing");
        }
      }
    } catch (IOException e) {
      throw WholeFile.failure("write", folder, e);
    }
  }

  /** Does the work, unless the lock that it waited for was deleted by its last holder. */
  private static boolean writeHolding(Path lock, Runnable work) throws IOException {
    try (FileChannel channel =
        FileChannel.open(
            lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
      if (Unfinished.lock(channel)) {
        // Opening the file again would drop the lock, so it is known by a size of our choosing.
        long size = 1 + ThreadLocalRandom.current().nextInt(1 << 12) + channel.size();
        channel.write(ByteBuffer.allocate(1), size - 1);
        if (WholeFile.length(lock) != size) {
          return false;
        }
      }
      try {
        work.run();
      } finally {
        Files.deleteIfExists(lock);
      }
      return true;
    } catch (IOException e) {
      if (WholeFile.length(lock) == 0) {
        Files.deleteIfExists(lock);
      }
      throw e;
    }
  }

  private static void replace(
      Path folder,
      Map<String, WholeFile.Content> files,
      Path recordFile,
      Function<Map<String, String>, WholeFile.Content> record,
      Clearing clearing) {
    List<String> names = List.copyOf(files.keySet());
    List<Path> targets = Lists.joined(Lists.map(names, folder::resolve), List.of(recordFile));
    Stream.concat(targets.stream(), clearing.archived.values().stream())
        .map(Path::getParent)
        .filter(Objects::nonNull)
        .distinct()
        .forEach(parent -> Unfinished.sweep(WholeFile.folder(parent), ".+\\.\\w+"));
    List<Path> parts = Lists.map(targets, Unfinished::beside);
    try {
      try {
        // Every write ends before any failure is thrown, so that none can leave a file behind.
        List<Supplier<String>> written =
            Parallel.map(
                names.size(),
                i ->
                    writeAside(
                        parts.get(i),
                        targets.get(i),
                        Objects.requireNonNull(files.get(names.get(i)))));
        Map<String, String> sums = new LinkedHashMap<>();
        names.forEach(name -> sums.put(name, written.get(sums.size()).get()));
        Unfinished.write(parts.get(names.size()), record.apply(sums));
        Checkpoint.pass("writing");
        swap(targets, parts, clearing);
      } finally {
        for (Path part : parts) {
          Unfinished.discard(part);
        }
      }
    } catch (IOException e) {
      throw WholeFile.failure("write", folder, e);
    }
  }

  /** Returns what gives the file's checksum, or else throws its failure. */
  private static Supplier<String> writeAside(Path part, Path target, WholeFile.Content content) {
    try {
      String sum = Unfinished.write(part, content);
      return () -> sum;
    } catch (IOException | RuntimeException e) {
      return () -> {
        throw e instanceof IOException io
            ? WholeFile.failure("write", target, io)
            : (RuntimeException) e;
      };
    }
  }

  /** Moves the old files aside and the new ones in, and undoes it all if any move fails. */
  private static void swap(List<Path> targets, List<Path> parts, Clearing clearing)
      throws IOException {
    synchronized (Unfinished.SWAPPING) {
      List<Path> old =
          Stream.of(targets, clearing.outdated, clearing.archived.keySet())
              .flatMap(Collection::stream)
              .distinct()
              .filter(path -> Files.exists(path, LinkOption.NOFOLLOW_LINKS))
              .toList();
      // Nothing sweeps these names, so they outlive a crash or a failure to put them back.
      String suffix = "." + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".old";
      List<Path> aside =
          Lists.map(
              old,
              path ->
                  clearing.archived.getOrDefault(
                      path, path.resolveSibling(path.getFileName() + suffix)));
      List<Path> from = Lists.joined(old, parts);
      List<Path> to = Lists.joined(aside, targets);
      int moved = 0;
      try {
        for (; moved < from.size(); moved++) {
          Files.move(from.get(moved), to.get(moved), StandardCopyOption.ATOMIC_MOVE);
        }
      } catch (IOException e) {
        Path stuck = (moved < old.size() ? from : to).get(moved);
        List<Path> stranded = undo(from.subList(0, moved), to);
        SeisqException failure = WholeFile.failure("write", stuck, e);
        throw stranded.isEmpty()
            ? failure
            : Require.refusal(
                failure,
                "%s Nor could %s be moved back, so the folder is not one whole run; the earlier"
                    + " files are kept, and end in %s.",
                failure.notice(),
                stranded,
                suffix);
      }
      for (Path path : aside) {
        if (!clearing.archived.containsValue(path)) {
          Files.delete(path);
        }
      }
    }
  }

  /** Undoes every move that it can, and returns the files that it cannot. */
  private static List<Path> undo(List<Path> from, List<Path> to) {
    List<Path> stranded = new ArrayList<>();
    for (int k = from.size() - 1; k >= 0; k--) {
      try {
        Files.move(to.get(k), from.get(k), StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        stranded.add(to.get(k));
      }
    }
    return stranded;
  }
}
