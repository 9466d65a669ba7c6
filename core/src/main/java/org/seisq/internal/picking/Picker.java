package org.seisq.internal.picking;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.seisq.internal.channels.Channel;
import org.seisq.internal.channels.Lines;
import org.seisq.internal.channels.Recorded;
import org.seisq.internal.math.Line;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.values.Lists;
import org.seisq.internal.waveforms.Waveform;
import org.seisq.signal.Taper;

/**
 * Times the same lobe of the pulse on every level, near where the tracker put it.
 *
 * <p>The picker walks down the well, matching each trace with a running stack of those before it,
 * which also finds reversed polarity. A dense array's lobe is already known, and needs no walk.
 * Where there are many sources, each is checked against its neighbours. Last, each level is matched
 * between samples with the stack of its neighbours.
 */
public final class Picker {
  /** Over this correlation a match is the pulse. */
  private static final double GOOD_MATCH = 0.7;

  /** Periods matched before and after the main lobe. Later waves spoil the tail. */
  private static final double BEFORE = 1;

  private static final double AFTER = 0.6;

  /** Periods searched either side: past the next lobe, but short of a whole cycle. */
  private static final double SEARCH = 0.7;

  /** Periods within which two times are of one lobe, and by which the last step may move a pick. */
  private static final double SAME_LOBE = 0.3;

  private static final double FINE = 0.15;

  /** A pulse at this multiple of its noise counts in full. */
  private static final double CLEAR = 10;

  /** What a match loses for a period's distance squared. */
  private static final double DISTANCE = 0.4;

  /** A match off the trend, or of the other polarity, must be better by this. */
  private static final double BETTER = 0.1;

  /** The levels either side that give the trend, and that are stacked for the fine pick. */
  private static final int TREND = 4;

  private static final int NEIGHBOURS = 3;

  /** So many levels show what is typical of them all. */
  private static final int SAMPLED = 24;

  /** Under this multiple of its noise, a pick is no guide to those of other sources. */
  private static final double GUIDING = 4;

  private record Match(double time, double sign, double correlation, double height, double score) {}

  /** One channel's working values, which never leave the picker. */
  private static final class Track implements Recorded {
    final Tracked tracked;
    final RoughPick rough;
    Waveform wave;
    BandPassed filtered;
    double coarse;
    double peak;
    double correlation;

    Track(Tracked tracked, PulseScale scale) {
      this.tracked = tracked;
      wave = tracked.wave();
      double[] x = scale.filter(wave);
      rough = RoughPick.of(tracked, x, scale);
      coarse = rough.time();
      peak = tracked.guide().crest();
      filtered = new BandPassed(scale, wave, x, (int) scale.index(trace(), coarse));
    }

    @Override
    public Channel channel() {
      return tracked.channel();
    }

    @Override
    public Waveform wave() {
      return wave;
    }

    double snr() {
      return rough.snr();
    }

    double weight() {
      return Math.min(1, snr() / CLEAR);
    }

    double distance() {
      return trace().source().distanceTo(trace().receiver());
    }

    double[] cut(double seconds, int count) {
      filtered = filtered.holding(seconds, count);
      return Vectors.scaled(filtered.cut(seconds, count), wave.sign());
    }
  }

  private final PulseScale scale;
  private final int before;
  private final int length;

  /** Prepares to pick pulses of one scale. */
  public Picker(PulseScale fine) {
    scale = fine.coarse();
    before = scale.samples(BEFORE);
    length = before + scale.samples(AFTER) + 1;
  }

  /** Picks lines of channels, each in order of depth. */
  public List<Arrival> pick(List<List<Tracked>> channels) {
    List<List<Track>> lines =
        Parallel.map(
            channels.size(),
            at ->
                Parallel.map(
                    channels.get(at).size(), i -> new Track(channels.get(at).get(i), scale)));
    List<Track> all = Lines.joined(lines);
    List<List<Track>> untimed = Lists.filter(lines, line -> Double.isNaN(line.get(0).peak));
    double[] template = typicalPulse(all);
    double slowness = Stats.median(all, s -> s.coarse / s.distance());
    double givenLag = Stats.median(all, s -> s.coarse - s.trace().pickSeconds());
    double reduction = lines.size() > 1 && Double.isFinite(slowness) ? slowness : 0;
    Parallel.forEach(
        untimed.size(),
        i -> walk(untimed.get(i), expected(untimed.get(i), reduction, givenLag), template));
    if (untimed.size() > TREND) {
      reconcile(untimed, reduction, template);
    }
    Parallel.forEach(lines.size(), i -> refine(lines.get(i)));
    double usual = 2 * all.stream().filter(s -> s.wave.sign() < 0).count() > all.size() ? -1 : 1;
    return Lists.map(
        all,
        s ->
            new Arrival(
                s.tracked.channel().with(s.wave.times(usual)),
                s.peak,
                s.rough,
                s.correlation,
                s.filtered));
  }

  private double[] pulse(Track track, double time) {
    double[] x = track.cut(time - before * scale.interval, length);
    double norm = Math.sqrt(Vectors.dot(x, x));
    return norm > 0 ? Vectors.scaled(x, 1 / norm) : x;
  }

  /** Returns the medoid of the clearer levels' pulses, each cut about its highest lobe. */
  private double[] typicalPulse(List<Track> all) {
    double clear = Stats.median(all, Track::snr);
    List<double[]> pulses =
        Lists.map(
            Lines.sample(Lists.filter(all, s -> !(s.snr() < clear)), SAMPLED),
            s -> {
              double from = s.coarse - scale.seconds(AFTER);
              double[] x = s.cut(from, scale.samples(AFTER + SEARCH));
              return pulse(s, from + Samples.vertex(x, Vectors.peakIndex(x)) * scale.interval);
            });
    return Collections.max(
        pulses,
        Comparator.comparingDouble(
            p -> Vectors.sum(pulses, other -> Math.abs(Vectors.dot(p, other)))));
  }

  /** Returns where the neighbours' rough times put each arrival, by Siegel's repeated median. */
  private double[] expected(List<Track> line, double slowness, double givenLag) {
    return Vectors.tabulate(
        line.size(),
        i -> {
          Track here = line.get(i);
          if (!Double.isNaN(here.trace().pickSeconds())) {
            here.coarse = here.trace().pickSeconds() + givenLag;
            return here.coarse;
          }
          List<Track> near = Lines.around(line, i, TREND);
          double[] z = Vectors.each(near, s -> s.depth() - here.depth());
          double[] t =
              Vectors.each(near, s -> s.coarse - slowness * (s.distance() - here.distance()));
          Line plain = Line.fit(z, t);
          // Most stretches hold no wild time, and need nothing robust.
          if (plain.misfit() < z.length * Math.pow(scale.seconds(FINE), 2)) {
            return plain.intercept();
          }
          double slope =
              Stats.median(
                  z.length,
                  a ->
                      Stats.median(
                          z.length,
                          b -> z[a] == z[b] ? Double.NaN : (t[a] - t[b]) / (z[a] - z[b])));
          return Stats.median(z.length, a -> t[a] - (Double.isNaN(slope) ? 0 : slope * z[a]));
        });
  }

  /** Matches each level in turn with a running stack of those before it. */
  private void walk(List<Track> line, double[] expected, double[] template) {

    boolean dense = Lines.isDense(line);
    double usualSign = 0;
    // Dispersion moves the lobes steadily through the pulse's energy, which the rough times follow.
    double behind = 0;
    double[] running = template.clone();

    for (int i = 0; i < line.size(); i++) {
      Track track = line.get(i);
      Match best = match(track, expected[i] + behind, running, usualSign);
      if (Math.abs(track.coarse - expected[i]) > scale.seconds(SAME_LOBE)) {
        // A level may really be off the trend: a static, or too few levels to show one.
        Match own = match(track, track.coarse + behind, running, usualSign);
        boolean convincing =
            own.correlation > GOOD_MATCH
                && own.height > Screening.CLEAR * track.rough.noise().rms();
        best = convincing && own.score > best.score + BETTER ? own : best;
      }
      track.peak = best.time;
      track.wave = track.wave.times(best.sign);
      if (best.correlation > GOOD_MATCH) {
        // The stack follows the pulse as it broadens.
        running = Vectors.scaled(running, 1 - 1.0 / TREND);
        Vectors.addScaled(running, pulse(track, best.time), 1.0 / TREND);

        usualSign += (track.wave.sign() - usualSign) / TREND;
        double off = best.time - expected[i] - behind;
        // A match on another lobe is no drift, and would carry the rest of the line with it.
        behind += Math.abs(off) < scale.seconds(SAME_LOBE) ? off / TREND : 0;
        behind = Math.max(-scale.seconds(SEARCH), Math.min(scale.seconds(SEARCH), behind));
        // Over many channels the lobe drifts through the stack, beyond the fine pick's reach.
        double drift = dense ? crest(running, Math.signum(template[before])) : 0;
        running =
            Math.abs(drift) > FINE * scale.period ? Samples.cut(running, drift, length) : running;
      }
    }
  }

  /** Matches again each level that is a lobe off what the nearest sources and receivers show. */
  private void reconcile(List<List<Track>> unsorted, double slowness, double[] template) {
    List<List<Track>> lines =
        Lists.sorted(
            Lists.sorted(unsorted, l -> l.get(0).trace().source().x()),
            l -> l.get(0).trace().source().depth());
    List<double[]> depths = Lists.map(lines, line -> Vectors.each(line, Track::depth));
    List<double[]> reduced =
        Lists.map(
            lines,
            line ->
                Vectors.each(
                    line, s -> s.snr() > GUIDING ? s.peak - slowness * s.distance() : Double.NaN));
    Parallel.forEach(
        lines.size(),
        at -> {
          for (Track track : lines.get(at)) {
            double[] near =
                IntStream.range(Math.max(0, at - TREND), Math.min(lines.size(), at + TREND + 1))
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
            double expected = Stats.median(near) + slowness * track.distance();
            if (Math.abs(track.peak - expected)
                    > scale.seconds(SAME_LOBE) + Stats.robustDeviation(near)
                && Double.isNaN(track.trace().pickSeconds())) {
              Match better = match(track, expected, template, 0);
              if (better.correlation > GOOD_MATCH || track.snr() < CLEAR) {
                track.peak = better.time;
                track.wave = track.wave.times(better.sign);
              }
            }
          }
        });
  }

  /** Finds the best match near a time, penalising distance and a change of polarity. */
  private Match match(Track track, double around, double[] template, double usualSign) {
    int reach = scale.samples(SEARCH);
    double[] x = track.cut(around - (before + reach) * scale.interval, length + 2 * reach);
    double[] products = correlate(x, template);
    double norm = Math.sqrt(Vectors.dot(template, template));
    Match best = new Match(around, 1, 0, 0, Double.NEGATIVE_INFINITY);
    for (int k = 1; k < products.length - 1; k++) {
      double size = Math.abs(products[k]);
      if (size > 0 && size >= Math.abs(products[k - 1]) && size >= Math.abs(products[k + 1])) {
        double correlation =
            size / (norm * Math.sqrt(length * Samples.meanSquare(x, k, k + length)));
        double sign = Math.signum(products[k]);
        double score =
            correlation
                + BETTER / 2 * sign * track.wave.sign() * usualSign
                - DISTANCE * Math.pow((k - reach) / scale.period, 2);

        if (score > best.score) {
          best =
              new Match(
                  around + (Samples.vertex(products, k) - reach) * scale.interval,
                  sign,
                  correlation,
                  size / (norm * norm) * Vectors.peak(template),
                  score);
        }
      }
    }
    return best;
  }

  /** Returns the samples from a pulse's timed point to the nearest crest of a sign. */
  private double crest(double[] pulse, double sign) {
    return Samples.vertex(pulse, Samples.climb(pulse, before, sign)) - before;
  }

  private static double[] correlate(double[] x, double[] template) {
    double[] products = new double[x.length - template.length + 1];
    for (int k = 0; k < products.length; k++) {
      products[k] = Vectors.dot(template, x, k);
    }
    return products;
  }

  private void refine(List<Track> line) {
    int reach = scale.samples(FINE) + 1;
    double[] taper = Vectors.tabulate(length, i -> Taper.COSINE_BELL.weight((i + 0.5) / length));

    List<double[]> pulses = Parallel.map(line.size(), i -> pulse(line.get(i), line.get(i).peak));
    Parallel.forEach(
        line.size(),
        i -> {
          Track track = line.get(i);
          double[] stack = new double[length];
          int[] near = Lines.near(line, i, NEIGHBOURS);
          for (int j : near) {
            Vectors.addScaled(stack, pulses.get(j), line.get(j).weight());
          }
          double[] others = stack.clone();
          Vectors.addScaled(others, pulses.get(i), -track.weight());
          track.correlation = near.length > 2 ? Vectors.cosine(pulses.get(i), others) : 1;
          // The stack's own crest anchors the time, so that picks cannot drift from level to
          // level.
          double crest = crest(stack, Math.signum(stack[before]));
          double[] tapered = Vectors.tabulate(length, k -> stack[k] * taper[k]);
          double[] x =
              track.cut(track.peak - (before + reach) * scale.interval, length + 2 * reach);
          double[] products = correlate(x, tapered);
          double[] itself = correlate(Samples.cut(stack, -reach, length + 2 * reach), tapered);
          double shift =
              Samples.vertex(products, Samples.climb(products, reach, 1))
                  - Samples.vertex(itself, reach)
                  + crest;
          track.peak += Math.max(-reach, Math.min(reach, shift)) * scale.interval;
        });
  }
}
