package org.seisq.workflows;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.seisq.core.SeisqException;
import org.seisq.core.Table;
import org.seisq.internal.files.WholeFile;
import org.seisq.text.CsvFiles;
import org.seisq.text.internal.Json;

/**
 * The finished shots of a run, kept on disk so that the heap does not grow and an interrupted run
 * can resume.
 */
final class ShotStore {
  private final Path folder;

  /**
   * Opens the store for one set of inputs and settings; any change to either gives another, empty
   * one.
   */
  ShotStore(Path out, Map<String, Object> identity) {
    String key =
        UUID.nameUUIDFromBytes(Json.format(identity).getBytes(StandardCharsets.UTF_8))
            .toString()
            .substring(0, 13);
    folder = Outputs.folder(Outputs.folder(Outputs.folder(out).resolve("shots")).resolve(key));
  }

  private Path file(int shot, String part) {
    return folder.resolve(shot + "-" + part + ".csv");
  }

  /** Returns a finished shot's profile rows. A file that was damaged since counts as unfinished. */
  Optional<Table> profile(int shot) {
    try {
      Optional<Table> stored =
          Files.exists(file(shot, "profile")) && Files.exists(file(shot, "levels"))
              ? Optional.of(CsvFiles.read(file(shot, "profile")))
              : Optional.empty();
      return stored.filter(table -> table.rowCount() > 0 && table.has("warnings"));
    } catch (SeisqException damaged) {
      return Optional.empty();
    }
  }

  /** Keeps a shot. Its profile is written last, and marks it finished. */
  void save(int shot, Table profile, Table levels) {
    CsvFiles.write(levels, file(shot, "levels"));
    CsvFiles.write(profile, file(shot, "profile"));
  }

  /** Returns the levels of the shots as one CSV file, copied through without being held. */
  WholeFile.Content levels(List<Integer> shots) {
    return out -> {
      for (int shot : shots) {
        byte[] bytes = Files.readAllBytes(file(shot, "levels"));
        int from =
            shot == shots.get(0)
                ? 0
                : 1
                    + IntStream.range(0, bytes.length)
                        .filter(i -> bytes[i] == '\n')
                        .findFirst()
                        .orElse(-1);
        out.write(bytes, from, bytes.length - from);
      }
    };
  }
}
