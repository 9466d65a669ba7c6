package org.seisq.signal;

import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.internal.math.Fft;
import org.seisq.internal.values.Require;

/**
 * Time shifts by fractions of a sample, made in the frequency domain so that spectra keep their
 * shape.
 *
 * <p>A shift of τ seconds multiplies the transform by exp(−2πifτ). That is exact for a band-limited
 * trace, where interpolating between samples would dull its high frequencies and so imitate
 * absorption.
 */
final class Statics {
  private Statics() {}

  /**
   * Returns the trace with its samples and its pick later by so many seconds. What leaves either
   * end is lost.
   *
   * @throws SeisqException if the time shift is not finite
   */
  static Trace shift(Trace trace, double seconds) {
    double[] shifted =
        shift(
            trace.samples(),
            Require.finite(seconds, "time shift") / trace.intervalSeconds(),
            trace.size());
    return trace.withSamples(shifted).withPickSeconds(trace.pickSeconds() + seconds);
  }

  static double pick(Trace trace) {
    Require.that(
        !Double.isNaN(trace.pickSeconds()),
        "Trace %s has no pick; [give this step to Conditioning.withFilters, which picks first].",
        trace.number());
    return trace.pickSeconds();
  }

  static double[] shift(double[] samples, double by, int count) {
    if (by >= count || -by >= samples.length) {
      return new double[count];
    }
    int n = Fft.size(samples.length + count);
    double[] packed = Fft.forward(samples, n);
    return Fft.inverse(
        Fft.pack(n, k -> Fft.bin(packed, k).multiply(Fft.polar(1, -2 * Math.PI * k * by / n))),
        count);
  }
}
