package org.seisq.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.seisq.workflows.CrossholeJob;
import org.seisq.workflows.Result;
import org.seisq.workflows.Seisq;
import org.seisq.workflows.Well;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Velocity and damping from a crosshole test: level rays to one or two receivers.",
    footer = {
      "",
      "Examples:",
      "  seisq crosshole test.sgy --layers 0,6,12,21,30 --density 1850 --out out",
      "  seisq crosshole *.dat --geometry geometry.csv --deviation b2.csv --far-deviation b3.csv"
    })
final class CrossholeCommand extends Analysis {

  @Option(
      names = "--source-deviation",
      paramLabel = "FILE",
      description = "The source hole's deviation survey. --deviation is the nearer receiver's.")
  @Nullable Path sourceDeviation;

  @Option(
      names = "--far-deviation",
      paramLabel = "FILE",
      description = "The further receiver hole's deviation survey.")
  @Nullable Path farDeviation;

  @Mixin TraceOptions traces = new TraceOptions();

  CrossholeCommand() {
    super(TraceOptions.OFFERING, CrossholeJob.class);
  }

  @Override
  String files() {
    return "profile.csv depths.csv profile.las profile.png";
  }

  @Override
  Result analyse() {
    Well level = Flags.set(spec, Well.vertical(), flag -> !flag.matches("--(deviation|tops)"));
    return traces
        .applyTo(Seisq.crosshole(traces.files))
        .withBothWaves(traces.hasBothWaves())
        .withSourceWell(Converters.given(level, sourceDeviation, Well::withDeviation))
        .withFarWell(Converters.given(level, farDeviation, Well::withDeviation))
        .run();
  }
}
