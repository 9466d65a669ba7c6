package org.seisq.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.seisq.workflows.ConversionJob;
import org.seisq.workflows.Seisq;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code seisq convert}. */
@Command(
    description =
        "Writes any seismic files as one SEG-Y file, cut into shots, with their geometry.",
    footer = {
      "",
      "Examples:",
      "  seisq convert array.mseed --geometry stations.csv --out array.sgy",
      "  seisq convert das-*.h5 --wellhead 120 --shot-times shots.csv --record-length 2 --out"
          + " shots.sgy"
    })
final class ConvertCommand implements Runnable {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Files of any format that SeisQ reads.")
  Path[] files = {};

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The SEG-Y file to write.")
  Path out = Path.of("");

  @Option(
      names = "--geometry",
      paramLabel = "CSV",
      description = "Positions by trace or by station, which override the headers.")
  @Nullable Path geometry;

  @Mixin Writing writing = new Writing();
  @Mixin WellOptions well = new WellOptions();
  @Mixin ReaderOptions reading = new ReaderOptions();

  @Override
  public void run() {
    PrintWriter err = reading.spec.commandLine().getErr();
    ConversionJob job = Seisq.convert(files).withReader(reading.reader()).withWell(well.well());
    Converters.given(job, geometry, ConversionJob::withGeometry)
        .writeTo(writing.to(out))
        .forEach(
            notice ->
                err.println("warning: " + Output.printable(notice.worded(Flags::of).toString())));
    err.println("Wrote " + out);
  }
}
