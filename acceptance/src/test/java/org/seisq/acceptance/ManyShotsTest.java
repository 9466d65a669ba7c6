package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seisq.conditioning.Conditioning;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.core.Notice;
import org.seisq.core.Position;
import org.seisq.core.Table;
import org.seisq.core.Trace;
import org.seisq.core.Wave;
import org.seisq.estimate.Flag;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.Change;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.model.Noise;
import org.seisq.segy.Fibre;
import org.seisq.segy.SeismicFiles;
import org.seisq.segy.SeismicReader;
import org.seisq.spectral.JointFit;
import org.seisq.text.CsvFiles;
import org.seisq.workflows.ProfileResult;
import org.seisq.workflows.Result;
import org.seisq.workflows.Seisq;
import org.seisq.workflows.ShotsResult;
import org.seisq.workflows.VspJob;

/** Surveys of many shots, modelled apart from SeisQ, and real earthquakes. */
@Tag("slow")
class ManyShotsTest {
  @TempDir Path folder;

  private static Path campaign(String file) {
    return Project.data("synthetic/campaigns/" + file);
  }

  private static Gather survey(String kind) {
    return SeismicFiles.read(campaign(kind + "/survey.sgy"));
  }

  private static VspJob job(Gather gather) {
    return Seisq.vsp(gather).withLayers(200, 500, 800, 1100, 1400);
  }

  private static double[] truth(String kind, String column) {
    return CsvFiles.read(campaign(kind + "/truth.csv")).numbers(column);
  }

  private static List<String> codes(Result result) {
    return Lists.map(result.notices(), Notice::code);
  }

  private static double error(double[] found, double[] truth) {
    return Vectors.rms(Vectors.tabulate(truth.length, k -> found[k] - truth[k]));
  }

  @ParameterizedTest
  @ValueSource(strings = {"settings", "monitored", "repeats", "walkaway"})
  void perShotIsTheSameInversion(String kind) {
    VspJob job = Seisq.vsp(campaign(kind + "/survey.sgy")).withLayers(200, 500, 800, 1100, 1400);
    ProfileResult whole = job.run();
    ShotsResult shots = job.runPerShot(folder);
    assertThat(shots.recommended().inverseQ())
        .containsExactly(whole.recommended().inverseQ(), within(1e-9));
    assertThat(shots.table("failed-shots").rowCount()).isZero();
    assertThat(codes(whole)).doesNotContain("source-change", "shots-disagree", "anisotropy");
    assertThat(shots.table("sources").rowCount())
        .isEqualTo(whole.table("sources").rowCount())
        .isGreaterThan(8);
    shots.writeTo(folder);
    assertThat(CsvFiles.read(folder.resolve("levels.csv")).rowCount())
        .isEqualTo(survey(kind).size());
  }

  @Test
  void aMonitorIsFoundAndWithoutOneTheDriftIsOwnedUpTo() {
    Gather gather = survey("monitored");
    assertThat(job(gather).run().toString())
        .contains("A source monitor was used", "any change that the monitor misses")
        .doesNotContain("cannot be told from Q");
    Gather bare = gather.withTraces(Lists.filter(gather.traces(), t -> t.receiver().depth() > 100));
    assertThat(job(bare).run().toString())
        .contains("cannot be told from Q", "would change every 1/Q by about");
    Gather clipped =
        gather.map(
            t -> {
              double limit =
                  t.receiver().depth() > 100 ? Double.MAX_VALUE : Vectors.peak(t.samples()) / 3;
              return t.withSamples(
                  Vectors.map(t.samples(), v -> Math.max(-limit, Math.min(limit, v))));
            });
    ProfileResult result = job(clipped).run();
    assertThat(codes(result)).contains("monitor-clipped");
    assertThat(result.toString())
        .contains("cannot be told from Q")
        .doesNotContain("monitor was used");
  }

  @Test
  void twoShotsAtAlternateLevelsComeOutRight() {
    QProfile profile =
        Seisq.vsp(Project.data("misreads/meaning/two-shots.sgy"))
            .withLayers(200, 400, 600, 800)
            .run()
            .recommended();
    assertThat(profile.inverseQ())
        .containsExactly(new double[] {1 / 50.0, 1 / 25.0, 1 / 80.0}, within(5e-4));
  }

  @Test
  void aTrendWithAngleIsSignificantOnlyWhereThereIsOne() {
    Gather gather = survey("walkaway");
    ProfileResult plain = job(gather).run();
    assertThat(plain.table("angles").rowCount()).isEqualTo(36);
    assertThat(plain.table("angles").text("inv_q_trend_significant")).containsOnly("false");
    // Oblique rays lose more below 800 m.
    Gather lossier =
        gather.map(
            t -> {
              double tStar =
                  0.04
                      * Math.pow(t.source().x() / 800, 2)
                      * Math.max(0, t.receiver().depth() - 800)
                      / 3000;
              return t.withSamples(
                  Fft.filter(
                      t.samples(),
                      t.intervalSeconds(),
                      f ->
                          Fft.polar(
                              Math.exp(-Math.PI * f * tStar),
                              f == 0 ? 0 : 2 * f * tStar * Math.log(f / 40))));
            });
    assertThat(job(lossier).run().notices())
        .filteredOn(n -> n.code().equals("anisotropy"))
        .isNotEmpty()
        .allMatch(n -> (double) n.values().get(0) >= 800);
  }

  @Test
  void aShotFromTooFarIsLeftOutForThatReason() {
    Gather gather =
        survey("walkaway")
            .map(
                t ->
                    t.record() == 9 ? t.withSource(Position.of(4000, 0)).withSamples(level(t)) : t);
    SeismicFiles.write(gather, folder.resolve("far.sgy"));
    VspJob job = Seisq.vsp(folder.resolve("far.sgy")).withLayers(200, 500, 800, 1100, 1400);
    assertThat(job.run().warnings()).anyMatch(w -> w.contains("too far from the well"));
    assertThat(job.runPerShot(folder).warnings())
        .anyMatch(w -> w.startsWith("Shot 9 was left out") && w.contains("too far from the well"));
  }

  /** Returns a pulse that comes at the same time on every level, as a distant shot's does. */
  private static double[] level(Trace like) {
    return Vectors.tabulate(like.size(), i -> (i - 450) * Math.exp(-Math.pow(i - 450, 2) / 12.0));
  }

  @Test
  void earthquakesGiveBothWavesAndMoreOfThemNeverWidenAnInterval() {
    Project.Outcome run =
        Project.seisq(
            "vsp",
            campaign("events/survey.sgy"),
            "--layers=200,500,800,1100,1400",
            "--gauge-length=10",
            "--wave=p,s",
            "--out",
            folder);
    run.succeeded();
    Table rows = CsvFiles.read(folder.resolve("profile.csv"));
    assertThat(error(rows.numbers("inv_q"), truth("events", "inv_q"))).isLessThan(0.0012);
    assertThat(error(rows.numbers("inv_q_s"), truth("events", "inv_q_s"))).isLessThan(0.003);
    assertThat(rows.numbers("qp_over_qs")[0])
        .isCloseTo(rows.numbers("q")[0] / rows.numbers("q_s")[0], within(1e-6));
    Gather gather = survey("events");
    double[] last = {1, 1, 1, 1};
    for (int count : new int[] {1, 2, 4, 10}) {
      QProfile profile =
          job(gather.withTraces(Lists.filter(gather.traces(), t -> t.record() <= count)))
              .withMethod(JointFit.withDefaults().withGaugeLength(10))
              .run()
              .recommended();
      for (int k = 0; k < last.length; k++) {
        assertThat(profile.layers().get(k).inverseQ().halfWidth())
            .as("%s events", count)
            .isLessThanOrEqualTo(last[k] * 1.001);
        last[k] = profile.layers().get(k).inverseQ().halfWidth();
      }
    }
  }

  @Test
  void anObliqueWaveIsFlaggedAsApparentUntilItsAngleIsGiven() {
    // A plane wave at 40° through rock of 3000 m/s and Q 40.
    double cosine = Math.cos(Math.toRadians(40));
    double[] depths = Vectors.tabulate(61, i -> 300 + 10 * i);
    double[][] rows =
        Arrays.stream(depths)
            .mapToObj(
                z -> {
                  double tStar = (900 - z) / 3000 / cosine / 40;
                  double delay = (900 - z) / 3000 * cosine;
                  return Fft.filter(
                      Vectors.tabulate(
                          600, i -> (i - 100) * Math.exp(-Math.pow(i - 100, 2) / 12.0)),
                      0.001,
                      f ->
                          Fft.polar(
                              Math.exp(-Math.PI * f * tStar),
                              f == 0
                                  ? 0
                                  : 2 * f * tStar * Math.log(f / 50) - 2 * Math.PI * f * delay));
                })
            .toArray(double[][]::new);
    VspJob job =
        Seisq.vsp(Noise.white(60, 1).apply(Gather.of(rows, 0.001, depths))).withLayers(300, 900);
    Conditioning below = Conditioning.withDefaults().withUpgoing(true);
    LayerQ apparent = job.withConditioning(below).run().recommended().layers().get(0);
    assertThat(apparent.flags()).containsExactly(Flag.APPARENT);
    assertThat(apparent.inverseQ().value())
        .isCloseTo(0.025 / (cosine * cosine), withinPercentage(5));
    LayerQ known =
        job.withConditioning(below.withIncidenceDegrees(40)).run().recommended().layers().get(0);
    assertThat(known.flags()).isEmpty();
    assertThat(known.inverseQ().value())
        .as("%s m/s", known.velocity())
        .isCloseTo(0.025, withinPercentage(6));
    assertThat(known.velocity()).isCloseTo(3000, withinPercentage(4));
  }

  private static VspJob real(Wave wave, double interval, double spacing, String... files) {
    return Seisq.vsp(Stream.of(files).map(f -> Project.data("real/" + f)).toArray(Path[]::new))
        .withReader(
            SeismicReader.withDefaults()
                .withIntervalSeconds(interval)
                .withFibre(Fibre.withDefaults().withSpacing(spacing)))
        .withConditioning(Conditioning.withDefaults().withUpgoing(true).withWave(wave))
        .withMethod(JointFit.withDefaults().withGaugeLength(10));
  }

  @Test
  void atForgeSIsNeverTakenForPAndEventsTogetherBeatTheBestAlone() {
    Function<int[], VspJob> job =
        events ->
            real(
                    Wave.P,
                    0.001,
                    1.02,
                    Arrays.stream(events)
                        .mapToObj(e -> "forge-das/event-" + e + ".npy")
                        .toArray(String[]::new))
                .withLayers(120, 500);
    for (int event : new int[] {5, 21}) {
      assertThatThrownBy(job.apply(new int[] {event})::run)
          .hasMessageContaining("No P wave was found");
    }
    // An unknown incidence adds a share of each estimate, which would favour an event near zero.
    Conditioning upright = Conditioning.withDefaults().withUpgoing(true).withIncidenceDegrees(0);
    ToDoubleFunction<int[]> width =
        events ->
            job.apply(events)
                .withConditioning(upright)
                .run()
                .recommended()
                .layers()
                .get(0)
                .inverseQ()
                .halfWidth();
    assertThat(width.applyAsDouble(new int[] {2, 3, 4, 5, 12, 14, 21, 22, 24}))
        .isLessThan(
            IntStream.of(3, 12, 14, 22)
                .mapToDouble(e -> width.applyAsDouble(new int[] {e}))
                .min()
                .orElseThrow());
  }

  @Test
  void atSafodSIsFollowedInsideTheCodaAndTheSurfaceReflectionIsFlagged() {
    String file = "safod-earthquakes/M1p33.npy";
    DirectArrivals s = real(Wave.S, 0.004, 1, file).withLayers(100, 780).run().arrivals();
    assertThat(s.used().get(s.used().size() - 1).pickSeconds()).isBetween(3.0, 3.15);
    assertThat(real(Wave.P, 0.004, 1, file).withLayers(0, 140, 780).run().recommended().layers())
        .extracting(l -> l.flags().contains(Flag.SURFACE_REFLECTION))
        .containsExactly(true, false);
  }

  @Test
  void changeIsMeasuredEvenWhereTheReceiversHaveMoved() {
    Path base = campaign("timelapse/baseline.sgy");
    Path monitor = campaign("timelapse/monitor.sgy");
    Layers layers = CsvFiles.readLayers(campaign("timelapse/truth.csv"));
    Project.seisq(
            "vsp",
            monitor,
            "--baseline",
            base,
            "--layers",
            campaign("timelapse/truth.csv"),
            "--out",
            folder)
        .succeeded();
    Table change = CsvFiles.read(folder.resolve("change.csv"));
    assertThat(change.names())
        .startsWith(
            "top_m", "bottom_m", "d_inv_q", "d_inv_q_low", "d_inv_q_high", "d_velocity_percent");
    assertThat(error(change.numbers("d_inv_q"), truth("timelapse", "d_inv_q"))).isLessThan(0.002);
    assertThat(change.numbers("d_velocity_percent"))
        .containsExactly(truth("timelapse", "d_velocity_percent"), within(0.5));
    // Alternate receivers: none is shared, so little cancels, and the intervals must show that.
    BiFunction<Path, Integer, Gather> half =
        (file, odd) ->
            Gather.of(Lists.filter(SeismicFiles.read(file).traces(), t -> t.number() % 2 == odd));
    List<Change.Row> moved =
        Seisq.vsp(half.apply(monitor, 0))
            .withBaseline(half.apply(base, 1))
            .withLayers(layers)
            .run()
            .change()
            .orElseThrow()
            .rows();
    for (int k = 0; k < moved.size(); k++) {
      assertThat(truth("timelapse", "d_inv_q")[k])
          .isBetween(moved.get(k).inverseQ().low(), moved.get(k).inverseQ().high());
      assertThat(moved.get(k).velocityPercent())
          .isCloseTo(
              truth("timelapse", "d_velocity_percent")[k],
              within(Math.max(1, moved.get(k).velocityHalfWidth())));
    }
    ProfileResult asOne = Seisq.vsp(base, monitor).withLayers(layers).run();
    assertThat(asOne.warnings()).anyMatch(w -> w.contains("withBaseline"));
    assertThat(asOne.recommended().layers())
        .extracting(l -> l.flags().contains(Flag.SHOTS_DISAGREE))
        .containsExactly(false, false, true, false, false);
  }
}
