package org.seisq.segy;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Position;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.internal.running.Options;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Settings.Option;

/**
 * Where a fibre lies in the well, and which part of an interrogator's record to read. Only that
 * part is read from the disk.
 *
 * <p>Distance along a fibre is not depth. Without a deviation survey the well is taken to be
 * vertical, at x = y = 0; a deviated one needs a table of geometry. Lengths are in metres, and
 * whatever is left unset is assumed with a warning.
 *
 * <pre>{@code
 * Fibre fibre = Fibre.withDefaults().withWellhead(120).withTimeWindow(30, 31);
 * Gather second = SeismicReader.withDefaults().withFibre(fibre).read(Path.of("das.h5"));
 * }</pre>
 */
public final class Fibre extends Value {
  private static final Options OPTIONS = new Options();
  static final Option<Double> WELLHEAD = OPTIONS.of("wellhead_m", Double.NaN);
  static final Option<Integer> FIRST_CHANNEL = Option.of(0);
  static final Option<Integer> LAST_CHANNEL = Option.of(0);
  static final Option<Boolean> REVERSED = OPTIONS.of("reversed", false);
  static final Option<Position> SOURCE = Option.unset();
  static final Option<Double> SPACING = OPTIONS.of("spacing_m", Double.NaN);
  static final Option<Boolean> TIME_FIRST = OPTIONS.unset("time_first");

  static final Option<String> DATA_SET = Option.of("");

  /** When each record starts: in seconds from the file's start, or else by the clock. */
  static final Option<List<Double>> SECONDS = Option.of(List.of());

  static final Option<List<Instant>> INSTANTS = Option.of(List.of());
  static final Option<Double> LENGTH = OPTIONS.of("record_length_s", Double.NaN);

  final Settings settings;

  private Fibre(Settings settings) {
    super(settings);
    this.settings = settings;
  }

  /** Returns the whole record, with depth as distance and the source at the wellhead. */
  public static Fibre withDefaults() {
    return new Fibre(Settings.DEFAULTS);
  }

  private <T> Fibre with(Option<T> key, @Nullable T value) {
    return new Fibre(settings.with(key, value));
  }

  /**
   * Returns this with the wellhead at a distance along the fibre. Channels above it are set aside.
   *
   * @throws SeisqException if the distance is not finite
   */
  @Offered("wellhead M: The wellhead's distance along the fibre. Channels above are set aside.")
  public Fibre withWellhead(double distance) {
    return with(WELLHEAD, Require.finite(distance, "wellhead's distance"));
  }

  /**
   * Returns this reading only the channels in the well, counted from 1 with both ends included.
   * They become traces 1, 2 and so on. Unless the wellhead is given, the top one is taken to be at
   * it.
   *
   * @throws SeisqException if the first is under 1 or after the last
   */
  @Offered("channels FIRST,LAST: The channels in the well, counted from 1. Only these are read.")
  public Fibre withChannels(int first, int last) {
    return with(FIRST_CHANNEL, Require.atLeast(first, 1, "first channel"))
        .with(LAST_CHANNEL, Require.atLeast(last, first, "last channel"));
  }

  /** Returns this with the channels running up the well, as on a loop's return, or down it. */
  @Offered("direction down|up: The way that the channels run in the well (default down).")
  public Fibre withReversed(boolean upward) {
    return with(REVERSED, upward);
  }

  /** Returns this with the source at a place, measured from the wellhead. */
  @Offered("source X[,Y[,DEPTH]]: The source's position in metres from the wellhead.")
  public Fibre withSource(Position source) {
    Require.finite(source.depth(), "source's depth");
    return with(SOURCE, source);
  }

  /**
   * Returns this with a given length of fibre between channels.
   *
   * @throws SeisqException if the spacing is not a positive number
   */
  @Offered("spacing M: The distance between channels.")
  public Fibre withSpacing(double metres) {
    return with(SPACING, Require.positive(metres, "channel spacing"));
  }

  /** Returns this taking a bare array as time × channel, or as channel × time. */
  @Offered("axes channel,time|time,channel: A bare array's axes.")
  public Fibre withTimeFirst(boolean timeFirst) {
    return with(TIME_FIRST, timeFirst);
  }

  /** Returns this reading the data set at a path within any HDF5 file, such as {@code /das/raw}. */
  @Offered("dataset NAME: The data set to read from any HDF5 file.")
  public Fibre withDataSet(String name) {
    return with(DATA_SET, name);
  }

  /**
   * Returns this reading one record, between two times in seconds from the file's first sample. Its
   * start is time zero.
   *
   * @throws SeisqException if the window does not end after it starts
   */
  public Fibre withTimeWindow(double from, double to) {
    Require.that(
        to > from, "The time window must end after it starts, not run from %s to %s s.", from, to);
    return withShotTimes(from).withRecordLength(to - from);
  }

  /**
   * Returns this reading a record from each time, in seconds from the file's first sample.
   *
   * @throws SeisqException if there are none, or one is negative or not finite
   */
  public Fibre withShotTimes(double... seconds) {
    Require.atLeast(seconds.length, 1, "number of shot times");
    List<Double> times =
        Arrays.stream(seconds)
            .map(t -> Require.between(t, 0, 1e9, "time into the record"))
            .sorted()
            .distinct()
            .boxed()
            .toList();
    return with(SECONDS, times).with(INSTANTS, List.of());
  }

  /**
   * Returns this reading a record from each time by the clock. One list can serve many files, of
   * which each gives the shots that it holds.
   *
   * @throws SeisqException if there are none
   */
  public Fibre withShotTimes(List<Instant> times) {
    Require.atLeast(times.size(), 1, "number of shot times");
    return with(INSTANTS, times.stream().sorted().distinct().toList()).with(SECONDS, List.of());
  }

  /**
   * Returns this with records of a given length. The default is the shortest time between shots, or
   * the rest of the file after a single one.
   *
   * @throws SeisqException if the length is not a positive number
   */
  @Offered("record-length S: Each shot's length. The default is the shortest gap between them.")
  public Fibre withRecordLength(double seconds) {
    return with(LENGTH, Require.positive(seconds, "record length"));
  }

  /** Tells whether this says when any record starts or how long it is. */
  boolean cuts() {
    return settings.has(SECONDS) || settings.has(INSTANTS) || settings.has(LENGTH);
  }

  /** Tells whether that is all that this says, so that it serves any continuous recording. */
  boolean onlyCuts() {
    return settings
        .with(SECONDS, List.of())
        .with(INSTANTS, List.of())
        .with(LENGTH, Double.NaN)
        .equals(Settings.DEFAULTS);
  }

  /** Returns the settings, for a run's record. */
  Map<String, Object> settings() {
    Position source = settings.find(SOURCE);
    return OPTIONS
        .record(settings)
        .with(
            "channels",
            settings.get(FIRST_CHANNEL) > 0
                ? List.of(settings.get(FIRST_CHANNEL), settings.get(LAST_CHANNEL))
                : null)
        .with("source_m", source == null ? null : List.of(source.x(), source.y(), source.depth()))
        .with(
            "shot_times",
            settings.get(INSTANTS).isEmpty()
                ? settings.get(SECONDS)
                : Lists.map(settings.get(INSTANTS), Instant::toString))
        .with("data_set", settings.has(DATA_SET) ? settings.get(DATA_SET) : null);
  }
}
