package org.seisq.model;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.seisq.internal.fourier.Fft;

/**
 * The vertical particle velocity of a plane wave in flat absorbing layers, one frequency at a time,
 * by Ganley's (1981) recursion.
 *
 * <p>The ratio of upgoing to downgoing wave is carried up from the bottom, where it is zero; the
 * downgoing wave is then carried down from the source. There is no free surface.
 */
final class Wavefield {
  private final EarthModel earth;
  private final VspModeller.Fields settings;
  private final double referenceHz;

  Wavefield(EarthModel earth, VspModeller.Fields settings) {
    this.earth = earth;
    this.settings = settings;
    referenceHz =
        Double.isNaN(settings.referenceHz) ? settings.wavelet.dominantHz() : settings.referenceHz;
  }

  /** Returns i times each layer's wavenumber: loss and phase per metre. */
  private Complex[] exponents(double hertz) {
    Complex[] exponents = new Complex[earth.tops.length];
    double slowness = 1;
    double loss = 0;
    for (int k = 0; k < exponents.length; k++) {
      double q = earth.inverseQ[k];
      if (k == 0 || q != earth.inverseQ[k - 1]) {
        slowness = settings.dispersion ? 1 / settings.law.velocityRatio(q, hertz, referenceHz) : 1;
        loss = settings.absorption ? settings.law.loss(q, slowness) : 0;
      }
      double perMetre = 2 * Math.PI * hertz / earth.velocities[k];
      exponents[k] = new Complex(perMetre * loss, perMetre * slowness);
    }
    return exponents;
  }

  private static Complex travel(Complex exponent, double metres) {
    return Fft.polar(Math.exp(-exponent.getReal() * metres), -exponent.getImaginary() * metres);
  }

  /** Returns the direct wave alone along rays with the given length in each layer. */
  Complex[] alongRays(double hertz, List<double[]> rays) {
    Complex[] exponents = exponents(hertz);
    return rays.stream()
        .map(
            lengths -> {
              Complex sum = Complex.ZERO;
              for (int k = 0; k < lengths.length; k++) {
                sum = sum.add(exponents[k].multiply(lengths[k]));
              }
              return travel(sum, 1);
            })
        .toArray(Complex[]::new);
  }

  /** Returns the whole wavefield at depths below the source. */
  Complex[] at(double hertz, double[] depths) {
    Complex[] exponents = exponents(hertz);
    double sourceDepth = settings.source.depth();
    int first = earth.layerAt(sourceDepth);
    int last = exponents.length - 1;
    Complex[] upAtBottom = new Complex[last + 1];
    Complex[] onward = new Complex[last + 1];
    upAtBottom[last] = Complex.ZERO;
    Complex below = Complex.ZERO;
    for (int k = last - 1; k >= first; k--) {
      // Impedance is density over the complex slowness; the common factor cancels.
      Complex upper = exponents[k + 1].multiply(earth.densities[k]);
      Complex lower = exponents[k].multiply(earth.densities[k + 1]);
      Complex r = upper.subtract(lower).divide(upper.add(lower));
      Complex reverberation = r.multiply(below).add(1).reciprocal();
      Complex across =
          travel(exponents[k], earth.tops[k + 1] - (k == first ? sourceDepth : earth.tops[k]));
      upAtBottom[k] = settings.multiples ? r.add(below).multiply(reverberation) : Complex.ZERO;
      onward[k] = r.add(1).multiply(reverberation).multiply(across);
      below = upAtBottom[k].multiply(across).multiply(across);
    }
    Complex[] downAtTop = new Complex[last + 1];
    downAtTop[first] = Complex.ONE;
    for (int k = first; k < last; k++) {
      downAtTop[k + 1] = downAtTop[k].multiply(onward[k]);
    }
    return Arrays.stream(depths)
        .mapToObj(
            z -> {
              int k = earth.layerAt(z);
              Complex down =
                  downAtTop[k].multiply(
                      travel(exponents[k], z - (k == first ? sourceDepth : earth.tops[k])));
              return k == last
                  ? down
                  : down.multiply(
                      upAtBottom[k]
                          .multiply(travel(exponents[k], 2 * (earth.tops[k + 1] - z)))
                          .add(1));
            })
        .toArray(Complex[]::new);
  }
}
