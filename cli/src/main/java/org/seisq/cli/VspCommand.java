package org.seisq.cli;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.seisq.spectral.CentroidShift;
import org.seisq.spectral.JointFit;
import org.seisq.spectral.MagnitudeDecay;
import org.seisq.spectral.SlidingPairs;
import org.seisq.spectral.SpectralRatio;
import org.seisq.text.WellLogReader;
import org.seisq.timedomain.RiseTime;
import org.seisq.welllog.LogCleaning;
import org.seisq.welllog.Scattering;
import org.seisq.workflows.Result;
import org.seisq.workflows.Seisq;
import org.seisq.workflows.ShotEngine;
import org.seisq.workflows.VspJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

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
final class VspCommand extends Analysis {

  @Option(
      names = "--per-shot",
      description =
          "Work shot by shot in a fixed heap, and list each shot too. Needs --out, where an"
              + " interrupted run resumes.")
  boolean perShot;

  @Mixin MethodOptions methods = new MethodOptions();
  @Mixin TraceOptions traces = new TraceOptions();
  @Mixin LogOptions logs = new LogOptions();

  private final Optional<Function<List<String>, ShotEngine>> engine;

  VspCommand(Optional<Function<List<String>, ShotEngine>> engine) {
    super(
        TraceOptions.OFFERING,
        VspJob.class,
        JointFit.class,
        SpectralRatio.class,
        CentroidShift.class,
        MagnitudeDecay.class,
        RiseTime.class,
        SlidingPairs.class,
        WellLogReader.class,
        LogCleaning.class,
        Scattering.class);
    this.engine = engine;
  }

  @Override
  String files() {
    return "profile.csv levels.csv time-q.csv time-depth.csv profile.las profile.png editor.html"
        + " q-log.csv q-log.las q-log-time.las q-log-depth.sgy q-log-time.sgy "
        + (perShot ? "shots.csv failed-shots.csv shots.png" : "gather.png spectra.png t-star.png");
  }

  @Override
  Result analyse() {
    methods.warnOfIdle(this, traces.reading.withPlugins(methods::estimators));
    boolean logged = !text("--log").isEmpty();
    idleUnless(
        logged, "without --log", List.of("--sonic", "--shear", "--density-curve", "--gamma"));
    Stream.of(Scattering.class, WellLogReader.class, LogCleaning.class)
        .forEach(type -> idleUnless(logged, "without --log", Flags.given(spec, type)));
    idleUnless(!logged, "on a VSP, which uses no gamma ray", List.of("--gamma"));
    idleUnless(
        !methods.names.isEmpty() || traces.reading.hasFormats(),
        "without --method",
        List.of("--plugin"));
    VspJob job = job();
    if (!perShot) {
      engine.ifPresent(
          unused -> tell("warning: Without --per-shot, the whole run is on this machine."));
      return job.run();
    }
    if (folder == null) {
      throw misuse("--per-shot needs --out, to keep the finished shots in");
    }
    return engine.isPresent()
        ? job.runPerShot(folder, engine.get().apply(Distributed.portable(spec)))
        : job.runPerShot(folder);
  }

  VspJob job() {
    VspJob job =
        traces
            .applyTo(Seisq.vsp(traces.files))
            .withConditioning(traces.conditioning().withFilters(methods.filters()))
            .withBothWaves(traces.hasBothWaves())
            .withMethods(traces.reading.withPlugins(methods::estimators));
    return text("--log").isEmpty()
        ? job
        : job.withLogReader(set(logs.reader()))
            .withScattering(
                set(Scattering.withDefaults()).withCleaning(set(LogCleaning.withDefaults())));
  }
}
