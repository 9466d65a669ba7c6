package org.seisq.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;

/**
 * Curves against depth in SI units, with NaN where a curve is missing. Depths increase but need not
 * be even.
 *
 * <p>Depths are in metres, velocities in metres per second and density in kilograms per cubic
 * metre; readers convert from the file's units. Logs are immutable.
 */
public final class WellLog {
  /** The curves that SeisQ uses. */
  public enum Curve {
    /** Compressional velocity, in metres per second. */
    P_VELOCITY,
    /** Shear velocity, in metres per second. */
    S_VELOCITY,
    /** Bulk density, in kilograms per cubic metre. */
    DENSITY,
    /** Gamma ray, in any linear unit. */
    GAMMA
  }

  private final int given;
  private final int[] order;
  private final double[] depths;
  private final Map<Curve, double[]> curves;
  private final List<Notice> warnings;

  private WellLog(
      int given, int[] order, double[] depths, Map<Curve, double[]> curves, List<Notice> warnings) {
    this.given = given;
    this.order = order;
    this.depths = depths;
    this.curves = curves;
    this.warnings = warnings;
  }

  /**
   * Returns a log of P velocity at depths in metres, in any order. Rows are sorted, and of a
   * repeated depth the first is kept; disorder and repeats are warned of.
   *
   * @throws SeisqException if the depth of a log sample is not finite, or the number of depths in a
   *     log is under 2
   */
  public static WellLog of(double[] depths, double[] velocities) {
    Arrays.stream(depths).forEach(z -> Require.finite(z, "depth of a log sample"));
    int[] sorted =
        IntStream.range(0, depths.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> depths[i]))
            .mapToInt(i -> i)
            .toArray();
    int[] order =
        IntStream.range(0, sorted.length)
            .filter(j -> j == 0 || depths[sorted[j]] > depths[sorted[j - 1]])
            .map(j -> sorted[j])
            .toArray();
    Require.atLeast(order.length, 2, "number of depths in a log");
    List<Notice> warnings = new ArrayList<>();
    double direction = depths[depths.length - 1] - depths[0];
    IntStream.range(1, depths.length)
        .filter(i -> (depths[i] - depths[i - 1]) * direction < 0)
        .findFirst()
        .ifPresent(
            i ->
                warnings.add(
                    Notice.of(
                        "#log-sorted: Depth %s m, in row %s, is out of order; the rows were"
                            + " sorted.",
                        depths[i], i + 1)));
    if (order.length < depths.length) {
      warnings.add(
          Notice.of(
              "#log-repeats-depth: %s rows repeat a depth and were left out.",
              depths.length - order.length));
    }
    return new WellLog(
            depths.length,
            order,
            Vectors.tabulate(order.length, j -> depths[order[j]]),
            Map.of(),
            List.copyOf(warnings))
        .with(Curve.P_VELOCITY, velocities);
  }

  /**
   * Returns this log with a curve, whose values are in the order of the depths first given.
   * Impossible values are refused.
   *
   * @throws SeisqException if the values are not one for each depth, or one is not positive
   */
  public WellLog with(Curve curve, double[] values) {
    Require.that(
        values.length == given,
        "The log has %s depths but %s values of %s.",
        given,
        values.length,
        Text.label(curve));
    for (double value : values) {
      if (!Double.isNaN(value) && curve != Curve.GAMMA) {
        Require.positive(value, "log's " + Text.label(curve));
      }
    }
    Map<Curve, double[]> more = new HashMap<>(curves);
    more.put(curve, Vectors.tabulate(order.length, j -> values[order[j]]));
    return new WellLog(given, order, depths, more, warnings);
  }

  /** Returns this log with more warnings, which travel to the results made from it. */
  public WellLog withWarnings(List<String> more) {
    return withNotices(Lists.map(more, Notice::plain));
  }

  /** Returns this log with more warnings, each with its cause and remedy. */
  public WellLog withNotices(List<Notice> more) {
    return new WellLog(
        given,
        order,
        depths,
        curves,
        Stream.concat(warnings.stream(), more.stream()).distinct().toList());
  }

  /** Returns the number of depths. */
  public int size() {
    return depths.length;
  }

  /** Returns a copy of the depths in metres, increasing. */
  public double[] depths() {
    return depths.clone();
  }

  /** Tells whether a curve has any value. */
  public boolean has(Curve curve) {
    return Arrays.stream(values(curve)).anyMatch(Double::isFinite);
  }

  /** Returns a copy of a curve, all NaN if the log lacks it. */
  public double[] values(Curve curve) {
    double[] values = curves.get(curve);
    return values == null ? Vectors.tabulate(size(), i -> Double.NaN) : values.clone();
  }

  /** Returns {@code depth_m} and a column for each curve that the log has. */
  public Table table() {

    Table table = Table.empty().with("depth_m", depths);
    for (Curve curve : Curve.values()) {
      String name =
          switch (curve) {
            case P_VELOCITY -> "vp_m_s";
            case S_VELOCITY -> "vs_m_s";
            case DENSITY -> "density_kg_m3";
            case GAMMA -> "gamma_api";
          };
      table = has(curve) ? table.with(name, values(curve)) : table;
    }
    return table;
  }

  /** Returns what was doubtful or assumed. */
  public List<String> warnings() {
    return Text.each(warnings);
  }

  /** Returns the warnings as values, each with its cause and remedy. */
  public List<Notice> notices() {
    return warnings;
  }

  @Override
  public String toString() {
    return Text.fill(
        "Well log of %s depths, %s to %s m: %s",
        size(),
        depths[0],
        depths[size() - 1],
        Arrays.stream(Curve.values())
            .filter(this::has)
            .map(Text::label)
            .collect(Collectors.joining(", ")));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WellLog that
        && Arrays.equals(depths, that.depths)
        && warnings.equals(that.warnings)
        && Stream.of(Curve.values()).allMatch(c -> Arrays.equals(values(c), that.values(c)));
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(depths);
  }
}
