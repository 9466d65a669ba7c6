package org.seisq.model;

import org.apache.commons.math3.complex.Complex;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.internal.math.Fft;
import org.seisq.internal.values.Require;

/**
 * A law of constant-Q propagation: how a wave is absorbed, and how its speed must then depend on
 * frequency if it is to be causal.
 *
 * <p>A plane wave that takes time T at the reference frequency is multiplied by exp(−2πfT(a + ib)),
 * where b is its slowness relative to the reference and a its loss per radian.
 */
public enum ConstantQ {
  /** Kjartansson (1979): Q exactly constant, with velocity ∝ f^γ and γ = atan(1/Q)/π. */
  KJARTANSSON,
  /** Futterman (1962): absorption linear in frequency, with slowness ∝ 1 − ln(f/f₀)/(πQ). */
  FUTTERMAN;

  /** Returns the phase velocity at one frequency as a multiple of that at the reference. */
  public double velocityRatio(double inverseQ, double hertz, double referenceHz) {
    double logRatio = Math.log(hertz / referenceHz);
    return this == KJARTANSSON
        ? Math.exp(Math.atan(inverseQ) / Math.PI * logRatio)
        : 1 / (1 - inverseQ * logRatio / Math.PI);
  }

  /**
   * Returns the trace absorbed and dispersed over a travel time, without the delay itself.
   *
   * @throws SeisqException if the t* is not finite, or the reference frequency is not a positive
   *     number
   */
  public Trace filter(Trace trace, double inverseQ, double travelSeconds, double referenceHz) {
    Require.finite(inverseQ * travelSeconds, "t*");
    Require.positive(referenceHz, "reference frequency");
    return trace.withSamples(
        Fft.filter(
            trace.samples(),
            trace.intervalSeconds(),
            f -> response(inverseQ, travelSeconds, f, referenceHz)));
  }

  /** Returns what a travel time does to one frequency, without the delay itself. */
  Complex response(double inverseQ, double travelSeconds, double hertz, double referenceHz) {
    if (hertz == 0) {
      return Complex.ONE;
    }
    double slowness = 1 / velocityRatio(inverseQ, hertz, referenceHz);
    double radians = 2 * Math.PI * hertz * travelSeconds;
    return Fft.polar(Math.exp(-radians * loss(inverseQ, slowness)), -radians * (slowness - 1));
  }

  double loss(double inverseQ, double relativeSlowness) {
    return this == KJARTANSSON
        ? relativeSlowness * inverseQ / (1 + Math.sqrt(1 + inverseQ * inverseQ))
        : inverseQ / 2;
  }
}
