package org.seisq.signal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.seisq.core.Band;
import org.seisq.core.SeisqException;
import org.seisq.core.Table;
import org.seisq.core.Trace;
import org.seisq.core.Value;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.SpectralKernel;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Require;

/**
 * An amplitude spectrum at frequencies 0, Δf, 2Δf and so on.
 *
 * <p>Amplitudes are those of the plain discrete transform, unscaled: only ratios matter to Q.
 */
public final class Spectrum extends Value {
  private final double[] amplitudes;
  private final double step;

  private Spectrum(double[] amplitudes, double step) {
    super(amplitudes, step);
    this.amplitudes = amplitudes;
    this.step = step;
  }

  /**
   * Returns the spectrum with a copy of the given amplitudes, the first at 0 Hz.
   *
   * @throws SeisqException if the number of frequencies is under 2, or the frequency step is not a
   *     positive number
   */
  public static Spectrum of(double[] amplitudes, double stepHz) {
    Require.atLeast(amplitudes.length, 2, "number of frequencies");
    return new Spectrum(amplitudes.clone(), Require.positive(stepHz, "frequency step"));
  }

  /** Returns the spectrum of a whole trace, untapered and padded only to a fast length. */
  public static Spectrum of(Trace trace) {
    int n = Fft.size(trace.size());
    double[] samples = Arrays.copyOf(trace.samples(), n);
    // Zeros would make a step of any offset, which leaks into every frequency.
    Arrays.fill(samples, trace.size(), n, n > trace.size() ? Stats.median(trace.samples()) : 0);
    return transformed(samples, n, trace);
  }

  /**
   * Returns the spectrum of the pulse at a pick, less any offset. Whatever the window leaves unset
   * is sized from the trace's dominant period. Traces of one length and interval get the same
   * frequencies, so their spectra can be compared.
   *
   * @throws SeisqException if the pick is outside the trace
   */
  public static Spectrum of(Trace trace, double pickSeconds, Window window) {
    Require.between(
        pickSeconds, trace.startSeconds(), trace.timeAt(trace.size() - 1), "pick in seconds");
    double offset = Stats.median(trace.samples());
    Trace centred = trace.withSamples(Vectors.map(trace.samples(), v -> v - offset));
    Spectrum whole = of(centred).smoothed(5);
    Window sized =
        window.sizedFor(1 / whole.frequencyHz(Math.max(1, Vectors.peakIndex(whole.amplitudes))));
    double[] samples =
        Vectors.tabulate(
            trace.size(), i -> centred.sample(i) * sized.weight(trace.timeAt(i) - pickSeconds));
    return transformed(samples, Fft.size(trace.size() * window.padding()), trace);
  }

  private static Spectrum transformed(double[] samples, int n, Trace trace) {
    return new Spectrum(
        Vectors.map(Fft.power(Fft.forward(samples, n)), Math::sqrt),
        1 / (n * trace.intervalSeconds()));
  }

  /** Returns {@code frequency_hz} and {@code amplitude}. */
  public Table table() {
    return Table.empty()
        .with("frequency_hz", Vectors.tabulate(size(), this::frequencyHz))
        .with("amplitude", amplitudes);
  }

  /** Returns the number of frequencies. */
  public int size() {
    return amplitudes.length;
  }

  /** Returns the step between frequencies. */
  public double stepHz() {
    return step;
  }

  /** Returns the frequency at an index. */
  public double frequencyHz(int index) {
    return index * step;
  }

  /** Returns the amplitude at an index. */
  public double amplitude(int index) {
    return amplitudes[index];
  }

  /** Returns a copy of the amplitudes. */
  public double[] amplitudes() {
    return amplitudes.clone();
  }

  /** Returns the indices of the frequencies in a band, leaving out 0 Hz. */
  public int[] indicesIn(Band band) {
    return IntStream.range(1, size()).filter(k -> band.contains(k * step)).toArray();
  }

  /**
   * Returns the running mean over an odd number of frequencies: Daniell's smoothing.
   *
   * @throws SeisqException if the number of points is not odd and positive
   */
  public Spectrum smoothed(int points) {
    Require.that(
        points > 0 && points % 2 == 1, "Smoothing needs an odd number of points, not %s.", points);
    return new Spectrum(Samples.localMean(amplitudes, points / 2), step);
  }

  /** Returns the amplitude-weighted mean frequency. */
  public double centroidHz() {
    return step * SpectralKernel.centroid(amplitudes);
  }

  /** Returns the amplitude-weighted variance about the centroid, in hertz squared. */
  public double variance() {
    // The trapezoid rule, so that a boxcar of width B has variance B²/12.
    double centre = centroidHz();
    double[] weights = amplitudes.clone();
    weights[0] /= 2;
    weights[size() - 1] /= 2;
    return Vectors.dot(weights, Vectors.tabulate(size(), k -> Math.pow(k * step - centre, 2)))
        / Vectors.sum(weights);
  }

  @Override
  public String toString() {
    return Text.fill(
        "Spectrum of %s frequencies, %s Hz apart, centroid %s Hz", size(), step, centroidHz());
  }
}
