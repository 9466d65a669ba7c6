package org.seisq.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Table;
import org.seisq.segy.Fibre;
import org.seisq.text.CsvFiles;
import org.seisq.text.internal.ClockTime;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The options that cut records from an interrogator's file. */
final class FibreOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--time-window",
      paramLabel = "FROM,TO",
      description =
          "Read one record, in seconds from the file's start or in ISO 8601. FROM is time"
              + " zero.")
  @Nullable String window;

  @Option(
      names = "--shot-times",
      paramLabel = "T1,T2,...|FILE",
      description = "Read a record from each time, given likewise or one to a line in a file.")
  @Nullable String shots;

  Fibre fibre() {
    if (window != null
        && (shots != null || Flags.given(spec, Fibre.class).contains("--record-length"))) {
      throw new ParameterException(
          spec.commandLine(),
          "--time-window gives one record, so it cannot go with --shot-times or --record-length");
    }
    Fibre fibre =
        Converters.parsed(
            spec,
            "--time-window",
            Flags.set(spec, Fibre.withDefaults()),
            window,
            FibreOptions::window);
    return Converters.parsed(spec, "--shot-times", fibre, shots, FibreOptions::listed);
  }

  private static Fibre window(Fibre fibre, String text) {
    List<String> ends = List.of(text.split(",", -1));
    if (ends.size() != 2) {
      throw new TypeConversionException("'" + text + "' is not two times, such as 30,31.5");
    }
    return isClock(text)
        ? shots(fibre, ends.subList(0, 1))
            .withRecordLength(
                Duration.between(instant(ends.get(0)), instant(ends.get(1))).toNanos() / 1e9)
        : fibre.withTimeWindow(Converters.number(ends.get(0)), Converters.number(ends.get(1)));
  }

  private static Fibre listed(Fibre fibre, String text) {
    Path file = Converters.path(text);
    if (!Files.isRegularFile(file) && !text.matches("(?i).*\\.(csv|txt)")) {
      return shots(fibre, List.of(text.split(",", -1)));
    }
    Table times = CsvFiles.readShotTimes(file);
    return times.has("time")
        ? shots(fibre, times.text("time"))
        : fibre.withShotTimes(times.numbers("time_s"));
  }

  private static Fibre shots(Fibre fibre, List<String> times) {
    return times.stream().anyMatch(FibreOptions::isClock)
        ? fibre.withShotTimes(times.stream().map(FibreOptions::instant).toList())
        : fibre.withShotTimes(times.stream().mapToDouble(Converters::number).toArray());
  }

  private static boolean isClock(String text) {
    return text.contains(":");
  }

  private static Instant instant(String text) {
    return ClockTime.parse(text)
        .orElseThrow(
            () ->
                new TypeConversionException(
                    "'" + text + "' is not a time such as 2019-05-31T08:38:50.7Z"));
  }
}
