package org.seisq.cli;

import static org.seisq.cli.Converters.given;

import org.jspecify.annotations.Nullable;
import org.seisq.timedomain.PeakAmplitudeInversion;
import org.seisq.workflows.DownholeJob;
import org.seisq.workflows.Seisq;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code seisq downhole}. */
@Command(
    description = "Near-surface velocity, Q and damping from a downhole or seismic-cone test.",
    footer = {
      "",
      "Examples:",
      "  seisq downhole test.sgy --layers 0,3,6,9,12 --density 1850 --out out",
      "  seisq downhole 01.dat 02.dat 03.dat --geometry geometry.csv --out out"
    })
final class DownholeCommand implements Runnable {
  @Mixin Output output = new Output();

  @Option(
      names = "--layers",
      paramLabel = "Z0,Z1,...",
      converter = Converters.LayersConverter.class,
      description =
          "Boundaries in metres, or a CSV file of them. Without it, each layer holds three levels.")
  Converters.@Nullable GivenLayers layers;

  @Option(
      names = "--density",
      paramLabel = "KG_M3",
      split = ",",
      description = "One density, or one for each layer, to give Gmax.")
  double[] densities = {};

  @Option(
      names = "--spreading",
      paramLabel = "N",
      description = "A known spreading exponent, which is then not fitted.")
  @Nullable Double spreading;

  @Option(
      names = "--inv-q-bounds",
      paramLabel = "LOW,HIGH",
      description = "Bounds on 1/Q (default 0,0.5).")
  Converters.@Nullable Range bounds;

  @Option(
      names = "--no-full-wave",
      description = "Run the two ray methods alone, which is quicker.")
  boolean noFullWave;

  @Mixin TraceOptions traces = new TraceOptions();
  @Mixin ReaderOptions reading = new ReaderOptions();

  @Override
  public void run() {
    traces.takesBothWaves = true;
    PeakAmplitudeInversion fit =
        given(
            PeakAmplitudeInversion.withDefaults(),
            spreading,
            PeakAmplitudeInversion::withSpreading);
    DownholeJob job =
        traces
            .applyTo(Seisq.downhole(traces.files), reading)
            .withFullWave(!noFullWave)
            .withBothWaves(traces.hasBothWaves())
            .withProgress(output.progress())
            .withDensities(densities)
            .withMethod(
                given(fit, bounds, (f, range) -> f.withInverseQBounds(range.low(), range.high())));
    output.deliver(
        "profile.csv levels.csv time-depth.csv profile.las profile.png gather.png spectra.png"
            + " editor.html",
        given(
                job,
                layers,
                (j, source) -> source.on(j, DownholeJob::withLayers, DownholeJob::withLayers))
            ::run);
  }
}
