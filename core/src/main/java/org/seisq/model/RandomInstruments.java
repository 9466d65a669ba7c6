package org.seisq.model;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.seisq.internal.math.Fft;
import org.seisq.signal.Taper;

/** The spectra of a random survey's source, sensor, recorder and noise. */
final class RandomInstruments {
  final double interval;
  private final RandomVsp vsp;
  private final double hertz;

  RandomInstruments(RandomVsp vsp) {
    this.vsp = vsp;
    hertz = vsp.number("hertz");
    interval = Math.rint(1e6 / (vsp.number("sampling") * hertz)) / 1e6;
  }

  private static Complex lowPass(double share, int order) {
    Complex gain = Complex.ONE;
    for (int k = 0; k < order; k++) {
      Complex pole = Fft.polar(1, Math.PI * (2 * k + order + 1) / (2 * order));
      gain = gain.multiply(pole.divide(pole.subtract(new Complex(0, share))));
    }
    return gain;
  }

  private static Complex resonance(double share, double width) {
    return new Complex(1 - share * share, width * share);
  }

  private static Complex impulse(double share) {
    return resonance(share, 1.2)
        .multiply(new Complex(1, share / 2.5))
        .pow(-2)
        .multiply(-share * share);
  }

  private static Complex late(double cycles) {
    return Fft.polar(1, -2 * Math.PI * cycles);
  }

  /**
   * Returns the recorded pulse before it has travelled, without what comes over so many periods
   * early.
   */
  Complex pulse(double f, double earliest) {
    double x = f / hertz;
    double y = f / vsp.number("natural");
    Complex sensor =
        vsp.is("sensor", "geophone")
            ? resonance(y, 1.4).reciprocal().multiply(-y * y)
            : vsp.is("sensor", "accelerometer") ? new Complex(0, x) : Complex.ONE;
    return (vsp.is("source", "vibroseis")
            ? sweep(x, earliest)
            : shot(x).multiply(lowPass(x / 4, 3)))
        .multiply(sensor)
        .multiply(recorder(f))
        .multiply(Taper.HANN.weight(Math.min(0.5, (8 - x) / 4)));
  }

  private Complex shot(double x) {
    double echo = vsp.number("echo");
    double lag = x * vsp.number("echo_lag");
    if (vsp.is("source", "airgun")) {
      // A train of slower bubbles, all with the sea surface's ghost.
      Complex train = impulse(x / 0.8);
      for (int k = 1; k < 6; k++) {
        train =
            train.add(
                late(k * lag * Math.pow(0.97, k))
                    .multiply(impulse(x / 0.4))
                    .multiply(2 * Math.pow(echo, k)));
      }
      return train.multiply(late(0.35 * x).multiply(-0.97).add(1));
    }
    return impulse(x)
        .multiply(
            late(lag)
                .multiply(
                    vsp.is("source", "dynamite") ? -echo : vsp.is("source", "weight") ? echo : 0)
                .add(1));
  }

  /** A correlated upsweep of 400 periods, whose second harmonic comes ahead of it as a chirp. */
  private Complex sweep(double x, double earliest) {
    DoubleUnaryOperator taper =
        at ->
            Taper.HANN.weight(
                Math.max(0, Math.min(0.5, Math.min((at - 0.2) / 0.2, (1.8 - at) / 0.4))));
    double harmonic =
        125 * x < earliest ? vsp.number("echo") * taper.applyAsDouble(x / 2) / Math.sqrt(2) : 0;
    return late(-62.5 * x * x)
        .multiply(harmonic)
        .add(taper.applyAsDouble(x))
        .multiply(taper.applyAsDouble(x));
  }

  private Complex recorder(double f) {
    Complex cut = lowPass(f * interval / 0.38, 12);
    double x = f / vsp.number("notch");
    return (vsp.is("antialias", "causal") ? cut : new Complex(cut.abs()))
        .multiply(Double.isFinite(x) ? resonance(x, 0).divide(resonance(x, 0.2)) : Complex.ONE);
  }

  /** Returns the noise's amplitude, up to a factor. */
  double noise(double f) {
    return Math.pow(Math.max(0.1, Math.min(4, f / hertz)), -vsp.number("colour"))
        * lowPass(f / hertz / 5, 4).abs()
        * recorder(f).abs();
  }
}
