package org.seisq.segy;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Gather;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.core.Value;
import org.seisq.internal.files.ForeignFormats;
import org.seisq.internal.running.Options;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Settings.Option;

/**
 * How to read seismic files. The defaults recognise the format by content; each setting overrides
 * what a file says.
 *
 * <p>Use {@link #open} to see how a file was understood before reading its samples. A file that
 * cannot be read as it stands is refused with the setting that would mend it.
 */
public final class SeismicReader extends Value {
  private static final Options OPTIONS = new Options();
  static final Option<Map<HeaderField, HeaderWord>> MAPPING = Option.of(Map.of());
  static final Option<Boolean> FEET = OPTIONS.unset("feet");
  static final Option<SampleFormat> FORMAT = OPTIONS.unset("sample_format");
  static final Option<ByteOrder> RAW_ORDER = OPTIONS.unset("raw");
  static final Option<Integer> SAMPLES = Option.of(0);
  static final Option<Double> INTERVAL = OPTIONS.of("interval_s", Double.NaN);
  static final Option<Double> DELAY = OPTIONS.of("delay_s", Double.NaN);
  static final Option<Boolean> COMPLETE_TRACES = OPTIONS.of("complete_traces", false);
  static final Option<Double> DATUM = OPTIONS.of("datum_m", Double.NaN);
  static final Option<Integer> PILOT_TRACE = Option.of(0);
  static final Option<Trace> PILOT = Option.unset();
  static final Option<Fibre> FIBRE = Option.of(Fibre.withDefaults());

  private static final Option<List<SeismicFormat>> FORMATS = Option.of(List.of());

  /** The formats on SeisQ's own class path, which is searched only once. */
  private static final List<SeismicFormat> INSTALLED =
      discover(SeismicReader.class.getClassLoader());

  /** The headers of all the survey's files, if it has several. */
  static final Option<List<Probe>> SURVEY = Option.of(List.of());

  /** The recordings that several of those files make together. */
  private static final Option<Map<Path, JoinedRecording>> JOINED = Option.of(Map.of());

  /** Whether a file is opened only to add to those. */
  static final Option<Boolean> SURVEYING = Option.of(false);

  private final Settings settings;

  private SeismicReader(Settings settings) {
    super(settings);
    this.settings = settings;
  }

  /** Returns the reader that believes the file. */
  public static SeismicReader withDefaults() {
    return new SeismicReader(Settings.DEFAULTS);
  }

  private <T> SeismicReader with(Option<T> key, @Nullable T value) {
    return new SeismicReader(settings.with(key, value));
  }

  /** Returns this taking a field from another word of the SEG-Y or SU trace header. */
  public SeismicReader withHeader(HeaderField field, HeaderWord word) {
    Map<HeaderField, HeaderWord> more = new TreeMap<>(settings.get(MAPPING));
    more.put(field, word);
    return with(MAPPING, Collections.unmodifiableMap(more));
  }

  /** Returns this taking lengths as feet, or as metres. */
  @Offered("units m|ft: The unit of lengths in the headers.")
  public SeismicReader withFeet(boolean feet) {
    return with(FEET, feet);
  }

  /** Returns this decoding SEG-Y or raw samples in a given format. */
  @Offered("sample-format TYPE: ibm, float32, float64, int32, int16, uint8 and so on.")
  public SeismicReader withSampleFormat(SampleFormat format) {
    return with(FORMAT, format);
  }

  /**
   * Returns this taking every SEG-Y or raw trace to have so many samples.
   *
   * @throws SeisqException if the number of samples is outside 1 to 10⁸
   */
  @Offered("samples N: The samples in each trace.")
  public SeismicReader withSampleCount(int count) {
    return with(
        SAMPLES, (int) Require.between(count, 1, TraceLayout.MOST_SAMPLES, "number of samples"));
  }

  /**
   * Returns this with a given sample interval.
   *
   * @throws SeisqException if the sample interval is not a positive number
   */
  @Offered("dt S: The sample interval in seconds.")
  public SeismicReader withIntervalSeconds(double seconds) {
    return with(INTERVAL, Require.positive(seconds, "sample interval"));
  }

  /**
   * Returns this with a given time of the first sample.
   *
   * @throws SeisqException if the delay is not finite
   */
  @Offered("delay S: The time of the first sample in seconds.")
  public SeismicReader withDelaySeconds(double seconds) {
    return with(DELAY, Require.finite(seconds, "delay"));
  }

  /** Returns this reading headerless traces, as floats unless told. It needs their timing. */
  @Offered("raw little|big: Read headerless float32 traces in this byte order.")
  public SeismicReader withRaw(ByteOrder order) {
    return with(RAW_ORDER, order);
  }

  /** Returns this keeping a truncated file's whole traces with a warning, or refusing it. */
  @Offered("complete-traces: Read what is whole of a file that is cut short.")
  public SeismicReader withCompleteTraces(boolean keep) {
    return with(COMPLETE_TRACES, keep);
  }

  /**
   * Returns this counting depths down from an elevation in metres. The default is the ground at the
   * first source.
   *
   * @throws SeisqException if the elevation is not finite
   */
  @Offered("datum M: The elevation of depth zero. The default is the ground at the first source.")
  public SeismicReader withDatum(double elevation) {
    return with(DATUM, Require.finite(elevation, "datum elevation"));
  }

  /**
   * Returns this correlating raw vibroseis with one of the file's own traces, counted from 1. A
   * pilot that is labelled as one needs no option.
   *
   * @throws SeisqException if the number is under 1
   */
  public SeismicReader withPilot(int trace) {
    return with(PILOT_TRACE, Require.atLeast(trace, 1, "pilot's trace number")).with(PILOT, null);
  }

  /** Returns this correlating raw vibroseis with a pilot sweep, sampled as the records are. */
  public SeismicReader withPilot(Trace sweep) {
    return with(PILOT, sweep).with(PILOT_TRACE, 0);
  }

  /** Returns this placing and cutting an interrogator's record: HDF5, TDMS or a NumPy array. */
  public SeismicReader withFibre(Fibre fibre) {
    return with(FIBRE, Objects.requireNonNull(fibre));
  }

  /** Returns this reading one more format, which is asked before all others. */
  public SeismicReader withFormat(SeismicFormat format) {
    return with(FORMATS, Stream.concat(Stream.of(format), settings.get(FORMATS).stream()).toList());
  }

  /** Returns the formats asked before the built-in ones: those given, then those installed. */
  public List<SeismicFormat> formats() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    boolean own = Objects.equals(context, SeismicReader.class.getClassLoader());
    return Stream.of(
            settings.get(FORMATS), INSTALLED, own ? List.<SeismicFormat>of() : discover(context))
        .flatMap(List::stream)
        .toList();
  }

  private static List<SeismicFormat> discover(@Nullable ClassLoader loader) {
    return ServiceLoader.load(SeismicFormat.class, loader).stream()
        .map(found -> found.get())
        .toList();
  }

  /**
   * Returns this reading each of a survey's files as if they were one: with one datum, one gain and
   * one meaning for each header word. Consecutive files of one recording, and the stations of one
   * array, are joined, and each then opens as the whole. Files that cannot be opened are passed
   * over.
   */
  public SeismicReader withSurvey(List<Path> files) {
    SeismicReader alone = with(SURVEY, List.of()).with(SURVEYING, true).with(JOINED, Map.of());
    List<Probe> probes =
        Probe.spread(files.size())
            .boxed()
            .flatMap(i -> alone.probes(files.get(i)).stream())
            .toList();
    List<SeismicFormat> formats = formats();
    // A survey of SEG-Y files is told by its first, so that thousands are not opened for nothing.
    boolean streams =
        files.stream().limit(2).anyMatch(file -> alone.member(file, formats).isPresent());
    return with(SURVEY, Probe.sensors(probes))
        .with(
            JOINED,
            streams
                ? Joining.of(
                    files.stream()
                        .distinct()
                        .flatMap(file -> alone.member(file, formats).stream())
                        .toList(),
                    settings.get(FIBRE))
                : Map.of());
  }

  private Optional<JoinedRecording.Member> member(Path file, List<SeismicFormat> formats) {
    try {
      return RecordedTraces.recording(file, settings.has(RAW_ORDER) ? List.of() : formats, settings)
          .filter(r -> r.start().isPresent() && r.intervalSeconds() > 0)
          .map(r -> new JoinedRecording.Member(file, r));
    } catch (SeisqException reportedWhenOpened) {
      return Optional.empty();
    }
  }

  private List<Probe> probes(Path file) {
    try (Bytes bytes = new Bytes(file)) {
      return recognise(bytes).probes();
    } catch (SeisqException reportedWhenOpened) {
      return List.of();
    }
  }

  /** Returns the settings, for a run's record. */
  public Map<String, Object> settings() {
    Map<String, Object> record =
        new LinkedHashMap<>(
            OPTIONS
                .record(settings)
                .with(
                    "headers",
                    Lists.map(
                        settings.get(MAPPING).entrySet(),
                        e -> Text.label(e.getKey()) + "=" + e.getValue()))
                .with("samples", settings.get(SAMPLES) > 0 ? settings.get(SAMPLES) : null)
                .with(
                    "pilot",
                    settings.has(PILOT)
                        ? "a sweep with the checksum "
                            + Integer.toHexString(Arrays.hashCode(settings.get(PILOT).samples()))
                        : settings.get(PILOT_TRACE) > 0
                            ? (Object) settings.get(PILOT_TRACE)
                            : null));
    if (placesFibre()) {
      record.put("fibre", settings.get(FIBRE).settings());
    }
    return Collections.unmodifiableMap(record);
  }

  private boolean placesFibre() {
    return !settings.get(FIBRE).equals(Fibre.withDefaults());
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
      TraceSource source = recognise(bytes);
      if (placesFibre()
          && !(source instanceof FibreTraces)
          && !(source instanceof RecordedTraces && settings.get(FIBRE).onlyCuts())) {
        source.warn(
            "#idle-option: This is not an interrogator's file, so {SeismicReader.withFibre} can"
                + " have no effect.");
      }
      return new SeismicFile(
          path,
          source,
          Vibroseis.of(bytes, source, settings),
          !settings.has(PILOT) && settings.get(PILOT_TRACE) == 0);
    }
  }

  private TraceSource recognise(Bytes bytes) {
    return Optional.ofNullable(settings.find(RAW_ORDER))
        .<TraceSource>map(order -> new RawTraces(bytes, settings, order))
        .or(
            () ->
                Optional.<Recording>ofNullable(settings.get(JOINED).get(bytes.path))
                    .or(() -> RecordedTraces.recording(bytes.path, formats(), settings))
                    .map(recording -> RecordedTraces.of(bytes, recording, settings)))
        .or(
            () ->
                Optional.of(bytes)
                    .filter(Seg2Traces::recognises)
                    .map(b -> new Seg2Traces(b, settings)))
        .orElseGet(() -> ForeignFormats.naming(bytes.path, () -> SegyTraces.open(bytes, settings)));
  }

  /** Tells whether a field is taken from a word that was given. */
  public boolean maps(HeaderField field) {
    return settings.get(MAPPING).containsKey(field);
  }

  /** Tells whether it reads headerless traces. */
  public boolean isRaw() {
    return settings.has(RAW_ORDER);
  }
}
