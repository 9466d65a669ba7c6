package org.seisq.conditioning;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.seisq.internal.sampling.Samples;
import org.seisq.internal.statistics.Line;
import org.seisq.internal.statistics.Stats;
import org.seisq.internal.threads.Parallel;
import org.seisq.internal.waveforms.Waveform;
import org.seisq.signal.Taper;

/**
 * Times the same lobe of the direct pulse on every level.
 *
 * <p>The first strong energy gives a rough time. From the clearest level the picker then walks up
 * and down the well, matching each trace with a running stack of those before it. Last, each is
 * matched between samples with the stack of its neighbours.
 */
final class Picker {
  private static final double GOOD_MATCH = 0.7;

  private record Match(double time, double sign, double likeness, double height, double score) {}

  /** One channel's working values, which never leave the picker. */
  private static final class Track implements Recorded {
    final Channel channel;
    Waveform wave;
    BandPassed filtered;
    double coarse;
    double peak;
    double strength;
    double quiet;
    double likeness;
    boolean stray;

    Track(Channel channel, BandPassed filtered) {
      this.channel = channel;
      this.filtered = filtered;
      wave = channel.wave();
    }

    @Override
    public Waveform wave() {
      return wave;
    }

    double[] cut(double seconds, int count) {
      filtered = filtered.holding(seconds, count);
      return Stats.scaled(filtered.cut(seconds, count), wave.sign());
    }
  }

  private final PulseScale scale;
  private final int before;
  private final int length;

  Picker(PulseScale fine) {
    scale = fine.coarse();
    before = scale.samples(1);
    length = before + scale.samples(0.6) + 1;
  }

  /** Picks lines of channels, each in order of depth. */
  List<List<Arrival>> pick(List<List<Channel>> channels) {
    List<List<Track>> lines =
        Parallel.map(
            channels.size(),
            at -> Parallel.map(channels.get(at).size(), i -> rough(channels.get(at).get(i))));
    List<Track> all = Lines.joined(lines);
    double[] template = typicalPulse(all);
    double slowness = Stats.median(Stats.each(all, s -> s.coarse / distance(s)));
    double givenLag = Stats.median(Stats.each(all, s -> s.coarse - s.trace().pickSeconds()));
    Parallel.forEach(
        lines.size(),
        i -> {
          List<Track> line = lines.get(i);
          walk(
              line,
              expected(
                  line, lines.size() > 1 && Double.isFinite(slowness) ? slowness : 0, givenLag),
              template);
        });
    if (lines.size() >= 5 && Double.isFinite(slowness)) {
      reconcile(lines, slowness, template);
    }
    Parallel.forEach(lines.size(), i -> refine(lines.get(i)));
    boolean mostlyFlipped = 2 * all.stream().filter(s -> s.wave.sign() < 0).count() > all.size();
    return lines.stream()
        .map(
            line ->
                line.stream()
                    .map(
                        s ->
                            new Arrival(
                                s.channel.with(s.wave.times(mostlyFlipped ? -1 : 1)),
                                s.peak,
                                s.strength,
                                s.quiet,
                                s.likeness,
                                s.filtered))
                    .toList())
        .toList();
  }

  private static double distance(Track s) {
    return s.trace().source().distanceTo(s.trace().receiver());
  }

  private Track rough(Channel channel) {
    double[] filtered = scale.filter(channel.wave());
    double[] envelope = scale.envelope(filtered);
    double most = Stats.max(envelope);
    double floor = scale.floor(envelope);
    int rise = scale.firstRise(envelope, most, floor);
    Track track = new Track(channel, new BandPassed(scale, channel.wave(), filtered, rise));
    track.strength = Math.sqrt(most);
    track.quiet = Math.sqrt(Math.max(floor, 1e-14 * most));
    track.coarse = scale.time(channel.trace(), rise) + scale.seconds(0.4);
    return track;
  }

  private static double clarity(Track s) {
    return s.strength / s.quiet;
  }

  private double[] pulse(Track track, double time) {
    double[] x = track.cut(time - before * scale.interval, length);
    double norm = Math.sqrt(Stats.dot(x, x));
    return norm > 0 ? Stats.scaled(x, 1 / norm) : x;
  }

  /**
   * Returns, of the clearer levels' pulses about their highest lobes, the one most like the rest.
   */
  private double[] typicalPulse(List<Track> all) {
    double[] clarities = Stats.each(all, Picker::clarity);
    double clear =
        Math.max(Stats.median(clarities), Math.min(20, Stats.quantile(clarities, 0.9) / 2));
    List<double[]> pulses =
        Lines.sample(all.stream().filter(s -> !(clarity(s) < clear)).toList(), 24).stream()
            .map(
                s -> {
                  double from = s.coarse - scale.seconds(0.6);
                  double[] x = s.cut(from, scale.samples(1.3));
                  return pulse(s, from + Samples.vertex(x, Stats.peakIndex(x)) * scale.interval);
                })
            .toList();
    return Collections.max(
        pulses,
        Comparator.comparingDouble(
            p -> Stats.sum(Stats.each(pulses, other -> Math.abs(Stats.dot(p, other))))));
  }

  /** Returns where the neighbours' rough times put each arrival, by Siegel's repeated median. */
  private double[] expected(List<Track> line, double slowness, double givenLag) {
    return Stats.tabulate(
        line.size(),
        i -> {
          Track here = line.get(i);
          if (!Double.isNaN(here.trace().pickSeconds())) {
            here.coarse = here.trace().pickSeconds() + givenLag;
            return here.coarse;
          }
          List<Track> near = Lines.around(line, i, 4);
          double[] z = Stats.each(near, s -> s.depth() - here.depth());
          double[] t = Stats.each(near, s -> s.coarse - slowness * (distance(s) - distance(here)));
          Line plain = Line.fit(z, t);
          // Most stretches hold no wild time, and need nothing robust.
          if (plain.misfit() < z.length * Math.pow(scale.seconds(0.15), 2)) {
            return plain.intercept();
          }
          double slope =
              Stats.median(
                  Stats.tabulate(
                      z.length,
                      a ->
                          Stats.median(
                              Stats.tabulate(
                                  z.length,
                                  b ->
                                      z[a] == z[b] ? Double.NaN : (t[a] - t[b]) / (z[a] - z[b])))));
          return Stats.median(
              Stats.tabulate(z.length, a -> t[a] - (Double.isNaN(slope) ? 0 : slope * z[a])));
        });
  }

  private void walk(List<Track> line, double[] expected, double[] template) {
    int seed =
        IntStream.range(0, line.size())
            .boxed()
            .max(
                Comparator.comparingDouble(
                    i -> {
                      Track s = line.get(i);
                      return Math.abs(s.coarse - expected[i]) < scale.seconds(0.5)
                              && i % (1 + line.size() / 32) == 0
                          ? match(s, expected[i], template, 0).likeness
                              * Math.min(1, clarity(s) / 10)
                          : 0;
                    }))
            .orElseThrow();
    for (int step = -1; step <= 1; step += 2) {
      double[] running = template.clone();
      double lag = 0;
      double sign = 0;
      for (int i = seed; i >= 0 && i < line.size(); i += step) {
        Track track = line.get(i);
        Match best = match(track, expected[i] + lag, running, sign);
        if (Math.abs(track.coarse - expected[i]) > scale.seconds(0.3)) {
          // A level may really be off the trend: a static, or too few levels to show one.
          Match own = match(track, track.coarse + lag, running, sign);
          boolean convincing = own.likeness > GOOD_MATCH && own.height > 6 * track.quiet;
          best =
              convincing && (own.score > best.score + 0.1 || own.height > 3 * best.height)
                  ? own
                  : best;
        }
        track.peak = best.time;
        track.wave = track.wave.times(best.sign);
        if (best.likeness > GOOD_MATCH) {
          running = Stats.scaled(running, 0.75);
          Stats.addScaled(running, pulse(track, best.time), 0.25);
          double miss = best.time - expected[i];
          lag +=
              Math.abs(miss - lag) < scale.seconds(0.6) ? (sign == 0 ? 1 : 0.25) * (miss - lag) : 0;
          sign = 0.7 * sign + 0.3 * track.wave.sign();
        }
      }
    }
  }

  /**
   * Brings back a pick that has skipped a cycle or caught noise, using the picks of neighbouring
   * sources.
   */
  private void reconcile(List<List<Track>> unsorted, double slowness, double[] template) {
    List<List<Track>> lines =
        unsorted.stream()
            .sorted(
                Comparator.<List<Track>>comparingDouble(l -> l.get(0).trace().source().depth())
                    .thenComparingDouble(l -> l.get(0).trace().source().x()))
            .toList();
    List<double[]> depths = lines.stream().map(line -> Stats.each(line, Track::depth)).toList();
    List<double[]> reduced =
        lines.stream()
            .map(
                line ->
                    Stats.each(
                        line, s -> clarity(s) > 4 ? s.peak - slowness * distance(s) : Double.NaN))
            .toList();
    Parallel.forEach(
        lines.size(),
        at -> {
          for (Track track : lines.get(at)) {
            double[] near =
                IntStream.range(Math.max(0, at - 4), Math.min(lines.size(), at + 5))
                    .boxed()
                    .flatMapToDouble(
                        j ->
                            Arrays.stream(
                                Samples.around(
                                    reduced.get(j),
                                    Math.max(
                                        0,
                                        Math.abs(
                                                Arrays.binarySearch(depths.get(j), track.depth())
                                                    + 1)
                                            - 1),
                                    1)))
                    .toArray();
            double expected = Stats.median(near) + slowness * distance(track);
            if (Math.abs(track.peak - expected)
                    > scale.seconds(0.3) + 3 * Stats.robustDeviation(near)
                && Double.isNaN(track.trace().pickSeconds())) {
              Match better = match(track, expected, template, 0);
              if (better.likeness > GOOD_MATCH || clarity(track) < 10) {
                track.peak = better.time;
                track.wave = track.wave.times(better.sign);
              } else {
                track.stray = true;
              }
            }
          }
        });
  }

  /**
   * Finds the best match near a time, leaning against distance from it and against a change of
   * polarity.
   */
  private Match match(Track track, double around, double[] template, double usualSign) {
    int reach = scale.samples(0.7);
    double[] x = track.cut(around - (before + reach) * scale.interval, length + 2 * reach);
    double[] products = correlate(x, template);
    double norm = Math.sqrt(Stats.dot(template, template));
    Match best = new Match(around, 1, 0, 0, Double.NEGATIVE_INFINITY);
    for (int k = 1; k < products.length - 1; k++) {
      double size = Math.abs(products[k]);
      if (size > 0 && size >= Math.abs(products[k - 1]) && size >= Math.abs(products[k + 1])) {
        double likeness = size / (norm * Math.sqrt(length * Samples.meanSquare(x, k, k + length)));
        double sign = Math.signum(products[k]);
        double score =
            likeness
                + 0.05 * sign * track.wave.sign() * usualSign
                - 0.4 * Math.pow((k - reach) / scale.period, 2);
        if (score > best.score) {
          best =
              new Match(
                  around + (Samples.vertex(products, k) - reach) * scale.interval,
                  sign,
                  likeness,
                  size / (norm * norm) * Stats.peak(template),
                  score);
        }
      }
    }
    return best;
  }

  private static double[] correlate(double[] x, double[] template) {
    double[] products = new double[x.length - template.length + 1];
    for (int k = 0; k < products.length; k++) {
      products[k] = Stats.dot(template, x, k);
    }
    return products;
  }

  private void refine(List<Track> line) {
    int reach = scale.samples(0.15) + 1;
    double[] taper = Stats.tabulate(length, i -> Taper.COSINE_BELL.weight((i + 0.5) / length));
    Map<Track, double[]> pulses = new HashMap<>();
    for (int pass = 0; pass < 2; pass++) {
      line.forEach(s -> pulses.put(s, pulse(s, s.peak)));
      for (int i = 0; i < line.size(); i++) {
        Track track = line.get(i);
        double[] own = Objects.requireNonNull(pulses.get(track));
        double[] stack = new double[length];
        List<Track> near = Lines.around(line, i, 3);
        near.forEach(
            s ->
                Stats.addScaled(
                    stack, Objects.requireNonNull(pulses.get(s)), Math.min(1, clarity(s) / 10)));
        double[] others = stack.clone();
        Stats.addScaled(others, own, -Math.min(1, clarity(track) / 10));
        track.likeness = track.stray ? 0 : near.size() > 2 ? Stats.cosine(own, others) : 1;
        // The stack's own crest anchors the time, so that picks cannot drift from level to level.
        double crest =
            Samples.vertex(stack, Samples.climb(stack, before, Math.signum(stack[before])))
                - before;
        double[] tapered = Stats.tabulate(length, k -> stack[k] * taper[k]);
        double[] x = track.cut(track.peak - (before + reach) * scale.interval, length + 2 * reach);
        double[] products = correlate(x, tapered);
        double[] itself = correlate(Samples.cut(stack, -reach, length + 2 * reach), tapered);
        double shift =
            Samples.vertex(products, Samples.climb(products, reach, 1))
                - Samples.vertex(itself, reach)
                + crest;
        track.peak += Math.max(-reach, Math.min(reach, shift)) * scale.interval;
      }
    }
  }
}
