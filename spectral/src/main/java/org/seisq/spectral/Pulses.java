package org.seisq.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Band;
import org.seisq.core.Trace;
import org.seisq.internal.layers.LayeredSurvey;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.values.Lists;
import org.seisq.signal.Spectrum;
import org.seisq.signal.Window;

/** The direct pulses, low-passed and resampled about their picks, with their noise. */
final class Pulses {
  /** A denser array is averaged into about this many pulses, which bounds the cost. */
  private static final int MOST = 128;

  /** Averaging leaves at least so many pulses, so many a layer, and so little moveout in each. */
  private static final int ENOUGH = 48;

  private static final int ENOUGH_IN_A_LAYER = 8;
  private static final double WIDEST_RUN = 0.45;

  /** The filter's corner, as a share of the new Nyquist frequency. */
  private static final double CORNER = 0.8;

  /** The filter's half-length in new samples: short, so that later waves do not leak ahead. */
  private static final int REACH = 4;

  private static final int MOST_SAMPLES = 64;

  /** Outside a band that the user gave, the noise has this multiple of the pulse's power. */
  private static final double OUT_OF_BAND = 3;

  /** At this decimation, linear interpolation costs under 0.03% at the top of the band. */
  private static final double FINE = 2.5;

  private static final int TABLE_STEPS = 256;
  private static final double[] KERNEL =
      Vectors.tabulate(REACH * TABLE_STEPS + 2, j -> kernel((double) j / TABLE_STEPS));

  final Reach reach;
  final double step;
  final int size;

  /** The sample on which the pick falls. */
  final int onset;

  /** The index among the survey's levels that each pulse stands for. */
  final int[] members;

  /** The pulse that each of the survey's levels went into. */
  final int[] pulseOf;

  /** Each pulse, scaled to a peak near 1, and its noise's autocovariance. */
  final List<double[]> samples;

  final List<double[]> noise;

  Pulses(LayeredSurvey survey, Reach reach) {
    this.reach = reach;
    DirectArrivals arrivals = survey.arrivals;
    Window window = arrivals.window();
    step = Math.max(arrivals.intervalSeconds(), 0.5 / (Reach.HEADROOM * reach.spectra().highHz()));
    onset = (int) Math.max(0, Math.min(MOST_SAMPLES / 2.0, Math.rint(window.leadSeconds() / step)));
    size =
        (int)
            Math.min(
                MOST_SAMPLES,
                onset
                    + Math.max(
                        2, Math.round((window.lengthSeconds() - window.leadSeconds()) / step)));
    List<int[]> runs = runs(survey);
    pulseOf = new int[survey.levels.size()];
    IntStream.range(0, runs.size())
        .forEach(r -> Arrays.stream(runs.get(r)).forEach(i -> pulseOf[i] = r));
    members = runs.stream().mapToInt(r -> r[r.length / 2]).toArray();
    double[][] cosines = cosines(arrivals);
    BiFunction<Level, Double, double[]> cut = cutter(arrivals.intervalSeconds());
    List<double[][]> both = Parallel.map(runs.size(), r -> mean(survey, runs.get(r), cut, cosines));
    samples = Lists.map(both, b -> b[0]);
    noise = Lists.map(both, b -> b[1]);
  }

  /** Returns how many neighbouring depths of one setting are averaged, which is odd. */
  private static int run(LayeredSurvey survey, List<Level> levels) {
    if (levels.size() <= MOST) {
      return 1;
    }
    int apart = 8;
    double moveout =
        Stats.median(
            levels.size() - apart,
            i ->
                Math.abs(levels.get(i + apart).pickSeconds() - levels.get(i).pickSeconds())
                    / apart);
    int allowed =
        Math.min(
            (int) (WIDEST_RUN * survey.arrivals.periodSeconds() / moveout),
            levels.size() / Math.max(ENOUGH, ENOUGH_IN_A_LAYER * survey.layers.count()));
    return Math.max((levels.size() + MOST - 1) / MOST, allowed) | 1;
  }

  /** Returns the levels of each pulse: a setting's repeated shots, over a run of depths. */
  private static List<int[]> runs(LayeredSurvey survey) {
    List<int[]> runs = new ArrayList<>();
    List<Integer> all = Lists.tabulate(survey.levels.size(), i -> i);
    for (List<Integer> setting :
        Lists.grouped(all, i -> List.of(survey.groups[i], survey.shooting.setting(i))).values()) {
      List<List<Integer>> depths =
          List.copyOf(Lists.grouped(setting, i -> survey.levels.get(i).depth()).values());
      int run = run(survey, Lists.map(depths, same -> survey.levels.get(same.get(0))));
      for (int first = 0, count; first < depths.size(); first += count) {
        count = (Math.min(run, depths.size() - first) - 1) | 1;
        runs.add(
            depths.subList(first, first + count).stream()
                .flatMap(List::stream)
                .mapToInt(i -> i)
                .toArray());
      }
    }
    runs.sort(Comparator.comparingInt(r -> r[r.length / 2]));
    return runs;
  }

  private static double kernel(double steps) {
    double x = Math.PI * CORNER * steps;
    return Math.abs(steps) >= REACH
        ? 0
        : CORNER
            * (x == 0 ? 1 : Math.sin(x) / x)
            * Math.pow(Math.cos(Math.PI * steps / (2 * REACH)), 2);
  }

  /** Returns the matrix from a noise spectrum to its autocovariance after the filter. */
  private double[][] cosines(DirectArrivals arrivals) {
    Spectrum any = arrivals.used().get(0).noise();
    Window window = arrivals.window();
    double interval = arrivals.intervalSeconds();
    int length = 2 * (any.size() - 1);
    double energy =
        Vectors.sum(length, i -> Math.pow(window.weight(i * interval - window.leadSeconds()), 2));
    int parts = 4;
    int count = (int) Math.min(any.size(), 1 / (step * any.stepHz()) + 2);
    double[][] cosines = new double[size][count];
    for (int j = 0; j < parts * (count - 1); j++) {
      double hertz = (j + 0.5) / parts * any.stepHz();
      double gain =
          Vectors.sum(
              8 * REACH,
              n ->
                  kernel(n / 4.0 - REACH)
                      * Math.cos(2 * Math.PI * hertz * step * (n / 4.0 - REACH))
                      / 4);
      double upper = (j % parts + 0.5) / parts;
      for (int lag = 0; lag < size; lag++) {
        double value =
            2
                * gain
                * gain
                * Math.cos(2 * Math.PI * hertz * lag * step)
                / (parts * length * energy);
        cosines[lag][j / parts] += (1 - upper) * value;
        cosines[lag][j / parts + 1] += upper * value;
      }
    }
    return cosines;
  }

  private double[][] mean(
      LayeredSurvey survey,
      int[] levels,
      BiFunction<Level, Double, double[]> cut,
      double[][] cosines) {
    double[] sum = new double[size];
    double[] power = new double[cosines[0].length];
    // Lining each repeat up on its own noisy pick would line its noise up too.
    Map<Double, Double> times =
        Arrays.stream(levels)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> survey.levels.get(i).depth(),
                    Collectors.averagingDouble(
                        i -> survey.levels.get(i).pickSeconds() - survey.rays().delay(i))));
    for (int i : levels) {
      Level level = survey.levels.get(i);
      boolean repeated = times.size() < levels.length && survey.shooting.separatesShots();
      double[] x =
          cut.apply(
              level,
              repeated
                  ? times.getOrDefault(level.depth(), 0.0) + survey.rays().delay(i)
                  : level.pickSeconds());
      double scale =
          1
              / (levels.length
                      * Math.sqrt(Samples.meanSquare(x, onset - REACH / 2, onset + 2 * REACH) * 3)
                  + Double.MIN_NORMAL);
      Vectors.addScaled(sum, x, scale);
      Spectrum spectrum = level.noise();
      for (int k = 0; k < power.length; k++) {
        double amplitude = spectrum.amplitude(k) * scale;
        power[k] += amplitude * amplitude;
      }
    }
    double[] covariance = Vectors.tabulate(size, lag -> Vectors.dot(cosines[lag], power));
    Band band = reach.waveforms();
    // The reported band ends within a hundredth of the new Nyquist frequency, where the filter has
    // left nothing.
    if (band.lowHz() > 0 || band.highHz() * step < 0.49) {
      DoubleBinaryOperator below =
          (hertz, lag) ->
              lag == 0
                  ? 2 * hertz * step
                  : Math.sin(2 * Math.PI * hertz * step * lag) / (Math.PI * lag);
      Vectors.addScaled(
          covariance,
          Vectors.tabulate(
              size,
              lag ->
                  (lag == 0 ? 1 : 0)
                      - below.applyAsDouble(Math.min(band.highHz(), 0.5 / step), lag)
                      + below.applyAsDouble(band.lowHz(), lag)),
          OUT_OF_BAND);
    }
    return new double[][] {sum, covariance};
  }

  /** Returns the resampler about a pick. Finely sampled traces share one filter. */
  private BiFunction<Level, Double, double[]> cutter(double interval) {
    double ratio = step / interval;
    double lead = (onset + REACH) * ratio;
    int count = (int) ((size + 2 * REACH) * ratio) + 3;
    if (ratio >= FINE) {
      UnaryOperator<double[]> shared = filter(ratio, 0);
      return (level, pick) -> shared.apply(level.samples(pick - lead * interval, count));
    }
    return (level, pick) -> {
      Trace trace = level.trace();
      double from = trace.indexAt(pick) - lead;
      return filter(ratio, from - Math.floor(from))
          .apply(trace.samples((int) Math.floor(from), count));
    };
  }

  /** Returns the filter for old samples that start so many of themselves before its reach. */
  private UnaryOperator<double[]> filter(double ratio, double offset) {
    int[] firsts = new int[size];
    double[][] taps = new double[size][(int) (2 * REACH * ratio) + 1];
    for (int n = 0; n < size; n++) {
      firsts[n] = (int) Math.ceil(offset + n * ratio);
      double centre = offset + (n + REACH) * ratio;
      for (int j = 0; j < taps[n].length; j++) {
        taps[n][j] = tabled((firsts[n] + j - centre) / ratio) / ratio;
      }
    }
    return x -> Vectors.tabulate(size, n -> Vectors.dot(taps[n], x, firsts[n]));
  }

  private static double tabled(double steps) {
    double at = Math.abs(steps) * TABLE_STEPS;
    int below = Math.min((int) at, KERNEL.length - 2);
    return KERNEL[below] + (at - below) * (KERNEL[below + 1] - KERNEL[below]);
  }
}
