package org.seisq.core;

import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;

/**
 * Traces that are analysed together, in any order.
 *
 * <p>A gather may hold several components, shots and sources. Each trace has a number of its own,
 * from 1, by which tables and warnings name it. Gathers are immutable, and equal if their traces
 * and warnings are.
 */
public final class Gather {
  private final List<Trace> traces;
  private final List<Notice> warnings;

  private Gather(List<Trace> traces, List<Notice> warnings) {
    Require.that(!traces.isEmpty(), "A gather needs at least one trace.");
    int[] numbers = traces.stream().mapToInt(Trace::number).sorted().toArray();
    boolean numbered =
        numbers[0] > 0
            && IntStream.range(1, numbers.length).allMatch(i -> numbers[i] > numbers[i - 1]);
    this.traces =
        numbered
            ? List.copyOf(traces)
            : Lists.tabulate(traces.size(), i -> traces.get(i).withNumber(i + 1));
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Returns a gather of the traces. Unless each has a number of its own, all are numbered by their
   * place in the list, from 1.
   *
   * @throws SeisqException if there are no traces
   */
  public static Gather of(List<Trace> traces) {
    return new Gather(traces, List.of());
  }

  /**
   * Returns a zero-offset VSP from one row of samples for each receiver depth in metres.
   *
   * @throws SeisqException if the rows and the depths differ in number
   */
  public static Gather of(double[][] samples, double intervalSeconds, double[] depths) {
    return inWell(samples.length, i -> Trace.of(samples[i], intervalSeconds), depths);
  }

  /**
   * Returns the same from single-precision samples, which are kept as they are.
   *
   * @throws SeisqException if the rows and the depths differ in number
   */
  public static Gather of(float[][] samples, double intervalSeconds, double[] depths) {
    return inWell(samples.length, i -> Trace.of(samples[i], intervalSeconds), depths);
  }

  private static Gather inWell(int rows, IntFunction<Trace> row, double[] depths) {
    Require.that(
        rows == depths.length, "There are %s rows of samples but %s depths.", rows, depths.length);
    return of(Lists.tabulate(rows, i -> row.apply(i).withReceiver(Position.of(0, depths[i]))));
  }

  /**
   * Returns this gather with every trace's source at one place, such as {@code Position.of(offset,
   * 0)}.
   */
  public Gather withSource(Position source) {
    return map(trace -> trace.withSource(source));
  }

  /** Returns a gather of other traces with this one's warnings. */
  public Gather withTraces(List<Trace> others) {
    return new Gather(others, warnings);
  }

  /** Returns this gather with more warnings, which travel to the results made from it. */
  public Gather withWarnings(List<String> more) {
    return withNotices(Lists.map(more, Notice::plain));
  }

  /** Returns this gather with more warnings, each with its cause and remedy. */
  public Gather withNotices(List<Notice> more) {
    return new Gather(traces, Stream.concat(warnings.stream(), more.stream()).distinct().toList());
  }

  /** Returns this gather with each trace changed. */
  public Gather map(UnaryOperator<Trace> change) {
    return withTraces(Lists.map(traces, change));
  }

  /** Returns the traces. */
  public List<Trace> traces() {
    return traces;
  }

  /** Returns the number of traces. */
  public int size() {
    return traces.size();
  }

  /** Returns a copy of the samples, one row to a trace. */
  public double[][] samples() {
    return traces.stream().map(Trace::samples).toArray(double[][]::new);
  }

  /** Returns what was doubtful when the gather was read. */
  public List<String> warnings() {
    return Text.each(warnings);
  }

  /** Returns the warnings as values, each with its cause and remedy. */
  public List<Notice> notices() {
    return warnings;
  }

  @Override
  public String toString() {
    double[] depths = Vectors.each(traces, t -> t.receiver().depth());
    return Text.fill(
        "Gather of %s traces, %s samples of %s s, depths %s to %s m",
        size(),
        traces.get(0).size(),
        traces.get(0).intervalSeconds(),
        Stats.quantile(depths, 0),
        Stats.quantile(depths, 1));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Gather that
        && traces.equals(that.traces)
        && warnings.equals(that.warnings);
  }

  @Override
  public int hashCode() {
    return Objects.hash(traces, warnings);
  }
}
