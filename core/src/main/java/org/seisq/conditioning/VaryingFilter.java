package org.seisq.conditioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.seisq.core.Band;
import org.seisq.core.Notice;
import org.seisq.internal.channels.Lines;
import org.seisq.internal.channels.RecordEnd;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.waveforms.Waveform;
import org.seisq.signal.Spectrum;
import org.seisq.signal.Taper;

/**
 * Finds a high cut that falls with time, from noise that has frequencies before the picks which the
 * record's end lacks. A coda only adds power, so it can hide such a filter but not imitate one.
 */
final class VaryingFilter {
  private static final int TRACES_TRIED = 40;
  private static final int LEAST_TRACES = 5;

  /** The noise is judged down to this share of its power in the signal's band. */
  private static final double LIVE = 1e-3;

  /** The filter starts where the late noise has this share of the early, and must get to this. */
  private static final double CORNER = 0.7;

  private static final double CUT = 0.2;

  /** A band of fewer frequencies is not worth keeping to. */
  private static final int LEAST_FREQUENCIES = 4;

  /** The periods in a segment at most, since a sweep's long window would leave room for none. */
  private static final double SEGMENT = 3.5;

  private VaryingFilter() {}

  /** Returns the arrivals held below any such filter, or warned of it if their band was given. */
  static DirectArrivals avoided(DirectArrivals arrivals) {
    OptionalDouble found = steadyBelow(arrivals);
    if (found.isEmpty()
        || (arrivals.isBandGiven() && arrivals.band().highHz() <= found.getAsDouble())) {
      return arrivals;
    }
    double hertz = found.getAsDouble();
    Spectrum any = arrivals.used().get(0).spectrum();
    if (arrivals.isBandGiven() || hertz < LEAST_FREQUENCIES * any.stepHz()) {
      return arrivals.warnedOf(
          List.of(
              Notice.of(
                  "#time-variant-filter: The noise shows a high cut that falls with time, from"
                      + " about %s Hz up, which passes for absorption; [keep {withBand} below that,"
                      + " or use unfiltered traces].",
                  hertz)));
    }
    return arrivals
        .withBand(Band.hertz(Text.rounded(any.stepHz() * 0.99, 2), hertz))
        .warnedOf(
            List.of(
                Notice.of(
                    "#filter-avoided: The noise shows a high cut that falls with time, so only"
                        + " frequencies below %s Hz were used; [use unfiltered traces for narrower"
                        + " intervals].",
                    hertz)));
  }

  /** Returns the frequency in hertz below which the filter is steady, if there is a filter. */
  private static OptionalDouble steadyBelow(DirectArrivals arrivals) {
    double seconds =
        Math.min(arrivals.window().lengthSeconds(), SEGMENT * arrivals.periodSeconds());
    int length = (int) (seconds / arrivals.intervalSeconds());
    int n = Fft.size(2 * length);
    double step = 1 / (n * arrivals.intervalSeconds());
    List<double[][]> both = new ArrayList<>();
    for (Level level : Lines.sample(arrivals.used(), TRACES_TRIED)) {
      Waveform wave = level.channel.wave();
      int first = RecordEnd.first(wave.trace());
      int end = RecordEnd.live(wave.trace());
      int opening = (int) wave.trace().indexAt(level.pickSeconds() - level.window().leadSeconds());
      // The record's own ends may be tapered, or hold the trigger's pulse.
      if (opening - first >= 2 * length
          && end - opening >= 3 * length
          && oscillates(wave.slice(first + length / 2, 3 * length / 2))) {
        both.add(
            new double[][] {
              logPower(wave, first + length / 2, length, n),
              logPower(wave, end - 7 * length / 4, length, n)
            });
      }
    }
    if (both.size() < LEAST_TRACES) {
      return OptionalDouble.empty();
    }
    double[] early = Vectors.tabulate(n / 2, k -> Stats.mean(both, b -> b[0][k]));
    double[] change =
        Samples.localMean(
            Vectors.tabulate(n / 2, k -> Stats.mean(both, b -> b[1][k] - b[0][k])), 1);
    Band signal = DirectArrivals.clearBand(arrivals.used());
    int low = (int) (signal.lowHz() / step);
    int middle = Math.min(n / 2 - 1, (int) ((signal.lowHz() + signal.widthHz() / 3) / step));
    double usual = Math.min(0, Stats.median(Arrays.copyOfRange(change, low, middle + 1)));
    double floor = Vectors.max(early, low, middle + 1) + Math.log(LIVE);
    int top = middle;
    while (top + 1 < n / 2 && early[top + 1] > floor && top * step < 3 * signal.highHz()) {
      top++;
    }
    int deepest =
        middle
            + Vectors.peakIndex(
                Vectors.map(
                    Arrays.copyOfRange(change, middle, top + 1), c -> Math.min(0, c - usual)));
    int corner = deepest;
    while (corner > low && change[corner - 1] - usual < Math.log(CORNER)) {
      corner--;
    }
    int cut = corner;
    while (cut < deepest && change[cut] - usual > Math.log(CUT)) {
      cut++;
    }
    // A gentle filter starts as far below its corner as it takes to cut above it.
    double hertz = (2 * corner - cut) * step;
    return Stats.median(Arrays.copyOfRange(change, corner, top + 1)) - usual < Math.log(CUT)
            && hertz < 1.5 * signal.highHz()
        ? OptionalDouble.of(Text.rounded(hertz, 2))
        : OptionalDouble.empty();
  }

  /** Returns the log power of two segments that overlap by half. */
  private static double[] logPower(Waveform wave, int from, int length, int n) {
    double[] power = new double[n / 2 + 1];
    for (int at : new int[] {from, from + length / 2}) {
      double[] x = wave.slice(at, length);
      Arrays.setAll(x, i -> x[i] * Taper.BLACKMAN.weight((i + 0.5) / length));
      Vectors.addScaled(power, Fft.power(Fft.forward(x, n)), 1);
    }
    return Vectors.map(power, p -> Math.log(p + Double.MIN_NORMAL));
  }

  /** Noise swings about its mean. What precedes a noise-free pulse is that pulse's smooth tail. */
  private static boolean oscillates(double[] x) {
    double mean = Stats.mean(x);
    return Lists.indices(x.length - 1, i -> (x[i] > mean) != (x[i + 1] > mean)).length > 2;
  }
}
