package org.seisq.conditioning;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.seisq.core.Component;
import org.seisq.core.Trace;
import org.seisq.internal.sampling.Samples;
import org.seisq.internal.statistics.Stats;

/**
 * Rejects levels whose pulse cannot be trusted, each with its reason. Levels are judged against
 * their neighbours.
 */
final class Screening {
  private final PulseScale scale;

  private final PulseScale coarse;

  Screening(PulseScale scale) {
    this.scale = scale;
    coarse = scale.coarse();
  }

  /** Rejects a trace that holds no waveform at all. This applies even with screening off. */
  static void checkSamples(Station station) {
    Trace trace = station.trace();
    double first = trace.sample(0);
    double spread = 0;
    int i = 0;
    for (; i + 3 < trace.size(); i += 4) {
      spread +=
          (Math.abs(trace.sample(i) - first) + Math.abs(trace.sample(i + 1) - first))
              + (Math.abs(trace.sample(i + 2) - first) + Math.abs(trace.sample(i + 3) - first));
    }
    for (; i < trace.size(); i++) {
      spread += Math.abs(trace.sample(i) - first);
    }
    if (trace.component() == Component.AUXILIARY) {
      station.setAside("auxiliary channel");
    } else if (trace.component() == Component.DEAD) {
      station.reject("dead: marked so in the header");
    } else if (!Double.isFinite(spread * spread)) {
      station.reject("non-finite samples");
    } else if (spread == 0) {
      station.reject("dead: every sample is the same");
    }
  }

  void screen(List<Station> line) {
    int half = scale.samples(1);
    Map<Station, double[]> pulses = new HashMap<>();
    for (Station station : line) {
      double[] pulse = station.wave.cut(station.peak - half * scale.interval, 2 * half + 1);
      double height =
          Stats.peak(
              coarse.cut(
                  station,
                  station.peak - coarse.samples(0.2) * coarse.interval,
                  2 * coarse.samples(0.2) + 1));
      if (!(height > 3.5 * station.quiet)
          || (station.likeness < 0.6 && height < 6 * station.quiet)) {
        station.reject("dead: no arrival above the noise");
      } else if (hasFlatTop(station)) {
        station.reject("clipped: flat at its peak");
      } else {
        pulses.put(station, Stats.scaled(pulse, 1 / Stats.rms(pulse)));
      }
    }
    // Among many dead traces, one will look alive by chance.
    IntStream.range(0, line.size())
        .filter(
            i ->
                line.size() > 8
                    && line.get(i).strength < 15 * line.get(i).quiet
                    && Station.live(Station.around(line, i, 3)).size() <= 2)
        .mapToObj(line::get)
        .toList()
        .forEach(s -> s.reject("dead: no arrival above the noise"));
    List<Station> live = Station.live(line);
    Map<Station, Double> tails = new HashMap<>();
    live.forEach(s -> tails.put(s, tail(s)));
    for (int i = 0; i < live.size(); i++) {
      Station station = live.get(i);
      List<Station> others = Station.around(live, i, 4);
      others.remove(station);
      if (others.size() < 3) {
        continue;
      }
      double[] stack = new double[2 * half + 1];
      others.forEach(s -> Stats.addScaled(stack, Objects.requireNonNull(pulses.get(s)), 1));
      double usual = Stats.median(Stats.each(others, s -> Objects.requireNonNull(tails.get(s))));
      // A reflection also leaves a tail, but on the next levels too, so one that none of them has
      // may be fainter.
      double most = Stats.max(Stats.each(others, s -> Objects.requireNonNull(tails.get(s))));
      if (clipping(Objects.requireNonNull(pulses.get(station)), stack) < 0.35) {
        station.reject("clipped: its neighbours' pulse with the peaks cut off");
      } else if (Objects.requireNonNull(tails.get(station))
          > Math.min(3 * usual + 0.04, 3 * most + 0.01)) {
        station.reject("ringing: oscillates long after the pulse");
      } else if (station.likeness < 0.5) {
        station.reject("incoherent: unlike its neighbours");
      }
    }
  }

  // A smooth crest can repeat a coarsely quantised value, but not for an eighth of a period.
  private boolean hasFlatTop(Station station) {
    double[] x =
        station.wave.slice(
            (int) station.trace().indexAt(station.peak) - scale.samples(1), scale.samples(2));
    int peak = Stats.peakIndex(x);
    return Arrays.stream(x).filter(v -> Math.abs(v - x[peak]) <= 1e-6 * Math.abs(x[peak])).count()
        >= Math.max(3, scale.period / 8);
  }

  /** Returns the energy after the pulse, beyond what noise explains, as a share of the pulse's. */
  private double tail(Station station) {
    double[] x = coarse.cut(station, station.peak - coarse.seconds(1), coarse.samples(5));
    int split = coarse.samples(2.2);
    double after = Samples.meanSquare(x, split, x.length) - 5 * station.quiet * station.quiet;
    return Math.max(0, after) * (x.length - split) / (Samples.meanSquare(x, 0, split) * split);
  }

  /**
   * Returns the misfit of the best clipped copy of the stack, as a share of the unclipped one's.
   */
  private static double clipping(double[] pulse, double[] stack) {
    double whole = 1 - Math.pow(Stats.cosine(pulse, stack), 2);
    double best = whole;
    double peak = Stats.peak(stack);
    double[] cut = new double[stack.length];
    for (int tenths = 1; tenths <= 8 && whole > 0.003; tenths++) {
      double limit = peak * tenths / 10;
      for (int i = 0; i < cut.length; i++) {
        cut[i] = stack[i] > limit ? limit : stack[i] < -limit ? -limit : stack[i];
      }
      best = Math.min(best, 1 - Math.pow(Stats.cosine(pulse, cut), 2));
    }
    return whole > 0.003 ? best / whole : 1;
  }
}
