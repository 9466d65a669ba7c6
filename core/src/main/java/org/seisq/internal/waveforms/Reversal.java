package org.seisq.internal.waveforms;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.seisq.core.Trace;
import org.seisq.core.Wave;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;

/**
 * Blows at one place, sorted into two directions and lined up. S reverses with the blow and P and
 * rod waves do not, so half the difference is S and half the sum is the rest.
 *
 * @param members the blows used, by index, starting with the one whose times the others take
 * @param forward the mean of that one's direction, for each component
 * @param backward the mean of the other direction
 */
public record Reversal(List<Integer> members, List<Trace> forward, List<Trace> backward) {
  /** Blows are compared at so many points and lags to a period. */
  private static final int FINENESS = 24;

  /** The most periods by which the trigger may differ between blows. */
  private static final double MOST_LAG = 0.6;

  /** A stretch is alike or reversed beyond this correlation, and at this multiple of the noise. */
  private static final double CLEAR = 0.7;

  private static final double ABOVE_NOISE = 8;

  /**
   * Blows of one hammer on one tool match so well, stretch by stretch, even where P and S overlap.
   */
  private static final double COHERENT = 0.4;

  /** With this share of the energy unreversed, blows are matched on that, since it must cancel. */
  private static final double STEADY = 0.2;

  /**
   * How one blow lies against another.
   *
   * @param reversed the energy of the most clearly reversed stretch, or 0
   */
  private record Match(double lagSeconds, double gain, double coherence, double reversed) {}

  /** Sorts blows, each a list of the same components, if any two are reversed. */
  public static Optional<Reversal> of(List<List<Waveform>> blows) {
    double period = period(blows.get(0));
    // The first blow may be another hammer's, so each is tried as the standard.
    for (int lead = 0; lead < Math.min(blows.size() - 1, 4); lead++) {
      List<Waveform> standard = blows.get(lead);
      List<Match> matches = Lists.map(blows, blow -> match(standard, blow, period));
      List<Integer> members =
          IntStream.range(lead, blows.size())
              .filter(b -> matches.get(b).coherence > COHERENT)
              .boxed()
              .toList();
      if (members.stream().anyMatch(b -> matches.get(b).reversed > 0)) {
        double lag = Stats.mean(members, b -> matches.get(b).lagSeconds);
        double gain = Stats.mean(members, b -> matches.get(b).gain);
        Function<Boolean, List<Trace>> mean =
            reversed -> {
              List<Integer> these =
                  Lists.filter(members, b -> (matches.get(b).reversed > 0) == reversed);
              return Lists.tabulate(
                  standard.size(),
                  c -> {
                    Trace like = standard.get(c).trace();
                    double[] sum = new double[like.size()];
                    these.forEach(
                        b ->
                            Vectors.addScaled(
                                sum,
                                blows
                                    .get(b)
                                    .get(c)
                                    .cut(
                                        like.startSeconds() + matches.get(b).lagSeconds - lag,
                                        sum.length),
                                gain / matches.get(b).gain / these.size()));
                    return like.withSamples(sum);
                  });
            };
        return Optional.of(new Reversal(members, mean.apply(false), mean.apply(true)));
      }
    }
    return Optional.empty();
  }

  /**
   * Returns each component's share of a wave: half the difference for S, and half the sum for P.
   */
  public List<Trace> showing(Wave wave) {
    return Lists.tabulate(
        forward.size(),
        c -> {
          double[] x = Vectors.scaled(forward.get(c).samples(), 0.5);
          Vectors.addScaled(x, backward.get(c).samples(), wave == Wave.S ? -0.5 : 0.5);
          return forward.get(c).withSamples(x);
        });
  }

  /** Returns the period in samples at which some components are strongest. */
  public static double period(List<Waveform> components) {
    int n = Fft.size(components.get(0).trace().size());
    double[] power = new double[n / 2 + 1];
    components.forEach(c -> Vectors.addScaled(power, Fft.power(Fft.forward(c.slice(0, n), n)), 1));
    double peak = Vectors.max(power);
    double[] weights = Vectors.map(power, p -> Math.pow(p / peak, 2));
    return Math.max(
        4,
        Math.min(
            n / 8.0,
            n
                * Vectors.sum(weights)
                / Vectors.dot(weights, Vectors.tabulate(weights.length, k -> k))));
  }

  private static Match match(List<Waveform> one, List<Waveform> other, double period) {
    Trace like = one.get(0).trace();
    int step = (int) Math.max(1, period / FINENESS);
    int reach = (int) Math.ceil(MOST_LAG * period / step);
    int width = (int) Math.max(3, period / 2 / step);
    BiFunction<List<Waveform>, Double, List<double[]>> cut =
        (blow, lag) ->
            Lists.map(
                blow,
                c -> {
                  double[] x = Samples.runningMean(c.cut(like.timeAt(lag), like.size()), step / 2);
                  return Vectors.tabulate(x.length / step, i -> x[i * step]);
                });
    List<double[]> a = cut.apply(one, 0.0);
    List<double[]> b = cut.apply(other, 0.0);
    List<double[]> byLag = Lists.tabulate(2 * reach + 1, k -> products(a, b, k - reach, width));
    double[] sizes = Vectors.each(byLag, p -> Vectors.sum(p.length, i -> Math.abs(p[i])));
    int best = Vectors.peakIndex(sizes);
    double[] own = products(a, a, 0, width);
    double[] theirs = products(b, b, 0, width);
    double[] both = byLag.get(best);
    IntToDoubleFunction correlation =
        i ->
            both[i]
                / Math.sqrt(
                    own[i] * theirs[Math.max(0, Math.min(own.length - 1, i + best - reach))]);
    double ratio = Math.sqrt(Vectors.sum(theirs) / Vectors.sum(own));
    double noise = Math.max(Stats.quantile(own, 0.25), 1e-5 * Vectors.max(own)) * ratio;
    double reversed =
        Vectors.max(
            both.length,
            i ->
                correlation.applyAsDouble(i) < -CLEAR && -both[i] > ABOVE_NOISE * noise
                    ? -both[i]
                    : 0);
    IntPredicate alike = i -> correlation.applyAsDouble(i) > CLEAR;
    boolean steady =
        Vectors.sum(own.length, i -> alike.test(i) ? own[i] : 0) > STEADY * Vectors.sum(own);
    ToDoubleFunction<double[]> kept =
        p -> Vectors.sum(p.length, i -> !steady ? Math.abs(p[i]) : alike.test(i) ? p[i] : 0);
    double[] fine = Vectors.each(byLag, kept);
    double lag = (Samples.vertex(fine, Samples.climb(fine, best, 1)) - reach) * step;
    List<double[]> moved = cut.apply(other, lag);
    return new Match(
        lag * like.intervalSeconds(),
        Math.sqrt(kept.applyAsDouble(products(moved, moved, 0, width)) / kept.applyAsDouble(own)),
        sizes[best] / (ratio * Vectors.sum(own)),
        reversed);
  }

  /** Returns the product of two blows about each sample, summed over the components. */
  private static double[] products(List<double[]> a, List<double[]> b, int lag, int half) {
    double[] sum = new double[a.get(0).length];
    for (int c = 0; c < a.size(); c++) {
      double[] x = a.get(c);
      double[] y = b.get(c);
      for (int i = Math.max(0, -lag); i < Math.min(sum.length, sum.length - lag); i++) {
        sum[i] += x[i] * y[i + lag];
      }
    }
    return Samples.runningMean(sum, half);
  }

  /**
   * Returns how many times later the first of what the blows share comes than the first of what
   * reverses. P is first and does not reverse, so this is under 1 unless the recorder has turned
   * one direction over.
   */
  public double lateness() {
    return onset(showing(Wave.P)) / onset(showing(Wave.S));
  }

  private static double onset(List<Trace> components) {
    double[] power =
        Vectors.tabulate(
            components.get(0).size(), i -> Vectors.sum(components, t -> t.sample(i) * t.sample(i)));
    double threshold = Vectors.max(power) / 10;
    return components.get(0).timeAt(Lists.indices(power.length, i -> !(power[i] < threshold))[0]);
  }

  /** Returns these with the other direction's sign put back. */
  public Reversal turned() {
    return new Reversal(
        members, forward, Lists.map(backward, t -> t.withSamples(Vectors.scaled(t.samples(), -1))));
  }
}
