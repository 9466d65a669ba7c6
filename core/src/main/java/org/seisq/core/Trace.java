package org.seisq.core;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.OwnedSamples;
import org.seisq.internal.values.Require;

/**
 * One channel's samples with their timing and geometry. Times are seconds after the source fired.
 *
 * <p>Samples given as floats are kept as floats, which halves the memory of a large survey. All
 * arithmetic is in doubles.
 */
public final class Trace {
  private static final float[] NO_FLOATS = {};
  private static final double[] NO_DOUBLES = {};

  /** When the samples were taken, and what is known of the arrival among them. */
  private record Timing(double interval, double start, double pick) {}

  /** The firing that the trace recorded. */
  private record Firing(int record, Position source, String group) {}

  /** What recorded it. */
  private record Sensor(
      int number, Position receiver, Component component, double gauge, double along) {}

  private final float[] floats;
  private final double[] doubles;
  private final Timing timing;
  private final Firing firing;
  private final Sensor sensor;

  private Trace(float[] floats, double[] doubles, Timing timing, Firing firing, Sensor sensor) {
    this.floats = floats;
    this.doubles = doubles;
    this.timing = timing;
    this.firing = firing;
    this.sensor = sensor;
  }

  /** Returns a trace with a copy of the samples, starting at time zero and with no depth. */
  public static Trace of(double[] samples, double intervalSeconds) {
    return holding(NO_FLOATS, intervalSeconds).withSamples(samples);
  }

  /**
   * Returns a trace of a copy of single-precision samples.
   *
   * @throws SeisqException if the number of samples is under 1
   */
  public static Trace of(float[] samples, double intervalSeconds) {
    Require.atLeast(samples.length, 1, "number of samples");
    return holding(samples.clone(), intervalSeconds);
  }

  /**
   * Returns a trace that holds a reader's own array, since a copy is a third of the time that a
   * fibre's file takes.
   *
   * @hidden
   */
  // Only SeisQ's readers can make the argument, and Error Prone does not know the tag.
  @SuppressWarnings({"exports", "InvalidBlockTag"})
  public static Trace adopting(OwnedSamples samples, double intervalSeconds) {
    return holding(samples.values(), intervalSeconds);
  }

  private static Trace holding(float[] samples, double interval) {
    return new Trace(
        samples,
        NO_DOUBLES,
        new Timing(Require.positive(interval, "sample interval"), 0, Double.NaN),
        new Firing(0, Position.of(0, 0), ""),
        new Sensor(0, Position.of(0, Double.NaN), Component.SCALAR, Double.NaN, Double.NaN));
  }

  private Trace with(Timing timing) {
    return new Trace(floats, doubles, timing, firing, sensor);
  }

  private Trace with(Firing firing) {
    return new Trace(floats, doubles, timing, firing, sensor);
  }

  private Trace with(Sensor sensor) {
    return new Trace(floats, doubles, timing, firing, sensor);
  }

  /**
   * Returns this trace with a copy of other samples.
   *
   * @throws SeisqException if the number of samples is under 1
   */
  public Trace withSamples(double[] samples) {
    Require.atLeast(samples.length, 1, "number of samples");
    return new Trace(NO_FLOATS, samples.clone(), timing, firing, sensor);
  }

  /**
   * Returns this trace with its first sample at another time.
   *
   * @throws SeisqException if the start time is not finite
   */
  public Trace withStartSeconds(double seconds) {
    return with(
        new Timing(intervalSeconds(), Require.finite(seconds, "start time"), pickSeconds()));
  }

  /**
   * Returns this trace with another number, counted from 1.
   *
   * @throws SeisqException if the trace number is under 1
   */
  public Trace withNumber(int number) {
    return with(
        new Sensor(
            Require.atLeast(number, 1, "trace number"),
            receiver(),
            component(),
            gaugeLength(),
            measuredDepth()));
  }

  /** Returns this trace as part of a field record: the traces of one firing of the source. */
  public Trace withRecord(int record) {
    return with(new Firing(record, source(), sourceGroup()));
  }

  /** Returns this trace with its receiver elsewhere. */
  public Trace withReceiver(Position receiver) {
    return with(
        new Sensor(
            number(), Objects.requireNonNull(receiver), component(), gaugeLength(), Double.NaN));
  }

  /** Returns this trace with its receiver at a place, so many metres along its hole. */
  public Trace withReceiver(Position receiver, double measuredDepth) {
    return with(
        new Sensor(
            number(), Objects.requireNonNull(receiver), component(), gaugeLength(), measuredDepth));
  }

  /** Returns this trace with its source elsewhere. */
  public Trace withSource(Position source) {
    return with(new Firing(record(), Objects.requireNonNull(source), sourceGroup()));
  }

  /** Returns this trace as another component. */
  public Trace withComponent(Component component) {
    return with(
        new Sensor(
            number(),
            receiver(),
            Objects.requireNonNull(component),
            gaugeLength(),
            measuredDepth()));
  }

  /** Returns this trace in a source group: the traces that share one source spectrum. */
  public Trace withSourceGroup(String name) {
    return with(new Firing(record(), source(), Objects.requireNonNull(name)));
  }

  /**
   * Returns this trace with a first break, which picking will respect; NaN removes it.
   *
   * @throws SeisqException if the pick is not finite
   */
  public Trace withPickSeconds(double seconds) {
    return with(
        new Timing(
            intervalSeconds(),
            startSeconds(),
            Double.isNaN(seconds) ? seconds : Require.finite(seconds, "pick")));
  }

  /**
   * Returns this trace as an average over so many metres of fibre: 0 for a point sensor, or NaN if
   * that is not known.
   *
   * @throws SeisqException if the length is outside 0 to 1000 m
   */
  public Trace withGaugeLength(double metres) {
    return with(
        new Sensor(
            number(),
            receiver(),
            component(),
            Double.isNaN(metres)
                ? metres
                : Require.between(metres, 0, 1000, "gauge length in metres"),
            measuredDepth()));
  }

  /** Returns the number of samples. */
  public int size() {
    return floats.length + doubles.length;
  }

  /** Returns one sample, counted from 0. */
  public double sample(int index) {
    return floats.length > 0 ? floats[index] : doubles[index];
  }

  /** Returns a copy of the samples. */
  public double[] samples() {
    return samples(0, size());
  }

  /** Returns a copy of so many samples from an index on, with zeros for any beyond either end. */
  public double[] samples(int from, int count) {
    double[] copy = new double[count];
    int first = (int) Math.max(0, -(long) from);
    int end = (int) Math.max(0, Math.min(count, (long) size() - from));
    if (floats.length > 0) {
      for (int i = first; i < end; i++) {
        copy[i] = floats[from + i];
      }
    } else if (end > first) {
      System.arraycopy(doubles, from + first, copy, first, end - first);
    }
    return copy;
  }

  /** Returns {@code time_s} and {@code amplitude}. */
  public Table table() {
    return Table.empty()
        .with("time_s", Vectors.tabulate(size(), this::timeAt))
        .with("amplitude", samples());
  }

  /** Returns the time between samples. */
  public double intervalSeconds() {
    return timing.interval;
  }

  /** Returns the time of the first sample. */
  public double startSeconds() {
    return timing.start;
  }

  /** Returns the time at a sample index, which may be fractional. */
  public double timeAt(double index) {
    return timing.start + index * timing.interval;
  }

  /** Returns the fractional sample index at a time in seconds. */
  public double indexAt(double seconds) {
    return (seconds - timing.start) / timing.interval;
  }

  /** Returns the trace's place in its file or gather, from 1; or 0 before it has one. */
  public int number() {
    return sensor.number;
  }

  /** Returns the field record number. */
  public int record() {
    return firing.record;
  }

  /** Returns where the receiver was. */
  public Position receiver() {
    return sensor.receiver;
  }

  /** Returns the receiver's measured depth in metres, or NaN unless it was placed along a hole. */
  public double measuredDepth() {
    return sensor.along;
  }

  /** Returns where the source was. */
  public Position source() {
    return firing.source;
  }

  /** Returns what the trace records. */
  public Component component() {
    return sensor.component;
  }

  /** Returns the source group's name, which is empty unless declared. */
  public String sourceGroup() {
    return firing.group;
  }

  /** Returns the first break, or NaN if the trace is unpicked. */
  public double pickSeconds() {
    return timing.pick;
  }

  /** Returns the gauge length in metres: 0 for a point sensor, or NaN if it is not known. */
  public double gaugeLength() {
    return sensor.gauge;
  }

  @Override
  public String toString() {
    return Text.fill(
        "Trace %s: %s samples of %s s at depth %s m",
        number(), size(), intervalSeconds(), receiver().depth());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Trace that
        && List.of(timing, firing, sensor).equals(List.of(that.timing, that.firing, that.sensor))
        && Arrays.equals(floats, that.floats)
        && Arrays.equals(doubles, that.doubles);
  }

  @Override
  public int hashCode() {
    return Objects.hash(timing, firing, sensor, size());
  }
}
