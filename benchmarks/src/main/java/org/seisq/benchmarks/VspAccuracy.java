package org.seisq.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seisq.conditioning.Conditioning;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.core.Table;
import org.seisq.core.WellLog;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.model.EarthModel;
import org.seisq.model.Noise;
import org.seisq.model.VspModeller;
import org.seisq.signal.Window;
import org.seisq.spectral.JointFit;
import org.seisq.text.CsvFiles;
import org.seisq.text.WellLogReader;
import org.seisq.welllog.Scattering;
import org.seisq.workflows.ProfileResult;
import org.seisq.workflows.Seisq;
import org.seisq.workflows.VspJob;

/** The VSP methods against surveys whose Q is known. */
public final class VspAccuracy {
  private static final int DRAWS = 300;

  private final Path data;

  public VspAccuracy(Path data) {
    this.data = data;
  }

  private Table truth(String prefix) {
    Table truth = CsvFiles.read(data.resolve("synthetic/vsp/truth.csv"));
    List<String> files = truth.text("file");
    return truth.filter(i -> files.get(i).startsWith(prefix));
  }

  private static double[] inverse(Table truth) {
    return Arrays.stream(truth.numbers("true_q")).map(q -> 1 / q).toArray();
  }

  /** Returns the errors of each profile that a job gives, over the surveys of one kind. */
  private Map<String, Errors> errors(String kind, BiFunction<VspJob, Path, VspJob> setUp) {
    Map<String, Errors> errors = new LinkedHashMap<>();
    for (String name : truth(kind + "-").text("file").stream().distinct().toList()) {
      Path file = data.resolve("synthetic/vsp").resolve(name);
      for (QProfile profile :
          setUp.apply(Seisq.vsp(file).withLayers(Surveys.LAYERS), file).run().profiles()) {
        errors
            .computeIfAbsent(
                profile.kind() == QProfile.Kind.EFFECTIVE
                    ? profile.method()
                    : Text.label(profile.kind()),
                key -> new Errors())
            .add(profile, inverse(truth(name)));
      }
    }
    return errors;
  }

  private static Errors of(Map<String, Errors> errors, String name) {
    return Objects.requireNonNull(errors.get(name), name);
  }

  public List<Score> synthetic() {
    List<Score> scores = new ArrayList<>();
    errors("clean", (job, file) -> job.withMethod("all"))
        .forEach(
            (method, e) ->
                scores.add(
                    Score.atMost(
                        "clean",
                        method + ": worst layer, %",
                        Vectors.max(e.percentages()),
                        Set.of("joint", "spectral-ratio", "centroid").contains(method) ? 5 : 10)));
    new TreeMap<>(Map.of("noise30", 0.001, "noise20", 0.004, "field", 0.002, "vibroseis", 0.001))
        .forEach(
            (kind, target) -> {
              Map<String, Errors> errors =
                  errors(kind, (job, file) -> job.withMethods(Seisq.methods().subList(0, 3)));
              errors.forEach(
                  (method, e) ->
                      scores.add(
                          Score.atMost(kind, method + ": RMS error in 1/Q", e.rms(), target)));
              double[] baseline = truth(kind).numbers("cumulative_inv_q");
              Vectors.addScaled(baseline, inverse(truth(kind)), -1);
              if (kind.startsWith("noise")) {
                scores.add(
                    Score.atMost(
                        kind,
                        "joint: RMS error over the cumulative baseline's",
                        of(errors, "joint").rms() / Vectors.rms(baseline),
                        0.7));
              }
            });
    for (String name : List.of("direct-only", "full-wavefield")) {
      QProfile profile =
          Seisq.vsp(data.resolve("synthetic/crewes/" + name + ".sgy"))
              .withLayers(100, 400, 800, 1200, 1500)
              .run()
              .profile();
      scores.add(
          Score.atMost(
              "CREWES " + name,
              "joint: worst layer, %",
              Vectors.max(
                  new Errors()
                      .add(profile, new double[] {1 / 50.0, 1 / 30.0, 1 / 100.0, 1 / 70.0})
                      .percentages()),
              name.startsWith("direct") ? 3 : 10));
    }
    return scores;
  }

  public List<Score> thinBeds() {
    BiFunction<VspJob, Path, VspJob> logged =
        (job, file) -> job.withLog(Path.of(file.toString().replace(".sgy", ".las")));
    Map<String, Errors> errors = errors("thinbed", logged);
    Errors intrinsic = of(errors, "intrinsic");
    Errors lossless =
        of(
            errors(
                "thinbed",
                logged.andThen(
                    job ->
                        job.withScattering(Scattering.withDefaults().withLosslessSynthetic(true)))),
            "intrinsic");
    return List.of(
        Score.atMost("thinbed", "intrinsic: RMS error in 1/Q", intrinsic.rms(), 0.002),
        Score.atMost(
            "thinbed",
            "the same over the uncorrected error",
            intrinsic.rms() / of(errors, "joint").rms(),
            0.25),
        Score.atLeast(
            "thinbed", "intrinsic: intervals that cover the truth, %", intrinsic.coverage(), 85),
        Score.atMost(
            "thinbed", "intrinsic: RMS half-width of the intervals", intrinsic.halfWidth(), 0.002),
        Score.atLeast(
            "thinbed, logs shifted by 1 m, noisy or gappy",
            "intrinsic: intervals that cover the truth, %",
            imperfectLogs().coverage(),
            85),
        Score.atMost("thinbed", "lossless synthetic: RMS error in 1/Q", lossless.rms(), 0.002));
  }

  private Errors imperfectLogs() {
    Errors errors = new Errors();
    for (int n = 1; n <= 3; n++) {
      Path file = data.resolve("synthetic/vsp/thinbed-" + n + ".sgy");
      WellLog log = WellLogReader.withDefaults().read(file.resolveSibling("thinbed-" + n + ".las"));
      double[] z = log.depths();
      double[] v = log.values(WellLog.Curve.P_VELOCITY);
      Random random = new Random(n);
      double[] noise =
          Samples.runningMean(Vectors.tabulate(z.length, i -> random.nextGaussian()), 3);
      for (WellLog spoilt :
          List.of(
              WellLog.of(Vectors.map(z, x -> x + 1), v),
              WellLog.of(z, Vectors.tabulate(z.length, i -> v[i] * (1 + 0.08 * noise[i]))),
              WellLog.of(
                  z, Vectors.tabulate(z.length, i -> z[i] % 150 < 15 ? Double.NaN : v[i])))) {
        errors.add(
            Seisq.vsp(file)
                .withLayers(Surveys.LAYERS)
                .withLog(spoilt.with(WellLog.Curve.DENSITY, log.values(WellLog.Curve.DENSITY)))
                .run()
                .profiles()
                .get(2),
            inverse(truth("thinbed-" + n)));
      }
    }
    return errors;
  }

  /** Returns each method's coverage, over random earths and noise from 20 to 40 dB. */
  public static List<Score> coverage() {
    // The power law's 1/Q is of another frequency, and its intervals also allow for an exponent.
    List<QEstimator<DirectArrivals>> methods =
        Lists.filter(Seisq.methods(), m -> !m.name().equals("power-law"));
    List<Errors> errors = Lists.map(methods, m -> new Errors());
    record Draw(List<QProfile> profiles, List<Double> truth) {}
    Parallel.map(
            DRAWS,
            seed -> {
              SplittableRandom random = new SplittableRandom(seed);
              double[] truth =
                  Vectors.tabulate(4, k -> 1 / (18 * Math.pow(120 / 18.0, random.nextDouble())));
              EarthModel earth =
                  EarthModel.of(
                          new double[] {0, 500, 800, 1100},
                          Vectors.tabulate(4, k -> 2100 + 300 * k + random.nextDouble(250)))
                      .withInverseQ(truth);
              Gather gather =
                  Noise.white(random.nextDouble(20, 40), random.nextLong())
                      .withGainScatter(0.2)
                      .apply(VspModeller.withDefaults().withLevels(200, 15, 81).model(earth));
              DirectArrivals arrivals = Conditioning.withDefaults().apply(gather);
              return new Draw(
                  Lists.map(methods, m -> m.estimate(arrivals, Surveys.LAYERS)),
                  Lists.boxed(truth));
            })
        .forEach(
            draw ->
                IntStream.range(0, methods.size())
                    .forEach(
                        m ->
                            errors
                                .get(m)
                                .add(draw.profiles.get(m), Vectors.each(draw.truth, q -> q))));
    return IntStream.range(0, methods.size())
        .boxed()
        .flatMap(
            m ->
                Stream.of(
                    new Score(
                        DRAWS + " modelled draws",
                        methods.get(m).name() + ": intervals that cover the truth, %",
                        errors.get(m).coverage(),
                        92,
                        98),
                    Score.atMost(
                        DRAWS + " modelled draws",
                        methods.get(m).name() + ": RMS error in 1/Q",
                        errors.get(m).rms(),
                        m < 3 ? 0.0014 : 0.0045)))
        .toList();
  }

  public List<Score> safod() {
    ProfileResult result =
        Seisq.vsp(data.resolve("real/safod-vsp/shot-1.sgy"))
            .withLayers(123, 641)
            .withMethods(Seisq.methods().subList(0, 3))
            .run();
    Table peaks = CsvFiles.read(data.resolve("real/safod-vsp/peak-times.csv"));
    double[] picks = result.table("levels").numbers("pick_s");
    double[] lags =
        Vectors.tabulate(
            peaks.rowCount(),
            i -> 1000 * (peaks.numbers("peak_s")[i] - picks[(int) peaks.numbers("trace")[i] - 1]));
    List<Score> scores =
        new ArrayList<>(
            List.of(
                Score.atMost(
                    "SAFOD",
                    "picks: scatter about the reference peak times, ms",
                    Stats.deviation(lags),
                    1)));
    InverseQ joint = result.profile().layers().get(0).inverseQ();
    for (QProfile profile : result.profiles()) {
      InverseQ q = profile.layers().get(0).inverseQ();
      scores.add(
          new Score(
              "SAFOD, 123 to 641 m",
              profile.method()
                  + ": Q (interval "
                  + Text.number(1 / q.high(), 2)
                  + " to "
                  + Text.number(1 / q.low(), 2)
                  + ")",
              q.q(),
              27,
              43));
    }
    double apart =
        Vectors.max(
            result.profiles().stream()
                .map(p -> p.layers().get(0).inverseQ())
                .flatMapToDouble(
                    a ->
                        result.profiles().stream()
                            .mapToDouble(
                                b -> Math.abs(b.inverseQ()[0] - a.value()) / a.halfWidth()))
                .toArray());
    scores.add(
        Score.atMost(
            "SAFOD, 123 to 641 m", "largest gap between methods, in half-intervals", apart, 1));
    double[] moved =
        DoubleStream.of(0.05, 0.064, 0.08, 0.128, 0.16, 0.2)
            .map(
                length ->
                    JointFit.withDefaults()
                            .estimate(
                                result
                                    .arrivals()
                                    .withWindow(Window.withDefaults().withLengthSeconds(length)),
                                Layers.of(123, 641))
                            .inverseQ()[0]
                        - joint.value())
            .toArray();
    scores.add(
        Score.atMost(
            "SAFOD, 123 to 641 m",
            "largest move for windows of 50 to 200 ms, in half-intervals",
            Vectors.peak(moved) / joint.halfWidth(),
            1));
    return scores;
  }

  public List<Score> downhole() {
    Table all = CsvFiles.read(data.resolve("synthetic/downhole/truth.csv"));
    Errors peaks = new Errors();
    Errors ratios = new Errors();
    List<Double> velocities = new ArrayList<>();
    double exponent = 0;
    for (String name : all.text("file").stream().distinct().toList()) {
      Table truth = all.filter(i -> all.text("file").get(i).equals(name));
      ProfileResult result =
          Seisq.downhole(data.resolve("synthetic/downhole").resolve(name))
              .withLayers(Layers.evenly(0, 24, 8))
              .withFullWave(false)
              .run();
      peaks.add(result.profile("fmdsmaa"), inverse(truth));
      ratios.add(result.profile("spectral-ratio"), inverse(truth));
      IntStream.range(0, truth.rowCount())
          .forEach(
              k ->
                  velocities.add(
                      100
                          * Math.abs(
                              result.profile().layers().get(k).velocity()
                                      / truth.numbers("velocity_m_s")[k]
                                  - 1)));
      exponent =
          Math.max(
              exponent,
              Math.abs(
                  Stats.median(result.table("profile").numbers("spreading_exponent"))
                      - truth.numbers("spreading_exponent")[0]));
    }
    return List.of(
        Score.atMost(
            "downhole", "fmdsmaa: median error in 1/Q, %", Stats.median(peaks.percentages()), 8),
        Score.atMost(
            "downhole",
            "spectral-ratio: median error in 1/Q, %",
            Stats.median(ratios.percentages()),
            8),
        Score.atMost(
            "downhole", "median error in velocity, %", Stats.median(velocities, v -> v), 3),
        Score.atMost("downhole", "worst error in the spreading exponent", exponent, 0.05));
  }
}
