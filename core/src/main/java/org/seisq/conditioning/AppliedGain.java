package org.seisq.conditioning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seisq.core.Notice;
import org.seisq.core.Trace;
import org.seisq.internal.channels.Lines;
import org.seisq.internal.channels.RecordEnd;
import org.seisq.internal.inverse.DenseOperator;
import org.seisq.internal.inverse.Misfit;
import org.seisq.internal.inverse.NormalEquations;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;

/**
 * A gain that grows with time, t<sup>n</sup> exp(αt) and perhaps a knee, as the noise before the
 * picks shows it. It tilts each pulse, and the early ones most, which passes for absorption.
 *
 * @param power the exponent n
 * @param rate α, per second
 * @param turn what is added to the exponent from the knee on, as where a gain was capped
 * @param knee a time in seconds
 * @param from the time in seconds before which it is held
 * @param to the time after which it is held
 */
record AppliedGain(double power, double rate, double turn, double knee, double from, double to) {
  private static final int TRACES_TRIED = 80;
  private static final int MOST_BLOCKS = 24;
  private static final int LEAST_BLOCKS = 3;
  private static final int LEAST_SAMPLES = 8;

  /** A term is kept if it takes so many variances off the misfit, which is six standard errors. */
  private static final double SIGNIFICANT = 36;

  /** A second term needs less, since there is then known to be a gain. */
  private static final double SECOND_TERM = 12;

  /** The knees tried, evenly between the first pick and the last. */
  private static final int KNEES = 12;

  /**
   * The least growth in the noise's log power, and the most by which later noise may fall short.
   */
  private static final double MATERIAL = 0.7;

  /**
   * The log power of a stretch of a trace, at its middle time, which is so long before the pick.
   */
  private record Block(double time, double ahead, double level) {}

  private record Noise(List<Block> before, List<Block> after) {}

  private record Trial(AppliedGain gain, double misfit) {
    /** Returns the misfit with the price of each term beyond the first; a knee has two. */
    double cost(double variance) {
      int terms = (gain.power == 0 ? 0 : 1) + (gain.rate == 0 ? 0 : 1) + (gain.turn == 0 ? 0 : 2);
      return misfit + SECOND_TERM * variance * (terms - 1);
    }
  }

  /** Returns the gain on the traces as recorded, given by number, if they show one. */
  static Optional<AppliedGain> in(DirectArrivals arrivals, IntFunction<Trace> recorded) {
    double earliest = Vectors.min(arrivals.used(), Level::pickSeconds);
    double last =
        Vectors.max(arrivals.used(), Level::pickSeconds) + arrivals.window().lengthSeconds();
    List<Noise> noise =
        Lists.filter(
            Lists.map(
                Lines.sample(arrivals.used(), TRACES_TRIED),
                l -> noise(recorded.apply(l.number()), l, arrivals.periodSeconds(), earliest / 2)),
            n -> n.before.size() >= LEAST_BLOCKS);
    if (!(earliest > 0) || noise.size() < LEAST_BLOCKS) {
      return Optional.empty();
    }
    AppliedGain none = new AppliedGain(0, 0, 0, last, earliest / 8, last);
    Trial both = none.fit(noise, true, true);
    double variance = both.misfit / (Vectors.sum(noise, n -> n.before.size() - 1) - 2);
    double plain = precursorMisfit(noise);
    if (!(plain - both.misfit > SIGNIFICANT * variance)) {
      return Optional.empty();
    }
    Comparator<Trial> cheaper = Comparator.comparingDouble(trial -> trial.cost(variance));
    Trial smooth = none.forms(noise).min(cheaper).orElseThrow();
    AppliedGain gain = smooth.gain;
    // A ring grows towards the pick too, but dies away after it.
    double shortfall = Stats.median(noise, n -> gain.quiet(n.before) - gain.quiet(n.after));
    if (!(plain - smooth.misfit > SIGNIFICANT * variance
        && 2 * (gain.log(last) - gain.log(earliest)) > MATERIAL * (1 - earliest / last)
        && shortfall < MATERIAL)) {
      return Optional.empty();
    }
    // A knee could fit an earlier wave as well, so it only refines a gain that shows without one.
    return IntStream.range(0, KNEES)
        .mapToObj(
            k -> new AppliedGain(0, 0, 0, last - k * (last - earliest) / KNEES, none.from, last))
        .flatMap(form -> form.forms(noise))
        .min(cheaper)
        .map(Trial::gain);
  }

  private Stream<Trial> forms(List<Noise> noise) {
    return Stream.of(fit(noise, true, false), fit(noise, false, true), fit(noise, true, true));
  }

  private static Noise noise(Trace trace, Level level, double period, double from) {
    int samples = (int) Math.max(LEAST_SAMPLES, period / trace.intervalSeconds());
    int first = (int) Math.max(trace.indexAt(from), RecordEnd.first(trace));
    double opening = level.pickSeconds() - level.window().leadSeconds();
    return new Noise(
        blocks(trace, level, first, (int) trace.indexAt(opening), samples),
        blocks(
            trace,
            level,
            (int) trace.indexAt(opening + level.window().lengthSeconds()),
            RecordEnd.live(trace),
            samples));
  }

  private static List<Block> blocks(Trace trace, Level level, int from, int to, int least) {
    int size = Math.max(least, (to - from) / MOST_BLOCKS);
    return Lists.filter(
        Lists.tabulate(
            Math.max(0, (to - from) / size),
            b ->
                new Block(
                    trace.timeAt(to - (b + 0.5) * size),
                    level.pickSeconds() - trace.timeAt(to - (b + 0.5) * size),
                    2 * Math.log(Stats.deviation(trace.samples(to - (b + 1) * size, size))))),
        block -> Double.isFinite(block.level));
  }

  /** Regresses the noise's level on time and this knee. */
  private Trial fit(List<Noise> noise, boolean byPower, boolean byRate) {
    Misfit misfit =
        regression(
            noise,
            b ->
                new double[] {
                  byPower ? 2 * Math.log(b.time) : 0,
                  byRate ? 2 * b.time : 0,
                  b.time > knee ? 2 * Math.log(b.time / knee) : 0
                });
    double[] x = NormalEquations.solve(misfit).values();
    return new Trial(new AppliedGain(x[0], x[1], x[2], knee, from, to), misfit.at(x));
  }

  /**
   * Returns the misfit with no gain. What comes before a pulse may still grow towards its pick, as
   * a sweep's side lobes and a noiseless model's ripple do.
   */
  private static double precursorMisfit(List<Noise> noise) {
    Misfit misfit = regression(noise, b -> new double[] {Math.log(b.ahead)});
    return misfit.at(NormalEquations.solve(misfit).values());
  }

  /** Returns the regression of the noise's level on some terms, each trace about its own mean. */
  private static Misfit regression(List<Noise> noise, Function<Block, double[]> terms) {
    List<double[]> rows = new ArrayList<>();
    List<Double> levels = new ArrayList<>();
    for (Noise trace : noise) {
      List<double[]> own = Lists.map(trace.before, terms);
      double[] mean = Vectors.tabulate(own.get(0).length, j -> Stats.mean(own, row -> row[j]));
      own.forEach(row -> Vectors.addScaled(row, mean, -1));
      rows.addAll(own);
      double usual = Stats.mean(trace.before, Block::level);
      trace.before.forEach(b -> levels.add(b.level - usual));
    }
    return new Misfit(
        new DenseOperator(rows.toArray(double[][]::new)),
        Vectors.each(levels, level -> level),
        Vectors.each(levels, level -> 1));
  }

  private double quiet(List<Block> blocks) {
    return Stats.quantile(Vectors.each(blocks, b -> b.level - 2 * log(b.time)), 0.25);
  }

  private double log(double seconds) {
    double held = Math.max(from, Math.min(to, seconds));
    return power * Math.log(held / to)
        + rate * (held - to)
        + turn * Math.log(Math.max(held, knee) / to);
  }

  Trace undo(Trace trace) {
    return trace.withSamples(
        Vectors.tabulate(trace.size(), i -> trace.sample(i) * Math.exp(-log(trace.timeAt(i)))));
  }

  Notice notice() {
    return Notice.of(
        "#gain-removed: The noise shows a gain that grows with time, as %s, so that was undone"
            + " ([{Conditioning.withGainRemoval(false)} leaves it]).",
        Stream.of(
                power == 0 ? "" : "t to the power " + Text.number(power, 3),
                rate == 0 ? "" : Text.number(20 / Math.log(10) * rate, 3) + " dB a second",
                turn == 0
                    ? ""
                    : Text.fill(
                        "a change of %s in the power of t from %s s on",
                        Text.rounded(turn, 2), Text.rounded(knee, 2)))
            .filter(term -> !term.isEmpty())
            .collect(Collectors.joining(" with ")));
  }
}
