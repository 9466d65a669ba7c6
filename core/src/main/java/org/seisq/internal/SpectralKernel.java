package org.seisq.internal;

import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Window, transform and centroid of one arrival after another, in buffers of its own. One to a
 * thread.
 */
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

  /**
   * Returns the amplitudes of the windowed samples from an offset on. The next call overwrites
   * them.
   */
  public double[] amplitudes(double[] samples, int offset) {
    double[] x = buffer;
    double[] out = amplitudes;
    System.arraycopy(samples, offset, x, 0, x.length);
    for (int i = 0; i < x.length; i++) {
      x[i] *= weights[i];
    }
    plan.realForward(x);
    for (int k = 1; k < out.length - 1; k++) {
      out[k] = x[2 * k] * x[2 * k] + x[2 * k + 1] * x[2 * k + 1];
    }
    out[0] = x[0] * x[0];
    out[out.length - 1] = x[1] * x[1];
    // A loop of its own, which the compiler can do four at a time.
    for (int k = 0; k < out.length; k++) {
      out[k] = Math.sqrt(out[k]);
    }
    return out;
  }

  /** Returns the amplitudes' mean index, by the trapezoid rule. */
  public static double centroid(double[] amplitudes) {
    int last = amplitudes.length - 1;
    double total = (amplitudes[0] + amplitudes[last]) / 2;
    double moment = last * amplitudes[last] / 2;
    double index = 1;
    for (int k = 1; k < last; k++, index++) {
      total += amplitudes[k];
      moment += index * amplitudes[k];
    }
    return moment / total;
  }
}
