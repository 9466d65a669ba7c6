package org.seisq.segy;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Component;
import org.seisq.core.Notice;
import org.seisq.core.Position;
import org.seisq.core.Trace;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Units;

/** The geometry, component and timing in SEG-Y and SU trace headers. Byte numbers count from 1. */
final class TraceHeaders {
  private static final String LENGTHS =
      "(?i)\\b(depths?|units?|elevations?|lengths?|distances?|system)\\b[ :=.]+(are +)?(in +)?";
  private static final Pattern IN_FEET = Pattern.compile(LENGTHS + "(feet|ft)\\b");
  private static final Pattern IN_METRES = Pattern.compile(LENGTHS + "(met(er|re)s|m)\\b");

  /** The 16-bit words that could change an answer and are not applied, by byte. */
  private static final Map<Integer, Probe.Unapplied> UNAPPLIED =
      new TreeMap<>(
          Map.ofEntries(
              unapplied(
                  31,
                  "The number of traces summed",
                  "unless they were averaged, that spoils the methods that need true amplitudes"),
              unapplied(95, "The uphole time at the source", ""),
              unapplied(97, "The uphole time at the receiver", ""),
              unapplied(99, "The source static", ""),
              unapplied(101, "The receiver static", ""),
              unapplied(103, "The total static", ""),
              unapplied(105, "Lag A", ""),
              unapplied(107, "Lag B", ""),
              unapplied(113, "The end of the mute", ""),
              unapplied(123, "The initial gain", ""),
              unapplied(141, "The alias filter", Probe.FILTERED),
              unapplied(145, "The notch filter", Probe.FILTERED),
              unapplied(149, "The low-cut filter", Probe.FILTERED),
              unapplied(151, "The high-cut filter", Probe.FILTERED)));

  /** Seismic Unix marks spectra, envelopes and depth sections with these trace codes. */
  private static final int FIRST_SU_TRANSFORM = 109;

  private static final int LAST_SU_TRANSFORM = 130;

  /** Revision 2's code for seismic data in depth. */
  private static final int IN_DEPTH = 25;

  final List<Probe> probes;
  final Gains gains;
  private final TraceLayout layout;
  private final Settings options;
  private final double metres;
  private final boolean scalesTime;
  private final Placement placement;

  /** Judges the headers' conventions, given a way to read a trace's largest sample. */
  TraceHeaders(
      Bytes bytes,
      TraceLayout layout,
      @Nullable BinaryHeader binary,
      Settings options,
      TraceSource log,
      IntToDoubleFunction peak) {
    this.layout = layout;
    this.options = options;
    int stated = binary == null ? 0 : binary.int16(3255);
    boolean inWords =
        stated != 1
            && stated != 2
            && binary != null
            && IN_FEET.matcher(binary.text).find()
            && !IN_METRES.matcher(binary.text).find();
    boolean feet =
        options.has(SeismicReader.FEET) ? options.get(SeismicReader.FEET) : stated == 2 || inWords;
    metres = feet ? Units.FOOT : 1;
    scalesTime = binary != null && binary.revision() > 0;
    log.note(
        "Lengths are in %s, %s.",
        feet ? Notice.of("#lengths-in-feet: feet") : "metres",
        options.has(SeismicReader.FEET)
            ? "as told"
            : stated == 1 || stated == 2
                ? "as byte 3255 says"
                : inWords
                    ? Notice.of(
                        "as the text header says ([{SeismicReader.withFeet(false)} overrides])")
                    : Notice.of(
                        "#lengths-assumed: since the file does not say"
                            + " ([{SeismicReader.withFeet(true)} overrides])"));
    options
        .get(SeismicReader.MAPPING)
        .forEach(
            (field, word) ->
                log.note("The %s is header word %s, as told.", Text.label(field), word));

    int[] tried = Probe.spread(layout.count).toArray();
    List<ByteBuffer> headers = Arrays.stream(tried).mapToObj(i -> layout.header(bytes, i)).toList();
    // A file of a survey may have a steady gain that differs from the next file's.
    boolean gained =
        options.get(SeismicReader.SURVEYING) || headers.stream().anyMatch(h -> gainDb(h) != 0);
    probes =
        Probe.sensors(
            Lists.tabulate(
                tried.length,
                k ->
                    probe(
                        headers.get(k),
                        gained ? peak.applyAsDouble(tried[k]) : Double.NaN,
                        binary != null)));
    List<Probe> survey =
        options.get(SeismicReader.SURVEY).isEmpty() ? probes : options.get(SeismicReader.SURVEY);
    placement = Placement.of(survey, options, metres, log);
    gains = Gains.of(survey, "byte 121", log);
    Probe.report(survey, log);
    describe(headers, binary == null, log);
  }

  private static Map.Entry<Integer, Probe.Unapplied> unapplied(int at, String name, String harm) {
    return Map.entry(at, new Probe.Unapplied(name + " (byte " + at + ")", harm));
  }

  private Probe probe(ByteBuffer h, double peak, boolean segy) {
    Map<Probe.Unapplied, String> set = new LinkedHashMap<>();
    UNAPPLIED.forEach(
        (at, word) -> {
          int value = h.getShort(at - 1);
          if (value != 0
              && !(at == 31 && value == 1)
              && options.get(SeismicReader.MAPPING).values().stream()
                  .noneMatch(w -> w.startsAt(at))) {
            set.put(word, Integer.toString(value));
          }
        });
    if (h.getLong(60) != 0) {
      set.put(
          new Probe.Unapplied("The water depth (bytes 61 and 65)", ""),
          Text.number(HeaderWord.scaled(Math.max(h.getInt(60), h.getInt(64)), h.getShort(68)), 6));
    }
    if (h.getShort(168) != 0 && !layout.format.isInteger()) {
      set.put(
          new Probe.Unapplied("The weighting factor (byte 169)", ""),
          Integer.toString(h.getShort(168)));
    }
    if (segy && scalesTime && h.getInt(204) != 0) {
      set.put(
          new Probe.Unapplied("The transduction constant (byte 205)", ""),
          h.getInt(204) + "e" + h.getShort(208));
    }
    double stated = extension(h, 41);
    return new Probe(
        record(h),
        component(h),
        new Position(across(h, 81, 113), across(h, 85, 121), length(h, 41, 33)),
        new Position(across(h, 73, 97), across(h, 77, 105), length(h, 49, 57)),
        length(h, 45, 49),
        length(h, 53, 65),
        field(h, HeaderField.RECEIVER_DEPTH, stated != 0 ? stated : Double.NaN),
        h.getInt(36),
        gainDb(h),
        peak,
        set);
  }

  static double gainDb(ByteBuffer h) {
    return h.getShort(120);
  }

  private void describe(List<ByteBuffer> headers, boolean su, TraceSource log) {
    ByteBuffer first = headers.get(0);
    if (!options.get(SeismicReader.MAPPING).containsKey(HeaderField.RECEIVER_DEPTH)) {
      log.note(
          "Receiver depth is %s less the receiver elevation (byte 41)%s.",
          placement.datum() == probes.get(0).surface()
              ? Text.fill(
                  "the first source's surface elevation (byte 45, here %s)", placement.datum())
              : Text.fill("the survey's datum, %s,", placement.datum()),
          layout.hasExtension(first) ? ", unless extension 1 gives them" : "");
    }
    if (isAngular(first)) {
      log.warn(
          "#angular-coordinates: Coordinates are angles (byte 89), so they were ignored; [give"
              + " positions with {SeismicJob.withGeometry}].");
    }
    for (int at : new int[] {69, 71}) {
      List<String> scalars =
          headers.stream()
              .map(h -> Integer.toString(h.getShort(at - 1)))
              .distinct()
              .limit(4)
              .toList();
      if (!scalars.equals(List.of("0"))) {
        log.note(
            "The scalar in byte %s, %s, is applied to the %s.",
            at, String.join(" or ", scalars), at == 69 ? "elevations and depths" : "coordinates");
      }
    }
    double[] delays = Vectors.each(headers, this::delay);
    if (Vectors.peak(delays) != 0) {
      log.note(
          Double.isNaN(options.get(SeismicReader.DELAY))
              ? "The first sample is at the delay in byte 109, %s"
                  + " ([{SeismicReader.withDelaySeconds} overrides])."
              : "The delay in byte 109 is %s, and is not applied.",
          Vectors.min(delays) < Vectors.max(delays)
              ? Text.fill("%s to %s s", Vectors.min(delays), Vectors.max(delays))
              : Text.fill("%s s", delays[0]));
    }
    List<String> codes =
        headers.stream()
            .filter(h -> h.getShort(28) > 1)
            .map(h -> h.getShort(28) + " is " + Text.label(component(h)))
            .distinct()
            .limit(8)
            .toList();
    if (!codes.isEmpty()) {
      log.note("Of the trace codes in byte 29, %s.", String.join(", ", codes));
    }
    int code = headers.get(headers.size() / 2).getShort(28);
    if (su ? code >= FIRST_SU_TRANSFORM && code <= LAST_SU_TRANSFORM : code == IN_DEPTH) {
      log.warn(
          "#transform-trace: The trace code %s (byte 29) marks %s and not a record in time, so no Q"
              + " means anything on it; [use the data in time].",
          code,
          code == IN_DEPTH || code == LAST_SU_TRANSFORM ? "a section in depth" : "a transform");
    }
    if (!su
        && !scalesTime
        && Double.isNaN(options.get(SeismicReader.DELAY))
        && delay(first, true) != delay(first)) {
      log.warn(
          "#delay-doubtful: The delay in byte 109 was taken as %s s, as revision 0 has it; with the"
              + " scalar of %s in byte 215, which later revisions apply, it is %s s. [Say which"
              + " with {SeismicReader.withDelaySeconds}].",
          delay(first), (int) first.getShort(214), delay(first, true));
    }
  }

  Trace dress(Trace trace, ByteBuffer h) {
    double elevation = length(h, 41, 33);
    double stated = extension(h, 41);
    double depth =
        field(h, HeaderField.RECEIVER_DEPTH, stated != 0 ? stated : placement.datum() - elevation);
    double sourceDepth =
        field(
            h,
            HeaderField.SOURCE_DEPTH,
            placement.sourceDepth(length(h, 45, 49), length(h, 49, 57)));
    Trace dressed =
        trace
            .withReceiver(
                new Position(
                    metres * field(h, HeaderField.RECEIVER_X, across(h, 81, 113)),
                    metres
                        * field(
                            h,
                            HeaderField.RECEIVER_Y,
                            placement.depthInY() ? 0 : across(h, 85, 121)),
                    metres * depth))
            .withSource(
                new Position(
                    metres
                        * field(
                            h,
                            HeaderField.SOURCE_X,
                            across(h, 73, 97)
                                + (placement.offsetIn37() ? Math.abs((double) h.getInt(36)) : 0)),
                    metres
                        * field(
                            h, HeaderField.SOURCE_Y, placement.depthInY() ? 0 : across(h, 77, 105)),
                    metres * sourceDepth))
            .withRecord(record(h))
            .withComponent(component(h))
            // A hydrophone is a point sensor, though it has no direction.
            .withGaugeLength(h.getShort(28) == 11 ? 0 : Double.NaN)
            .withStartSeconds(
                (Double.isNaN(options.get(SeismicReader.DELAY))
                        ? delay(h)
                        : options.get(SeismicReader.DELAY))
                    + field(h, HeaderField.TIME_SHIFT, 0));
    double pick = field(h, HeaderField.PICK, 0);
    double group = field(h, HeaderField.SOURCE_GROUP, Double.NaN);
    dressed = pick == 0 ? dressed : dressed.withPickSeconds(pick);
    return Double.isNaN(group) ? dressed : dressed.withSourceGroup(Text.number(group, 10));
  }

  int record(ByteBuffer h) {
    return (int) field(h, HeaderField.RECORD, h.getInt(8) != 0 ? h.getInt(8) : h.getInt(16));
  }

  private double field(ByteBuffer h, HeaderField field, double otherwise) {
    HeaderWord word = options.get(SeismicReader.MAPPING).get(field);
    return word == null ? otherwise : word.read(h, isDepth(field));
  }

  private static boolean isDepth(HeaderField field) {
    return field == HeaderField.RECEIVER_DEPTH || field == HeaderField.SOURCE_DEPTH;
  }

  private double length(ByteBuffer h, int at, int inExtension) {
    double precise = extension(h, inExtension);
    return precise != 0
        ? precise
        : HeaderWord.scaled(h.getInt(at - 1), h.getShort(at < 73 ? 68 : 70));
  }

  private double across(ByteBuffer h, int at, int inExtension) {
    // A word that was named as a depth is not a coordinate too.
    boolean taken =
        !options.get(SeismicReader.MAPPING).isEmpty()
            && options.get(SeismicReader.MAPPING).entrySet().stream()
                .anyMatch(e -> isDepth(e.getKey()) && e.getValue().startsAt(at));
    return taken || isAngular(h) ? 0 : length(h, at, inExtension);
  }

  private double extension(ByteBuffer h, int at) {
    double value = layout.hasExtension(h) ? h.getDouble(TraceLayout.HEADER + at - 1) : 0;
    return Math.abs(value) > 1e-12 && Math.abs(value) < 1e12 ? value : 0;
  }

  private static boolean isAngular(ByteBuffer h) {
    return h.getShort(88) >= 2 && h.getShort(88) <= 4;
  }

  private double delay(ByteBuffer h) {
    return delay(h, scalesTime);
  }

  private static double delay(ByteBuffer h, boolean scaled) {
    int scalar = scaled ? h.getShort(214) : 0;
    int size = Math.abs(scalar);
    boolean legal = size == 10 || size == 100 || size == 1000 || size == 10000;
    return HeaderWord.scaled(h.getShort(108), legal ? scalar : 0) / 1000;
  }

  private Component component(ByteBuffer h) {
    int code = h.getShort(28);
    int mapped = (int) field(h, HeaderField.COMPONENT, 0);
    if (mapped != 0 && code != 2) {
      code = mapped == 1 ? 12 : mapped == 2 ? 14 : mapped == 3 ? 13 : mapped;
    }
    return switch (code) {
      case 2 -> Component.DEAD;
      case 3, 4, 5, 6, 7, 8, 18, 19, 20, 21, 22 -> Component.AUXILIARY;
      case 9, 10 -> Component.MONITOR;
      case 12, 15 -> Component.VERTICAL;
      case 13, 16 -> Component.CROSSLINE;
      case 14, 17 -> Component.INLINE;
      default -> Component.SCALAR;
    };
  }
}
