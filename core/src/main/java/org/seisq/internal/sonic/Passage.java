package org.seisq.internal.sonic;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.seisq.core.Trace;
import org.seisq.internal.inverse.DenseOperator;
import org.seisq.internal.inverse.Misfit;
import org.seisq.internal.inverse.NormalEquations;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;

/**
 * What the rock between the nearest receiver and another did to the head wave.
 *
 * @param seconds the delay at the pulse's dominant frequency
 */
record Passage(double metres, double seconds, double tStar) {
  /**
   * A head wave sheds its high frequencies into the hole: its spreading exponent grows by about
   * this for each factor of e in frequency. Exact waves give 0.1 to 0.3, from soft rock in a wide
   * hole to granite in a slim one.
   */
  static final double SHEDDING = 0.21;

  private static final int STEPS = 5;

  /**
   * Fits the far pulse as the near one delayed, absorbed and scaled. The filter is causal, so the
   * first cycles of one predict those of the other, and nothing that follows them matters.
   */
  static Passage between(Trace near, Trace far, HeadWave wave, double hertz) {
    double interval = near.intervalSeconds();
    double period = wave.period();
    int n = Fft.size((int) (10 * period / interval));
    int first = (int) near.indexAt(wave.onset() - 2 * period);
    int other = (int) far.indexAt(wave.onsetOn(far, near) - 2 * period);
    double[] sent =
        Fft.forward(
            tapered(near.samples(first, n), 1, 3.2 + HeadWave.PERIODS, period / interval), n);
    UnaryOperator<double[]> window =
        x -> tapered(x, 1.3, 2.2 + HeadWave.PERIODS, period / interval);
    double[] received = window.apply(far.samples(other, n));
    double apart = far.timeAt(other) - near.timeAt(first);
    double shed = SHEDDING * Math.log(HeadWave.offset(far) / HeadWave.offset(near));
    IntToDoubleFunction omega = k -> 2 * Math.PI * Math.max(k, 0.5) / (n * interval);
    IntToDoubleFunction octaves = k -> Math.log(omega.applyAsDouble(k) / (2 * Math.PI * hertz));
    List<IntFunction<Complex>> slopes =
        List.of(
            k -> Complex.ONE,
            k -> new Complex(0, -omega.applyAsDouble(k)),
            k ->
                new Complex(-0.5, octaves.applyAsDouble(k) / Math.PI)
                    .multiply(omega.applyAsDouble(k)));
    double seconds = wave.onsetOn(far, near) - wave.onset();
    double tStar = 0;
    for (int step = 0; step < STEPS; step++) {
      double delay = seconds - apart;
      double loss = tStar;
      double[] model =
          Fft.pack(
              n,
              k ->
                  Fft.bin(sent, k)
                      .multiply(
                          slopes
                              .get(1)
                              .apply(k)
                              .multiply(delay)
                              .add(slopes.get(2).apply(k).multiply(loss))
                              .subtract(
                                  new Complex(octaves.applyAsDouble(k), Math.PI / 2).multiply(shed))
                              .exp()));
      List<double[]> columns =
          Lists.map(
              slopes,
              slope ->
                  window.apply(
                      Fft.inverse(
                          Fft.pack(n, k -> Fft.bin(model, k).multiply(slope.apply(k))), n)));
      double[][] rows =
          IntStream.range(0, n)
              .mapToObj(i -> Vectors.each(columns, column -> column[i]))
              .toArray(double[][]::new);
      double[] x =
          NormalEquations.solve(
                  new Misfit(new DenseOperator(rows), received, Vectors.tabulate(n, i -> 1)))
              .values();
      DoubleUnaryOperator held =
          change -> Math.max(-period / 8, Math.min(period / 8, change / x[0]));
      seconds += held.applyAsDouble(x[1]);
      tStar += held.applyAsDouble(x[2]);
    }
    return new Passage(HeadWave.offset(far) - HeadWave.offset(near), seconds, tStar);
  }

  /** Keeps the samples between two times in periods, with ramps of half a period. */
  private static double[] tapered(double[] x, double from, double to, double period) {
    return Vectors.tabulate(
        x.length,
        i -> x[i] * Math.max(0, Math.min(1, 2 * Math.min(i / period - from, to - i / period))));
  }
}
