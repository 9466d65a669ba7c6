package org.seisq.cli;

import java.nio.file.Path;
import org.seisq.workflows.ConversionJob;
import org.seisq.workflows.Destination;
import org.seisq.workflows.Seisq;
import org.seisq.workflows.Well;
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
final class ConvertCommand extends Task {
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

  @Mixin WellOptions well = new WellOptions();
  @Mixin ReaderOptions reading = new ReaderOptions();

  ConvertCommand() {
    super(ReaderOptions.OFFERING, ConversionJob.class, Well.class, Destination.class);
  }

  @Override
  public void run() {
    set(Seisq.convert(files))
        .withReader(reading.reader())
        .withWell(well.well())
        .writeTo(destination(out))
        .forEach(this::warn);
    tell("Wrote " + out);
  }
}
