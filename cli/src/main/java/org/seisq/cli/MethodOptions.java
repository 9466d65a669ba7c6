package org.seisq.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Band;
import org.seisq.estimate.QEstimator;
import org.seisq.internal.values.Lists;
import org.seisq.signal.BandPass;
import org.seisq.signal.Deconvolution;
import org.seisq.signal.GatherFilter;
import org.seisq.signal.Separation;
import org.seisq.workflows.Seisq;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that choose a VSP's methods and processing, for repeating each paper's procedure. */
final class MethodOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--method",
      paramLabel = "NAME",
      split = ",",
      description =
          "joint (default), spectral-ratio, centroid, magnitude-decay, rise-time, sliding-pairs,"
              + " power-law, a plug-in's name, or all.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--separate",
      paramLabel = "HOW",
      description =
          "First remove the upgoing wave: median (7 levels), alpha-trimmed (5 levels) or"
              + " contour-slice.")
  @Nullable String separate;

  @Option(
      names = "--deconvolve",
      paramLabel = "S",
      description =
          "Then deconvolve all levels with one operator, designed on so many seconds of the"
              + " shallowest.")
  @Nullable Double deconvolve;

  @Option(
      names = "--filter",
      paramLabel = "F",
      description =
          "Then band-pass: four Ormsby corners F1,F2,F3,F4, or LOW,HIGH,EDGE for a boxcar with"
              + " Gaussian edges, in hertz.")
  @Nullable String filter;

  private enum Way {
    MEDIAN,
    ALPHA_TRIMMED,
    CONTOUR_SLICE
  }

  List<QEstimator<DirectArrivals>> estimators() {
    List<QEstimator<DirectArrivals>> known = Seisq.methods();
    List<String> all = known.stream().map(QEstimator::name).toList();
    return (names.isEmpty() ? List.of("joint") : names.contains("all") ? all : names)
        .stream()
            .distinct()
            .map(
                name -> {
                  if (!all.contains(name)) {
                    throw new ParameterException(
                        spec.commandLine(),
                        "There is no --method "
                            + name
                            + "; choose from "
                            + String.join(", ", all)
                            + " or all");
                  }
                  return Flags.set(spec, known.get(all.indexOf(name)));
                })
            .toList();
  }

  /** Warns of the flags of methods that are not run. */
  void warnOfIdle(Task task, List<QEstimator<DirectArrivals>> run) {
    Set<String> used =
        run.stream()
            .flatMap(method -> Flags.given(spec, method.getClass()).stream())
            .collect(Collectors.toSet());
    for (QEstimator<DirectArrivals> method : Seisq.methods()) {
      task.idleUnless(
          false,
          "without --method " + method.name(),
          Lists.filter(Flags.given(spec, method.getClass()), used::add));
    }
    task.idleUnless(
        !used.contains("--gauge-length")
            || run.stream().allMatch(method -> method.settings().containsKey("gauge_length_m")),
        "on any method but joint and power-law",
        List.of("--gauge-length"));
  }

  GatherFilter[] filters() {
    List<GatherFilter> steps = new ArrayList<>();
    String way = separate;
    if (way != null) {
      steps.add(
          switch (Converters.parse(spec, "--separate", () -> Converters.constant(Way.class, way))) {
            case MEDIAN -> Separation.median(7);
            case ALPHA_TRIMMED -> Separation.alphaTrimmed(5, 0.2);
            case CONTOUR_SLICE -> Separation.contourSlice();
          });
    }
    if (deconvolve != null) {
      steps.add(Deconvolution.ofLengthSeconds(deconvolve));
    }
    String corners = filter;
    if (corners != null) {
      double[] f = Converters.parse(spec, "--filter", () -> Converters.numbers(corners));
      if (f.length != 3 && f.length != 4) {
        throw new ParameterException(
            spec.commandLine(), "--filter takes three or four frequencies");
      }
      steps.add(
          f.length == 3
              ? BandPass.gaussianEdged(Band.hertz(f[0], f[1]), f[2])
              : BandPass.ormsby(Band.hertz(f[1], f[2]), Band.hertz(f[0], f[3])));
    }
    return steps.toArray(GatherFilter[]::new);
  }
}
