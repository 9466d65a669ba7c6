package org.seisq.model;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Settings;

/**
 * The vertical particle velocity of a plane wave in flat absorbing layers, one frequency at a time,
 * by Ganley's (1981) recursion.
 *
 * <p>The ratio of upgoing to downgoing wave is carried up from the bottom, where it is zero; the
 * downgoing wave is then carried down from the source. There is no free surface.
 */
final class Wavefield {
  private final EarthModel earth;
  private final Settings settings;
  private final double referenceHz;

  Wavefield(EarthModel earth, Settings settings) {
    this.earth = earth;
    this.settings = settings;
    referenceHz =
        Double.isNaN(settings.get(VspModeller.REFERENCE_HZ))
            ? settings.get(VspModeller.WAVELET).dominantHz()
            : settings.get(VspModeller.REFERENCE_HZ);
  }

  /** A complex number for each layer. An object for each would cost more than the arithmetic. */
  private static final class ByLayer {
    final double[] re;
    final double[] im;

    ByLayer(int count) {
      re = new double[count];
      im = new double[count];
    }

    void set(int k, double real, double imaginary) {
      re[k] = real;
      im[k] = imaginary;
    }

    void multiply(int k, double real, double imaginary) {
      set(k, re[k] * real - im[k] * imaginary, re[k] * imaginary + im[k] * real);
    }

    void divide(int k, double real, double imaginary) {
      double scale = 1 / (real * real + imaginary * imaginary);
      multiply(k, real * scale, -imaginary * scale);
    }

    Complex get(int k) {
      return new Complex(re[k], im[k]);
    }
  }

  /** Returns i times each layer's wavenumber: loss and phase per metre. */
  private ByLayer exponents(double hertz) {
    ByLayer exponents = new ByLayer(earth.tops.length);
    double slowness = 1;
    double loss = 0;
    for (int k = 0; k < earth.tops.length; k++) {
      double q = earth.inverseQ[k];
      if (k == 0 || q != earth.inverseQ[k - 1]) {
        slowness =
            settings.get(VspModeller.DISPERSION)
                ? 1 / settings.get(VspModeller.LAW).velocityRatio(q, hertz, referenceHz)
                : 1;
        loss =
            settings.get(VspModeller.ABSORPTION)
                ? settings.get(VspModeller.LAW).loss(q, slowness)
                : 0;
      }
      double perMetre = 2 * Math.PI * hertz / earth.velocities[k];
      exponents.set(k, perMetre * loss, perMetre * slowness);
    }
    return exponents;
  }

  private static Complex travel(Complex exponent, double metres) {
    return Fft.polar(Math.exp(-exponent.getReal() * metres), -exponent.getImaginary() * metres);
  }

  /** Returns what crossing each layer but the last does to a wave, from the source's down. */
  private ByLayer crossings(ByLayer exponents, int first) {
    ByLayer across = new ByLayer(earth.tops.length);
    for (int k = first; k < earth.tops.length - 1; k++) {
      double metres =
          earth.tops[k + 1]
              - (k == first ? settings.get(VspModeller.SOURCE).depth() : earth.tops[k]);
      double a = -exponents.re[k] * metres;
      double b = -exponents.im[k] * metres;
      if (Math.abs(a) < 0.05 && Math.abs(b) < 0.7) {
        // A thin bed needs only a few terms of each series to reach 10⁻¹².
        double size =
            1
                + a
                    * (1
                        + a
                            * (1.0 / 2
                                + a
                                    * (1.0 / 6
                                        + a * (1.0 / 24 + a * (1.0 / 120 + a * (1.0 / 720))))));
        double s = b * b;
        double sine =
            b
                * (1
                    - s
                        * (1.0 / 6
                            - s
                                * (1.0 / 120
                                    - s
                                        * (1.0 / 5040
                                            - s
                                                * (1.0 / 362880
                                                    - s
                                                        * (1.0 / 39916800
                                                            - s * (1 / 6227020800.0)))))));
        across.set(k, size * Math.sqrt(1 - sine * sine), size * sine);
      } else {
        double size = Math.exp(a);
        across.set(k, size * Math.cos(b), size * Math.sin(b));
      }
    }
    return across;
  }

  /** Returns the reflection coefficient at the bottom of each layer but the last. */
  private ByLayer reflections(ByLayer exponents, int first) {
    ByLayer r = new ByLayer(earth.tops.length);
    for (int k = first; k < earth.tops.length - 1; k++) {
      // Impedance is density over the complex slowness; the common factor cancels.
      double upperRe = exponents.re[k + 1] * earth.densities[k];
      double upperIm = exponents.im[k + 1] * earth.densities[k];
      double lowerRe = exponents.re[k] * earth.densities[k + 1];
      double lowerIm = exponents.im[k] * earth.densities[k + 1];
      r.set(k, upperRe - lowerRe, upperIm - lowerIm);
      r.divide(k, upperRe + lowerRe, upperIm + lowerIm);
    }
    return r;
  }

  /** Returns the direct wave alone along rays with the given length in each layer. */
  List<Complex> alongRays(double hertz, List<double[]> rays) {
    ByLayer exponents = exponents(hertz);
    return rays.stream()
        .map(
            lengths ->
                travel(
                    new Complex(
                        Vectors.dot(lengths, exponents.re), Vectors.dot(lengths, exponents.im)),
                    1))
        .toList();
  }

  /** The downgoing wave at one depth, the upgoing as a share of it, and the rock's impedance. */
  record Waves(Complex down, Complex reflected, Complex impedance) {
    Complex velocity() {
      return down.multiply(reflected.add(1));
    }

    Complex pressure() {
      return down.multiply(reflected.negate().add(1)).multiply(impedance);
    }
  }

  /** Returns the whole wavefield at depths below the source. */
  List<Waves> at(double hertz, double[] depths) {
    ByLayer exponents = exponents(hertz);
    double sourceDepth = settings.get(VspModeller.SOURCE).depth();
    int first = earth.layerAt(sourceDepth);
    int last = earth.tops.length - 1;
    ByLayer across = crossings(exponents, first);
    ByLayer r = reflections(exponents, first);
    ByLayer upAtBottom = new ByLayer(last + 1);
    ByLayer downAtTop = new ByLayer(last + 1);
    double belowRe = 0;
    double belowIm = 0;
    for (int k = last - 1; k >= first; k--) {
      // The reverberation is one over this.
      double re = 1 + r.re[k] * belowRe - r.im[k] * belowIm;
      double im = r.re[k] * belowIm + r.im[k] * belowRe;
      downAtTop.set(k + 1, 1 + r.re[k], r.im[k]);
      downAtTop.multiply(k + 1, across.re[k], across.im[k]);
      downAtTop.divide(k + 1, re, im);
      if (settings.get(VspModeller.MULTIPLES)) {
        upAtBottom.set(k, r.re[k] + belowRe, r.im[k] + belowIm);
        upAtBottom.divide(k, re, im);
        across.multiply(k, across.re[k], across.im[k]);
        belowRe = upAtBottom.re[k] * across.re[k] - upAtBottom.im[k] * across.im[k];
        belowIm = upAtBottom.re[k] * across.im[k] + upAtBottom.im[k] * across.re[k];
      }
    }
    downAtTop.set(first, 1, 0);
    for (int k = first; k < last; k++) {
      downAtTop.multiply(k + 1, downAtTop.re[k], downAtTop.im[k]);
    }
    return Arrays.stream(depths)
        .mapToObj(
            z -> {
              int k = earth.layerAt(z);
              Complex down =
                  downAtTop
                      .get(k)
                      .multiply(
                          travel(exponents.get(k), z - (k == first ? sourceDepth : earth.tops[k])));
              return new Waves(
                  down,
                  k == last
                      ? Complex.ZERO
                      : upAtBottom
                          .get(k)
                          .multiply(travel(exponents.get(k), 2 * (earth.tops[k + 1] - z))),
                  new Complex(0, hertz * earth.densities[k]).divide(exponents.get(k)));
            })
        .toList();
  }
}
