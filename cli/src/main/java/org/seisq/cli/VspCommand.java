package org.seisq.cli;

import static org.seisq.cli.Converters.given;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.seisq.conditioning.Conditioning;
import org.seisq.welllog.Scattering;
import org.seisq.workflows.Result;
import org.seisq.workflows.Seisq;
import org.seisq.workflows.ShotEngine;
import org.seisq.workflows.VspJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** {@code seisq vsp}. */
@Command(
    description = "Q against depth from a VSP.",
    footer = {
      "",
      "Examples:",
      "  seisq vsp well.sgy --out out",
      "  seisq vsp well.sgy --layers 200,500,800 --method all --stability --out out",
      "  seisq vsp well.sgy --deviation deviation.csv --kb 12 --tops tops.csv --out out",
      "  seisq vsp well.sgy --log well.las --out out",
      "  seisq vsp shot.f32 --raw little --dt 0.00025 --geometry geometry.csv --out out",
      "  seisq vsp fibre.sgy --per-shot --out out",
      "  seisq vsp event.sgy --upgoing --wave s --out out"
    })
final class VspCommand implements Callable<Integer> {
  @Mixin Output output = new Output();

  @Option(
      names = "--layers",
      paramLabel = "Z0,Z1,...",
      converter = Converters.LayersConverter.class,
      description =
          "Boundaries in metres, top and bottom included, or a CSV file of them. Without it, layers"
              + " are chosen from the data.")
  Converters.@Nullable GivenLayers layers;

  @Option(
      names = "--upgoing",
      description =
          "The source is below the array: an earthquake, a perforation shot or a drill bit. It"
              + " needs no position or origin time.")
  boolean upgoing;

  @Option(
      names = "--incidence",
      paramLabel = "DEG",
      description =
          "With --upgoing and no source position: the wave's angle from the vertical in the deepest"
              + " layer.")
  @Nullable Double incidence;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "An earlier survey of the well: measure the change since then. Repeatable.")
  List<Path> baseline = new ArrayList<>();

  @Option(
      names = "--overburden-q",
      paramLabel = "Q",
      description = "Q above the first layer, for time-q.csv. No level measures it.")
  @Nullable Double overburden;

  @Option(
      names = "--stability",
      description = "Sweep the band, window, taper and reference level, and flag layers that move.")
  boolean stability;

  @Option(
      names = "--log",
      paramLabel = "LAS",
      description = "Separate scattering from intrinsic attenuation with this well log.")
  @Nullable Path log;

  @Option(
      names = "--lossless-synthetic",
      description = "With --log: Keehn's single division by a synthetic without absorption.")
  boolean lossless;

  @Option(
      names = "--sonic-hz",
      paramLabel = "HZ",
      description = "With --log: the sonic tool's frequency (default 20000).")
  @Nullable Double sonicHz;

  @Option(
      names = "--per-shot",
      description =
          "Work shot by shot in a fixed heap, and list each shot too. Needs --out, where an"
              + " interrupted run resumes.")
  boolean perShot;

  @Mixin MethodOptions methods = new MethodOptions();
  @Mixin TraceOptions traces = new TraceOptions();
  @Mixin ReaderOptions reading = new ReaderOptions();
  @Mixin LogOptions logs = new LogOptions();

  private final Optional<Function<List<String>, ShotEngine>> engine;

  VspCommand(Optional<Function<List<String>, ShotEngine>> engine) {
    this.engine = engine;
    traces.takesBothWaves = true;
  }

  @Override
  public Integer call() {
    output.deliver(
        "profile.csv levels.csv time-q.csv time-depth.csv profile.las profile.png editor.html "
            + (perShot
                ? "shots.csv failed-shots.csv shots.png"
                : "gather.png spectra.png t-star.png"),
        this::analyse);
    return 0;
  }

  private Result analyse() {
    methods.warnOfIdle(output);
    output.idleUnless(
        log != null,
        "without --log",
        "--lossless-synthetic",
        "--sonic-hz",
        "--sonic",
        "--shear",
        "--density-curve",
        "--gamma",
        "--depth-unit",
        "--fallback-density",
        "--keep-spikes");
    output.idleUnless(log == null, "on a VSP, which uses no gamma ray", "--gamma");
    output.idleUnless(
        !methods.names.isEmpty() || reading.hasFormats(), "without --method", "--plugin");
    VspJob job = job();
    if (!perShot) {
      engine.ifPresent(
          unused ->
              output
                  .spec
                  .commandLine()
                  .getErr()
                  .println("warning: Without --per-shot, the whole run is on this machine."));
      return job.run();
    }
    Path folder = output.folder;
    if (folder == null) {
      throw new ParameterException(
          output.spec.commandLine(), "--per-shot needs --out, to keep the finished shots in");
    }
    return engine
        .map(remote -> job.runPerShot(folder, remote.apply(Distributed.portable(output.spec))))
        .orElseGet(() -> job.runPerShot(folder));
  }

  VspJob job() {
    VspJob job =
        traces
            .applyTo(Seisq.vsp(traces.files), reading)
            .withConditioning(
                given(traces.conditioning(), incidence, Conditioning::withIncidenceDegrees)
                    .withUpgoing(upgoing)
                    .withFilters(methods.filters()))
            .withBothWaves(traces.hasBothWaves())
            .withMethods(reading.withPlugins(methods::estimators))
            .withStability(stability)
            .withProgress(output.progress());
    job = given(job, overburden, VspJob::withOverburdenQ);
    job = baseline.isEmpty() ? job : job.withBaseline(baseline.toArray(Path[]::new));
    if (log != null) {
      job =
          job.withLog(log)
              .withLogReader(logs.reader())
              .withScattering(
                  given(
                      Scattering.withDefaults()
                          .withLosslessSynthetic(lossless)
                          .withCleaning(logs.cleaning()),
                      sonicHz,
                      Scattering::withSonicHz));
    }
    return given(job, layers, (j, source) -> source.on(j, VspJob::withLayers, VspJob::withLayers));
  }
}
