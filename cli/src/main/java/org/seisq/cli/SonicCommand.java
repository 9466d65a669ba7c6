package org.seisq.cli;

import java.nio.file.Path;
import java.util.List;
import org.seisq.segy.Fibre;
import org.seisq.segy.SeismicReader;
import org.seisq.workflows.Result;
import org.seisq.workflows.Seisq;
import org.seisq.workflows.SonicJob;
import org.seisq.workflows.Well;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = "Velocity and Q from a full-waveform sonic log.",
    footer = {
      "",
      "Examples:",
      "  seisq sonic sonic.sgy --layers 20,40,60 --out out",
      "  seisq sonic rx1.waf rx2.waf rx3.waf --spacings 0.9144,1.2192,1.524 --out out"
    })
final class SonicCommand extends Analysis {

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "SEG-Y with a record for each station, or a WellCAD .waf file for each receiver.")
  Path[] files = {};

  @Mixin ReaderOptions reading = new ReaderOptions();
  @Mixin WellOptions well = new WellOptions();

  SonicCommand() {
    super(List.of(Well.class, SeismicReader.class, Fibre.class), SonicJob.class);
  }

  @Override
  String files() {
    return "profile.csv sonic.csv sonic.las sonic.png waveforms.png";
  }

  @Override
  Result analyse() {
    return set(Seisq.sonic(files)).withReader(reading.reader()).withWell(well.well()).run();
  }
}
