package org.seisq.cli;

import java.nio.file.Path;
import java.util.List;
import org.seisq.text.WellLogReader;
import org.seisq.welllog.LinerBackus;
import org.seisq.welllog.LogCleaning;
import org.seisq.workflows.LogJob;
import org.seisq.workflows.Result;
import org.seisq.workflows.Seisq;
import org.seisq.workflows.Well;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code seisq log}. */
@Command(
    description = "An attenuation log from a sonic, by Liner's method.",
    footer = {
      "",
      "Examples:",
      "  seisq log well.las --out out",
      "  seisq log well.csv --sonic DT4P:us/m --backus-length 20 --weights blackman --out out"
    })
final class LogCommand extends Analysis {
  @Parameters(paramLabel = "FILE", description = "A LAS or CSV well log.")
  Path file = Path.of("");

  @Mixin LogOptions logs = new LogOptions();
  @Mixin WellOptions well = new WellOptions();

  LogCommand() {
    super(
        List.of(WellLogReader.class, LogCleaning.class, Well.class),
        LogJob.class,
        LinerBackus.class);
  }

  @Override
  String files() {
    return "profile.csv log.csv correlation.csv tracks.png correlation.png";
  }

  @Override
  Result analyse() {
    return set(Seisq.log(file))
        .withReader(set(logs.reader()))
        .withMethod(set(LinerBackus.withDefaults()).withCleaning(set(LogCleaning.withDefaults())))
        .withWell(well.well())
        .run();
  }
}
