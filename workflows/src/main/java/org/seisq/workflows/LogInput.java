package org.seisq.workflows;

import java.nio.file.Path;
import java.util.Optional;
import org.seisq.core.WellLog;
import org.seisq.text.WellLogReader;

/** Where a job's well log comes from: a file, or else memory. */
record LogInput(Optional<Path> file, Optional<WellLog> log) {
  static LogInput of(Path file) {
    return new LogInput(Optional.of(file), Optional.empty());
  }

  static LogInput of(WellLog log) {
    return new LogInput(Optional.empty(), Optional.of(log));
  }

  WellLog read(WellLogReader reader) {
    return log.orElseGet(() -> reader.read(file.orElseThrow()));
  }

  String name() {
    return file.map(f -> String.valueOf(f.getFileName())).orElse("a log in memory");
  }
}
