package org.seisq.segy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seisq.core.Component;
import org.seisq.core.Notice;
import org.seisq.core.Position;
import org.seisq.core.Trace;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Units;

/** SEG-2, the engineering format: pointers to traces, each with its keyword strings. */
final class Seg2Traces extends TraceSource {
  private static final int PACKED = 3;
  private static final List<SampleFormat> FORMATS =
      List.of(
          SampleFormat.INT16,
          SampleFormat.INT32,
          SampleFormat.INT16,
          SampleFormat.FLOAT32,
          SampleFormat.FLOAT64);

  /** The keywords that could change an answer and are not applied. */
  private static final List<Probe.Unapplied> UNAPPLIED =
      Stream.concat(
              Stream.of("SKEW", "POLARITY", "DATUM", "STATIC_CORRECTIONS")
                  .map(key -> new Probe.Unapplied(key, "")),
              Stream.of(
                      "ALIAS_FILTER",
                      "HIGH_CUT_FILTER",
                      "LOW_CUT_FILTER",
                      "BAND_REJECT_FILTER",
                      "NOTCH_FREQUENCY")
                  .map(key -> new Probe.Unapplied(key, Probe.FILTERED)))
          .toList();

  private record Block(
      long start, long data, int length, int samples, int code, Map<String, String> keys) {}

  private final Path path;
  private final Settings options;
  private final ByteOrder order;
  private final Map<String, String> fileKeys;
  private final List<Block> blocks = new ArrayList<>();
  private final double metres;
  private final double downward;
  private final double datum;
  private final List<Probe> probes;
  private final Gains gains;

  Seg2Traces(Bytes bytes, Settings options) {
    path = bytes.path;
    this.options = options;
    Require.that(
        options.get(SeismicReader.MAPPING).isEmpty()
            && !options.has(SeismicReader.FORMAT)
            && options.get(SeismicReader.SAMPLES) == 0,
        "%s is SEG-2, to which {SeismicReader.withHeader}, {SeismicReader.withSampleFormat} and"
            + " {SeismicReader.withSampleCount} do not apply; [give positions with"
            + " {SeismicJob.withGeometry}].",
        path);
    order =
        bytes.read(0, 1, ByteOrder.BIG_ENDIAN).get(0) == 0x55
            ? ByteOrder.LITTLE_ENDIAN
            : ByteOrder.BIG_ENDIAN;
    ByteBuffer head = bytes.read(0, 32, order);
    int count = head.getChar(6);
    Require.that(
        count > 0 && 4 * count <= head.getChar(4),
        "%s is corrupt: its SEG-2 header lists %s traces in a pointer table of %s bytes.",
        path,
        count,
        (int) head.getChar(4));
    ByteBuffer pointers = bytes.read(32, 4 * count, order);
    readBlocks(bytes, pointers);
    long strings = 32L + head.getChar(4);
    fileKeys =
        keywords(
            bytes.read(
                strings,
                (int) Math.max(0, Math.min(1 << 20, blocks.get(0).start - strings)),
                order));
    String units = fileKeys.getOrDefault("UNITS", "").toUpperCase(Locale.ROOT);
    double stated =
        units.startsWith("F")
            ? Units.FOOT
            : units.startsWith("IN") ? 0.0254 : units.startsWith("C") ? 0.01 : 1;
    metres =
        !options.has(SeismicReader.FEET)
            ? stated
            : options.get(SeismicReader.FEET) ? Units.FOOT : 1;
    note(
        "Lengths are multiplied by %s to give metres; UNITS is %s ([{SeismicReader.withFeet}"
            + " overrides]).",
        metres == Units.FOOT ? Notice.of("#lengths-in-feet: %s", metres) : metres,
        units.isEmpty() ? "absent" : units);
    probes = Probe.sensors(Probe.spread(count()).mapToObj(i -> probe(bytes, i)).toList());
    List<Probe> survey =
        options.get(SeismicReader.SURVEY).isEmpty() ? probes : options.get(SeismicReader.SURVEY);
    double ground = survey.get(0).source().depth();
    double highest = Vectors.max(survey, Probe::elevation);
    // A source that stays above every receiver is on the ground, whatever that is counted from.
    boolean raised =
        ground > 0
            && highest <= ground
            && Vectors.min(survey, p -> p.source().depth()) >= highest
            && Probe.varies(survey, Probe::elevation);
    datum =
        !Double.isNaN(options.get(SeismicReader.DATUM))
            ? options.get(SeismicReader.DATUM)
            : raised ? ground * metres : 0;
    downward = raised || highest <= 0 || !Double.isNaN(options.get(SeismicReader.DATUM)) ? -1 : 1;
    describe();
    gains = Gains.of(survey, "FIXED_GAIN", this);
    Probe.report(survey, this);
  }

  private void describe() {
    if (numbers(blocks.get(0), "RECEIVER_LOCATION").length < 3) {
      note(
          "A RECEIVER_LOCATION of one value is the depth, and a SOURCE_LOCATION of one value the"
              + " offset ([{SeismicJob.withGeometry} overrides]).");
      if (!Double.isNaN(options.get(SeismicReader.DATUM))) {
        warn(
            "#idle-option: The locations hold no elevations, so {SeismicReader.withDatum} has no"
                + " effect.");
      }
    } else if (downward < 0) {
      note(
          "The third value of a location is elevation, with the ground at %s m"
              + " ([{SeismicReader.withDatum} overrides]).",
          datum);
    } else {
      note("The third value of a location is depth.");
    }
    note(
        "Samples are multiplied by DESCALING_FACTOR and divided by STACK; DELAY is applied"
            + " ([{SeismicReader.withDelaySeconds} overrides]).");
    String gain = blocks.get(0).keys.getOrDefault("AMPLITUDE_RECOVERY", "NONE");
    if (!gain.toUpperCase(Locale.ROOT).startsWith("NONE") && !gain.isEmpty()) {
      warn(
          "#gain-declared: AMPLITUDE_RECOVERY is %s; gain that varies within the window biases Q.",
          gain);
    }
  }

  private Probe probe(Bytes bytes, int index) {
    Block block = blocks.get(index);
    double[] receiver = numbers(block, "RECEIVER_LOCATION");
    double[] at =
        receiver.length >= 3
            ? receiver
            : new double[] {receiver.length > 0 ? receiver[0] : 0, 0, 0};
    double[] source = Arrays.copyOf(numbers(block, "SOURCE_LOCATION"), 3);
    Map<Probe.Unapplied, String> set = new LinkedHashMap<>();
    UNAPPLIED.stream()
        .filter(word -> block.keys.getOrDefault(word.name(), "").matches(".*[1-9].*"))
        .forEach(word -> set.put(word, block.keys.get(word.name())));
    return new Probe(
        0,
        component(block),
        new Position(at[0], at[1], at[2]),
        new Position(source[0], source[1], source[2]),
        0,
        0,
        Double.NaN,
        0,
        gainDb(block),
        descaling(block) * Vectors.peak(stored(bytes, index)),
        set);
  }

  private double descaling(Block block) {
    return number(block, "DESCALING_FACTOR", 1) / Math.max(1, number(block, "STACK", 1));
  }

  /** Returns the gain, unless a descaling factor is there to track it. */
  private static double gainDb(Block block) {
    Matcher decibels =
        Pattern.compile("\\d{1,3}(\\.\\d+)?").matcher(block.keys.getOrDefault("FIXED_GAIN", ""));
    return !block.keys.containsKey("DESCALING_FACTOR") && decibels.lookingAt()
        ? Double.parseDouble(decibels.group())
        : 0;
  }

  @Override
  List<Probe> probes() {
    return probes;
  }

  static boolean recognises(Bytes bytes) {
    if (bytes.size < 32) {
      return false;
    }
    ByteBuffer head = bytes.read(0, 4, ByteOrder.BIG_ENDIAN);
    // Two letters of text can spell the mark, but not the small revision number after it.
    return (head.getChar(0) == 0x3A55 && head.get(2) == 0)
        || (head.getChar(0) == 0x553A && head.get(3) == 0);
  }

  private void readBlocks(Bytes bytes, ByteBuffer pointers) {
    long claimed = 0;
    for (int i = 0; i < pointers.limit() / 4; i++) {
      long start = Integer.toUnsignedLong(pointers.getInt(4 * i));
      long end = start + 32;
      if (end <= bytes.size) {
        ByteBuffer head = bytes.read(start, 32, order);
        int code = head.get(12);
        long samples = Integer.toUnsignedLong(head.getInt(8));
        Require.that(
            head.getChar(0) == 0x4422
                && head.getChar(2) >= 32
                && code >= 1
                && code <= 5
                && samples > 0,
            "%s is corrupt: there is no valid SEG-2 block for trace %s at byte %s.",
            path,
            i + 1,
            start + 1);
        long length =
            code == PACKED ? (samples + 3) / 4 * 10 : samples * FORMATS.get(code - 1).bytes;
        long data = start + head.getChar(2);
        end = data + length;
        claimed += end - start;
        if (end <= bytes.size) {
          Require.that(
              claimed <= bytes.size && samples <= TraceLayout.MOST_SAMPLES,
              "%s is corrupt: trace %s, at byte %s, overlaps another or is too long.",
              path,
              i + 1,
              start + 1);
          blocks.add(
              new Block(
                  start,
                  data,
                  (int) length,
                  (int) samples,
                  code,
                  keywords(bytes.read(start + 32, head.getChar(2) - 32, order))));
          continue;
        }
      }
      Require.that(
          options.get(SeismicReader.COMPLETE_TRACES) && i > 0,
          "%s is truncated: trace %s, at byte %s, needs %s bytes but the file has %s%s.",
          path,
          i + 1,
          start + 1,
          end,
          bytes.size,
          i > 0
              ? Notice.of("; [{SeismicReader.withCompleteTraces(true)} reads the whole traces]")
              : "");
      warn(
          "#file-truncated: The file is truncated in trace %s. Only the whole traces were read.",
          i + 1);
      return;
    }
  }

  // Recorders disagree on terminators, so each string's length word is trusted instead.
  private static Map<String, String> keywords(ByteBuffer strings) {
    Map<String, String> keys = new LinkedHashMap<>();
    for (int at = 0;
        at + 2 < strings.limit() && strings.getChar(at) > 2;
        at += strings.getChar(at)) {
      int length = Math.min(strings.getChar(at), strings.limit() - at) - 2;
      String text = StandardCharsets.ISO_8859_1.decode(strings.slice(at + 2, length)).toString();
      String[] parts =
          text.replaceAll("(?s)\\x00.*", "").replaceAll("\\p{Cc}", " ").strip().split("\\s+", 2);
      keys.putIfAbsent(parts[0].toUpperCase(Locale.ROOT), parts.length > 1 ? parts[1] : "");
    }
    return keys;
  }

  private double[] numbers(Block block, String key) {
    String text = block.keys.getOrDefault(key, "");
    try {
      // With a blank between values a comma can only be a decimal mark or a stray separator.
      double[] values =
          Pattern.compile("[,;]?\\s+|;")
              .splitAsStream(text.replaceAll("[,;]$", ""))
              .filter(s -> !s.isEmpty())
              .takeWhile(s -> !s.matches("[a-zA-Z]+") || text.startsWith(s))
              .mapToDouble(s -> Double.parseDouble(s.replace(',', '.')))
              .toArray();
      if (Arrays.stream(values).allMatch(v -> Math.abs(v) < 1e30)) {
        return values;
      }
      throw new NumberFormatException(text);
    } catch (NumberFormatException e) {
      throw Require.refusal(
          e,
          "%s has a %s of \"%s\", which is not a number, in the trace at byte %s.",
          path,
          key,
          text,
          block.start + 1);
    }
  }

  private double number(Block block, String key, double otherwise) {
    double[] values = numbers(block, key);
    return values.length == 0 || values[0] == 0 ? otherwise : values[0];
  }

  private double interval(Block block) {
    double stated =
        Double.isNaN(options.get(SeismicReader.INTERVAL))
            ? number(block, "SAMPLE_INTERVAL", 0)
            : options.get(SeismicReader.INTERVAL);
    return stated > 0 ? stated : Double.NaN;
  }

  @Override
  double interval() {
    return interval(blocks.get(0));
  }

  @Override
  String format() {
    return "SEG-2, format code " + blocks.get(0).code;
  }

  @Override
  String textHeader() {
    return Stream.of(fileKeys, blocks.get(0).keys)
        .flatMap(keys -> keys.entrySet().stream())
        .map(e -> e.getKey() + " " + e.getValue())
        .collect(Collectors.joining("\n"));
  }

  @Override
  int count() {
    return blocks.size();
  }

  @Override
  int samples(int index) {
    return blocks.get(index).samples;
  }

  @Override
  long offset(int index) {
    return index < count()
        ? blocks.get(index).start
        : blocks.get(index - 1).data + blocks.get(index - 1).length;
  }

  @Override
  double[] stored(Bytes bytes, int index) {
    Block block = blocks.get(index);
    ByteBuffer data = bytes.read(block.data, block.length, order);
    if (block.code != PACKED) {
      return FORMATS.get(block.code - 1).get(data, 0, block.samples);
    }
    // Four 4-bit exponents in one word, then four one's-complement mantissas.
    return Vectors.tabulate(
        block.samples,
        i -> {
          int mantissa = data.getShort(i / 4 * 10 + 2 + i % 4 * 2);
          return Math.scalb(
              (double) (mantissa < 0 ? mantissa + 1 : mantissa),
              (data.getChar(i / 4 * 10) >> (i % 4 * 4)) & 15);
        });
  }

  @Override
  List<Trace> read(Bytes bytes, int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(
            i -> {
              Block block = blocks.get(i);
              Require.that(
                  interval(block) > 0,
                  "%s states no SAMPLE_INTERVAL for trace %s; [give it with"
                      + " {SeismicReader.withIntervalSeconds}].",
                  path,
                  i + 1);
              double scale = descaling(block) * gains.factor(gainDb(block));
              return dress(Trace.of(Vectors.scaled(stored(bytes, i), scale), interval(block)), i);
            })
        .toList();
  }

  @Override
  Trace header(Bytes bytes, int index) {
    return dress(Trace.of(new float[1], 1), index);
  }

  private Trace dress(Trace trace, int index) {
    Block block = blocks.get(index);
    double[] receiver = Vectors.scaled(numbers(block, "RECEIVER_LOCATION"), metres);
    double[] source = Vectors.scaled(numbers(block, "SOURCE_LOCATION"), metres);
    return trace
        .withNumber(index + 1)
        .withRecord((int) number(block, "SHOT_SEQUENCE_NUMBER", 0))
        .withStartSeconds(
            Double.isNaN(options.get(SeismicReader.DELAY))
                ? number(block, "DELAY", 0)
                : options.get(SeismicReader.DELAY))
        .withReceiver(
            receiver.length >= 3
                ? place(receiver)
                : Position.of(0, receiver.length == 1 ? Math.abs(receiver[0]) : Double.NaN))
        .withSource(
            source.length >= 3
                ? place(source)
                : new Position(
                    source.length > 0 ? source[0] : 0, source.length > 1 ? source[1] : 0, 0))
        .withComponent(component(block));
  }

  private Position place(double[] xyz) {
    return new Position(xyz[0], xyz[1], downward * (xyz[2] - datum));
  }

  private static Component component(Block block) {
    String type = block.keys.getOrDefault("TRACE_TYPE", "").toUpperCase(Locale.ROOT);
    if (type.startsWith("DEAD")) {
      return Component.DEAD;
    }
    if (type.startsWith("UPHOLE") || type.startsWith("TEST")) {
      return Component.AUXILIARY;
    }
    return switch (block.keys.getOrDefault("REGISTRATION_DIRECTION", "").toUpperCase(Locale.ROOT)) {
      case "Z", "V" -> Component.VERTICAL;
      case "X", "L" -> Component.INLINE;
      case "Y", "T" -> Component.CROSSLINE;
      default -> Component.SCALAR;
    };
  }
}
