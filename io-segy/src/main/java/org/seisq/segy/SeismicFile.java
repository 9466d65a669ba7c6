package org.seisq.segy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seisq.core.Gather;
import org.seisq.core.Notice;
import org.seisq.core.Progress;
import org.seisq.core.SeisqException;
import org.seisq.core.Table;
import org.seisq.core.Trace;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.signal.GatherFilter;

/**
 * A seismic file whose layout is known. It holds nothing open, and can be read from many threads.
 *
 * <p>Opening reads only headers. Traces come back in SI units, with depth positive down, and every
 * choice made on the way is listed in {@link #assumptions}.
 */
public final class SeismicFile {

  private static final int HEADERS_AT_ONCE = 1 << 16;

  private final Path path;
  private final TraceSource source;

  private final Optional<Vibroseis> vibroseis;

  /** Whether each record's own pilot is used, where it has one. */
  private final boolean ownPilots;

  SeismicFile(Path path, TraceSource source, Optional<Vibroseis> vibroseis, boolean ownPilots) {
    this.vibroseis = vibroseis;
    this.ownPilots = ownPilots;
    this.path = path;
    this.source = source;
  }

  /** Returns the format in words. */
  public String format() {
    return source.format();
  }

  /**
   * Returns the files that hold the traces: several if {@link SeismicReader#withSurvey} joined
   * them.
   */
  public List<Path> files() {
    return source instanceof RecordedTraces traces
            && traces.recording instanceof JoinedRecording joined
        ? Lists.map(joined.members, JoinedRecording.Member::path)
        : List.of(path);
  }

  /** Returns the text header, keywords or properties, with control characters blanked. */
  public String textHeader() {
    return source.textHeader();
  }

  /** Returns the number of traces. */
  public int traceCount() {
    return source.count();
  }

  /** Returns the number of samples in the first trace. */
  public int sampleCount() {
    return source.samples(0);
  }

  /** Returns the first trace's sample interval, or NaN if the file states none. */
  public double intervalSeconds() {
    return source.interval();
  }

  /** Returns what an interrogator's file says of its recording, or nothing for any other file. */
  public Optional<Acquisition> acquisition() {
    return source instanceof FibreTraces fibre
        ? Optional.of(fibre.acquisition())
        : Optional.empty();
  }

  /** Returns the choices made in understanding the file. */
  public List<String> assumptions() {
    return Text.each(decisions());
  }

  /** Returns the assumptions as values, each with the option that overrules it. */
  public List<Notice> decisions() {
    return List.copyOf(source.assumptions);
  }

  /** Returns what is doubtful about the file. */
  public List<String> warnings() {
    return Text.each(notices());
  }

  /** Returns the warnings as values, each with its cause and remedy. */
  public List<Notice> notices() {
    return List.copyOf(source.warnings);
  }

  /**
   * Reads every trace.
   *
   * @throws SeisqException if the file states no sample interval, or does not fit in memory
   */
  public Gather read() {
    return read(0, traceCount());
  }

  /**
   * Reads the traces in a range of bytes, such as one of {@link #shots}. They keep their numbers in
   * the file.
   *
   * @throws SeisqException if the range does not start and end between traces
   */
  public Gather read(ByteRange range) {
    int from = indexAt(range.offset());
    int to = indexAt(range.offset() + range.length());
    Require.that(to > from, "The byte range at %s of %s holds no traces.", range.offset(), path);
    return read(from, to);
  }

  /**
   * Returns where the traces from one number to another lie, both included and counted from 1.
   *
   * @throws SeisqException if the file has no such traces
   */
  public ByteRange range(int first, int last) {
    Require.that(
        first >= 1 && first <= last && last <= traceCount(),
        "%s has no traces %s to %s.",
        path,
        first,
        last);
    return new ByteRange(source.offset(first - 1), source.offset(last) - source.offset(first - 1));
  }

  /**
   * Returns the traces in a range with their numbers, geometry and timing, but one sample of zero
   * each. Only headers are read.
   *
   * @throws SeisqException if the range does not start and end between traces
   */
  public List<Trace> headers(ByteRange range) {
    int from = indexAt(range.offset());
    try (Bytes bytes = new Bytes(path)) {
      return Parallel.map(
          indexAt(range.offset() + range.length()) - from, i -> source.header(bytes, from + i));
    }
  }

  /**
   * Writes a copy with the samples filtered, streaming over all cores. Every header stays as it is,
   * but that integer samples become floats and the format code says so.
   *
   * @param filter is given blocks of traces with their values as stored, from many threads
   * @throws SeisqException if this is not SEG-Y or SU
   */
  public void rewrite(OutputStream out, GatherFilter filter, Progress progress) throws IOException {
    if (!(source instanceof SegyTraces traces)) {
      throw Require.refusal(
          "%s is %s, and only SEG-Y and Seismic Unix can be rewritten with their headers; [make it"
              + " SEG-Y with {Seisq.convert}].",
          path, format());
    }
    Require.that(
        intervalSeconds() > 0,
        "%s states no sample interval; [give it with {SeismicReader.withIntervalSeconds}].",
        path);
    try (Bytes bytes = new Bytes(path)) {
      new Rewriter(traces, bytes, filter).writeTo(out, progress);
    }
  }

  /** Counts the sizes of step among some values, and to settle a tie their digits. */
  private static double untidiness(double[] values) {
    double[] sorted = Arrays.stream(values).distinct().sorted().toArray();
    return IntStream.range(1, sorted.length)
            .mapToDouble(i -> Text.rounded(sorted[i] - sorted[i - 1], 2))
            .distinct()
            .count()
        + Stats.mean(sorted.length, i -> Text.number(sorted[i], 6).length()) / 10;
  }

  private int indexAt(long offset) {
    int low = 0;
    int high = traceCount();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (source.offset(middle) < offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    Require.that(
        source.offset(low) == offset, "No trace of %s starts or ends at offset %s.", path, offset);
    return low;
  }

  private Gather read(int from, int to) {
    Require.that(
        intervalSeconds() > 0,
        "%s states no sample interval; [give it with {SeismicReader.withIntervalSeconds}].",
        path);
    long needed =
        IntStream.range(from, to)
            .mapToLong(i -> (long) source.sampleBytes() * source.samples(i) + 200)
            .sum();
    long heap = Runtime.getRuntime().maxMemory();
    Require.that(
        needed < 0.8 * heap,
        "%s needs %s MB of memory and Java has %s MB; [use %s, or raise the heap with -Xmx].",
        path,
        needed >> 20,
        heap >> 20,
        Notice.of(
            source instanceof RecordedTraces
                ? "{Fibre.withTimeWindow}, or {Fibre.withShotTimes} and {VspJob.runPerShot}"
                : "{VspJob.runPerShot}"));
    try (Bytes bytes = new Bytes(path)) {
      List<Trace> traces = source.read(bytes, from, to);
      return Gather.of(
              vibroseis
                  .map(v -> v.apply(traces, i -> ownPilots && source.isPilot(bytes, i)))
                  .orElse(traces))
          .withNotices(notices());
    }
  }

  /** Returns the bytes of each run of traces with one field record number, from headers. */
  public List<ByteRange> shots() {
    return shots(range(1, traceCount()));
  }

  /**
   * Does the same within a range, so that a large file can be searched in parts.
   *
   * @throws SeisqException if the range does not start and end between traces
   */
  public List<ByteRange> shots(ByteRange within) {
    List<ByteRange> shots = new ArrayList<>();
    int first = indexAt(within.offset());
    int end = indexAt(within.offset() + within.length());
    Require.that(end > first, "The byte range at %s of %s holds no traces.", within.offset(), path);
    try (Bytes bytes = new Bytes(path)) {
      int last = source.record(bytes, first);
      for (int done = first; done < end; ) {
        int base = done;
        int[] records = new int[Math.min(HEADERS_AT_ONCE, end - base)];
        Parallel.forEach(records.length, i -> records[i] = source.record(bytes, base + i));
        for (int record : records) {
          if (record != last) {
            shots.add(range(first + 1, done));
            first = done;
            last = record;
          }
          done++;
        }
      }
      shots.add(range(first + 1, end));
    }
    return List.copyOf(shots);
  }

  /** Returns each trace's geometry and timing as understood, without reading samples. */
  public Table geometry() {
    try (Bytes bytes = new Bytes(path)) {
      List<Trace> headers = Parallel.map(traceCount(), i -> source.header(bytes, i));
      Table table =
          Table.empty()
              .with("trace", Vectors.each(headers, Trace::number))
              .with("record", Vectors.each(headers, Trace::record))
              .with("receiver_depth_m", Vectors.each(headers, t -> t.receiver().depth()))
              .with("receiver_x_m", Vectors.each(headers, t -> t.receiver().x()))
              .with("receiver_y_m", Vectors.each(headers, t -> t.receiver().y()))
              .with("source_depth_m", Vectors.each(headers, t -> t.source().depth()))
              .with("source_x_m", Vectors.each(headers, t -> t.source().x()))
              .with("source_y_m", Vectors.each(headers, t -> t.source().y()))
              .with("delay_s", Vectors.each(headers, Trace::startSeconds))
              .with("component", Lists.map(headers, t -> Text.label(t.component())));
      return source.code(0).isEmpty()
          ? table
          : table.with("station", Lists.tabulate(traceCount(), source::code));
    }
  }

  /** Returns one header word of every trace, or NaN where the format has no such header. */
  public double[] headerValues(HeaderWord word) {
    try (Bytes bytes = new Bytes(path)) {
      return Vectors.tabulate(traceCount(), i -> source.word(bytes, i, word));
    }
  }

  /** Returns {@code count}, {@code mean} and {@code mean_abs} of the finite stored values. */
  public Table storedValues() {
    double[] totals = new double[3];
    try (Bytes bytes = new Bytes(path)) {
      source.eachStored(
          bytes,
          values -> {
            for (double value : values) {
              if (Double.isFinite(value)) {
                totals[0]++;
                totals[1] += value;
                totals[2] += Math.abs(value);
              }
            }
          });
    }
    return Table.empty()
        .with("count", new double[] {totals[0]})
        .with("mean", new double[] {totals[1] / totals[0]})
        .with("mean_abs", new double[] {totals[2] / totals[0]});
  }

  /** Tells whether the traces have SEG-Y's headers, whose words can be read and mapped. */
  public boolean hasTraceHeaders() {
    return source instanceof SegyTraces;
  }

  /** Returns the header words that change across the file as depths would, each with its range. */
  public List<String> depthCandidates() {
    return Lists.map(
        depthWords().entrySet(),
        e -> Text.fill("%s (%s to %s)", e.getKey(), e.getValue().getMin(), e.getValue().getMax()));
  }

  /** Returns the same as values: each word by byte, with the range of a sample of it. */
  public Map<HeaderWord, DoubleSummaryStatistics> depthWords() {
    Map<HeaderWord, DoubleSummaryStatistics> found = new LinkedHashMap<>();
    try (Bytes bytes = new Bytes(path)) {
      for (int at = 17; at <= 237; at += 4) {
        int place = at;
        Function<HeaderWord, double[]> read =
            word ->
                Probe.spread(traceCount()).mapToDouble(i -> source.word(bytes, i, word)).toArray();
        // A word that is a believable number as either kind of float is the rounder of the two.
        Stream.of(SampleFormat.INT32, SampleFormat.FLOAT32, SampleFormat.IBM)
            .map(type -> Map.entry(type, read.apply(HeaderWord.at(place).withType(type))))
            .filter(
                e ->
                    Vectors.peak(e.getValue()) >= 1
                        && Vectors.peak(e.getValue()) <= (e.getKey().isInteger() ? 2e7 : 5e4)
                        && Arrays.stream(e.getValue()).allMatch(Double::isFinite)
                        && Arrays.stream(e.getValue()).distinct().count() >= 3)
            .min(
                Comparator.comparingDouble(
                    e -> e.getKey().isInteger() ? 0 : untidiness(e.getValue())))
            .ifPresent(
                e ->
                    found.put(
                        HeaderWord.at(place).withType(e.getKey()),
                        Arrays.stream(e.getValue()).summaryStatistics()));
      }
    }
    return found;
  }

  /**
   * Returns when time zero was for a trace, numbered from 1, if the file says.
   *
   * @throws SeisqException if the file has no such trace
   */
  public Optional<Instant> timeZero(int number) {
    int index = indexAt(range(number, number).offset());
    try (Bytes bytes = new Bytes(path)) {
      return source.timeZero(bytes, index);
    }
  }
}
