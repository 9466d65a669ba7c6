package org.seisq.internal.math;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Real transforms of even length n, in place, with the sign e^(−iωt) forward. Bin k of a transform
 * has its real part at [2k] and its imaginary part at [2k + 1]; [1] holds the real Nyquist bin.
 */
public final class Fft {
  // Plans are immutable and their making costs more than their use.
  private static final Map<Integer, DoubleFFT_1D> PLANS = new ConcurrentHashMap<>();

  private Fft() {}

  /** Returns the least even length with no factor above 5 that holds so many samples. */
  public static int size(int atLeast) {
    for (int n = Math.max(4, atLeast + atLeast % 2); ; n += 2) {
      int rest = n;
      for (int factor = 2; factor <= 5; factor++) {
        while (rest % factor == 0) {
          rest /= factor;
        }
      }
      // JTransforms hands long powers of two to threads that would keep the JVM alive.
      if (rest == 1 && (n < 8192 || Integer.bitCount(n) > 1)) {
        return n;
      }
    }
  }

  /** Returns the shared plan for a length from {@link #size}. */
  public static DoubleFFT_1D plan(int n) {
    // A plain lookup takes no lock.
    DoubleFFT_1D plan = PLANS.get(n);
    return plan != null ? plan : PLANS.computeIfAbsent(n, size -> new DoubleFFT_1D(size));
  }

  /** Returns the transform of the samples padded with zeros to n. */
  public static double[] forward(double[] samples, int n) {
    double[] packed = Arrays.copyOf(samples, n);
    plan(n).realForward(packed);
    return packed;
  }

  /** Inverts a transform in place and returns its first samples. */
  public static double[] inverse(double[] packed, int count) {
    plan(packed.length).realInverse(packed, true);
    return Arrays.copyOf(packed, count);
  }

  /** Returns the squared magnitudes of bins 0 to n/2. */
  public static double[] power(double[] packed) {
    int half = packed.length / 2;
    double[] power = new double[half + 1];
    for (int k = 1; k < half; k++) {
      power[k] = packed[2 * k] * packed[2 * k] + packed[2 * k + 1] * packed[2 * k + 1];
    }
    power[0] = packed[0] * packed[0];
    power[half] = packed[1] * packed[1];
    return power;
  }

  /** Returns bin k, from 0 to n/2. */
  public static Complex bin(double[] packed, int k) {
    if (k == 0 || 2 * k == packed.length) {
      return new Complex(packed[k == 0 ? 0 : 1]);
    }
    return new Complex(packed[2 * k], packed[2 * k + 1]);
  }

  /** Returns the packed transform with the given bins. */
  public static double[] pack(int n, IntFunction<Complex> bins) {
    double[] packed = new double[n];
    for (int k = 1; k < n / 2; k++) {
      Complex value = bins.apply(k);
      packed[2 * k] = value.getReal();
      packed[2 * k + 1] = value.getImaginary();
    }
    packed[0] = bins.apply(0).getReal();
    packed[1] = bins.apply(n / 2).getReal();
    return packed;
  }

  /** Filters by a response to frequency in hertz, padding so that nothing wraps round. */
  public static double[] filter(
      double[] samples, double interval, DoubleFunction<Complex> response) {
    int n = size(2 * samples.length);
    double[] packed = forward(samples, n);
    return inverse(
        pack(n, k -> bin(packed, k).multiply(response.apply(k / (n * interval)))), samples.length);
  }

  /** Convolves with a kernel of odd length about its centre, at a cost of (n + m) log(n + m). */
  public static double[] convolve(double[] samples, double[] kernel) {
    int n = size(samples.length + kernel.length);
    double[] a = forward(samples, n);
    double[] b = forward(kernel, n);
    double[] full = inverse(pack(n, k -> bin(a, k).multiply(bin(b, k))), n);
    return Arrays.copyOfRange(full, kernel.length / 2, kernel.length / 2 + samples.length);
  }

  /** Returns the samples' products with a pattern, at each lag from zero to their length. */
  public static double[] correlate(double[] samples, double[] pattern) {
    int n = size(samples.length + pattern.length);
    double[] a = forward(samples, n);
    double[] b = forward(pattern, n);
    return inverse(pack(n, k -> bin(a, k).multiply(bin(b, k).conjugate())), samples.length);
  }

  /** Returns e^(iφ) times a magnitude. */
  public static Complex polar(double magnitude, double phase) {
    return new Complex(magnitude * Math.cos(phase), magnitude * Math.sin(phase));
  }

  /** Returns the squared envelope, which a turn of phase does not change. */
  public static double[] envelopePower(double[] samples) {
    double[] turned = forward(samples, size(2 * samples.length));
    Arrays.fill(turned, 0, 2, 0);
    for (int k = 2; k < turned.length; k += 2) {
      double real = turned[k];
      turned[k] = -turned[k + 1];
      turned[k + 1] = real;
    }
    plan(turned.length).realInverse(turned, true);
    return Vectors.tabulate(samples.length, i -> samples[i] * samples[i] + turned[i] * turned[i]);
  }
}
