package org.seisq.model;

import java.util.List;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.seisq.core.Band;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.core.Value;
import org.seisq.internal.math.Fft;
import org.seisq.internal.values.Require;
import org.seisq.signal.BandPass;
import org.seisq.signal.Spectrum;
import org.seisq.signal.Taper;

/**
 * A source pulse, defined by its spectrum so that it can be sampled at any interval.
 *
 * <p>Frequencies are in hertz. A zero-phase pulse is centred on the firing time, and a causal one
 * starts at it.
 */
public final class Wavelet extends Value {
  private final DoubleFunction<Complex> spectrum;
  private final double dominantHz;

  private Wavelet(List<Object> shape, double dominantHz, DoubleFunction<Complex> spectrum) {
    super(shape);
    this.dominantHz = Require.positive(dominantHz, "wavelet's frequency");
    this.spectrum = spectrum;
  }

  /** Returns Ricker's zero-phase pulse. */
  public static Wavelet ricker(double peakHz) {
    return new Wavelet(
        List.of("ricker", peakHz),
        peakHz,
        f -> new Complex(Math.pow(f / peakHz, 2) * Math.exp(1 - Math.pow(f / peakHz, 2))));
  }

  /** Returns a minimum-phase pulse of three lobes, like an impulse seen by a geophone. */
  public static Wavelet minimumPhase(double peakHz) {
    return new Wavelet(
        List.of("minimum-phase", peakHz),
        peakHz,
        f -> {
          Complex s = new Complex(0, f / peakHz);
          Complex pole = s.multiply(s.add(1.5)).add(1.3);
          return s.multiply(s).multiply(3.6).divide(pole.multiply(pole).multiply(pole));
        });
  }

  /**
   * Returns the zero-phase pulse whose amplitude spectrum is a Gaussian.
   *
   * @throws SeisqException if the wavelet's spectral width is not a positive number
   */
  public static Wavelet gaussian(double centreHz, double deviationHz) {
    Require.positive(deviationHz, "wavelet's spectral width");
    return new Wavelet(
        List.of("gaussian", centreHz, deviationHz),
        centreHz,
        f -> new Complex(Math.exp(-0.5 * Math.pow((f - centreHz) / deviationHz, 2))));
  }

  /** Returns Ormsby's zero-phase pulse, whose spectrum is a trapezoid. */
  public static Wavelet ormsby(Band pass, Band outer) {
    BandPass trapezoid = BandPass.ormsby(pass, outer);
    return new Wavelet(
        List.of("ormsby", pass, outer),
        (pass.lowHz() + pass.highHz()) / 2,
        f -> new Complex(trapezoid.gain(f)));
  }

  /** Returns Klauder's pulse: a correlated linear sweep, tapered by a tenth at each end. */
  public static Wavelet klauder(Band sweep) {
    return new Wavelet(
        List.of("klauder", sweep),
        (sweep.lowHz() + sweep.highHz()) / 2,
        f -> {
          double inside = Math.min(f - sweep.lowHz(), sweep.highHz() - f) / sweep.widthHz();
          return new Complex(Math.pow(Taper.HANN.weight(Math.min(0.5, 5 * inside)), 2));
        });
  }

  /** Returns the pulse recorded in a trace, whose time zero is the firing of the source. */
  public static Wavelet of(Trace pulse) {
    double[] samples = pulse.samples();
    return new Wavelet(
        List.of("recorded", pulse),
        Spectrum.of(pulse).centroidHz(),
        f -> {
          Complex turn = Fft.polar(1, -2 * Math.PI * f * pulse.intervalSeconds());
          Complex sum = Complex.ZERO;
          for (int i = samples.length - 1; i >= 0 && f * pulse.intervalSeconds() < 0.5; i--) {
            sum = sum.multiply(turn).add(samples[i]);
          }
          return sum.multiply(Fft.polar(1, -2 * Math.PI * f * pulse.startSeconds()));
        });
  }

  /** Returns the frequency about which the pulse's energy lies. */
  public double dominantHz() {
    return dominantHz;
  }

  /**
   * Returns so many samples, with the source firing at a time after the first.
   *
   * @throws SeisqException if the number of samples is under 1, or the sample interval is not a
   *     positive number
   */
  public Trace sample(int count, double intervalSeconds, double fireSeconds) {
    Require.atLeast(count, 1, "number of samples");
    int n = Fft.size(2 * count);
    double step = 1 / (n * Require.positive(intervalSeconds, "sample interval"));
    return Trace.of(
        Fft.inverse(
            Fft.pack(
                n, k -> at(k * step).multiply(Fft.polar(1, -2 * Math.PI * k * step * fireSeconds))),
            count),
        intervalSeconds);
  }

  Complex at(double hertz) {
    return spectrum.apply(hertz);
  }
}
