package org.seisq.internal.crosshole;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.seisq.internal.inverse.DenseOperator;
import org.seisq.internal.inverse.Misfit;
import org.seisq.internal.inverse.NormalEquations;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.waveforms.Waveform;

/**
 * The time and the loss between two receivers of one blow, in which the trigger and the source
 * cancel. The far pulse is fitted as the near one, scaled, delayed and absorbed.
 *
 * @param seconds the delay at the near pulse's dominant frequency
 * @param tStar the loss in seconds
 * @param secondsError one standard error of the delay
 * @param tStarError one standard error of the loss
 * @param likeness the correlation of the fit with the far pulse
 */
public record Interval(
    double seconds, double tStar, double secondsError, double tStarError, double likeness) {
  /** The periods fitted before a pulse's onset, and after it. */
  private static final double BEFORE = 0.5;

  private static final double AFTER = 2;

  /** What is left over changes about so many times a period. */
  private static final double FREEDOM_IN_A_PERIOD = 4;

  private static final int STEPS = 12;

  /** Fits two pulses with one sample interval. */
  public static Interval between(HolePulse near, HolePulse far) {
    double dt = near.trace().intervalSeconds();
    double period = near.period() / dt;
    int size = (int) Math.ceil((BEFORE + AFTER) * period);
    int n = Fft.size(4 * size);
    // The near pulse is cut longer, so that no shift brings its ends into the comparison.
    int margin = size / 2;
    Function<HolePulse, double[]> cut =
        pulse ->
            Waveform.of(pulse.trace())
                .cut(
                    pulse.onset() - pulse.nudge() - (BEFORE * period + margin) * dt,
                    size + 2 * margin);
    double[] spectrum = Fft.forward(tapered(cut.apply(near), margin / 2.0), n);

    // Frequencies far above the pulse's hold only noise, which would pull the loss up.
    DoubleUnaryOperator passed = cycles -> Math.exp(-Math.pow(cycles / 3.5, 4));
    double[] seen =
        Fft.inverse(
            filtered(
                Fft.forward(cut.apply(far), n),
                n,
                period,
                x -> new Complex(passed.applyAsDouble(x))),
            size + margin);
    double[] data = Arrays.copyOfRange(seen, margin, margin + size);
    DoubleFunction<Complex> byDelay = x -> new Complex(0, -2 * Math.PI * x);
    DoubleFunction<Complex> byLoss =
        x -> new Complex(-Math.PI * x, x > 0 ? 2 * x * Math.log(x) : 0);
    double[] at = new double[2];
    Function<DoubleFunction<Complex>, double[]> model =
        factor ->
            Arrays.copyOfRange(
                Fft.inverse(
                    filtered(
                        spectrum,
                        n,
                        period,
                        x ->
                            byDelay
                                .apply(x)
                                .multiply(at[0])
                                .add(byLoss.apply(x).multiply(at[1]))
                                .exp()
                                .multiply(passed.applyAsDouble(x))
                                .multiply(factor.apply(x))),
                    size + margin),
                margin,
                size + margin);
    at[0] =
        IntStream.rangeClosed(-8, 8)
            .mapToObj(k -> k / 20.0)
            .max(
                Comparator.comparingDouble(
                    shift -> {
                      at[0] = shift;
                      return Math.abs(Vectors.cosine(data, model.apply(x -> Complex.ONE)));
                    }))
            .orElseThrow();
    for (int step = 1; ; step++) {
      double[] fit = model.apply(x -> Complex.ONE);
      double gain = Vectors.dot(fit, data) / Vectors.dot(fit, fit);
      double[] later = model.apply(byDelay);
      double[] duller = model.apply(byLoss);
      double[][] rows = new double[size][];
      Arrays.setAll(rows, i -> new double[] {later[i], duller[i], fit[i]});
      double[] left = Vectors.tabulate(size, i -> data[i] / gain - fit[i]);
      NormalEquations.Solution solution =
          NormalEquations.solve(
              new Misfit(new DenseOperator(rows), left, Vectors.map(left, r -> 1)));
      if (step == STEPS) {
        double variance = Vectors.dot(left, left) / ((BEFORE + AFTER) * FREEDOM_IN_A_PERIOD - 3);
        return new Interval(
            far.onset() - far.nudge() - near.onset() - near.nudge() + at[0] * near.period(),
            at[1] * near.period(),
            Math.sqrt(variance * solution.variance(0)) * near.period(),
            Math.sqrt(variance * solution.variance(1)) * near.period(),
            Math.abs(Vectors.cosine(fit, data)));
      }
      Arrays.setAll(
          at,
          j ->
              Math.max(
                  -0.6, Math.min(1, at[j] + Math.max(-0.1, Math.min(0.1, solution.values()[j])))));
    }
  }

  private static double[] tapered(double[] samples, double ramp) {
    return Vectors.tabulate(
        samples.length,
        i ->
            samples[i]
                * Math.pow(
                    Math.sin(Math.PI / 2 * Math.min(1, Math.min(i, samples.length - 1 - i) / ramp)),
                    2));
  }

  /** Multiplies a spectrum by a response to cycles in a period. */
  private static double[] filtered(
      double[] spectrum, int n, double period, DoubleFunction<Complex> response) {
    return Fft.pack(n, k -> Fft.bin(spectrum, k).multiply(response.apply(k * period / n)));
  }
}
