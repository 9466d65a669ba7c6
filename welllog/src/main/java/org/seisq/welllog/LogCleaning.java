package org.seisq.welllog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.core.WellLog;
import org.seisq.core.WellLog.Curve;
import org.seisq.internal.evidence.AttenuationLog;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;

/**
 * Makes a log fit to average: evenly sampled, without spikes or impossible values, and with a
 * density everywhere. Gaps stay gaps. Every change is counted in the log's warnings.
 *
 * <p>P velocities outside 100 to 10,000 m/s and densities outside 500 to 6000 kg/m³ count as
 * impossible.
 */
public final class LogCleaning extends Value {
  private static final int MOST_SAMPLES = 1_001_000;
  private static final double SPIKE = 1.3;

  private record Fields(boolean done, boolean despiking, double density) {}

  private final Fields fields;

  private LogCleaning(boolean done, boolean despiking, double density) {
    super(done, despiking, density);
    fields = new Fields(done, despiking, density);
  }

  /** Returns the cleaning that removes spikes and fills density by Gardner's 310 v^¼. */
  public static LogCleaning withDefaults() {
    return new LogCleaning(false, true, Double.NaN);
  }

  /**
   * Returns the cleaning for a log that {@link #apply} has already cleaned. It changes nothing, and
   * refuses a log that is uneven or lacks a density.
   */
  public static LogCleaning alreadyDone() {
    return new LogCleaning(true, false, Double.NaN);
  }

  /** Returns this removing or keeping spikes: samples 30% beyond nine of ten neighbours. */
  @Offered("keep-spikes: Do not replace spikes in the log.")
  public LogCleaning withDespiking(boolean on) {
    return new LogCleaning(false, on, fields.density);
  }

  /**
   * Returns this filling a missing density with a constant, in kilograms per cubic metre.
   *
   * @throws SeisqException if the density in kg/m3 is outside 500 to 6000
   */
  @Offered("fallback-density KG_M3: Use this where density is missing, not Gardner's relation.")
  public LogCleaning withFallbackDensity(double value) {
    return new LogCleaning(
        false, fields.despiking, Require.between(value, 500, 6000, "density in kg/m3"));
  }

  /** Returns the settings, for a run's record. */
  public Map<String, Object> settings() {
    return RunRecord.of("despiking", fields.despiking)
        .with("fallback_density_kg_m3", fields.density);
  }

  /**
   * Returns the cleaned log, over the depths that have a P velocity.
   *
   * @throws SeisqException if the log has under two usable velocities
   */
  public WellLog apply(WellLog log) {
    return fields.done ? checked(log) : cleaned(log);
  }

  private static WellLog checked(WellLog log) {
    double[] z = log.depths();
    double[] velocity = log.values(Curve.P_VELOCITY);
    double[] density = log.values(Curve.DENSITY);
    Require.that(
        IntStream.range(0, z.length)
            .allMatch(
                i ->
                    (i == 0 || Math.abs((z[i] - z[i - 1]) / (z[1] - z[0]) - 1) < 1e-6)
                        && (Double.isNaN(velocity[i]) || density[i] > 0)),
        "The log is said to be clean, but is uneven or lacks a density; [clean it with"
            + " LogCleaning.withDefaults()].");
    return log;
  }

  private WellLog cleaned(WellLog log) {
    List<Notice> warnings = new ArrayList<>(log.notices());
    double[] velocity = screen(log, Curve.P_VELOCITY, 100, 10_000, warnings);
    double[] z = log.depths();
    int[] live = Lists.indices(z.length, i -> !Double.isNaN(velocity[i]));
    Require.that(
        live.length >= 2,
        "The log has no usable P velocities; [check the curve and its unit with {Seisq.info}].");
    double[] steps = Vectors.tabulate(live.length - 1, j -> z[live[j + 1]] - z[live[j]]);
    double usual = Stats.median(steps);
    // Depths are rounded in files, so the step is a mean and not any one difference.
    double nominal =
        Stats.mean(Arrays.stream(steps).filter(s -> Math.abs(s / usual - 1) < 0.25).toArray());
    double top = z[live[0]];
    double span = z[live[live.length - 1]] - top;
    double intervals = Math.rint(span / (nominal > 0 ? nominal : usual));
    Require.that(
        intervals < MOST_SAMPLES,
        "The log spans %s m in steps of %s m, which is over %s samples; one depth is probably"
            + " wrong.",
        span,
        usual,
        MOST_SAMPLES);
    double step = span / intervals;
    double[] grid = Vectors.tabulate((int) intervals + 1, i -> top + i * step);
    if (Arrays.stream(live)
        .anyMatch(i -> Math.abs(Math.IEEEremainder(z[i] - top, step)) > 0.1 * step)) {
      warnings.add(
          Notice.of(
              "#log-resampled: Depths are uneven, so the log was interpolated to steps of %s m.",
              Text.rounded(step, 4)));
    }
    double[] p = resample(z, velocity, grid, step);
    describeGaps(grid, p, warnings);
    double[] rho = resample(z, screen(log, Curve.DENSITY, 500, 6000, warnings), grid, step);
    long missing =
        IntStream.range(0, p.length)
            .filter(i -> Double.isNaN(rho[i]) && !Double.isNaN(p[i]))
            .count();
    if (missing > 0) {
      warnings.add(
          Notice.of(
              "#density-missing: Density is missing at %s of %s depths, where %s was used.",
              missing,
              p.length,
              Double.isNaN(fields.density)
                  ? "Gardner's relation, 310 v^0.25,"
                  : Text.fill("%s kg/m3", fields.density)));
      Arrays.setAll(
          rho,
          i ->
              !Double.isNaN(rho[i]) || Double.isNaN(p[i])
                  ? rho[i]
                  : Double.isNaN(fields.density) ? AttenuationLog.gardner(p[i]) : fields.density);
    }
    return WellLog.of(grid, p)
        .with(Curve.DENSITY, rho)
        .with(
            Curve.S_VELOCITY,
            resample(z, screen(log, Curve.S_VELOCITY, 30, 6000, warnings), grid, step))
        .with(Curve.GAMMA, resample(z, log.values(Curve.GAMMA), grid, step))
        .withNotices(warnings);
  }

  private double[] screen(
      WellLog log, Curve curve, double low, double high, List<Notice> warnings) {
    double[] given = log.values(curve);
    double[] possible = Vectors.map(given, x -> x >= low && x <= high ? x : Double.NaN);
    long impossible =
        IntStream.range(0, given.length)
            .filter(i -> Double.isNaN(possible[i]) && !Double.isNaN(given[i]))
            .count();
    if (impossible > 0) {
      warnings.add(
          Notice.of(
              "#implausible-log-values: %s values of %s lie outside %s to %s and were left out.",
              impossible, Text.label(curve), low, high));
    }
    double[] clean =
        Vectors.tabulate(given.length, i -> fields.despiking ? despiked(possible, i) : possible[i]);
    long spikes =
        IntStream.range(0, given.length)
            .filter(i -> Double.compare(clean[i], possible[i]) != 0)
            .count();
    if (spikes > 0) {
      warnings.add(
          Notice.of(
              "#log-spikes: %s spikes in %s were replaced by the median of their neighbours.",
              spikes, Text.label(curve)));
    }
    return clean;
  }

  private static double despiked(double[] values, int i) {
    double[] near = Samples.around(values, i, 5);
    if (near.length < 7 || Double.isNaN(Vectors.sum(near))) {
      return values[i];
    }
    Arrays.sort(near);
    return values[i] > SPIKE * near[near.length - 3] || values[i] < near[2] / SPIKE
        ? Stats.median(near)
        : values[i];
  }

  /** Takes a sample on the grid as it is, and interpolates only between close neighbours. */
  private static double[] resample(double[] z, double[] values, double[] grid, double step) {
    return Vectors.tabulate(
        grid.length,
        i -> {
          int found = Arrays.binarySearch(z, grid[i]);
          int next = Math.max(1, Math.min(z.length - 1, found >= 0 ? found : -found - 1));
          int nearest = grid[i] - z[next - 1] < z[next] - grid[i] ? next - 1 : next;
          if (Math.abs(z[nearest] - grid[i]) <= 0.1 * step) {
            return values[nearest];
          }
          return z[next] - z[next - 1] < 2.9 * step
              ? Samples.interpolate(z, values, grid[i])
              : Double.NaN;
        });
  }

  private static void describeGaps(double[] grid, double[] velocity, List<Notice> warnings) {
    int[] starts =
        IntStream.range(1, grid.length)
            .filter(i -> Double.isNaN(velocity[i]) && !Double.isNaN(velocity[i - 1]))
            .toArray();
    if (starts.length > 0) {
      warnings.add(
          Notice.of(
              "#log-gaps: The sonic has %s gaps, the first at %s m and %s m in all; nothing is"
                  + " averaged across them.",
              starts.length,
              grid[starts[0]],
              Text.rounded(
                  (grid[1] - grid[0])
                      * (double) Arrays.stream(velocity).filter(Double::isNaN).count(),
                  4)));
    }
  }
}
