package org.seisq.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.seisq.workflows.CrossholeJob;
import org.seisq.workflows.Seisq;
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
final class CrossholeCommand implements Runnable {
  @Mixin Output output = new Output();

  @Option(
      names = "--layers",
      paramLabel = "Z0,Z1,...",
      converter = Converters.LayersConverter.class,
      description =
          "Boundaries in metres, or a CSV file of them. Without it, each depth is a layer.")
  Converters.@Nullable GivenLayers layers;

  @Option(
      names = "--density",
      paramLabel = "KG_M3",
      split = ",",
      description = "One density, or one for each layer, to give Gmax.")
  double[] densities = {};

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
  @Mixin ReaderOptions reading = new ReaderOptions();

  @Override
  public void run() {
    traces.takesBothWaves = true;
    WellOptions near = traces.well;
    CrossholeJob job =
        traces
            .applyTo(Seisq.crosshole(traces.files), reading)
            .withDensities(densities)
            .withBothWaves(traces.hasBothWaves())
            .withSourceWell(near.like(sourceDeviation, near.kellyBushing, near.ground))
            .withFarWell(near.like(farDeviation, near.kellyBushing, near.ground));
    output.deliver(
        "profile.csv depths.csv profile.las profile.png",
        Converters.given(
                job,
                layers,
                (j, source) -> source.on(j, CrossholeJob::withLayers, CrossholeJob::withLayers))
            ::run);
  }
}
