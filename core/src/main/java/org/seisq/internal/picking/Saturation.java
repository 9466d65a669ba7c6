package org.seisq.internal.picking;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seisq.core.Notice;
import org.seisq.internal.channels.Lines;
import org.seisq.internal.channels.Selection;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Line;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;

/**
 * Finds the levels that an amplifier or a sensor has saturated softly. Flattening a pulse's peaks
 * adds a third harmonic, locked to the cube of the pulse and against it, which no ground adds. It
 * grows as the square of the pulse's height.
 */
public final class Saturation {
  static final String REASON = "saturated: its peaks are flattened";

  private static final int LEAST_LEVELS = 12;

  /** A sound pulse's flatness drifts as it is absorbed, but by less than this among the highest. */
  private static final double FLATTER = 0.18;

  /** Levels flattened by more than this are left out; what is left biases a causal pulse little. */
  private static final double HARMFUL = 0.14;

  /** Down to this it still biases a sweep's or an air gun's, by about an interval. */
  private static final double DOUBTFUL = 0.035;

  /** Interference scatters the flatness, so its growth must be sure by so many standard errors. */
  private static final double SURE = 3;

  private static final int AVERAGED = 3;
  private static final int MOST_TRIED = 12;

  private Saturation() {}

  /** Returns a test for a line's saturated levels. */
  static Predicate<Arrival> in(List<Arrival> line, PulseScale scale) {
    // Traces that were scaled or gained have lost their heights, which fall as one over the path.
    return Stream.<ToDoubleFunction<Arrival>>of(
            Arrival::height, a -> 1 / a.trace().source().distanceTo(a.trace().receiver()))
        .filter(height -> line.size() >= LEAST_LEVELS && halves(Vectors.each(line, height)))
        .findFirst()
        .map(height -> by(height, line, scale))
        .orElse(arrival -> false);
  }

  /** Warns of the highest levels that were kept, if higher ones were left out as saturated. */
  public static List<Notice> beside(Selection<Arrival> all) {
    if (all.leftOut().stream().noneMatch(trace -> trace.reason().equals(REASON))) {
      return List.of();
    }
    double least = Vectors.max(all.kept(), Arrival::height) * Math.sqrt(DOUBTFUL / HARMFUL);
    double[] depths =
        Vectors.each(Lists.filter(all.kept(), a -> a.height() >= least), Arrival::depth);
    return List.of(
        Notice.of(
            "#slight-saturation: From %s to %s m the pulses lie next to saturated ones, and may be"
                + " slightly flattened too, which lowers 1/Q; [check it with those levels in"
                + " {Conditioning.withExcluded}].",
            Text.rounded(Vectors.min(depths), 5), Text.rounded(Vectors.max(depths), 5)));
  }

  /** Flatness drifts with absorption too, which only a steep fall of height tells apart from it. */
  private static boolean halves(double[] heights) {
    return Stats.quantile(heights, 0.97) > 2 * Stats.median(heights);
  }

  private static Predicate<Arrival> by(
      ToDoubleFunction<Arrival> height, List<Arrival> line, PulseScale scale) {
    List<Arrival> sorted = Lists.sorted(line, a -> -height.applyAsDouble(a));
    double top = Stats.median(sorted.subList(0, AVERAGED), height);
    int upper = Lists.filter(sorted, a -> height.applyAsDouble(a) > top / 2).size();
    List<Arrival> tried =
        Lines.sample(sorted.subList(0, Math.min(sorted.size(), upper + AVERAGED)), MOST_TRIED);
    ToDoubleFunction<Arrival> power = a -> Math.pow(height.applyAsDouble(a) / top, 2);
    double[] powers = Vectors.each(tried, power);
    double[] highest = transform(tried.get(0), scale);
    List<double[]> flatness =
        Lists.map(tried, a -> flatness(restored(transform(a, scale), highest)));
    // A circuit may saturate sooner on one side than on the other.
    double flatter =
        IntStream.range(0, 2)
            .mapToObj(side -> Line.fit(powers, Vectors.each(flatness, both -> both[side])))
            .filter(growth -> growth.slope() - SURE * growth.slopeError() > FLATTER)
            .mapToDouble(Line::slope)
            .max()
            .orElse(0);
    return arrival -> flatter * power.applyAsDouble(arrival) > HARMFUL;
  }

  /**
   * Returns c in y − c y³ for a pulse's crests and for its troughs, each of unit height, from what
   * lies above its own band.
   */
  private static double[] transform(Arrival arrival, PulseScale scale) {
    int half = scale.samples(1.6);
    double[] x =
        arrival.wave().slice((int) arrival.trace().indexAt(arrival.peak()) - half, 2 * half);
    Arrays.setAll(x, i -> x[i] * ramp(Math.min(i, x.length - 1 - i) / (half / 2.0)));
    return Fft.forward(x, Fft.size(4 * half));
  }

  private static double centre(double[] transform) {
    double[] power = Fft.power(transform);
    return Vectors.sum(power.length, k -> k * power[k]) / Vectors.sum(power);
  }

  /**
   * Undoes what a pulse has lost since a higher one. A wide band's own high frequencies fade as the
   * cube of its height too, and dispersion can turn them against it.
   */
  private static double[] restored(double[] transform, double[] higher) {
    double centre = centre(higher);
    double[] own = Fft.power(transform);
    double[] theirs = Fft.power(higher);
    double[] bins = Vectors.tabulate((int) Math.min(own.length - 1, 1.7 * centre + 1), k -> k + 1);
    double loss =
        Math.max(
            0,
            Line.fit(
                    bins,
                    Vectors.map(bins, k -> Math.log(theirs[(int) k] / own[(int) k]) / 2),
                    Vectors.map(bins, k -> own[(int) k]))
                .slope());
    return Fft.pack(
        transform.length,
        k ->
            k == 0
                ? Fft.bin(transform, 0)
                : Fft.bin(transform, k)
                    .multiply(
                        Fft.polar(
                            Math.exp(loss * Math.min(k, 4.6 * centre)),
                            -2 / Math.PI * loss * k * Math.log(k / centre))));
  }

  /**
   * Returns c in y − c y³ for a pulse's crests and for its troughs, each of unit height, from what
   * lies above its own band.
   */
  private static double[] flatness(double[] x) {
    double centre = centre(x);
    double[] pulse = passed(x, k -> 1 - ramp((k / centre - 1.7) / 0.7));
    IntToDoubleFunction third = k -> ramp((k / centre - 2.2) / 0.5) * (1 - ramp(k / centre - 3.6));
    double crest = Vectors.max(pulse);
    double trough = Vectors.min(pulse);
    double[] a =
        passed(
            Fft.forward(Vectors.map(pulse, y -> y > 0 ? y * y * y / (crest * crest) : 0), x.length),
            third);
    double[] b =
        passed(
            Fft.forward(
                Vectors.map(pulse, y -> y < 0 ? y * y * y / (trough * trough) : 0), x.length),
            third);
    double[] seen = passed(x, third);
    double ab = Vectors.dot(a, b);
    double determinant = Vectors.dot(a, a) * Vectors.dot(b, b) - ab * ab;
    return new double[] {
      (ab * Vectors.dot(b, seen) - Vectors.dot(b, b) * Vectors.dot(a, seen)) / determinant,
      (ab * Vectors.dot(a, seen) - Vectors.dot(a, a) * Vectors.dot(b, seen)) / determinant
    };
  }

  private static double[] passed(double[] transform, IntToDoubleFunction gain) {
    return Fft.inverse(
        Fft.pack(transform.length, k -> Fft.bin(transform, k).multiply(gain.applyAsDouble(k))),
        transform.length);
  }

  private static double ramp(double x) {
    return x <= 0 ? 0 : x >= 1 ? 1 : (1 - Math.cos(Math.PI * x)) / 2;
  }
}
