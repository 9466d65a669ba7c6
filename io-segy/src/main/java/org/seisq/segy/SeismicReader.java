package org.seisq.segy;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Gather;
import org.seisq.core.SeisqException;
import org.seisq.internal.checks.Require;
import org.seisq.internal.formatting.Text;
import org.seisq.internal.recording.RunRecord;
import org.seisq.internal.values.Settings;

/**
 * How to read seismic files. The defaults recognise the format by content; each setting overrides
 * what a file says.
 *
 * <p>Use {@link #open} to see how a file was understood before reading its samples. A file that
 * cannot be read as it stands is refused with the setting that would mend it.
 */
public final class SeismicReader {
  static final class Fields extends Settings<Fields> {
    Map<HeaderField, HeaderWord> mapping = Map.of();
    @Nullable Boolean feet;
    @Nullable SampleFormat format;
    @Nullable ByteOrder rawOrder;
    int samples;
    double interval = Double.NaN;
    double delay = Double.NaN;
    boolean completeTraces;

    @Override
    protected @Nullable Object[] state() {
      return new @Nullable Object[] {
        mapping, feet, format, rawOrder, samples, interval, delay, completeTraces
      };
    }
  }

  private final Fields fields;

  private SeismicReader(Fields fields) {
    this.fields = fields;
  }

  /** Returns the reader that believes the file. */
  public static SeismicReader withDefaults() {
    return new SeismicReader(new Fields());
  }

  private SeismicReader with(Consumer<Fields> change) {
    return new SeismicReader(fields.with(change));
  }

  /** Returns this taking a field from another word of the SEG-Y or SU trace header. */
  public SeismicReader withHeader(HeaderField field, HeaderWord word) {
    Map<HeaderField, HeaderWord> more = new TreeMap<>(fields.mapping);
    more.put(field, word);
    return with(f -> f.mapping = Collections.unmodifiableMap(more));
  }

  /** Returns this taking lengths as feet, or as metres. */
  public SeismicReader withFeet(boolean feet) {
    return with(f -> f.feet = feet);
  }

  /** Returns this decoding SEG-Y or raw samples in a given format. */
  public SeismicReader withSampleFormat(SampleFormat format) {
    return with(f -> f.format = format);
  }

  /**
   * Returns this taking every SEG-Y or raw trace to have so many samples.
   *
   * @throws SeisqException if the number of samples is outside 1 to 10⁸
   */
  public SeismicReader withSampleCount(int count) {
    return with(
        f ->
            f.samples =
                (int) Require.between(count, 1, TraceLayout.MOST_SAMPLES, "number of samples"));
  }

  /**
   * Returns this with a given sample interval.
   *
   * @throws SeisqException if the sample interval is not a positive number
   */
  public SeismicReader withIntervalSeconds(double seconds) {
    return with(f -> f.interval = Require.positive(seconds, "sample interval"));
  }

  /**
   * Returns this with a given time of the first sample.
   *
   * @throws SeisqException if the delay is not finite
   */
  public SeismicReader withDelaySeconds(double seconds) {
    return with(f -> f.delay = Require.finite(seconds, "delay"));
  }

  /**
   * Returns this reading headerless traces, as 32-bit floats unless told. Give the samples and the
   * interval too.
   */
  public SeismicReader withRaw(ByteOrder order) {
    return with(f -> f.rawOrder = order);
  }

  /**
   * Returns this keeping the complete traces of a file that is cut short, with a warning, or
   * refusing it.
   */
  public SeismicReader withCompleteTraces(boolean keep) {
    return with(f -> f.completeTraces = keep);
  }

  /** Returns the settings, for a run's record. */
  public Map<String, Object> settings() {
    return RunRecord.of(
        "headers",
        fields.mapping.entrySet().stream()
            .map(e -> Text.label(e.getKey()) + "=" + e.getValue())
            .toList(),
        "feet",
        fields.feet,
        "sample_format",
        fields.format,
        "raw",
        fields.rawOrder,
        "samples",
        fields.samples > 0 ? fields.samples : null,
        "interval_s",
        fields.interval,
        "delay_s",
        fields.delay,
        "complete_traces",
        fields.completeTraces);
  }

  /**
   * Reads a whole file.
   *
   * @throws SeisqException if the file is missing, cut short or of another format
   */
  public Gather read(Path path) {
    return open(path).read();
  }

  /**
   * Works out a file's layout without reading its samples.
   *
   * @throws SeisqException if the file is missing, cut short or of another format
   */
  public SeismicFile open(Path path) {
    try (Bytes bytes = new Bytes(path)) {
      return new SeismicFile(path, recognise(bytes));
    }
  }

  private TraceSource recognise(Bytes bytes) {
    ByteOrder rawOrder = fields.rawOrder;
    if (rawOrder != null) {
      return new RawTraces(bytes, fields, rawOrder);
    }
    if (Seg2Traces.recognises(bytes)) {
      return new Seg2Traces(bytes, fields);
    }
    Optional<BinaryHeader> header = BinaryHeader.find(bytes, fields);
    Optional<TraceLayout> segy = header.flatMap(h -> new SegyLayouts(bytes, h, fields).exact());
    if (segy.isEmpty()) {
      Optional<TraceLayout> su = SuLayouts.find(bytes, fields, header.isEmpty());
      if (su.isPresent()) {
        return new SegyTraces(bytes, su.get(), null, fields);
      }
    }
    BinaryHeader found = header.orElseThrow(() -> BinaryHeader.whyNot(bytes));
    return new SegyTraces(
        bytes,
        segy.orElseGet(() -> new SegyLayouts(bytes, found, fields).cutShort()),
        found,
        fields);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SeismicReader that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }
}
