package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seisq.compensation.TimeQ;
import org.seisq.conditioning.Conditioning;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.core.Position;
import org.seisq.core.Table;
import org.seisq.core.Trace;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.values.Lists;
import org.seisq.model.ConstantQ;
import org.seisq.model.EarthModel;
import org.seisq.model.KnownVsp;
import org.seisq.model.Noise;
import org.seisq.model.RandomVsp;
import org.seisq.model.VspModeller;
import org.seisq.model.Wavelet;
import org.seisq.segy.SeismicFiles;
import org.seisq.tstar.QLog;
import org.seisq.workflows.ProfileResult;
import org.seisq.workflows.Seisq;
import org.seisq.workflows.StoredResult;
import org.seisq.workflows.VspJob;

/** 1/Q against depth as users get it: the log, its grids, the layers' covariance, and dip. */
class QLogTest {
  private static final Layers LAYERS = Layers.of(200, 500, 800);

  /** A gas sand of Q 10 from 500 to 540 m, at the top of a formation of Q 80. */
  private static Gather withSand() {
    return Noise.white(40, 1)
        .apply(
            VspModeller.withDefaults()
                .model(
                    EarthModel.of(new double[] {0, 500, 540}, new double[] {2400, 2500, 2500})
                        .withInverseQ(0.02, 0.1, 0.0125)));
  }

  @Test
  void aGasSandIsNamedAndIsInItsFormationsMean() {
    ProfileResult result = Seisq.vsp(withSand()).withLayers(LAYERS).run();
    assertThat(
            result.recommended().layers().get(1).inverseQ().covers((0.1 * 40 + 0.0125 * 260) / 300))
        .isTrue();
    assertThat(result.qLog().at(520).inverseQ().value()).isCloseTo(0.1, within(0.02));
    assertThat(result.qLog().at(700).inverseQ().value()).isCloseTo(0.0125, within(0.002));
    assertThat(result.qLog().zones(result.recommended()))
        .singleElement()
        .satisfies(
            zone ->
                assertThat(new double[] {zone.top(), zone.bottom()})
                    .containsExactly(new double[] {500, 540}, within(15.0)));
    assertThat(result.toString()).contains("A zone stands out");
    List<LayerQ> second =
        Lists.filter(Lists.map(result.qLog().rows(), QLog.Row::slice), s -> s.top() >= 500);
    assertThat(
            Vectors.sum(second, s -> s.inverseQ().value() * (s.bottom() - s.top()) / s.velocity())
                / Vectors.sum(second, s -> (s.bottom() - s.top()) / s.velocity()))
        .isCloseTo(result.recommended().inverseQ()[1], within(1e-9));
  }

  @Test
  void theLogIsWrittenOnGridsThatAgreeWithItAndWithCompensation(@TempDir Path out)
      throws IOException {
    ProfileResult result = Seisq.vsp(withSand()).withLayers(LAYERS).run();
    result.writeTo(out);
    assertThat(Files.readString(out.resolve("q-log.csv")))
        .startsWith("depth_m,inv_q,inv_q_low,inv_q_high,resolution_m");
    List<Trace> inDepth = SeismicFiles.read(out.resolve("q-log-depth.sgy")).traces();
    InverseQ at700 = result.qLog().at(700).inverseQ();
    assertThat(Vectors.each(inDepth, t -> 1 / t.sample((int) Math.rint(t.indexAt(0.7)))))
        .containsExactly(new double[] {at700.value(), at700.high(), at700.low()}, within(1e-6));
    Trace inTime = SeismicFiles.read(out.resolve("q-log-time.sgy")).traces().get(0);
    double average = result.table("time-q").numbers("average_inv_q")[1];
    assertThat(Stats.mean(Vectors.map(inTime.samples(), q -> 1 / q)))
        .isCloseTo(average, within(0.01 * average));
    assertThat(Files.readString(out.resolve("q-log-time.las"))).contains("TIME.S", "INVQ_LO");
    assertThat(Files.readString(out.resolve("q-log.las"))).contains("DEPT.M", "INVQ_LO");
  }

  @Test
  void atSafodTheTimeTableAndCompensationUseOneQ() {
    ProfileResult result =
        Seisq.vsp(Project.data("real/safod-vsp/shot-1.sgy"))
            .withLayers(123, 250, 380, 641, 1250)
            .run();
    Table times = result.table("time-q");
    TimeQ applied = TimeQ.twoWay(result.recommended());
    assertThat(Vectors.map(times.numbers("bottom_s"), t -> applied.tStar(t) / t))
        .containsExactly(times.numbers("average_inv_q"), within(1e-9));
  }

  @Test
  void theCovarianceGivesTheIntervalOfAContrastAndIsStored(@TempDir Path out) {
    KnownVsp known = RandomVsp.plain(1).with("snr", "20").model();
    List<QProfile> draws =
        Parallel.map(
            40,
            i ->
                Seisq.vsp(
                        Noise.white(25, i)
                            .apply(
                                VspModeller.withDefaults()
                                    .withMultiples(false)
                                    .model(
                                        EarthModel.of(new double[1], new double[] {2400})
                                            .withInverseQ(0.02))))
                    .withLayers(LAYERS)
                    .run()
                    .recommended());
    double[][] stated = draws.get(0).covariance();
    assertThat(1.96 * Math.sqrt(stated[0][0]))
        .isCloseTo(draws.get(0).layers().get(0).inverseQ().halfWidth(), within(1e-6));
    assertThat(stated[0][1]).isNegative().isEqualTo(stated[1][0]);
    assertThat(
            Stats.correlation(
                Vectors.each(draws, p -> p.inverseQ()[0]),
                Vectors.each(draws, p -> p.inverseQ()[1])))
        .isCloseTo(stated[0][1] / Math.sqrt(stated[0][0] * stated[1][1]), within(0.35));
    ProfileResult result = Seisq.vsp(known.gather()).withLayers(known.layers()).run();
    result.writeTo(out);
    assertThat(StoredResult.read(out).recommended().covariance()[1])
        .containsExactly(result.recommended().covariance()[1], within(1e-10));
  }

  /**
   * Shots over two beds of one velocity, which dip 15° towards +x and meet the well at 500 m. Their
   * rays are straight.
   */
  private static Gather dipping(double... offsets) {
    List<Trace> traces = new ArrayList<>();
    for (int shot = 0; shot < offsets.length; shot++) {
      for (double z = 200; z <= 800; z += 15) {
        double seconds = Math.hypot(offsets[shot], z) / 2500;
        double lower = Math.max(0, z - 500) / (z + offsets[shot] * Math.tan(Math.toRadians(15)));
        Trace pulse = Wavelet.minimumPhase(50).sample(800, 0.001, seconds);
        traces.add(
            ConstantQ.KJARTANSSON
                .filter(pulse, 0.01 * (1 - lower) + 0.05 * lower, seconds, 50)
                .withSource(Position.of(offsets[shot], 0))
                .withReceiver(Position.of(0, z))
                .withRecord(shot + 1));
      }
    }
    return Noise.white(50, 1).apply(Gather.of(traces));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-450, 450})
  void aGivenDipIsFollowedAndAnUnknownOneIsInTheInterval(double offset) {
    VspJob job = Seisq.vsp(dipping(offset)).withLayers(LAYERS);
    InverseQ told =
        job.withConditioning(Conditioning.withDefaults().withDipDegrees(15))
            .run()
            .recommended()
            .layers()
            .get(1)
            .inverseQ();
    InverseQ flat =
        job.withConditioning(Conditioning.withDefaults().withDipDegrees(0))
            .run()
            .recommended()
            .layers()
            .get(1)
            .inverseQ();
    QProfile untold = job.run().recommended();
    assertThat(told.value()).isCloseTo(0.05, within(0.0015));
    assertThat(flat.value()).isNotCloseTo(0.05, within(0.003));
    assertThat(untold.evidence("budget").text("term")).contains("dip");
    assertThat(Math.abs(untold.inverseQ()[1] - 0.05))
        .isLessThan(1.5 * untold.layers().get(1).inverseQ().halfWidth());
  }
}
