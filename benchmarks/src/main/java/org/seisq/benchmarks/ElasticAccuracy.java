package org.seisq.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.seisq.estimate.QProfile;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.spectral.JointFit;
import org.seisq.workflows.ProfileResult;
import org.seisq.workflows.Seisq;

/** The default fit on exact elastic wavefields, and beside the statistical limit. */
public final class ElasticAccuracy {
  /** The targets for the RMS error in 1/Q. */
  private static final List<Map.Entry<String, Double>> KINDS =
      List.of(
          Map.entry("land", 0.0009),
          Map.entry("shallow", 0.0025),
          Map.entry("offset", 0.003),
          Map.entry("wireline", 0.004),
          Map.entry("tube", 0.002),
          Map.entry("fibre", 0.002),
          Map.entry("faint", 0.003));

  private static final double GAUGE = 10;

  private final Path data;

  public ElasticAccuracy(Path data) {
    this.data = data;
  }

  private static boolean warns(ProfileResult result) {
    return result.warnings().stream().anyMatch(w -> w.contains("power-law"));
  }

  public List<Score> vsp() {
    List<Score> scores = new ArrayList<>();
    Errors all = new Errors();
    List<Boolean> rightWarnings = new ArrayList<>();
    for (Map.Entry<String, Double> kind : KINDS) {
      JointFit fit =
          JointFit.withDefaults().withGaugeLength(kind.getKey().startsWith("f") ? GAUGE : 0);
      Errors errors = new Errors();
      Errors amplitudes = new Errors();
      for (ElasticSurvey survey : ElasticSurvey.of(data, kind.getKey())) {
        ProfileResult result = survey.vsp().withMethod(fit).run();
        errors.add(result.profile(), survey.inverseQ());
        all.add(result.profile(), survey.inverseQ());
        amplitudes.add(
            fit.withPhase(false).estimate(result.arrivals(), survey.layers()), survey.inverseQ());
        rightWarnings.add(!warns(result));
      }
      scores.add(
          Score.atMost(kind.getKey(), "joint: RMS error in 1/Q", errors.rms(), kind.getValue()));
      scores.add(
          Score.atMost(kind.getKey(), "the same by amplitude alone", amplitudes.rms(), 0.005));
    }
    scores.add(
        new Score(
            "those seven kinds",
            "joint: intervals that cover the truth, %",
            all.coverage(),
            90,
            98));
    scores.add(
        Score.atLeast(
            "those seven kinds",
            "surveys not warned of a power law, %",
            100 * Stats.mean(rightWarnings, right -> right ? 1 : 0),
            90));
    return scores;
  }

  public List<Score> powerLaw() {
    List<ElasticSurvey> surveys = ElasticSurvey.of(data, "powerlaw");
    Errors errors = new Errors();
    double worst = 0;
    for (ElasticSurvey survey : surveys) {
      ProfileResult result = survey.vsp().withMethod("power-law").run();
      double truth = survey.truth().numbers("exponent")[0];
      worst = Math.max(worst, Math.abs(result.table("profile").numbers("exponent")[0] - truth));
      errors.add(
          result.profile(),
          Vectors.scaled(
              survey.inverseQ(),
              Math.pow(
                  result.table("profile").numbers("frequency_hz")[0]
                      / survey.truth().numbers("reference_hz")[0],
                  -truth)));
    }
    return List.of(
        Score.atMost("powerlaw", "power-law: worst error in the exponent", worst, 0.15),
        Score.atMost("powerlaw", "power-law: RMS error in 1/Q", errors.rms(), 0.003),
        Score.atLeast(
            "powerlaw", "power-law: intervals that cover the truth, %", errors.coverage(), 88),
        Score.atLeast(
            "powerlaw",
            "surveys that the default warns of, %",
            100 * Stats.mean(surveys, s -> warns(s.vsp().run()) ? 1 : 0),
            90));
  }

  /** Scores downhole tests in the near field, from two other modelling codes. */
  public List<Score> downhole() {
    Errors full = new Errors();
    Errors top = new Errors();
    Errors rays = new Errors();
    for (ElasticSurvey test : ElasticSurvey.of(data, "downhole")) {
      ProfileResult result = Seisq.downhole(test.file()).withLayers(test.layers()).run();
      rays.add(result.profile("fmdsmaa"), test.inverseQ());
      full.add(result.profile("full-wave"), test.inverseQ());
      top.add(result.profile("full-wave"), Arrays.copyOf(test.inverseQ(), 1));
    }
    Function<String, QProfile> pygrt =
        name ->
            Seisq.downhole(data.resolve("synthetic/pygrt/downhole-" + name + ".sgy"))
                .withLayers(0, 4, 9, 14, 20)
                .run()
                .profile("full-wave");
    Errors other =
        new Errors()
            .add(pygrt.apply("layered"), new double[] {1.0 / 15, 1.0 / 30, 1.0 / 20, 1.0 / 40})
            .add(pygrt.apply("halfspace"), Vectors.tabulate(4, k -> 1.0 / 20));
    String kind = "elastic downhole";
    return List.of(
        Score.atMost(
            kind, "full-wave: median error in 1/Q, %", Stats.median(full.percentages()), 10),
        Score.atMost(kind, "the same by fmdsmaa", Stats.median(rays.percentages()), 70),
        Score.atLeast(kind, "full-wave: intervals that cover the truth, %", full.coverage(), 90),
        Score.atLeast(kind, "the same in the top layer", top.coverage(), 90),
        Score.atMost(
            "PyGRT downhole",
            "full-wave: worst error in 1/Q, %",
            Vectors.max(other.percentages()),
            10));
  }
}
