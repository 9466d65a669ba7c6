package org.seisq.internal.channels;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.values.Lists;
import org.seisq.internal.waveforms.Waveform;

/**
 * Finds steady tones that many traces share, at whatever frequency, and subtracts them.
 *
 * <p>A notch filter would cut the signal too. Here each tone is fitted to the quiet parts of a
 * trace and carried on under the arrival.
 */
public final class Hum {
  /** Enough for mains hum with its harmonics across any seismic band. */
  private static final int MOST_LINES = 16;

  /** A trace's power is judged in so many blocks, each a few periods of a typical pulse. */
  private static final int BLOCKS = 48;

  /** The spectra are zero-padded by this factor, to read a tone's frequency precisely. */
  private static final int PADDING = 4;

  /** Hum is on most traces or none, so a sample shows it. */
  private static final int TRACES_TRIED = 24;

  /** A tone has this multiple of the local median power, on at least so many traces. */
  private static final double PROMINENT = 20;

  private static final int LEAST_VOTES = 3;

  /** Rounding has tones of its own, so those under this share of the power are ignored. */
  private static final double ROUNDING = 1e-6;

  /** The record's two ends are each one of so many parts. */
  private static final int ENDS = 8;

  /** Each pass shows the quiet parts more clearly, once the last one's hum is gone. */
  private static final int PASSES = 2;

  /** The channels without their hum, and its frequencies in hertz. */
  public record Removed(List<Channel> channels, List<Double> tones) {}

  private final double[][] cosines;
  private final double[][] sines;

  private Hum(double[] hertz, double interval, int length) {
    cosines =
        Arrays.stream(hertz)
            .mapToObj(f -> Vectors.tabulate(length, i -> Math.cos(2 * Math.PI * f * i * interval)))
            .toArray(double[][]::new);
    sines =
        Arrays.stream(hertz)
            .mapToObj(f -> Vectors.tabulate(length, i -> Math.sin(2 * Math.PI * f * i * interval)))
            .toArray(double[][]::new);
  }

  /** Removes the tones found, or a given one with its harmonics. */
  public static Removed remove(List<Channel> channels, double givenHz) {
    double interval = channels.get(0).trace().intervalSeconds();
    int length = (int) Vectors.max(channels, s -> s.trace().size());
    double[] tones =
        Double.isNaN(givenHz)
            ? find(Lines.sample(channels, TRACES_TRIED), interval, length)
            : IntStream.rangeClosed(1, MOST_LINES)
                .mapToDouble(h -> h * givenHz)
                .filter(f -> f * interval < 0.5)
                .toArray();
    if (tones.length == 0) {
      return new Removed(channels, List.of());
    }
    Hum hum = new Hum(tones, interval, length);
    return new Removed(
        Parallel.map(channels.size(), i -> hum.subtract(channels.get(i))), Lists.boxed(tones));
  }

  private static double[] find(List<Channel> sample, double interval, int length) {
    if (length < 4 * BLOCKS || sample.size() < LEAST_VOTES) {
      return new double[0];
    }
    int n = Fft.size(PADDING * length);
    List<double[]> prominence =
        Parallel.map(sample.size(), i -> prominence(sample.get(i).wave().all(), n));
    double[] total = new double[n / 2 + 1];
    int[] votes = new int[total.length];
    for (double[] one : prominence) {
      for (int k = 0; k < total.length; k++) {
        total[k] += one[k];
        votes[k] += one[k] > PROMINENT ? 1 : 0;
      }
    }
    int needed = Math.max(LEAST_VOTES, sample.size() / 8);
    double[] level = Vectors.map(total, v -> Math.log(v + 1e-9));
    // Near either end of the spectrum, a filter's edge looks like a line.
    return IntStream.range(8 * PADDING, total.length - 16 * PADDING)
        .filter(
            k ->
                votes[k] >= needed
                    && total[k] == Vectors.max(Samples.around(total, k, 10 * PADDING)))
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -total[k]))
        .limit(MOST_LINES)
        .mapToDouble(k -> Samples.vertex(level, k) / (n * interval))
        .filter(hertz -> isSteady(sample, new Hum(new double[] {hertz}, interval, length)))
        .sorted()
        .toArray();
  }

  /**
   * Tells whether removing a tone lowers the noise at both ends of the record, as a coda's does
   * not.
   */
  private static boolean isSteady(List<Channel> sample, Hum tone) {
    double[] drops = new double[2];
    for (Channel channel : sample) {
      double[] x = channel.wave().all();
      double[] weights = quietness(x);
      double[] rest = x.clone();
      tone.fit(rest, weights, 0);
      int first = RecordEnd.first(channel.trace());
      int end = RecordEnd.live(channel.trace());
      int size = (end - first) / ENDS;
      for (int side = 0; side < 2; side++) {
        int from = side == 0 ? first : end - size;
        ToDoubleFunction<double[]> power =
            y ->
                Vectors.sum(size, i -> weights[from + i] * y[from + i] * y[from + i])
                    + Double.MIN_NORMAL;
        drops[side] += Math.log(power.applyAsDouble(x) / power.applyAsDouble(rest));
      }
    }
    return Vectors.min(drops) > 0;
  }

  /** Returns the power of a trace's quiet parts over its local median. */
  private static double[] prominence(double[] x, int n) {
    double floor = ROUNDING * Vectors.dot(x, x) + Double.MIN_NORMAL;
    double[] weights = quietness(x);
    for (int i = 0; i < x.length; i++) {
      x[i] *= weights[i] * Math.min(1, 10.0 * Math.min(i, x.length - i) / x.length);
    }
    double[] power = Fft.power(Fft.forward(x, n));
    int span = 12 * PADDING;
    double[] medians =
        Vectors.tabulate(
            power.length / span + 2,
            b ->
                Stats.median(
                    25,
                    j ->
                        power[
                            Math.max(
                                0, Math.min(power.length - 1, (b - 1) * span + j * PADDING))]));
    return Vectors.tabulate(
        power.length, k -> power[k] / (Math.max(medians[k / span], medians[k / span + 1]) + floor));
  }

  /** Returns weights near one where a trace is quiet, and inverse to its power where it is not. */
  private static double[] quietness(double[] x) {
    int size = (x.length + BLOCKS - 1) / BLOCKS;
    double[] power =
        Samples.localMean(
            Vectors.tabulate(
                (x.length + size - 1) / size, b -> Samples.meanSquare(x, b * size, (b + 1) * size)),
            1);
    double floor =
        Math.max(2 * Stats.quantile(power, 0.25), 1e-12 * Vectors.max(power)) + Double.MIN_NORMAL;
    double[] weights = new double[x.length];
    for (int b = 0; b < power.length; b++) {
      Arrays.fill(
          weights, b * size, Math.min(x.length, (b + 1) * size), floor / Math.max(floor, power[b]));
    }
    return Samples.runningMean(weights, size / 2);
  }

  private Channel subtract(Channel channel) {
    double[] x = channel.wave().all();
    for (int pass = 0; pass < PASSES; pass++) {
      double[] weights = quietness(x);
      for (int tone = 0; tone < sines.length; tone++) {
        fit(x, weights, tone);
      }
    }
    return channel.with(Waveform.levelled(channel.trace().withSamples(x)));
  }

  private void fit(double[] x, double[] weights, int tone) {
    double[] c = cosines[tone];
    double[] s = sines[tone];
    double cc = 0;
    double cs = 0;
    double ss = 0;
    double xc = 0;
    double xs = 0;
    for (int i = 0; i < x.length; i++) {
      double wc = weights[i] * c[i];
      double ws = weights[i] * s[i];
      cc += wc * c[i];
      cs += wc * s[i];
      ss += ws * s[i];
      xc += wc * x[i];
      xs += ws * x[i];
    }
    double determinant = cc * ss - cs * cs;
    if (determinant > 1e-6 * (cc + ss) * (cc + ss)) {
      Vectors.addScaled(x, c, (xs * cs - xc * ss) / determinant);
      Vectors.addScaled(x, s, (xc * cs - xs * cc) / determinant);
    }
  }
}
