package org.seisq.cli;

import java.nio.file.Path;
import org.seisq.workflows.FileInfo;
import org.seisq.workflows.Seisq;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code seisq info}. */
@Command(
    description =
        "What a seismic file, a well log or a deviation survey holds, and how it was understood.",
    footer = {
      "",
      "Examples:",
      "  seisq info well.sgy",
      "  seisq info well.sgy --header receiver-depth=37 --units ft",
      "  seisq info well.las --json"
    })
final class InfoCommand extends Task {
  @Parameters(
      paramLabel = "FILE",
      description =
          "A SEG-Y, SU, SEG-2, miniSEED, SAC, HDF5, TDMS, NumPy, LAS or CSV file, a deviation"
              + " survey or a table of tops.")
  Path file = Path.of("");

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Mixin ReaderOptions reading = new ReaderOptions();

  InfoCommand() {
    super(ReaderOptions.OFFERING);
  }

  @Override
  public void run() {
    FileInfo info = Seisq.info(file, reading.reader()).withWording(Flags::of);
    print(json ? info.json().stripTrailing() : info);
  }
}
