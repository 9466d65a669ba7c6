package org.seisq.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.seisq.core.Gather;
import org.seisq.core.Table;
import org.seisq.core.Trace;
import org.seisq.core.WellLog;
import org.seisq.signal.Spectrum;

/**
 * Arbitrary data of SeisQ's types. Each is built from lists and whole numbers, so a failing case
 * shrinks to a few small values.
 */
public final class SeismicArbitraries {
  private SeismicArbitraries() {}

  private static Arbitrary<double[]> numbers(int low, int high, int least, int most) {
    return Arbitraries.integers()
        .between(low, high)
        .list()
        .ofMinSize(least)
        .ofMaxSize(most)
        .map(values -> values.stream().mapToDouble(v -> v).toArray());
  }

  private static Arbitrary<Double> intervals() {
    return Arbitraries.of(1e-3, 2e-3, 4e-3, 2.5e-4, 1e-4);
  }

  /** Returns traces of 1 to 256 samples from −1000 to 1000. */
  public static Arbitrary<Trace> traces() {
    return Combinators.combine(numbers(-1000, 1000, 1, 256), intervals()).as(Trace::of);
  }

  /** Returns spectra of 2 to 128 amplitudes from 0 to 1000. */
  public static Arbitrary<Spectrum> spectra() {
    return Combinators.combine(numbers(0, 1000, 2, 128), Arbitraries.of(1.0, 0.5, 2.0, 10.0))
        .as(Spectrum::of);
  }

  /** Returns gathers of 1 to 12 traces, of one length and interval, 10 m apart from 100 m down. */
  public static Arbitrary<Gather> gathers() {
    return Combinators.combine(
            numbers(-1000, 1000, 1, 64).list().ofMinSize(1).ofMaxSize(12), intervals())
        .as(
            (rows, interval) -> {
              int length = rows.stream().mapToInt(row -> row.length).max().orElseThrow();
              return Gather.of(
                  rows.stream().map(row -> Arrays.copyOf(row, length)).toArray(double[][]::new),
                  interval,
                  steps(100, 10, rows.size()));
            });
  }

  /**
   * Returns logs of 2 to 400 velocities from 1500 to 6000 m/s, 0.5 m apart, with Gardner's
   * densities.
   */
  public static Arbitrary<WellLog> logs() {
    return numbers(1500, 6000, 2, 400)
        .map(
            velocities ->
                WellLog.of(steps(1000, 0.5, velocities.length), velocities)
                    .with(
                        WellLog.Curve.DENSITY,
                        Arrays.stream(velocities).map(v -> 310 * Math.pow(v, 0.25)).toArray()));
  }

  /**
   * Returns tables of 4 to 100 straight rays between wells 50 m apart, each with its own velocity
   * and Q, as {@code CrosswellSurvey.of} takes them.
   */
  public static Arbitrary<Table> rayTables() {
    Arbitrary<Integer> depths = Arbitraries.integers().between(0, 100);
    return Combinators.combine(
            depths,
            depths,
            Arbitraries.integers().between(2000, 3000),
            Arbitraries.integers().between(20, 120))
        .as(
            (from, to, velocity, q) -> {
              double seconds = Math.hypot(50, to - from) / velocity;
              return new double[] {0, from, 50, to, seconds, seconds / q};
            })
        .list()
        .ofMinSize(4)
        .ofMaxSize(100)
        .map(SeismicArbitraries::table);
  }

  private static Table table(List<double[]> rays) {
    List<String> names =
        List.of(
            "source_x_m",
            "source_depth_m",
            "receiver_x_m",
            "receiver_depth_m",
            "pick_s",
            "t_star_s");
    Table table = Table.empty();
    for (String name : names) {
      table =
          table.with(name, rays.stream().mapToDouble(ray -> ray[names.indexOf(name)]).toArray());
    }
    return table;
  }

  private static double[] steps(double first, double step, int count) {
    return IntStream.range(0, count).mapToDouble(i -> first + step * i).toArray();
  }
}
