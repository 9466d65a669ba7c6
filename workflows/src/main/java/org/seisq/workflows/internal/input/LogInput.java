package org.seisq.workflows.internal.input;

import java.nio.file.Path;
import java.util.Optional;
import org.seisq.core.WellLog;
import org.seisq.internal.survey.WellPath;
import org.seisq.text.LogFile;
import org.seisq.text.WellLogReader;
import org.seisq.workflows.internal.outcome.Site;

/** Where a job's well log comes from: a file, or else memory. */
public record LogInput(Optional<Path> file, Optional<WellLog> log, boolean vertical) {
  /** Returns the input, which is read only when it is needed. */
  public static LogInput of(Path file) {
    return new LogInput(Optional.of(file), Optional.empty(), false);
  }

  /** Returns the input, which is read only when it is needed. */
  public static LogInput of(WellLog log) {
    return new LogInput(Optional.empty(), Optional.of(log), false);
  }

  /** Returns this in memory, knowing whether its file's index was a true vertical depth. */
  public LogInput loaded(WellLogReader reader) {
    return log.isPresent()
        ? this
        : new LogInput(
            Optional.empty(),
            Optional.of(reader.read(file.orElseThrow())),
            LogFile.read(file.orElseThrow()).curves().text("name").get(0).matches("(?i)tvd.*"));
  }

  /** Returns the log against vertical depth below depth zero. */
  public WellLog read(WellLogReader reader, Site site) {
    if (!site.isMeasured()) {
      return log.orElseGet(() -> reader.read(file.orElseThrow()));
    }
    LogInput loaded = loaded(reader);
    return AlongHole.log(
        loaded.vertical ? WellPath.VERTICAL.below(-site.path().position(0).depth()) : site.path(),
        loaded.log.orElseThrow());
  }

  /** Returns what a report calls it. */
  public String name() {
    return file.map(f -> String.valueOf(f.getFileName())).orElse("a log in memory");
  }
}
