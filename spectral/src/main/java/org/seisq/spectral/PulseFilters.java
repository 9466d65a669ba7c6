package org.seisq.spectral;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Vectors;

/** The filters of the waveform fit, as packed transforms on one grid of frequencies. */
final class PulseFilters {
  /** Ways in which a level's pulse may differ from the model's, each a filter of the pulse. */
  enum Distortion {
    /** Dispersion that does not go with the loss of amplitude. */
    PHASE,
    /** A turn of phase, as a wave has near a caustic or past a critical angle. */
    ROTATION,
    /** The pulse's integral, which the near field adds. */
    NEAR_FIELD,
    /** The two leading terms of a clamp's resonance above the band. */
    RESONANCE,
    RESONANCE_DAMPING
  }

  /**
   * The near field stops growing under this share of the dominant frequency, as a baseline must not
   * steer it.
   */
  private static final double LOWEST = 0.1;

  final int length;
  final double[] hertz;

  /** The log of the absorbing filter for a t* of one period, and its derivative by a. */
  final double[] absorption;

  final double[] bend;

  /** The derivative by a delay of one period. */
  final double[] delay;

  /** The derivative by a near field that turns the dominant frequency by one radian. */
  final double[] nearField;

  final List<double[]> distortions;

  private final double period;

  /** Makes the causal filters for Q(f) = Q₀(f/f₀)^a, where f₀ is one over the period. */
  PulseFilters(int length, double step, double period, double exponent) {
    this.length = length;
    this.period = period;
    hertz = Vectors.tabulate(length / 2, k -> k / (length * step));
    absorption = filter(x -> absorbed(x, exponent));
    // The loss has a cusp at 0 Hz. Its value here leaves no offset from the tail that wraps round.
    absorption[0] = absorbed(hertz[1] * period / (2 * Math.PI), exponent).getReal();
    bend =
        filter(
            x -> absorbed(x, exponent + 0.01).subtract(absorbed(x, exponent - 0.01)).divide(0.02));
    delay = filter(x -> new Complex(0, -2 * Math.PI * x));
    nearField = filter(x -> new Complex(0, -x / (x * x + LOWEST * LOWEST)));
    distortions =
        Stream.of(Distortion.values())
            .map(
                kind ->
                    filter(
                        x ->
                            switch (kind) {
                              case PHASE -> new Complex(0, absorbed(x, exponent).getImaginary());
                              case ROTATION -> Complex.I;
                              case NEAR_FIELD -> new Complex(LOWEST, x).reciprocal();
                              case RESONANCE -> new Complex(x * x);
                              case RESONANCE_DAMPING -> new Complex(0, x * x * x);
                            }))
            .toList();
  }

  private static Complex absorbed(double x, double a) {
    double dispersion =
        Math.abs(a) < 1e-6
            ? 2 * Math.log(x)
            : -Math.PI * (Math.pow(x, -a) - 1) / Math.tan(a * Math.PI / 2);
    return new Complex(-Math.PI * Math.pow(x, 1 - a), x * dispersion);
  }

  /** Tabulates a response to frequency over f₀, with nothing at 0 Hz and at Nyquist. */
  private double[] filter(DoubleFunction<Complex> response) {
    return Fft.pack(
        length,
        k -> k == 0 || k == hertz.length ? Complex.ZERO : response.apply(hertz[k] * period));
  }

  /** Returns the filter of a t* and a delay in periods, with a near field in radians. */
  double[] path(double tStar, double shift, double near) {
    double[] h = new double[length];
    h[0] = Math.exp(tStar * absorption[0]);
    for (int k = 1; k < hertz.length; k++) {
      double size = Math.exp(Math.min(10, tStar * absorption[2 * k]));
      double phase =
          tStar * absorption[2 * k + 1] + shift * delay[2 * k + 1] + near * nearField[2 * k + 1];
      h[2 * k] = size * Math.cos(phase);
      h[2 * k + 1] = size * Math.sin(phase);
    }
    return h;
  }

  static double[] product(double[] a, double[] b) {
    return product(a, b, new double[a.length]);
  }

  static double[] product(double[] a, double[] b, double[] out) {
    out[1] = 0;
    out[0] = a[0] * b[0];
    for (int j = 2; j < a.length; j += 2) {
      out[j] = a[j] * b[j] - a[j + 1] * b[j + 1];
      out[j + 1] = a[j] * b[j + 1] + a[j + 1] * b[j];
    }
    return out;
  }
}
