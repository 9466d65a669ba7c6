package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seisq.core.Table;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.text.CsvFiles;
import org.seisq.workflows.PlanJob;
import org.seisq.workflows.PlanResult;
import org.seisq.workflows.ProfileResult;
import org.seisq.workflows.Seisq;

/** A plan's intervals against those that surveys then give. */
class PlanTest {
  private static final String MODEL =
      "top_m,bottom_m,velocity_m_s,q\n0,500,2100,60\n500,900,2400,25\n900,1400,2700,90\n";

  @TempDir Path folder;

  private Path model() throws IOException {
    return Files.writeString(folder.resolve("model.csv"), MODEL);
  }

  private PlanJob plan() throws IOException {
    return Seisq.plan(model()).withLevels(200, 1400, 15).withFrequency(50);
  }

  private static double[] halfWidths(QProfile profile) {
    return Vectors.each(profile.layers(), l -> l.inverseQ().halfWidth());
  }

  private static double[] ratios(QProfile one, QProfile other) {
    return Vectors.tabulate(one.layers().size(), k -> halfWidths(one)[k] / halfWidths(other)[k]);
  }

  @ParameterizedTest
  @CsvSource({"901, 20, 41", "902, 35, 121"})
  void theIdealIntervalsAreThoseOfAnotherModellersSurvey(int seed, double snr, int levels)
      throws Exception {
    Path modeller = Project.data("../modelling/population.py");
    Project.need(Project.hasPython(folder, "scipy, segyio"), "SciPy with segyio");
    Project.run(
            folder,
            "",
            List.of(Project.PYTHON, "-B"),
            modeller,
            seed,
            "shot",
            "plain",
            "snr=" + snr,
            "levels=" + levels)
        .succeeded();
    JsonNode truth = new ObjectMapper().readTree(folder.resolve("shot.json").toFile());
    double[] bounds = Vectors.tabulate(5, k -> truth.get("bounds").get(k).asDouble());
    QProfile earth =
        QProfile.of(
            "truth",
            Lists.tabulate(
                4,
                k ->
                    LayerQ.of(
                            bounds[k],
                            bounds[k + 1],
                            InverseQ.of(truth.get("inv_q").get(k).asDouble(), 0))
                        .withVelocity(truth.get("velocity").get(k).asDouble())));
    double[] ratios =
        ratios(
            Seisq.plan(earth)
                .withLevels(210, 1400, 1190.0 / (levels - 1))
                .withFrequency(50)
                .withSnr(snr)
                .run()
                .ideal(),
            Seisq.vsp(folder.resolve("shot.sgy")).withLayers(bounds).run().recommended());
    assertThat(Stats.median(ratios)).isBetween(1 / 1.5, 1.5);
    assertThat(Lists.boxed(ratios)).allMatch(ratio -> ratio > 1 / 2.5 && ratio < 2.5);
  }

  @Test
  void aPlanLikeSafodOverSafodGivesSafodsIntervals() {
    ProfileResult safod =
        Seisq.vsp(Project.data("real/safod-vsp/shot-1.sgy")).withLayers(62, 450, 850, 1230).run();
    safod.writeTo(folder);
    PlanJob again =
        Seisq.plan(folder).withLevels(62, 1230, 14.6).withFrequency(38).withQ(50).withSnr(40);
    QProfile like = again.withLike(folder).run().recommended();
    assertThat(Stats.median(ratios(like, safod.recommended()))).isBetween(0.75, 1.33);
    assertThat(Stats.median(ratios(again.run().recommended(), like))).isBetween(0.75, 1.33);
  }

  @Test
  void shotsHelpANoisySurveyButNotRealScatter() throws IOException {
    PlanResult noisy = plan().withSnr(12).run();
    PlanResult stacked = plan().withSnr(12).withShots(16).run();
    assertThat(ratios(stacked.ideal(), noisy.ideal())[2]).isBetween(0.15, 0.45);
    assertThat(ratios(stacked.recommended(), noisy.recommended())[0]).isGreaterThan(0.9);
  }

  @Test
  void theCommandWritesTheIntervalsAndSaysWhatHelps() throws IOException {
    String said =
        Project.seisq(
                "plan",
                "--model",
                model(),
                "--levels",
                "200,1400,15",
                "--frequency",
                50,
                "--change",
                -30,
                "--layers",
                "205,210,500,900",
                "--out",
                folder.resolve("plan"))
            .succeeded();
    assertThat(said).contains("the thinnest that could be", "What helps most is a band");
    Table profile = CsvFiles.read(folder.resolve("plan/profile.csv"));
    assertThat(profile.numbers("top_m")).containsExactly(200, 210, 500, 900);
    assertThat(profile.numbers("q")[0]).as("a layer with one level").isNaN();
    assertThat(profile.numbers("d_inv_q")[2]).isCloseTo(1 / 17.5 - 1 / 25.0, within(1e-6));
    assertThat(profile.numbers("d_inv_q_half_width")[2])
        .isBetween(1e-4, profile.numbers("real_d_inv_q_half_width")[2]);
    assertThat(Files.readString(folder.resolve("plan/report.html")))
        .contains("A change of -30% seen", "Only with ideal coupling");
  }

  @Test
  void aFibreAtAnOffsetIsPlannedOverALog() {
    PlanJob job = Seisq.plan(Project.data("misreads/times/density-suffix.las")).withFrequency(60);
    double top =
        Seisq.log(Project.data("misreads/times/density-suffix.las"))
            .run()
            .profile()
            .layers()
            .get(0)
            .top();
    PlanJob fibre = job.withLevels(top + 100, top + 600, 1).withGaugeLength(10).withOffset(50);
    assertThatThrownBy(fibre::run).hasMessageContaining("no usable Q");
    assertThat(fibre.withQ(40).withLayers(top + 100, top + 600).run().ideal().layers())
        .singleElement()
        .matches(l -> l.inverseQ().value() == 0.025 && l.inverseQ().halfWidth() < 0.005);
  }

  @Test
  void aHopelessOrMistypedPlanSaysSo() throws IOException {
    assertThat(plan().withSnr(-40).withLevels(1100, 1400, 15).run().toString())
        .contains("would give no Q");
    assertThatThrownBy(plan().withFrequency(50_000)::run).hasMessageContaining("no pulse survives");
    assertThat(Project.seisq("plan", "--model", model(), "--levels", "200,1400").err())
        .contains("FIRST,LAST,STEP");
    assertThat(Project.seisq("plan", "--model", model()).err()).contains("--levels", "--frequency");
  }
}
