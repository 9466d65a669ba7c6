package org.seisq.internal.propagation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seisq.core.Position;
import org.seisq.core.Trace;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Vectors;

class SurfaceForceTest {
  private static final double VP = 400;
  private static final double VS = 200;
  private static final double DENSITY = 1900;
  private static final double DT = 5e-4;
  private static final Bed GROUND = new Bed(0, VP, VS, DENSITY, 0, 0);

  private static Trace trace(
      List<Bed> beds, SurfaceForce.Direction direction, Position at, double seconds) {
    return new SurfaceForce(beds, 60).model(direction, List.of(at), DT, seconds).get(0);
  }

  /** Returns the displacement that a force switched on at time zero has caused by a time. */
  private static double step(Trace impulse, double seconds) {
    return DT
        * Vectors.sum(
            Arrays.copyOf(
                impulse.samples(), (int) Math.round((seconds - impulse.startSeconds()) / DT)));
  }

  @ParameterizedTest
  @CsvSource({"1.5,1", "1.5,3", "0,2"})
  void aSteadyForceSettlesWhereBoussinesqAndCerrutiSay(double offset, double depth) {
    double poisson = (VP * VP - 2 * VS * VS) / (2 * (VP * VP - VS * VS));
    double r = Math.hypot(offset, depth);
    double unit = 1 / (4 * Math.PI * DENSITY * VS * VS);
    Position at = Position.of(offset, depth);
    assertThat(step(trace(List.of(GROUND), SurfaceForce.Direction.VERTICAL, at, 0.2), 0.12))
        .isCloseTo(
            unit * (depth * depth / (r * r * r) + 2 * (1 - poisson) / r), withinPercentage(2));
    assertThat(step(trace(List.of(GROUND), SurfaceForce.Direction.TRANSVERSE, at, 0.2), 0.12))
        .isCloseTo(unit * (1 / r + (1 - 2 * poisson) / (r + depth)), withinPercentage(2));
  }

  @Test
  void farBelowTheForceTheWaveIsARayThatBedsTransmitAndAbsorb() {
    double depth = 40;
    Position at = Position.of(0, depth);
    // The peak of the smoothed impulse of unit area is the integral of its spectrum.
    double peak = Vectors.sum(2000, hertz -> SurfaceForce.smoothing(hertz - 1000, DT));
    Trace plain = trace(List.of(GROUND), SurfaceForce.Direction.TRANSVERSE, at, 0.25);
    assertThat(Vectors.max(plain.samples()))
        .isCloseTo(peak / (2 * Math.PI * DENSITY * VS * VS * depth), withinPercentage(4));
    assertThat(plain.startSeconds() + DT * Vectors.peakIndex(plain.samples()))
        .isCloseTo(depth / VS, within(DT / 2));

    Bed stiff = new Bed(20, 2 * VP, 2 * VS, DENSITY, 0, 0);
    // Transmission is 2 / (1 + 2), and the lower half of the path spreads the wave twice as fast.
    assertThat(
            Vectors.max(
                trace(List.of(GROUND, stiff), SurfaceForce.Direction.TRANSVERSE, at, 0.25)
                    .samples()))
        .isCloseTo(Vectors.max(plain.samples()) * (2.0 / 3) / 1.5, withinPercentage(4));

    Trace lossy =
        trace(
            List.of(new Bed(0, VP, VS, DENSITY, 0.02, 0.02)),
            SurfaceForce.Direction.TRANSVERSE,
            at,
            0.25);
    ToDoubleFunction<Trace> at125Hz = t -> Fft.bin(Fft.forward(t.samples(), 1024), 64).abs();
    assertThat(Math.log(at125Hz.applyAsDouble(plain) / at125Hz.applyAsDouble(lossy)))
        .isCloseTo(Math.PI * 125 * 0.02 * depth / VS, withinPercentage(4));
  }
}
