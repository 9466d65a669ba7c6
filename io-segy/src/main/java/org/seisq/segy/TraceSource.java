package org.seisq.segy;

import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.seisq.core.Notice;
import org.seisq.core.Trace;

/** One format's view of a file whose layout is known. Traces are indexed from 0. */
abstract class TraceSource {
  /** Choices made that are usually right. Filled only by constructors. */
  final Set<Notice> assumptions = new LinkedHashSet<>();

  /** Doubts that should reach the results. Filled only by constructors. */
  final Set<Notice> warnings = new LinkedHashSet<>();

  abstract String format();

  abstract String textHeader();

  abstract int count();

  abstract int samples(int index);

  /** Returns the first trace's sample interval, or NaN if the file states none. */
  abstract double interval();

  /** Returns where a trace starts; for the index after the last, where that one ends. */
  abstract long offset(int index);

  /** Returns a trace's samples before descaling. */
  abstract double[] stored(Bytes bytes, int index);

  /** Returns the bytes that a sample takes in memory, at least. */
  int sampleBytes() {
    return Float.BYTES;
  }

  /** Hands over all the samples before descaling, in pieces of any size. */
  void eachStored(Bytes bytes, Consumer<double[]> use) {
    IntStream.range(0, count()).forEach(i -> use.accept(stored(bytes, i)));
  }

  /** Returns the samples of a few typical sensors. */
  List<double[]> examples(Bytes bytes) {
    return IntStream.of(1, 2, 3)
        .map(k -> (int) ((long) k * count() / 4))
        .filter(i -> !isPilot(bytes, i))
        .mapToObj(i -> stored(bytes, i))
        .toList();
  }

  abstract List<Trace> read(Bytes bytes, int from, int to);

  /** Returns one sample of zero with a trace's timing and geometry. */
  abstract Trace header(Bytes bytes, int index);

  int record(Bytes bytes, int index) {
    return header(bytes, index).record();
  }

  /** Returns a trace's network, station, location and channel, or empty text. */
  String code(int index) {
    return "";
  }

  /** Returns what a spread of the sensors' headers say. */
  List<Probe> probes() {
    return List.of();
  }

  /** Returns what the headers say of a vibrator's sweep. */
  Vibroseis.Declared sweep(Bytes bytes) {
    return Vibroseis.Declared.NOTHING;
  }

  /** Tells whether a trace is labelled as the pilot sweep. */
  boolean isPilot(Bytes bytes, int index) {
    return false;
  }

  /** Returns a header word of a trace, or NaN if the format has no such header. */
  double word(Bytes bytes, int index, HeaderWord word) {
    return Double.NaN;
  }

  final void note(String sentence, Object... values) {
    assumptions.add(Notice.of(sentence, values));
  }

  final void warn(String sentence, Object... values) {
    warnings.add(Notice.of(sentence, values));
  }

  /** Returns when a trace's time zero was, if the file says. */
  Optional<Instant> timeZero(Bytes bytes, int index) {
    return Optional.empty();
  }
}
