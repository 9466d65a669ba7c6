package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seisq.benchmarks.CampaignAccuracy;
import org.seisq.benchmarks.CrosswellAccuracy;
import org.seisq.benchmarks.ElasticAccuracy;
import org.seisq.benchmarks.FieldAccuracy;
import org.seisq.benchmarks.NoiseLimit;
import org.seisq.benchmarks.PanelAccuracy;
import org.seisq.benchmarks.PopulationAccuracy;
import org.seisq.benchmarks.Score;
import org.seisq.benchmarks.SharpBedAccuracy;
import org.seisq.benchmarks.SoilAccuracy;
import org.seisq.benchmarks.TrackingAccuracy;
import org.seisq.benchmarks.VspAccuracy;
import org.seisq.core.Table;
import org.seisq.workflows.Seisq;

/** Every target in docs/accuracy.md, measured by the code that writes its table. */
@Tag("slow")
class AccuracyTest {
  static Stream<DynamicTest> met(List<Score> scores) {
    return scores.stream()
        .map(
            score ->
                DynamicTest.dynamicTest(
                    score.data() + ", " + score.quantity(),
                    () ->
                        assertThat(score.measured())
                            .as(score.toString())
                            .isBetween(score.least(), score.most())));
  }

  @TestFactory
  Stream<DynamicTest> intervalsCoverTheTruth() {
    return met(VspAccuracy.coverage());
  }

  @TestFactory
  Stream<DynamicTest> vspAndDownhole() {
    VspAccuracy accuracy = new VspAccuracy(Project.data(""));
    return Stream.of(
            accuracy.synthetic(),
            accuracy.safod(),
            PopulationAccuracy.addedLoss(Project.data("")),
            accuracy.thinBeds(),
            accuracy.downhole())
        .flatMap(AccuracyTest::met);
  }

  @TestFactory
  Stream<DynamicTest> theRightWaveIsFollowed() {
    TrackingAccuracy accuracy = new TrackingAccuracy(Project.data(""));
    return Stream.of(accuracy.modelled(), accuracy.forge()).flatMap(AccuracyTest::met);
  }

  @Test
  void aRecordWithNoClearWaveGivesNoNumberAndIsStillDrawn(@TempDir Path out) throws IOException {
    Path event = Project.data("real/forge-das/event-6.sgy");
    assertThat(Project.seisq("vsp", event, "--upgoing", "--layers=120,500").succeeded())
        .contains("too-few-levels");
    Project.Outcome shear = Project.seisq("vsp", event, "--upgoing", "--wave=s", "--out", out);
    assertThat(shear.err()).contains("No S wave was found");
    assertThat(Files.size(out.resolve("gather.png"))).isPositive();
    assertThat(Project.seisq("vsp", Project.data("real/forge-das/event-11.sgy")).err())
        .contains("runs up the well", "--upgoing");
  }

  @TestFactory
  Stream<DynamicTest> beyondRays() {
    ElasticAccuracy accuracy = new ElasticAccuracy(Project.data(""));
    return Stream.of(
            accuracy.vsp(),
            accuracy.powerLaw(),
            new CampaignAccuracy(Project.data("")).scores(),
            accuracy.downhole(),
            NoiseLimit.of(Project.data("")))
        .flatMap(AccuracyTest::met);
  }

  @TestFactory
  Stream<DynamicTest> fieldConditionsAndSiteTests() {
    FieldAccuracy accuracy = new FieldAccuracy(Project.data(""));
    return Stream.of(accuracy.conditions(), accuracy.gabbro(), SoilAccuracy.of(Project.data("")))
        .flatMap(AccuracyTest::met);
  }

  @TestFactory
  Stream<DynamicTest> crosswell() {
    CrosswellAccuracy accuracy = new CrosswellAccuracy(Project.data(""));
    SharpBedAccuracy sharp = new SharpBedAccuracy(Project.data(""));
    return Stream.of(
            accuracy.synthetic(),
            accuracy.real(),
            sharp.flatBeds(),
            sharp.bedAndDisc(),
            PanelAccuracy.modelled(Project.data("")))
        .flatMap(AccuracyTest::met);
  }

  @Test
  void arrenaesResidualsTrendWithAngle() {
    assertThat(Project.seisq("crosswell", Project.data("real/arrenaes/traveltimes.csv")).err())
        .contains("trend with the rays' angle", "--steepest-angle");
  }

  /** Each field survey has one dead, one ringing and one clipped level, and one reversed. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void badLevelsAreNamed(int survey) {
    Table levels =
        Seisq.vsp(Project.data("synthetic/vsp/field-" + survey + ".sgy")).run().table("levels");
    assertThat(
            levels.text("reason").stream()
                .filter(reason -> !reason.isEmpty())
                .map(reason -> reason.substring(0, reason.indexOf(':'))))
        .containsExactlyInAnyOrder("dead", "ringing", "clipped");
    assertThat(levels.text("note")).containsOnlyOnce("polarity reversed and repaired");
  }
}
