package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seisq.conditioning.Conditioning;
import org.seisq.core.Gather;
import org.seisq.core.Notice;
import org.seisq.core.Table;
import org.seisq.core.Trace;
import org.seisq.core.Wave;
import org.seisq.estimate.Flag;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.Vs30;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.model.EarthModel;
import org.seisq.model.VspModeller;
import org.seisq.model.Wavelet;
import org.seisq.segy.SeismicFiles;
import org.seisq.text.CsvFiles;
import org.seisq.workflows.CrossholeResult;
import org.seisq.workflows.DownholeJob;
import org.seisq.workflows.ProfileResult;
import org.seisq.workflows.Seisq;

/** Seismic cones, crosshole tests and Vs30, against the shared soils and closed forms. */
class SiteTestsTest {
  private static final String LAYERS = "--layers=0,6,12,21,30";

  @TempDir Path folder;

  private static Path survey(String kind) {
    return Project.data("synthetic/soils/" + kind + "/survey.sgy");
  }

  private static double[] truth(String column) {
    return CsvFiles.read(Project.data("synthetic/soils/cone/truth.csv")).numbers(column);
  }

  private static void assertVelocities(QProfile profile, double percent) {
    for (int k = 0; k < profile.layers().size(); k++) {
      assertThat(profile.layers().get(k).velocity())
          .isCloseTo(truth("velocity_m_s")[k], withinPercentage(percent));
    }
  }

  private static DownholeJob rays(Gather gather) {
    return Seisq.downhole(gather).withLayers(0, 6, 12, 21, 30).withFullWave(false);
  }

  private static Gather only(Gather gather, Predicate<Trace> kept) {
    return Gather.of(Lists.filter(gather.traces(), kept));
  }

  @Test
  void theDeliverableIsPrintedStoredAndDrawn() throws IOException {
    String out =
        Project.seisq(
                "downhole",
                survey("cone"),
                LAYERS,
                "--no-full-wave",
                "--wave=p,s",
                "--density=1900",
                "--out",
                folder)
            .succeeded();
    assertThat(out)
        .containsPattern(
            "Vs30 is 2[45]\\d m/s .* site class D by ASCE 7-22.* ground type C by Eurocode 8");
    Table site = CsvFiles.read(folder.resolve("site.csv"));
    assertThat(site.names())
        .startsWith("vs30_m_s", "vs30_low_m_s", "vs30_high_m_s", "measured_depth_m");
    assertThat(
            new ObjectMapper()
                .readTree(folder.resolve("result.json").toFile())
                .at("/results/vs30_m_s")
                .asDouble())
        .isCloseTo(truth("vs30_m_s")[0], withinPercentage(4));
    // The earlier wave runs 2.2 times as fast as S.
    Table profile = CsvFiles.read(folder.resolve("profile.csv"));
    assertThat(profile.numbers("poisson_ratio")[2])
        .isCloseTo((4.84 - 2) / (2 * 3.84), within(0.02));
    assertThat(profile.numbers("youngs_modulus_pa")[2])
        .isCloseTo(2 * 1.37 * 1900 * Math.pow(truth("velocity_m_s")[2], 2), withinPercentage(8));
    assertThat(folder.resolve("blows.png")).isNotEmptyFile();
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("Vs trusted", "Damping trusted");
  }

  @Test
  void blowsInOneDirectionLeaveADoubtThatIsSaid() {
    ProfileResult result =
        rays(only(SeismicFiles.read(survey("cone")), t -> t.record() % 4 == 1)).run();
    assertThat(result.notices()).extracting(Notice::code).contains("two-waves");
    assertThat(result.profile().layers()).allMatch(l -> l.flags().contains(Flag.OTHER_WAVE));
    assertThat(result.profile().layers().get(2).velocity())
        .isCloseTo(truth("velocity_m_s")[2], withinPercentage(10));
  }

  @Test
  void raysTakeTrueIntervalsToo() {
    assertVelocities(rays(SeismicFiles.read(survey("pair"))).run().profile(), 7);
  }

  @Test
  void oneGeophonesIntervalsCoverItsTrigger() {
    Gather pair = SeismicFiles.read(survey("pair"));
    Gather deeper = only(pair, t -> (t.number() - 1) % 4 >= 2);
    List<LayerQ> layers =
        Seisq.downhole(deeper).withLayers(0, 6, 12, 21, 30).run().recommended().layers();
    IntStream.range(0, 4)
        .forEach(
            k ->
                assertThat(layers.get(k).velocity())
                    .isCloseTo(
                        truth("velocity_m_s")[k], within(layers.get(k).velocityHalfWidth())));
  }

  @Test
  void groundAboveTheFirstLevelCountsByItsTime() {
    Gather gather = SeismicFiles.read(survey("predrilled"));
    LayerQ above = rays(gather).run().profile().layers().get(0);
    assertThat(above.inverseQ().isPresent()).isFalse();
    assertThat(above.velocity())
        .isCloseTo(truth("velocity_m_s")[0], within(above.velocityHalfWidth()));
    for (DownholeJob job :
        List.of(
            Seisq.downhole(gather).withFullWave(false),
            rays(gather).withLayers(7.5, 12, 21, 30),
            rays(gather).withLayers(0, 12, 21, 30))) {
      assertThat(job.run().vs30().orElseThrow().value())
          .isCloseTo(truth("vs30_m_s")[0], withinPercentage(3));
    }
  }

  @Test
  void aShortTestSaysThatVs30IsExtrapolated() {
    Vs30 vs30 =
        rays(only(SeismicFiles.read(survey("cone")), t -> t.receiver().depth() <= 18))
            .withLayers(0, 6, 12, 18)
            .run()
            .vs30()
            .orElseThrow();
    assertThat(vs30.measuredDepth()).isEqualTo(18);
    assertThat(truth("vs30_m_s")[0]).isBetween(vs30.low(), vs30.high());
    assertThat(vs30.toString()).contains("extrapolated", "18 m", "more than one class");
  }

  @ParameterizedTest
  @CsvSource({
    "150, E, D",
    "182, DE, C",
    "214, D, C",
    "361, CD, B",
    "445, C, B",
    "760, BC, B",
    "915, B, A",
    "1525, A, A"
  })
  void classesFollowTheCodesTables(double velocity, String asce, String eurocode) {
    Vs30 vs30 = new Vs30(velocity, velocity, velocity, 30, false);
    assertThat(List.of(vs30.asceClass(), vs30.eurocodeClass())).containsExactly(asce, eurocode);
  }

  @Test
  void aCrossholeTestIsNotImaged() throws IOException {
    assertThat(Project.seisq("crosswell", survey("crosshole")).err()).contains("seisq crosshole");
    assertThat(Project.seisq("crosshole", Project.data("synthetic/fdelmodc/panel.su")).err())
        .contains("seisq crosswell");
    Project.seisq("crosshole", survey("crosshole"), "--wave=p,s", "--out", folder).succeeded();
    Table profile = CsvFiles.read(folder.resolve("profile.csv"));
    assertThat(profile.rowCount()).isEqualTo(20);
    assertThat(profile.numbers("velocity_p_m_s")[10]).isCloseTo(1500, withinPercentage(2));
    // From 0.75 m above the boundary at 6 m, the head wave wins beyond 3.2 m; from 2.25 m, beyond
    // 9.5 m.
    assertThat(profile.text("flags").subList(2, 5)).containsExactly("", "refracted", "");
  }

  @Test
  void oneReceiverGivesAVelocityThatAllowsForTheTrigger() {
    CrossholeResult result =
        Seisq.crosshole(only(SeismicFiles.read(survey("crosshole")), t -> t.receiver().x() > 4))
            .withLayers(0, 6, 12, 21, 30)
            .run();
    assertThat(result.notices()).extracting(Notice::code).contains("one-receiver");
    LayerQ layer = result.profile().layers().get(2);
    assertThat(layer.inverseQ().isPresent()).isFalse();
    assertThat(layer.velocity())
        .isCloseTo(truth("velocity_m_s")[2], within(layer.velocityHalfWidth()));
  }

  @Test
  void aLeaningHoleChangesTheInterval() throws IOException {
    // At 1° towards the east, the far hole is 0.445 m further off at 25.5 m.
    Path lean = Files.writeString(folder.resolve("far.csv"), "MD,Inc,Azi\n0,1,90\n40,1,90\n");
    assertThat(
            Project.seisq("crosshole", survey("crosshole"), LAYERS, "--far-deviation", lean)
                .column("velocity_m_s")[3])
        .isCloseTo(truth("velocity_m_s")[3] * 3.445 / 3, withinPercentage(0.5));
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "4, 3"})
  void recordsStoredUpsideDownGiveTheSameClass(int every, int remainder) {
    Gather turned =
        SeismicFiles.read(survey("cone"))
            .map(
                t ->
                    t.record() % every == remainder
                        ? t.withSamples(Vectors.scaled(t.samples(), -1))
                        : t);
    ProfileResult result = rays(turned).run();
    assertVelocities(result.profile(), 5);
    assertThat(result.vs30().orElseThrow().value())
        .isCloseTo(truth("vs30_m_s")[0], withinPercentage(3));
  }

  @Test
  void aWaveThatMayBePGivesNoSiteClass() {
    Gather rock =
        VspModeller.withDefaults()
            .withLevels(2, 1, 30)
            .withSampling(1024, 1e-4)
            .withWavelet(Wavelet.minimumPhase(250))
            .model(EarthModel.of(new double[1], new double[] {600}).withInverseQ(0.04));
    DownholeJob job = Seisq.downhole(rock).withFullWave(false);
    assertThat(job.run())
        .matches(r -> r.vs30().isEmpty())
        .extracting(Object::toString)
        .asString()
        .doesNotContain("site class C");
    assertThat(job.run().notices()).extracting(Notice::code).contains("no-site-class");
    assertThat(
            job.withConditioning(Conditioning.withDefaults().withWave(Wave.S))
                .run()
                .vs30()
                .orElseThrow()
                .value())
        .isCloseTo(600, withinPercentage(5));
  }

  @Test
  void layersAreFoundFromTheTimesAndTheRecommendedMethodLeads() throws IOException {
    ProfileResult result = Seisq.downhole(survey("cone")).run();
    assertThat(Vectors.each(result.profile().layers(), LayerQ::top))
        .containsExactly(truth("top_m"), within(1.0));
    assertThat(result.profile()).isEqualTo(result.recommended());
    assertThat(result.table("profile").text("method").get(0)).isEqualTo("full-wave");
    Table times = result.table("time-depth");
    assertThat(
            Lists.boxed(
                times
                    .filter(i -> times.numbers("depth_m")[i] <= 6)
                    .numbers("interval_velocity_m_s")))
        .isNotEmpty()
        .allSatisfy(v -> assertThat(v).isCloseTo(truth("velocity_m_s")[0], withinPercentage(8)));
  }

  @Test
  void exactElasticWavesAreFittedByTheElasticModelAndNotByRays() {
    QProfile full =
        Seisq.downhole(Project.data("synthetic/soils/predrilled/survey.sgy"))
            .withLayers(0, 6, 12, 21, 30)
            .run()
            .profile();
    assertThat(full.evidence()).containsKey("ground");
    assertThat(full.inverseQ()[1]).isCloseTo(2 * 0.02597, within(0.003));
  }
}
