package org.seisq.internal.waveforms;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.seisq.core.Component;
import org.seisq.core.Trace;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;

/**
 * How one blow lies against another at the same place, stretch by stretch.
 *
 * @param coherence how well they match, whatever each stretch's sign
 * @param alike the wave that has the same sign on both
 * @param reversed the wave that has opposite signs
 */
public record BlowMatch(
    double lagSeconds, double gain, double coherence, Stretch alike, Stretch reversed) {
  /** Blows are compared at so many points and lags to a period. */
  private static final int FINENESS = 24;

  /** The most periods by which the trigger may differ between blows. */
  private static final double MOST_LAG = 0.6;

  /** A stretch is alike or reversed beyond this correlation, and at this multiple of the noise. */
  private static final double CLEAR = 0.7;

  private static final double ABOVE_NOISE = 8;

  /** With this share of the energy unreversed, blows are matched on that, since it must cancel. */
  private static final double STEADY = 0.2;

  /**
   * A wave that two blows share, with one sign.
   *
   * @param energy its greatest power, or 0 if there is no such wave
   * @param seconds when it reaches a tenth of that
   * @param vertical the share of it that is on a vertical component
   */
  public record Stretch(double energy, double seconds, double vertical) {}

  /** Compares two blows of the same components, given their period in samples. */
  public static BlowMatch of(List<Waveform> one, List<Waveform> other, double period) {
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
    double[] correlation =
        Vectors.tabulate(
            own.length,
            i ->
                both[i]
                    / Math.sqrt(
                        own[i] * theirs[Math.max(0, Math.min(own.length - 1, i + best - reach))]));
    double ratio = Math.sqrt(Vectors.sum(theirs) / Vectors.sum(own));
    double noise = Math.max(Stats.quantile(own, 0.25), 1e-5 * Vectors.max(own)) * ratio;
    List<double[]> upright =
        Lists.tabulate(
            a.size(),
            c ->
                Vectors.scaled(
                    a.get(c), one.get(c).trace().component() == Component.VERTICAL ? 1 : 0));
    double[] vertical = products(upright, upright, 0, width);
    DoubleFunction<Stretch> stretch =
        sign -> {
          double[] power =
              Vectors.tabulate(
                  own.length,
                  i ->
                      sign * correlation[i] > CLEAR && sign * both[i] > ABOVE_NOISE * noise
                          ? sign * both[i]
                          : 0);
          int peak = Vectors.peakIndex(power);
          return new Stretch(
              power[peak],
              like.timeAt(
                  step
                      * (double) Lists.indices(power.length, i -> power[i] >= power[peak] / 10)[0]),
              vertical[peak] / own[peak]);
        };
    boolean steady =
        Vectors.sum(own.length, i -> correlation[i] > CLEAR ? own[i] : 0)
            > STEADY * Vectors.sum(own);
    ToDoubleFunction<double[]> kept =
        p ->
            Vectors.sum(
                p.length, i -> !steady ? Math.abs(p[i]) : correlation[i] > CLEAR ? p[i] : 0);
    double[] fine = Vectors.each(byLag, kept);
    double lag = (Samples.vertex(fine, Samples.climb(fine, best, 1)) - reach) * step;
    List<double[]> moved = cut.apply(other, lag);
    return new BlowMatch(
        lag * like.intervalSeconds(),
        Math.sqrt(kept.applyAsDouble(products(moved, moved, 0, width)) / kept.applyAsDouble(own)),
        sizes[best] / (ratio * Vectors.sum(own)),
        stretch.apply(1),
        stretch.apply(-1));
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

  /** Tells whether one wave reverses and another does not. */
  public boolean showsTwoWaves() {
    return alike.energy > 0 && reversed.energy > 0;
  }

  /** Tells whether the first wave that they share is reversed. */
  public boolean startsReversed() {
    return reversed.energy > 0 && !(alike.energy > 0 && alike.seconds < reversed.seconds);
  }
}
