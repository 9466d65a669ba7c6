package org.seisq.segy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;

/** The traces of a SEG-Y or SU file: their sample format, interval and scale. */
final class SegyTraces extends LaidOutTraces {
  private static final Pattern IN_DEPTH =
      Pattern.compile("(?i)\\bdomain\\W{1,12}depth\\b|\\bdepth.domain\\b");

  private final Path path;

  /** Whether SeisQ wrote it, with picks and source groups. */
  private final boolean own;

  final @Nullable BinaryHeader binary;
  private final Settings options;
  final SampleFormat format;
  private final int firstMicroseconds;
  private final double interval;
  private final TraceHeaders headers;

  SegyTraces(Bytes bytes, TraceLayout layout, @Nullable BinaryHeader binary, Settings options) {
    super(layout);
    path = bytes.path;
    this.binary = binary;
    own = binary != null && binary.text.contains(SegyWriter.OWN_WORDS);
    this.options = options;

    ByteBuffer first = layout.header(bytes, 0);
    firstMicroseconds = first.getShort(116);
    format =
        binary != null && layout.format == SampleFormat.IBM && !options.has(SeismicReader.FORMAT)
            ? checkIbm(bytes, binary)
            : layout.format;
    interval =
        Double.isNaN(options.get(SeismicReader.INTERVAL))
            ? statedMicroseconds(first) / 1e6
            : options.get(SeismicReader.INTERVAL);
    int stated = layout.statedSamples(first);
    if (stated != layout.samples(0)) {
      note(
          "The first trace header says %s samples, but the file's size fits %s.",
          stated, layout.samples(0));
    }
    if (binary != null && layout.count < binary.int16(3213)) {
      warn(
          "#traces-missing: Byte 3213 declares %s traces to a record, but the file holds only %s,"
              + " so it may be cut short.",
          binary.int16(3213), layout.count);
    }
    if (binary != null && binary.int16(3253) >= 2 && binary.int16(3253) <= 4) {
      warn(
          "#gain-declared: Byte 3253 says that %s was applied; gain that varies within the window"
              + " biases Q.",
          List.of("spherical gain", "AGC", "some gain").get(binary.int16(3253) - 2));
    }
    if (binary == null
        && (options.has(SeismicReader.FORMAT) || options.get(SeismicReader.SAMPLES) > 0)) {
      warn(
          "#idle-option: Seismic Unix holds floats and states their number, so"
              + " {SeismicReader.withSampleFormat} and {SeismicReader.withSampleCount} have no"
              + " effect.");
    }
    if (binary != null && IN_DEPTH.matcher(binary.text).find()) {
      warn(
          "#may-be-depth: The text header speaks of the depth domain, and the samples were taken to"
              + " be in time; [if they are in depth, use the data in time].");
    }
    if (weighting(first) > 0) {
      note("Samples are scaled by the weighting factor at byte 169.");
    }
    headers =
        new TraceHeaders(
            bytes,
            layout,
            binary,
            options,
            this,
            i -> Math.scalb(Vectors.peak(stored(bytes, i)), -weighting(layout.header(bytes, i))));
  }

  // IEEE words read as IBM keep a waveform's look, but a sixteenth of them start with a zero digit.
  private SampleFormat checkIbm(Bytes bytes, BinaryHeader header) {
    int live = 0;
    int unnormalised = 0;
    for (int i = 0; i < layout.count; i += 1 + layout.count / 8) {
      ByteBuffer body = layout.body(bytes, i);
      for (int at = 0; at < body.limit(); at += 4) {
        int fraction = body.getInt(at) & 0xffffff;
        live += fraction > 0 ? 1 : 0;
        unnormalised += fraction > 0 && fraction < 0x100000 ? 1 : 0;
      }
    }
    if (unnormalised <= live / 100) {
      return SampleFormat.IBM;
    }
    boolean ieee = header.text.contains("IEEE");
    warn(
        "#sample-format-doubtful: The format code says IBM, but %s of %s samples tried are not"
            + " normalised as IBM floats are; %s.",
        unnormalised,
        live,
        Notice.of(
            ieee
                ? "the text header says IEEE, so they were read as that"
                    + " ([{SeismicReader.withSampleFormat(IBM)} overrides])"
                : "[if they are IEEE, give {SeismicReader.withSampleFormat(FLOAT32)}]"));
    return ieee ? SampleFormat.FLOAT32 : SampleFormat.IBM;
  }

  private double statedMicroseconds(ByteBuffer first) {
    int inFile = binary == null ? 0 : binary.int16(3217);
    double whole =
        inFile > 0
            ? inFile
            : firstMicroseconds > 0
                ? firstMicroseconds
                : (inFile != 0 ? inFile : firstMicroseconds) & 0xffff;
    double extended = binary == null ? 0 : binary.float64(3273);
    if (!isInterval(extended) && layout.hasExtension(first)) {
      extended = first.getDouble(TraceLayout.HEADER + 144);
    }
    if (binary != null
        && isInterval(extended)
        && (binary.revision() == 2 || whole == 0 || Math.abs(extended - whole) < 1)) {
      note("The sample interval is revision 2's extended one.");
      return extended;
    }
    if (inFile != 0 && firstMicroseconds != 0 && inFile != firstMicroseconds) {
      warn(
          "#interval-conflict: The file header gives a sample interval of %s microseconds and the"
              + " trace header %s; %s was used ([{SeismicReader.withIntervalSeconds} overrides]).",
          inFile, firstMicroseconds, whole);
    }
    if (Set.of(21.0, 31.0, 41.0, 42.0, 62.0, 63.0).contains(whole)) {
      warn(
          "#interval-rounded: A sample interval of %s microseconds is probably a rounded fraction,"
              + " such as 62.5; [{SeismicReader.withIntervalSeconds} gives the exact one].",
          whole);
    }
    return whole > 0 ? whole : Double.NaN;
  }

  private static boolean isInterval(double microseconds) {
    return microseconds > 1e-9 && microseconds < 1e9;
  }

  int weighting(ByteBuffer header) {
    int exponent = header.getShort(168);
    return format.isInteger() && exponent > 0 && exponent < 64 ? exponent : 0;
  }

  /** Opens SEG-Y or SU. Neither has a signature, so each is known by a layout that fits. */
  static SegyTraces open(Bytes bytes, Settings settings) {
    Optional<BinaryHeader> header = BinaryHeader.find(bytes, settings);
    Optional<TraceLayout> segy = header.flatMap(h -> new SegyLayouts(bytes, h, settings).exact());
    Optional<TraceLayout> su =
        segy.isEmpty() ? SuLayouts.find(bytes, settings, header.isEmpty()) : Optional.empty();
    if (su.isPresent()) {
      return new SegyTraces(bytes, su.get(), null, settings);
    }
    BinaryHeader found = header.orElseThrow(() -> BinaryHeader.whyNot(bytes));
    return new SegyTraces(
        bytes,
        segy.orElseGet(() -> new SegyLayouts(bytes, found, settings).cutShort()),
        found,
        settings);
  }

  @Override
  String format() {
    return (binary == null ? "Seismic Unix" : "SEG-Y revision " + binary.revision())
        + ", "
        + Text.label(format)
        + ", "
        + (layout.order.equals(ByteOrder.BIG_ENDIAN) ? "big" : "little")
        + "-endian";
  }

  @Override
  String textHeader() {
    return binary == null ? "" : binary.text;
  }

  @Override
  double interval() {
    return interval;
  }

  @Override
  double[] stored(Bytes bytes, int index) {
    return format.get(layout.body(bytes, index), 0, samples(index));
  }

  @Override
  List<Trace> read(Bytes bytes, int from, int to) {
    return read(
        bytes,
        from,
        to,
        (i, header) ->
            Math.scalb(headers.gains.factor(TraceHeaders.gainDb(header)), -weighting(header)));
  }

  /** Reads traces, each multiplied by what a function makes of its index and its header. */
  List<Trace> read(Bytes bytes, int from, int to, ToDoubleBiFunction<Integer, ByteBuffer> scales) {
    return TraceDecoder.read(
        bytes,
        layout,
        format,
        from,
        to,
        (i, header, samples) -> {
          int stated = header.getShort(116);
          boolean differs =
              Double.isNaN(options.get(SeismicReader.INTERVAL))
                  && stated > 0
                  && firstMicroseconds > 0
                  && stated != firstMicroseconds;
          Trace trace = samples.apply(differs ? stated / 1e6 : interval);
          double scale = scales.applyAsDouble(i, header);
          if (scale != 1) {
            trace = trace.withSamples(Vectors.scaled(trace.samples(), scale));
          }
          return dress(trace, i, header);
        });
  }

  @Override
  Trace header(Bytes bytes, int index) {
    return dress(Trace.of(new float[1], 1), index, layout.header(bytes, index));
  }

  @Override
  int record(Bytes bytes, int index) {
    return headers.record(layout.header(bytes, index));
  }

  private Trace dress(Trace trace, int index, ByteBuffer header) {
    try {
      Trace dressed = headers.dress(trace.withNumber(index + 1), header);
      return own ? SegyWriter.withOwnWords(dressed, header) : dressed;
    } catch (SeisqException e) {
      throw Require.refusal(
          e,
          "%s has a bad header on trace %s, at byte %s: %s",
          path,
          index + 1,
          offset(index) + 1,
          e.notice());
    }
  }

  @Override
  double word(Bytes bytes, int index, HeaderWord word) {
    return word.read(layout.header(bytes, index), true);
  }

  @Override
  List<Probe> probes() {
    return headers.probes;
  }

  @Override
  Vibroseis.Declared sweep(Bytes bytes) {
    ByteBuffer header = layout.header(bytes, layout.count / 2);
    int declared = binary == null ? 0 : binary.int16(3249);
    boolean raw = (declared != 0 ? declared : header.getShort(124)) == 1;
    // Writers mark an explosive's records as uncorrelated too, so a sweep must be described as
    // well.
    boolean swept = header.getShort(130) > 0 || (binary != null && binary.int16(3237) > 0);
    return raw && swept ? Vibroseis.Declared.UNCORRELATED : Vibroseis.Declared.NOTHING;
  }

  @Override
  boolean isPilot(Bytes bytes, int index) {
    int code = layout.header(bytes, index).getShort(28);
    return code == 6 || code == 21;
  }

  @Override
  Optional<Instant> timeZero(Bytes bytes, int index) {
    return TimeWords.read(layout.header(bytes, index));
  }
}
