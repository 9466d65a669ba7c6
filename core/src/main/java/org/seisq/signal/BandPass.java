package org.seisq.signal;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.special.Erf;
import org.seisq.core.Band;
import org.seisq.core.Gather;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Samples;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Require;

/**
 * Zero-phase band-pass filters. One filter applied to every level cancels in spectral ratios.
 *
 * <p>Frequencies are in hertz. A filter cannot improve a spectral method, which already weighs each
 * frequency by its noise; use one to repeat a published procedure, or for the methods that read the
 * pulse.
 */
public final class BandPass extends Value implements GatherFilter {
  private final DoubleUnaryOperator gain;
  private final double highHz;
  private final String description;

  private BandPass(DoubleUnaryOperator gain, double highHz, String description, Object... shape) {
    super(shape);
    this.gain = gain;
    this.highHz = highHz;
    this.description = description;
  }

  /**
   * Returns Ormsby's trapezoid: one over the pass band, falling linearly to zero at the outer
   * band's edges.
   *
   * @throws SeisqException if the pass band does not lie inside the outer one
   */
  public static BandPass ormsby(Band pass, Band outer) {
    Require.that(
        outer.lowHz() < pass.lowHz() && outer.highHz() > pass.highHz(),
        "An Ormsby filter's four frequencies must increase.");
    double[] corners = {outer.lowHz(), pass.lowHz(), pass.highHz(), outer.highHz()};
    double[] gains = {0, 1, 1, 0};
    return new BandPass(
        f -> Samples.interpolate(corners, gains, f),
        pass.highHz(),
        "Ormsby " + pass + " within " + outer,
        pass,
        outer);
  }

  /**
   * Returns Munadi's boxcar convolved with a Gaussian of the given standard deviation, which does
   * not ring.
   *
   * @throws SeisqException if the edge width is not a positive number
   */
  public static BandPass gaussianEdged(Band pass, double edgeHz) {
    double scale = Math.sqrt(2) * Require.positive(edgeHz, "edge width");
    return new BandPass(
        f -> Erf.erf((pass.lowHz() - f) / scale, (pass.highHz() - f) / scale) / 2,
        pass.highHz(),
        Text.fill("boxcar %s with Gaussian edges of %s Hz", pass, edgeHz),
        pass,
        edgeHz);
  }

  /** Returns the gain at a frequency. */
  public double gain(double hertz) {
    return gain.applyAsDouble(hertz);
  }

  @Override
  public Gather apply(Gather gather) {
    Map<Double, Complex> response = new HashMap<>();
    return gather.map(
        trace -> {
          double nyquist = 0.5 / trace.intervalSeconds();
          Require.that(
              highHz <= nyquist,
              "The filter reaches %s Hz, above the Nyquist frequency of %s Hz.",
              highHz,
              nyquist);
          return trace.withSamples(
              Fft.filter(
                  trace.samples(),
                  trace.intervalSeconds(),
                  f -> response.computeIfAbsent(f, at -> new Complex(gain(at)))));
        });
  }

  @Override
  public String toString() {
    return description;
  }
}
