package org.seisq.das.internal;

import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seisq.internal.files.Clock;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;

/** The times and distances beside an array: listed in full, as a range, or by tie points. */
final class Coordinates {
  private static final Pattern SINCE = Pattern.compile("(\\w+) since (.+)");

  private static final Map<String, Double> SECONDS =
      Map.of(
          "nanoseconds",
          1e-9,
          "microseconds",
          1e-6,
          "milliseconds",
          1e-3,
          "seconds",
          1.0,
          "minutes",
          60.0,
          "hours",
          3600.0,
          "days",
          86400.0);

  /** A step that is off by this share of a sample is a leap. */
  private static final double LEAP = 0.75;

  /** No record starts more seconds from its shot. */
  private static final double LONGEST_DELAY = 10;

  /** The intervals that are sampled from a full list of times. */
  private static final int SAMPLED = 1000;

  /** Values beyond the first at some indices, with straight lines between them. */
  @SuppressWarnings("ArrayRecordComponent") // working arrays, never compared
  private record Ties(double[] indices, double[] values) {}

  private final Hdf5Node group;
  private final Map<String, String> stated;
  private final Description found;

  Coordinates(Hdf5Node group, Map<String, String> stated, Description found) {
    this.group = group;
    this.stated = stated;
    this.found = found;
  }

  /** Returns a unit without the factor of one that DASCore writes before it. */
  static String unit(String text) {
    return text.replaceFirst("^1(\\.0*)? ", "");
  }

  /** Returns the data set of a coordinate. NetCDF keeps an empty one for a bare dimension. */
  private Optional<Hdf5Node> node(String... names) {
    return Stream.of(names)
        .flatMap(name -> Stream.of("_coord_" + name, name + "_values", name))
        .filter(group.names()::contains)
        .flatMap(name -> group.find(name).stream())
        .filter(
            node ->
                !node.isGroup()
                    && node.numericShape().filter(shape -> shape.length == 1).isPresent()
                    && !node.attributes()
                        .getOrDefault("NAME", "")
                        .contains("not a netCDF variable"))
        .findFirst();
  }

  private Optional<Hdf5Node> times() {
    return node("time", "timestamp", "timestamps", "times", "t");
  }

  /** Returns how many times are listed, or 0. */
  long timeCount() {
    return times().flatMap(Hdf5Node::numericShape).map(shape -> shape[0]).orElse(0L);
  }

  private static double[] all(Hdf5Array array) {
    return array.values(0, (int) Math.min(FibreRecording.MOST_CHANNELS, array.size()));
  }

  /** Returns a coordinate that is not listed in full, as ties, given its unit in seconds or 1. */
  private Optional<Ties> ties(Hdf5Node node, long count, double unit) {
    if (node.attributes().containsKey("length")) {
      double step =
          Stated.first(
              node.number("step_numerator") / node.number("step_denominator"), node.number("step"));

      return Optional.of(new Ties(new double[] {0, count}, new double[] {0, count * step}));
    }
    String name = node.ownName().replaceFirst("_values$", "");
    if (name.equals(node.ownName())) {
      return Optional.empty();
    }
    double[] values = all(new Hdf5Array(node));
    return group
        .array(name + "_indices")
        .map(indices -> new Ties(all(indices), Vectors.map(values, v -> v - values[0])))
        .or(
            () ->
                group
                    .array(name + "_lengths")
                    .map(lengths -> segments(values, all(lengths), sampling(name) / unit)))
        .filter(ties -> ties.indices.length == ties.values.length && ties.indices.length > 1);
  }

  private double sampling(String name) {
    return group
        .find(name + "_sampling")
        .map(
            node -> {
              String unit =
                  Stated.first(
                      node.attributes().getOrDefault("sampling_interval_units", ""),
                      node.attributes().getOrDefault("units", ""));
              return Stated.first(
                      node.number("sampling_interval"), group.number(name + "_sampling"))
                  / Stated.first(node.number("sampling_interval_denominator"), 1)
                  * SECONDS.getOrDefault(unit, name.equals("time") ? Double.NaN : 1);
            })
        .orElse(Double.NaN);
  }

  private static Ties segments(double[] starts, double[] lengths, double step) {
    double[] indices = new double[2 * Math.min(starts.length, lengths.length)];
    double[] values = new double[indices.length];
    for (int k = 0; k < indices.length; k += 2) {
      indices[k] = k == 0 ? 0 : indices[k - 1] + 1;
      indices[k + 1] = indices[k] + lengths[k / 2] - 1;
      values[k] = starts[k / 2] - starts[0];
      values[k + 1] = values[k] + (lengths[k / 2] - 1) * step;
    }
    return new Ties(indices, values);
  }

  private static double first(Hdf5Node node) {
    return node.attributes().containsKey("length")
        ? node.number("start")
        : new Hdf5Array(node).values(0, 1)[0];
  }

  /** Sets the start and the interval of so many samples, and warns of any leap. */
  void time(long samples) {
    times()
        .filter(node -> node.attributes().containsKey("length") || new Hdf5Array(node).size() > 0)
        .ifPresent(
            node -> {
              Matcher since = SINCE.matcher(node.attributes().getOrDefault("units", ""));
              double first = first(node);
              double unit =
                  since.matches()
                      ? SECONDS.getOrDefault(since.group(1), Double.NaN)
                      : unitOf(node, first);
              found.start =
                  since.matches()
                      ? Stated.time(
                              since.group(2) + (since.group(2).contains(":") ? "" : "T00:00:00"))
                          .filter(any -> Math.abs(first * unit) < 1e9)
                          .map(epoch -> Clock.after(epoch, first * unit))
                          .or(
                              () ->
                                  since.group(2).startsWith("1970-01-01")
                                      ? Stated.epoch(first * unit)
                                      : Optional.empty())
                      : Stated.epoch(first * unit);
              // A time with no date is counted from the shot.
              if (!since.matches() && first != 0 && Math.abs(first * unit) < LONGEST_DELAY) {
                found.trigger = OptionalDouble.of(-first * unit);
              }
              ties(node, samples, unit)
                  .ifPresentOrElse(
                      ties -> tied(ties, unit), () -> listed(new Hdf5Array(node), samples, unit));
            });
  }

  /** Unlabelled times are seconds, unless they are only a date in a smaller unit. */
  private static double unitOf(Hdf5Node node, double first) {
    if (Stream.of("is_datetime64", "is_timedelta64")
            .anyMatch(flag -> node.string(flag).matches("(?i)1|true"))
        || node.string("dtype").endsWith("64[ns]")) {
      return 1e-9;
    }
    return switch (unit(node.attributes().getOrDefault("units", ""))) {
      case "ms", "milliseconds" -> 1e-3;
      case "us", "microseconds" -> 1e-6;
      case "ns", "nanoseconds" -> 1e-9;
      default ->
          DoubleStream.of(1e-9, 1e-6, 1e-3)
              .filter(unit -> Stated.epoch(first * unit).isPresent())
              .findFirst()
              .orElse(1);
    };
  }

  private void tied(Ties ties, double unit) {
    double[] steps =
        Vectors.tabulate(ties.indices.length - 1, k -> ties.indices[k + 1] - ties.indices[k]);
    int longest = Vectors.peakIndex(steps);
    double step = (ties.values[longest + 1] - ties.values[longest]) / steps[longest];
    found.interval = Text.rounded(unit * step, 9);
    IntToDoubleFunction excess = k -> ties.values[k + 1] - ties.values[k] - steps[k] * step;
    int[] leaps = Lists.indices(steps.length, k -> Math.abs(excess.applyAsDouble(k)) > LEAP * step);
    if (leaps.length > 0) {
      found.gap(
          (long) ties.indices[leaps[0] + 1], unit * Arrays.stream(leaps).mapToDouble(excess).sum());
    }
  }

  private void listed(Hdf5Array array, long samples, double unit) {
    if (array.size() != samples || samples < 2) {
      return;
    }
    double[] some = array.values(0, (int) Math.min(SAMPLED, samples));
    double usual = unit * Stats.median(some.length - 1, i -> some[i + 1] - some[i]);
    double mean = unit * (array.values(samples - 1, 1)[0] - some[0]) / (samples - 1);
    // Stamps counted from 1970 keep only about a microsecond, which the mean spreads thin.
    double slack = 4 * unit * Math.ulp(some[some.length - 1]);
    boolean even = Math.abs(mean - usual) <= slack + LEAP * usual / samples;
    double interval = even ? mean : usual;
    double tidy = 1 / Text.rounded(1 / interval, 4);
    found.interval =
        Math.abs(tidy - interval) <= (even ? slack / samples : slack) + 1e-7 * interval
            ? tidy
            : interval;
    if (found.interval > 0) {
      Optional<Instant> start = found.start;
      new Stamps(array, unit).time(samples, found);
      found.start = start;
    }
  }

  /** Places so many channels along the fibre, if their distances run one way. */
  void place(long channels) {
    node("distance", "depth")
        .filter(
            node ->
                channels > 1
                    && channels <= FibreRecording.MOST_CHANNELS
                    && (node.attributes().containsKey("length") || new Hdf5Array(node).size() > 1))
        .ifPresent(
            node -> {
              double first = first(node);
              double[] places =
                  ties(node, channels, 1)
                      .map(
                          ties ->
                              Vectors.tabulate(
                                  (int) channels,
                                  c -> first + Samples.interpolate(ties.indices, ties.values, c)))
                      .orElseGet(() -> all(new Hdf5Array(node)));
              if (places.length == channels
                  && IntStream.range(1, places.length)
                      .allMatch(c -> (places[c] - places[c - 1]) * (places[1] - places[0]) > 0)) {
                found.place(
                    places,
                    Stated.metres(
                        1,
                        unit(
                            Stated.first(
                                node.attributes().getOrDefault("units", ""),
                                Stated.first(
                                    stated.getOrDefault("distance_units", ""), pickledUnit()))),
                        found.path));
              }
            });
  }

  /**
   * DASCore may keep the distances' unit only in a pickle, which is searched as text and never run.
   */
  private String pickledUnit() {
    return Pattern.compile("(?m)^V(?:1(?:\\.0)? )?(ft|foot|feet|km|kilometer)$")
        .matcher(group.attributes().getOrDefault("_attrs_coords", ""))
        .results()
        .map(unit -> unit.group(1))
        .findFirst()
        .orElse("");
  }
}
