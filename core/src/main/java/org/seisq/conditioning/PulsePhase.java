package org.seisq.conditioning;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Vectors;

/**
 * Tells a sweep's pulse from a causal one, by which of two pulses with its own amplitude spectrum
 * it resembles: that of zero phase, or that of minimum phase. Each may be delayed and turned in
 * phase, as absorption and a sensor turn it.
 *
 * @param ratio the misfit of zero phase over that of minimum phase
 */
record PulsePhase(double ratio) {
  /**
   * Minimum phase also explains later echoes, which any pulse has, so it must fit so much better.
   */
  private static final double ECHOES = 1.35;

  /** The water level under the spectrum, as a share of its peak: a stack's noise. */
  private static final double WATER_LEVEL = 0.005;

  /** Compares the two with a pulse that is tapered at both ends. */
  static PulsePhase of(double[] pulse) {
    int n = Fft.size(4 * pulse.length);
    double[] packed = Fft.forward(pulse, n);
    double[] power = Fft.power(packed);
    double floor = WATER_LEVEL * WATER_LEVEL * Vectors.max(power);
    // Kolmogorov: the minimum phase is the transform of the cepstrum's causal half.
    double[] cepstrum =
        Fft.inverse(Fft.pack(n, k -> new Complex(Math.log(power[k] + floor))), n / 2);
    double[] minimum = Fft.forward(cepstrum, n);
    return new PulsePhase(
        misfit(packed, k -> 0) / misfit(packed, k -> Fft.bin(minimum, k).getImaginary()));
  }

  /** Returns one less the crest of the envelope of the correlation with the pulse of a phase. */
  private static double misfit(double[] packed, IntToDoubleFunction phase) {
    int n = packed.length;
    double[] power = Fft.power(packed);
    double[] correlation =
        Fft.inverse(
            Fft.pack(
                2 * n,
                k ->
                    k > n / 2
                        ? Complex.ZERO
                        : Fft.bin(packed, k)
                            .multiply(Fft.polar(Math.sqrt(power[k]), -phase.applyAsDouble(k)))),
            2 * n);
    double[] envelope = Fft.envelopePower(correlation);
    double crest = Math.sqrt(Samples.vertexValue(envelope, Vectors.peakIndex(envelope)));
    return Math.max(0, 1 - crest * n / Vectors.sum(power)) + WATER_LEVEL * WATER_LEVEL;
  }

  boolean isZero() {
    return ratio < ECHOES;
  }

  /** Tells whether echoes alone could have decided it. */
  boolean isDoubtful() {
    return ratio > 1 && ratio < ECHOES * ECHOES;
  }
}
