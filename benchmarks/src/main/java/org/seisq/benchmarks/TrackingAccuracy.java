package org.seisq.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.seisq.conditioning.Conditioning;
import org.seisq.conditioning.Level;
import org.seisq.core.SeisqException;
import org.seisq.core.Wave;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.files.WholeFile;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.segy.Fibre;
import org.seisq.segy.SeismicReader;
import org.seisq.spectral.JointFit;
import org.seisq.workflows.ProfileResult;
import org.seisq.workflows.Seisq;

/** Whether the right wave is followed on hard records. */
public final class TrackingAccuracy {
  private final Path data;

  public TrackingAccuracy(Path data) {
    this.data = data;
  }

  private static double worstVelocity(QProfile profile, double... truth) {
    return Vectors.max(
        truth.length,
        k -> {
          double miss = Math.abs(profile.layers().get(k).velocity() / truth[k] - 1);
          return Double.isNaN(miss) ? Double.POSITIVE_INFINITY : 100 * miss;
        });
  }

  private static double depthsUsed(ProfileResult result) {
    List<Level> levels = result.arrivals().levels();
    return 100.0
        * levels.stream().filter(Level::isUsed).map(Level::depth).distinct().count()
        / Lists.distinct(levels, Level::depth);
  }

  public List<Score> modelled() {
    List<Score> scores = new ArrayList<>();
    for (String kind : List.of("tube", "faint", "offset")) {
      List<ElasticSurvey> surveys = ElasticSurvey.of(data, kind);
      List<ProfileResult> results = Lists.map(surveys, s -> s.vsp().run());
      scores.add(
          Score.atMost(
              kind,
              "worst layer's velocity, %",
              Vectors.max(
                  surveys.size(),
                  i -> worstVelocity(results.get(i).profile(), surveys.get(i).velocities())),
              6));
      scores.add(
          Score.atLeast(
              kind,
              "least share of depths used, %",
              Vectors.min(results, TrackingAccuracy::depthsUsed),
              80));
    }
    QProfile far =
        Seisq.vsp(data.resolve("synthetic/pygrt/offset400.sgy"))
            .withLayers(100, 300, 550, 800, 1060)
            .run()
            .profile();
    scores.add(
        Score.atMost(
            "PyGRT, 400 m offset",
            "worst layer's velocity, %",
            worstVelocity(far, 2000, 2400, 2900, 3200),
            3));
    scores.add(
        Score.atLeast(
            "PyGRT, 400 m offset",
            "intervals that cover the truth, %",
            new Errors().add(far, new double[] {1 / 50.0, 1 / 25.0, 1 / 90.0, 1 / 60.0}).coverage(),
            100));
    return scores;
  }

  private LayerQ forge(int event, Wave wave) {
    return Seisq.vsp(data.resolve("real/forge-das/event-" + event + ".sgy"))
        .withLayers(120, 500)
        .withConditioning(Conditioning.withDefaults().withUpgoing(true).withWave(wave))
        .run()
        .profile()
        .layers()
        .get(0);
  }

  public List<Score> forge() {
    List<Score> scores = new ArrayList<>();
    List<InverseQ> shear = new ArrayList<>();
    for (int event : new int[] {11, 23}) {
      LayerQ s = forge(event, Wave.S);
      shear.add(s.inverseQ());
      String name = "FORGE " + event + ", 120 to 500 m";
      scores.add(new Score(name, "P velocity, m/s", forge(event, Wave.P).velocity(), 2700, 3800));
      scores.add(new Score(name, "S velocity, m/s", s.velocity(), 1150, 1650));
      scores.add(new Score(name, "1/Q of S", s.inverseQ().value(), 0.03, 0.12));
    }
    double low = Vectors.max(shear, InverseQ::low);
    scores.add(Score.atLeast("FORGE 11 and 23", "S intervals' common part: lower end", low, 0));
    scores.add(
        Score.atLeast(
            "FORGE 11 and 23",
            "S intervals' common part: width",
            Vectors.min(shear, InverseQ::high) - low,
            0));
    List.of(Wave.P, Wave.S).forEach(wave -> scores.addAll(agreement(wave)));
    return scores;
  }

  /**
   * Scores how many single events give a number, and how well those agree within their intervals.
   */
  private List<Score> agreement(Wave wave) {
    List<InverseQ> found = new ArrayList<>();
    List<Path> events = WholeFile.list(data.resolve("real/forge-das"), "event-.*");
    for (Path file : events) {
      SeismicReader reader = SeismicReader.withDefaults();
      try {
        found.add(
            Seisq.vsp(file)
                .withReader(
                    file.toString().endsWith(".npy")
                        ? reader
                            .withIntervalSeconds(0.001)
                            .withFibre(Fibre.withDefaults().withSpacing(1.02))
                        : reader)
                .withLayers(120, 500)
                .withConditioning(Conditioning.withDefaults().withUpgoing(true).withWave(wave))
                .withMethod(JointFit.withDefaults().withGaugeLength(10))
                .run()
                .profile()
                .layers()
                .get(0)
                .inverseQ());
      } catch (SeisqException noSuchWave) {
        found.add(InverseQ.missing());
      }
    }
    found.removeIf(q -> !q.isPresent());
    double[] weights = Vectors.each(found, q -> Math.pow(Stats.NORMAL_95 / q.halfWidth(), 2));
    double[] values = Vectors.each(found, InverseQ::value);
    double mean = Vectors.dot(weights, values) / Vectors.sum(weights);
    String name = "FORGE, " + events.size() + " single events";
    return List.of(
        Score.atMost(name, wave + ": refused, or with no number", events.size() - found.size(), 3),
        Score.atMost(
            name,
            wave + ": χ² per degree of freedom of the rest",
            Vectors.dot(weights, Vectors.map(values, q -> (q - mean) * (q - mean)))
                / (values.length - 1),
            1.5));
  }
}
