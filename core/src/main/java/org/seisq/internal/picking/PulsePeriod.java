package org.seisq.internal.picking;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.seisq.core.Trace;
import org.seisq.internal.channels.Lines;
import org.seisq.internal.channels.Recorded;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.tracking.OctaveLevels;
import org.seisq.internal.values.Lists;
import org.seisq.internal.waveforms.Waveform;

/** The dominant period of the pulse being followed, whatever stronger waves the traces hold. */
final class PulsePeriod {
  private static final int TRACES_TRIED = 48;

  /** The channels of a dense array that are summed to show a pulse that one does not. */
  private static final int SUMMED = 16;

  /** The next octave is the pulse's own if it is this much stronger there. */
  private static final double STRONGER = 1.15;

  /** An octave holds only noise if its power rises less than this at the onset. */
  private static final double AUDIBLE = 2.5;

  /** Under this ratio of peak to typical sample, noise sets a peak's width. */
  private static final double FAINT = 10;

  /** A faint pulse's filters are sized for this quantile of its periods, where it is weakest. */
  private static final double BROAD = 0.75;

  /** A trace, and the onset of its pulse in seconds or NaN. */
  record Probe(Waveform wave, double onset) {}

  /** So many samples give a typical one. */
  private static final int LEVELLED = 31;

  private PulsePeriod() {}

  /** Returns the period in samples, given the shortest that it can be in seconds. */
  static double of(List<List<Tracked>> lines, double shortest) {
    List<Probe> probes = probes(lines, shortest);
    double octave = octave(probes, shortest);
    double interval = probes.get(0).wave.trace().intervalSeconds();
    List<double[]> traces = Lists.map(probes, p -> p.wave.all());
    List<int[]> ranges = Lists.map(probes, p -> range(p, octave));
    double[] crest =
        Vectors.tabulate(
            traces.size(), i -> crest(traces.get(i), ranges.get(i), traces.get(i).length));
    double clear = Math.max(Stats.quantile(crest, 0.6), Stats.quantile(crest, 0.95) / 3);
    List<Integer> all = IntStream.range(0, crest.length).boxed().toList();
    List<Integer> clearest = Lists.filter(all, i -> !(crest[i] < clear));
    // Noise narrows a peak, so the traces are smoothed first.
    boolean faint =
        clear < FAINT
            && !(Stats.median(all, i -> overWhatIsAhead(traces.get(i), ranges.get(i))) >= FAINT);
    int half = (int) (octave / interval / 14);
    double least = Math.max(4, octave / interval / (faint ? 1.4 : 2.5));
    IntFunction<double[]> smoothed =
        i -> Samples.runningMean(Samples.runningMean(traces.get(i), half), faint ? half : 0);
    double[] periods =
        Vectors.each(faint ? all : clearest, i -> periodAtPeak(smoothed.apply(i), ranges.get(i)));
    double estimate = Stats.quantile(periods, faint ? BROAD : 0.5);
    return estimate > least ? estimate : least;
  }

  private static List<Probe> probes(List<List<Tracked>> lines, double shortest) {
    List<Tracked> all =
        Lines.joined(lines).stream()
            .filter(g -> g.guide().reached())
            .sorted(Recorded.ORDER)
            .toList();
    if (lines.size() > 1
        || all.size() <= SUMMED
        || !Stacking.isPossible(lines.get(0), 2 * shortest)) {
      return Lists.map(
          Lines.sample(all, TRACES_TRIED), g -> new Probe(g.wave(), g.guide().onset()));
    }

    List<Integer> firsts =
        Lines.sample(IntStream.range(0, all.size() - SUMMED).boxed().toList(), TRACES_TRIED / 2);
    return Parallel.map(
        firsts.size(),
        k -> {
          List<Tracked> run = all.subList(firsts.get(k), firsts.get(k) + SUMMED);
          Tracked lead = run.get(0);
          double[] sum = new double[lead.trace().size()];
          double[] x = new double[sum.length];
          for (Tracked each : run) {
            each.wave()
                .slice(
                    (int)
                        Math.round(
                            each.trace()
                                .indexAt(
                                    lead.trace().startSeconds()
                                        + each.guide().onset()
                                        - lead.guide().onset())),
                    x);
            Vectors.addScaled(sum, x, 1 / (Vectors.rms(x) + Double.MIN_NORMAL));
          }
          return new Probe(Waveform.of(lead.trace().withSamples(sum)), lead.guide().onset());
        });
  }

  /**
   * Returns the period in seconds of the first octave, from the shortest up, in which the pulses
   * are stronger than in the next; or 0 if no onset is known.
   */
  static double octave(List<Probe> probes, double shortest) {
    List<OctaveLevels> levels =
        Lists.filter(
            Parallel.map(
                probes.size(), i -> OctaveLevels.at(probes.get(i).wave, probes.get(i).onset)),
            l -> l.count() > 0);
    int count = (int) Vectors.min(levels, OctaveLevels::count);
    for (int k = 0; k < count && !levels.isEmpty(); k++) {
      int octave = k;
      double period = levels.get(0).period(k);
      boolean audible =
          Stats.quantile(Vectors.each(levels, l -> l.contrast(octave)), 0.7) > AUDIBLE;
      if (k == count - 1
          || (period > 0.9 * shortest
              && audible
              && !(Stats.median(
                      levels,
                      l ->
                          l.contrast(octave) > AUDIBLE
                              ? l.amplitude(octave + 1) / l.amplitude(octave)
                              : Double.NaN)
                  > STRONGER))) {
        return audible ? period : shortest;
      }
    }
    return 0;
  }

  private static int[] range(Probe probe, double period) {
    Trace trace = probe.wave.trace();
    int last = trace.size() - 1;
    if (Double.isNaN(probe.onset) || period == 0) {
      return new int[] {0, last + 1};
    }
    int from =
        (int) Math.max(0, Math.min(last, trace.indexAt(probe.onset - Guide.BEFORE * period)));
    return new int[] {
      from,
      1 + (int) Math.max(from, Math.min(last, trace.indexAt(probe.onset + Guide.AFTER * period)))
    };
  }

  private static int peak(double[] x, int[] range) {
    return range[0] + Vectors.peakIndex(Arrays.copyOfRange(x, range[0], range[1]));
  }

  /**
   * A coda may fill the record, so the samples ahead of the pulse count too, unless they are muted.
   */
  private static double overWhatIsAhead(double[] x, int[] range) {
    return range[0] < LEVELLED || x[0] == x[range[0] / 2] ? Double.NaN : crest(x, range, range[0]);
  }

  /** Returns the peak in a range over a typical sample before an index. */
  private static double crest(double[] x, int[] range, int end) {
    double typical = Stats.median(LEVELLED, i -> Math.abs(x[(int) ((long) i * end / LEVELLED)]));
    double peak = Math.abs(x[peak(x, range)]);
    return peak / (typical + 1e-3 * peak);
  }

  // A sinusoid stays above half its height for a third of its period.
  private static double periodAtPeak(double[] x, int[] range) {
    int peak = peak(x, range);
    double width = 0;
    for (int step = -1; step <= 1; step += 2) {
      int i = peak;
      while (i + step >= 0 && i + step < x.length && x[i + step] / x[peak] > 0.5) {
        i += step;
      }
      boolean inside = i + step >= 0 && i + step < x.length;
      width += Math.abs(i - peak) + (inside ? (x[i] - x[peak] / 2) / (x[i] - x[i + step]) : 0);
    }
    return 3 * width;
  }
}
