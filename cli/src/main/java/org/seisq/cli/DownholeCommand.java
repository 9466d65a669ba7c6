package org.seisq.cli;

import org.seisq.timedomain.PeakAmplitudeInversion;
import org.seisq.workflows.DownholeJob;
import org.seisq.workflows.Result;
import org.seisq.workflows.Seisq;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code seisq downhole}. */
@Command(
    description = "Near-surface velocity, Q and damping from a downhole or seismic-cone test.",
    footer = {
      "",
      "Examples:",
      "  seisq downhole test.sgy --layers 0,3,6,9,12 --density 1850 --out out",
      "  seisq downhole 01.dat 02.dat 03.dat --geometry geometry.csv --out out"
    })
final class DownholeCommand extends Analysis {

  @Mixin TraceOptions traces = new TraceOptions();

  DownholeCommand() {
    super(TraceOptions.OFFERING, DownholeJob.class, PeakAmplitudeInversion.class);
  }

  @Override
  String files() {
    return "profile.csv levels.csv time-depth.csv profile.las profile.png gather.png spectra.png"
        + " editor.html";
  }

  @Override
  Result analyse() {
    return traces
        .applyTo(Seisq.downhole(traces.files))
        .withBothWaves(traces.hasBothWaves())
        .withMethod(set(PeakAmplitudeInversion.withDefaults()))
        .run();
  }
}
