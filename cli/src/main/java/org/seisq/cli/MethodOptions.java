package org.seisq.cli;

import static org.seisq.cli.Converters.given;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Band;
import org.seisq.estimate.QEstimator;
import org.seisq.signal.BandPass;
import org.seisq.signal.Deconvolution;
import org.seisq.signal.GatherFilter;
import org.seisq.signal.Separation;
import org.seisq.spectral.CentroidShift;
import org.seisq.spectral.JointFit;
import org.seisq.spectral.MagnitudeDecay;
import org.seisq.spectral.PowerLaw;
import org.seisq.spectral.SlidingPairs;
import org.seisq.spectral.SpectralRatio;
import org.seisq.spectral.SpectrumShape;
import org.seisq.timedomain.RiseTime;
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
      names = "--amplitude-only",
      description = "joint: fit the amplitude spectra, and leave the phase out.")
  boolean amplitudeOnly;

  @Option(
      names = "--gauge-length",
      paramLabel = "M",
      description =
          "joint and power-law: a fibre's gauge length in metres, or 0 for point sensors. The"
              + " default is what an interrogator's file states.")
  @Nullable Double gaugeLength;

  @Option(
      names = "--smoothing",
      paramLabel = "N",
      description = "spectral-ratio: Daniell smoothing over N frequencies.")
  @Nullable Integer smoothing;

  @Option(
      names = "--shape",
      paramLabel = "NAME",
      description = "centroid: exact (default), gaussian, boxcar or triangular.")
  @Nullable SpectrumShape shape;

  @Option(names = "--power-spectra", description = "centroid: use power, not amplitude.")
  boolean power;

  @Option(
      names = "--spreading",
      paramLabel = "N",
      description = "magnitude-decay: a known spreading exponent.")
  @Nullable Double spreading;

  @Option(
      names = "--rise-constant",
      paramLabel = "C",
      description =
          "rise-time: a number, gladwin-stacey, kjartansson-displacement or kjartansson-velocity."
              + " The default calibrates.")
  @Nullable String constant;

  @Option(
      names = "--pair-distance",
      paramLabel = "LOW,HIGH",
      description = "sliding-pairs: metres apart (default 200,300).")
  Converters.@Nullable Range separation;

  @Option(names = "--reject-negatives", description = "sliding-pairs: drop negative values.")
  boolean negatives;

  @Option(
      names = "--reject-outliers",
      description = "sliding-pairs: drop residuals over five probable errors.")
  boolean outliers;

  @Option(
      names = "--mid-depth-zones",
      description = "sliding-pairs: assign pairs to layers by mid-depth.")
  boolean midDepth;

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
                  return configured(known.get(all.indexOf(name)));
                })
            .toList();
  }

  void warnOfIdle(Output output) {
    BiConsumer<String, String[]> only =
        (method, options) ->
            output.idleUnless(
                names.contains(method) || names.contains("all"),
                "without --method " + method,
                options);
    boolean joint = names.isEmpty() || names.contains("joint") || names.contains("all");
    output.idleUnless(joint, "without --method joint", "--amplitude-only");
    output.idleUnless(
        names.isEmpty() || Set.of("joint", "power-law").containsAll(names),
        "on any method but joint and power-law",
        "--gauge-length");
    only.accept("spectral-ratio", new String[] {"--smoothing"});
    only.accept("centroid", new String[] {"--shape", "--power-spectra"});
    only.accept("magnitude-decay", new String[] {"--spreading"});
    only.accept("rise-time", new String[] {"--rise-constant"});
    only.accept(
        "sliding-pairs",
        new String[] {
          "--pair-distance", "--reject-negatives", "--reject-outliers", "--mid-depth-zones"
        });
  }

  private QEstimator<DirectArrivals> configured(QEstimator<DirectArrivals> method) {
    if (method instanceof JointFit joint) {
      return given(joint.withPhase(!amplitudeOnly), gaugeLength, JointFit::withGaugeLength);
    }
    if (method instanceof PowerLaw law) {
      return given(law, gaugeLength, PowerLaw::withGaugeLength);
    }
    if (method instanceof SpectralRatio ratio) {
      return given(ratio, smoothing, SpectralRatio::withSmoothing);
    }
    if (method instanceof CentroidShift centroid) {
      return given(centroid.withPowerSpectra(power), shape, CentroidShift::withShape);
    }
    if (method instanceof MagnitudeDecay decay) {
      return given(decay, spreading, MagnitudeDecay::withSpreading);
    }
    if (method instanceof RiseTime rise) {
      return given(
          rise,
          constant,
          (r, text) ->
              Converters.parse(
                  spec,
                  "--rise-constant",
                  () ->
                      text.matches("[\\d.]+")
                          ? r.withConstant(Double.parseDouble(text))
                          : r.withConstant(Converters.constant(RiseTime.Constant.class, text))));
    }
    if (method instanceof SlidingPairs pairs) {
      return given(
          pairs
              .withNegativesRejected(negatives)
              .withOutliersRejected(outliers)
              .withMidDepthZones(midDepth),
          separation,
          (p, range) -> p.withPairDistance(range.low(), range.high()));
    }
    return method;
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
