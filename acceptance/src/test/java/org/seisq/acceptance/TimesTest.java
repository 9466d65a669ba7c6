package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.seisq.conditioning.Conditioning;
import org.seisq.core.Band;
import org.seisq.core.Gather;
import org.seisq.core.Table;
import org.seisq.core.Wave;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.model.EarthModel;
import org.seisq.model.Noise;
import org.seisq.model.VspModeller;
import org.seisq.model.Wavelet;
import org.seisq.text.CsvFiles;
import org.seisq.workflows.ProfileResult;
import org.seisq.workflows.Seisq;
import org.seisq.workflows.Well;

/** Picks and vertical times on pulses and geometries that mislead. */
class TimesTest {
  private static Path file(String name) {
    return Project.data("misreads/times/" + name);
  }

  @Test
  void anOffsetInAGradientGivesTheTrueVerticalTimes() {
    Table times = Seisq.vsp(file("offset-gradient.sgy")).run().table("time-depth");
    double[] truth = CsvFiles.read(file("offset-gradient-truth.csv")).numbers("vertical_time_s");
    assertThat(times.numbers("vertical_time_s")).containsExactly(truth, within(0.002));
    for (int i = 0; i < truth.length; i++) {
      assertThat(truth[i])
          .isBetween(
              times.numbers("vertical_time_low_s")[i], times.numbers("vertical_time_high_s")[i]);
    }
  }

  @Test
  void aCentredPulseIsTimedAtItsCentre() {
    double[] times =
        Seisq.vsp(file("centred-pulse.sgy")).run().table("time-depth").numbers("vertical_time_s");
    assertThat(new double[] {times[0], times[times.length - 1]})
        .containsExactly(new double[] {0.0067, 0.4364}, within(0.0025));
  }

  @Test
  void aHeightInYIsNoOffsetAndAFibresTurnIsNamed() {
    assertThat(
            Seisq.vsp(file("height-in-y.su"))
                .withGeometry(file("height-in-y-depths.csv"))
                .withLayers(200, 800)
                .run()
                .recommended()
                .layers()
                .get(0)
                .velocity())
        .isCloseTo(2500, within(25.0));
    assertThat(
            Project.seisq(
                    "vsp",
                    file("fibre-loop.npy"),
                    "--dt=0.001",
                    "--spacing=10",
                    "--source=30",
                    "--gauge-length=0")
                .err())
        .contains("latest at 800 m");
  }

  @Test
  void aCalibratedDensityIsRead() {
    assertThat(Seisq.log(file("density-suffix.las")).run().profile().inverseQ()[0])
        .isCloseTo(0.0025, within(0.0002));
  }

  @Test
  void aSweepInLossyRockIsFollowedAtItsCentre() {
    Gather gather =
        VspModeller.withDefaults()
            .withWavelet(Wavelet.klauder(Band.hertz(10, 90)))
            .withLevels(700, 10, 61)
            .model(EarthModel.of(new double[1], new double[] {2100}).withInverseQ(0.1));
    ProfileResult result = Seisq.vsp(Noise.white(45, 1).apply(gather)).withLayers(700, 1300).run();
    assertThat(result.arrivals().used()).hasSizeGreaterThan(54);
    Table times = result.table("time-depth");
    // At a frequency f, Kjartansson's time is that at the wavelet's 50 Hz times (f / 50)^(-1 / (pi
    // Q)).
    double[] truth =
        Vectors.tabulate(
            times.rowCount(),
            i ->
                times.numbers("depth_m")[i]
                    / 2100
                    * Math.pow(times.numbers("frequency_hz")[i] / 50, -0.1 / Math.PI));
    assertThat(
            Lists.indices(
                truth.length,
                i ->
                    truth[i] > times.numbers("vertical_time_low_s")[i]
                        && truth[i] < times.numbers("vertical_time_high_s")[i]))
        .as("levels of 61")
        .hasSizeGreaterThan(54);
    assertThat(result.recommended().inverseQ()[0]).isCloseTo(0.1, within(0.008));
  }

  @Test
  void bereasPIsPickedBehindTheCrosstalk() {
    Table depths =
        Seisq.crosshole(Project.data("real/berea/P.csv"))
            .withGeometry(Project.data("real/berea/geometry.csv"))
            .withConditioning(Conditioning.withDefaults().withWave(Wave.P))
            .run()
            .table("depths");
    assertThat(depths.filter(i -> depths.numbers("depth_m")[i] > 2).numbers("near_pick_s"))
        .containsExactly(Vectors.tabulate(8, i -> 19e-6), within(1.6e-6));
    assertThat(Vectors.min(depths.numbers("near_pick_s"))).isPositive();
  }

  @Test
  void aGainUnderASweepIsInsideTheInterval() {
    Gather gather =
        VspModeller.withDefaults()
            .withWavelet(Wavelet.klauder(Band.hertz(10, 80)))
            .withLevels(150, 15, 61)
            .model(EarthModel.of(new double[1], new double[] {2300}).withInverseQ(0.015));
    Gather gained =
        gather.map(t -> t.withSamples(Vectors.tabulate(t.size(), i -> t.samples()[i] * i * i)));
    assertThat(Seisq.vsp(gained).withLayers(150, 400, 1050).run().recommended().layers())
        .allMatch(layer -> layer.inverseQ().covers(0.015));
  }

  @Test
  void aDeviatedWellsTimesAreVertical() {
    Path well = Project.data("synthetic/campaigns/deviated");
    Table profile =
        Seisq.vsp(well.resolve("survey.sgy"))
            .withWell(
                Well.vertical().withDeviation(well.resolve("deviation.csv")).withKellyBushing(12))
            .withLayers(200, 500, 800, 1100, 1400)
            .run()
            .table("profile");
    assertThat(profile.numbers("top_time_s"))
        .containsExactly(
            CsvFiles.read(well.resolve("truth.csv")).numbers("top_time_s"), within(0.003));
  }
}
