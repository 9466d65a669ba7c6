package org.seisq.segy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.seisq.core.Trace;
import org.seisq.internal.files.Clock;
import org.seisq.internal.files.WholeFile;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;

/** The traces of a {@link SeismicFormat}'s file, with offsets as if stored in turn. */
class RecordedTraces extends TraceSource {
  final Path path;
  final Recording recording;
  final double interval;
  final FibreRecords records;
  private final double delay;

  RecordedTraces(Path path, Recording recording, Settings options) {
    this.path = path;
    this.recording = recording;
    assumptions.addAll(recording.assumptions());
    warnings.addAll(recording.warnings());
    double given = options.get(SeismicReader.INTERVAL);
    interval = Double.isNaN(given) ? recording.intervalSeconds() : given;
    delay = options.get(SeismicReader.DELAY);
    records =
        new FibreRecords(
            path, recording, interval, options.get(SeismicReader.FIBRE).settings, this);
    if (!options.get(SeismicReader.MAPPING).isEmpty()
        || options.has(SeismicReader.FEET)
        || options.has(SeismicReader.FORMAT)
        || !Double.isNaN(options.get(SeismicReader.DATUM))) {
      warn(
          "#idle-option: This file has no trace headers, so {SeismicReader.withHeader},"
              + " {SeismicReader.withFeet}, {SeismicReader.withSampleFormat} and"
              + " {SeismicReader.withDatum} have no effect.");
    }
  }

  /** Opens a file with the first of some formats that knows it. */
  static Optional<Recording> recording(Path path, List<SeismicFormat> formats, Settings options) {
    Settings told = options.get(SeismicReader.FIBRE).settings;
    try {
      for (SeismicFormat format : formats) {
        if (format.recognises(path)) {
          Recording opened =
              format.open(
                  path,
                  new SeismicFormat.Hints(
                      options.get(SeismicReader.COMPLETE_TRACES),
                      Optional.ofNullable(told.find(Fibre.TIME_FIRST)),
                      options.get(SeismicReader.SAMPLES),
                      told.get(Fibre.DATA_SET)));
          Require.that(
              opened.channelCount() > 0 && opened.sampleCount() > 0,
              "%s holds no whole samples.",
              path);
          return Optional.of(opened);
        }
      }
    } catch (IOException e) {
      throw WholeFile.failure("read", path, e);
    }
    return Optional.empty();
  }

  /** Returns a recording's traces. Any stream is a fibre's once it is given a channel spacing. */
  static TraceSource of(Bytes bytes, Recording recording, Settings options) {
    boolean spaced =
        FibreRecords.isContinuous(recording)
            && options.get(SeismicReader.FIBRE).settings.has(Fibre.SPACING);
    return recording.acquisition().isPresent() || spaced
        ? new FibreTraces(bytes, recording, options)
        : new RecordedTraces(bytes.path, recording, options);
  }

  /** Returns the number of channels in each record. */
  int width() {
    return recording.channelCount();
  }

  /** Returns a trace's channel in the file. */
  int channel(int index) {
    return index % width();
  }

  final FibreRecords.Cut cut(int index) {
    return records.cuts.get(index / width());
  }

  /** Returns some traces of one record, as the file holds them. */
  final List<Trace> block(int index, int count) {
    return read(cut(index).first(), samples(index), channel(index), count);
  }

  /** Returns some traces of one record, as the ground moved. */
  List<Trace> mended(int index, int count) {
    return block(index, count);
  }

  final List<Trace> read(long first, int samples, int channel, int channels) {
    try {
      List<Trace> traces =
          recording.read(first, samples, channel, channels, interval > 0 ? interval : 1);
      Require.that(
          traces.size() == channels,
          "The reader of %s gave %s traces where %s were asked for.",
          format(),
          traces.size(),
          channels);
      return traces;
    } catch (IOException e) {
      throw WholeFile.failure("read", path, e);
    }
  }

  @Override
  List<Trace> read(Bytes bytes, int from, int to) {
    List<Trace> traces = new ArrayList<>(to - from);
    while (traces.size() < to - from) {
      int next = from + traces.size();
      for (Trace trace : mended(next, Math.min(to - next, width() - next % width()))) {
        traces.add(placed(trace, from + traces.size()));
      }
    }
    return traces;
  }

  Trace placed(Trace trace, int index) {
    // A named channel's start is its lag behind the others, which a delay does not replace.
    double own = Double.isNaN(delay) || !code(index).isEmpty() ? trace.startSeconds() : 0;
    return trace
        .withNumber(index + 1)
        .withStartSeconds(own + (Double.isNaN(delay) ? 0 : delay) + cut(index).lag())
        .withRecord(
            FibreRecords.isContinuous(recording) || records.cuts.size() > 1
                ? cut(index).number()
                : trace.record());
  }

  @Override
  String code(int index) {
    return recording.channel(channel(index)).code();
  }

  @Override
  int record(Bytes bytes, int index) {
    return FibreRecords.isContinuous(recording) ? cut(index).number() : super.record(bytes, index);
  }

  final double[] unscaled(Trace trace) {
    return Vectors.scaled(trace.samples(), 1 / recording.scale());
  }

  @Override
  String format() {
    return recording.format();
  }

  @Override
  String textHeader() {
    return recording.properties();
  }

  @Override
  int count() {
    return records.cuts.size() * width();
  }

  @Override
  int samples(int index) {
    return (int) Math.min(Integer.MAX_VALUE, records.length);
  }

  @Override
  int sampleBytes() {
    return recording.sampleBytes();
  }

  @Override
  double interval() {
    return interval;
  }

  @Override
  long offset(int index) {
    return (long) index * samples(0) * sampleBytes();
  }

  @Override
  double[] stored(Bytes bytes, int index) {
    return unscaled(block(index, 1).get(0));
  }

  @Override
  Trace header(Bytes bytes, int index) {
    Trace first = read(0, 1, channel(index), 1).get(0).withSamples(new double[1]);
    return placed(
        code(index).isEmpty()
            ? first
            : first.withStartSeconds(
                Math.max(
                    0,
                    recording.channel(channel(index)).lagSeconds()
                        - cut(index).first() * interval)),
        index);
  }

  @Override
  Optional<Instant> timeZero(Bytes bytes, int index) {
    double seconds =
        cut(index).first() * interval - cut(index).lag() - (Double.isNaN(delay) ? 0 : delay);
    // A recording with no date counts from the start of 1970.
    return recording
        .start()
        .map(start -> Clock.after(start, seconds))
        .filter(time -> Clock.between(Instant.EPOCH, time) > Duration.ofDays(1).toSeconds());
  }
}
