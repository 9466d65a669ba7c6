package org.seisq.workflows;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.seisq.core.WellLog;
import org.seisq.text.WellLogReader;

/** Where a job's well log comes from. */
record LogInput(Optional<Path> file, Function<WellLogReader, WellLog> source) {
  static LogInput of(Path file) {
    return new LogInput(Optional.of(file), reader -> reader.read(file));
  }

  static LogInput of(WellLog log) {
    return new LogInput(Optional.empty(), reader -> log);
  }

  String name() {
    return file.map(f -> String.valueOf(f.getFileName())).orElse("a log in memory");
  }
}
