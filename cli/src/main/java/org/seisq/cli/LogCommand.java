package org.seisq.cli;

import static org.seisq.cli.Converters.given;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.seisq.signal.Taper;
import org.seisq.welllog.LinerBackus;
import org.seisq.workflows.LogJob;
import org.seisq.workflows.Seisq;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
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
final class LogCommand implements Runnable {
  @Parameters(paramLabel = "FILE", description = "A LAS or CSV well log.")
  Path file = Path.of("");

  @Mixin Output output = new Output();

  @Option(
      names = "--backus-length",
      paramLabel = "M",
      description = "The averaging length in metres (default 9.144).")
  @Nullable Double length;

  @Option(
      names = "--weights",
      paramLabel = "NAME",
      description = "boxcar (default), gaussian, hann or blackman.")
  @Nullable Taper weights;

  @Option(
      names = "--convention",
      paramLabel = "NAME",
      description = "pelaez (default) or liner, which has the opposite sign.")
  LinerBackus.@Nullable Convention convention;

  @Option(
      names = "--arithmetic-mean",
      description = "Average velocity plainly, not as Backus does.")
  boolean arithmetic;

  @Option(
      names = "--layers",
      paramLabel = "Z0,Z1,...",
      converter = Converters.LayersConverter.class,
      description = "Boundaries in metres over which to average the log, or a CSV file of them.")
  Converters.@Nullable GivenLayers layers;

  @Mixin LogOptions logs = new LogOptions();
  @Mixin WellOptions well = new WellOptions();

  @Override
  public void run() {
    LinerBackus method =
        given(
            LinerBackus.withDefaults().withArithmeticMean(arithmetic).withCleaning(logs.cleaning()),
            length,
            LinerBackus::withLength);
    method =
        given(
            given(method, weights, LinerBackus::withWeights),
            convention,
            LinerBackus::withConvention);
    output.deliver(
        "profile.csv log.csv correlation.csv tracks.png correlation.png",
        given(
                Seisq.log(file).withReader(logs.reader()).withMethod(method).withWell(well.well()),
                layers,
                (job, source) -> source.on(job, LogJob::withLayers, LogJob::withLayers))
            ::run);
  }
}
