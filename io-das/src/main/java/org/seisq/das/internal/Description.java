package org.seisq.das.internal;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Require;
import org.seisq.segy.Acquisition;
import org.seisq.segy.Recording;

/** What is learnt of a file as it is opened. NaN or empty text means that it is not stated. */
final class Description {
  private static final int MOST_PROPERTIES = 300;
  private static final int LONGEST_VALUE = 200;

  final Path path;
  String format = "";
  double scale = 1;
  double wrapRange;
  OptionalDouble trigger = OptionalDouble.empty();

  /** The seconds by which each channel starts after the recording. */
  IntToDoubleFunction lags = channel -> 0;

  double interval = Double.NaN;
  Optional<Instant> start = Optional.empty();
  double spacing = Double.NaN;
  double firstDistance = Double.NaN;
  IntToDoubleFunction steps = channel -> channel;
  double gauge = Double.NaN;

  /** The file's own word for what it measures. */
  String quantity = "";

  String unit = "";

  /** Whether a velocity is each sensor's own, and not summed along a fibre as Terra15's is. */
  boolean geophones;

  private final boolean wholePart;
  private final List<String> properties = new ArrayList<>();
  private final List<Notice> assumptions = new ArrayList<>();
  private final List<Notice> warnings = new ArrayList<>();

  Description(Path path, boolean wholePart) {
    this.path = path;
    this.wholePart = wholePart;
  }

  void note(String sentence, Object... values) {
    assumptions.add(Notice.of(sentence, values));
  }

  void warn(String sentence, Object... values) {
    warnings.add(Notice.of(sentence, values));
  }

  /** Refuses a file that is cut short, unless its whole part was asked for. */
  void cutShort(String where) {
    Require.that(
        wholePart,
        "%s is truncated: %s; [{SeismicReader.withCompleteTraces(true)} reads what is whole].",
        path,
        where);
    warn("#file-truncated: The file is truncated: %s. Only what is whole was read.", where);
  }

  void place(double[] numbers, double dx) {
    double[] gaps = Vectors.tabulate(numbers.length - 1, i -> numbers[i + 1] - numbers[i]);
    double step = gaps.length == 0 ? 1 : Math.abs(Stats.median(gaps));
    Require.that(
        Arrays.stream(gaps).allMatch(gap -> gap * gaps[0] > 0 && Math.abs(gap) < 1e9),
        "%s is corrupt: the numbers of its channels do not increase.",
        path);
    spacing = step * dx;
    firstDistance = numbers[0] * dx;
    steps = channel -> (numbers[channel] - numbers[0]) / step;
    if (Arrays.stream(gaps).anyMatch(gap -> Math.abs(Math.abs(gap) - step) > 1e-3 * step)) {
      note(
          "The channels are unevenly spaced. Each is placed by its own number, and the spacing"
              + " given is the usual one.");
    }
  }

  /** Warns that the clock runs ahead of the samples by so many seconds, from one of them on. */
  void gap(long sample, double seconds) {
    warn(
        "#time-gaps: The time stamps leap, first at sample %s and by %s s in all, so the record has"
            + " %s; [keep each shot clear of that with {Fibre.withTimeWindow}].",
        sample + 1, Text.rounded(seconds, 4), seconds > 0 ? "gaps" : "overlaps");
  }

  /** Keeps properties to show as the file's header. */
  void show(Map<String, String> values) {
    values.forEach(
        (name, value) -> {
          String line = (name + ": " + value).replaceAll("\\p{Cc}", " ").strip();
          if (properties.size() < MOST_PROPERTIES) {
            properties.add(line.substring(0, Math.min(LONGEST_VALUE, line.length())));
          }
        });
  }

  /** Returns the refusal of a file that holds something other than waveforms. */
  SeisqException notWaveforms(String what) {
    return Require.refusal(
        "%s holds %s, not time series, so Q cannot be measured from it; [export the raw strain or"
            + " strain rate].",
        path, what);
  }

  /** Returns a number if it is in range, and otherwise NaN with a warning unless it is unset. */
  private double within(double value, double low, double high, String name) {
    if (Double.isNaN(value) || (value >= low && value <= high)) {
      return value;
    }
    if (value != 0 && Double.isFinite(value)) {
      warn(
          "#implausible-value: The file gives %s as its %s, which cannot be right and was ignored.",
          value, name);
    }
    return Double.NaN;
  }

  Recording recording(Matrix samples) {

    Require.that(
        samples.channels() <= FibreRecording.MOST_CHANNELS,
        "%s claims %s channels, past the limit of %s.",
        path,
        samples.channels(),
        FibreRecording.MOST_CHANNELS);
    double factor = within(Math.abs(scale), 1e-25, 1e25, "scale");
    Acquisition stated =
        Acquisition.of(
            within(spacing, 1e-4, 1e5, "channel spacing in metres"),
            within(firstDistance, -1e7, 1e7, "first distance in metres"),
            within(gauge, 1e-4, 1000, "gauge length in metres"),
            Quantities.of(quantity, unit, this)
                .replaceFirst("^velocity$", geophones ? "particle velocity" : "$0"),
            unit,
            start);
    return new FibreRecording(
        format,
        samples,
        Double.isNaN(factor) ? 1 : scale,
        wrapRange,
        trigger,
        lags,
        within(interval, 1e-9, 1e5, "sample interval in seconds"),
        Optional.of(stated),
        steps,
        String.join("\n", properties),
        List.copyOf(assumptions),
        List.copyOf(warnings));
  }
}
