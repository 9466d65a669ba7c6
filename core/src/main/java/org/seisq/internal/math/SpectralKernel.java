package org.seisq.internal.math;

import org.jtransforms.fft.DoubleFFT_1D;

/** Window, transform and centroid of arrivals, in buffers that one thread reuses. */
public final class SpectralKernel {
  private final double[] weights;
  private final double[] buffer;
  private final double[] amplitudes;
  private final DoubleFFT_1D plan;

  /** Prepares for a window's weights, whose length must come from {@link Fft#size}. */
  public SpectralKernel(double[] weights) {
    this.weights = weights;
    buffer = new double[weights.length];
    amplitudes = new double[weights.length / 2 + 1];
    plan = Fft.plan(weights.length);
  }

  /** Returns an array into which the next samples may be put, to save making one. */
  public double[] input() {
    return buffer;
  }

  /** Returns the amplitude spectrum from an offset on. The next call overwrites it. */
  public double[] amplitudes(double[] samples, int offset) {
    double[] x = buffer;
    double[] out = amplitudes;
    // A copy and then a product in place are both vectorised, which one loop with an offset is not.
    System.arraycopy(samples, offset, x, 0, x.length);
    for (int i = 0; i < x.length; i++) {
      x[i] *= weights[i];
    }
    plan.realForward(x);
    for (int k = 1; k < out.length - 1; k++) {
      out[k] = x[2 * k] * x[2 * k] + x[2 * k + 1] * x[2 * k + 1];
    }
    // In a loop of their own the roots are vectorised too.
    for (int k = 0; k < out.length; k++) {
      out[k] = Math.sqrt(out[k]);
    }
    out[0] = Math.abs(x[0]);
    out[out.length - 1] = Math.abs(x[1]);
    return out;
  }

  /** Returns the amplitudes' mean index, by the trapezoid rule. */
  public static double centroid(double[] amplitudes) {
    int last = amplitudes.length - 1;
    // Running sums of sums give the moment without a multiplication; two lanes hide the additions'
    // delay.
    double evens = 0;
    double odds = 0;
    double evenMoment = 0;
    double oddMoment = 0;
    for (int k = last - last % 2; k >= 0; k -= 2) {
      evenMoment += evens;
      oddMoment += odds;
      evens += amplitudes[k];
      odds += k < last ? amplitudes[k + 1] : 0;
    }
    return (2 * (evenMoment + oddMoment) + odds - last * amplitudes[last] / 2)
        / (evens + odds - (amplitudes[0] + amplitudes[last]) / 2);
  }
}
