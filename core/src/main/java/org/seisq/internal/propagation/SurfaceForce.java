package org.seisq.internal.propagation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.special.BesselJ;
import org.seisq.core.Position;
import org.seisq.core.Trace;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;

/**
 * The displacement in flat, absorbing beds from a point force on their free surface: near field,
 * conversions, head waves and multiples included.
 *
 * <p>Plane waves are summed over wavenumber at a complex frequency, which moves the poles off the
 * path and damps what would wrap round in time (Bouchon's method). The force is an impulse of one
 * newton-second, smoothed by {@link #smoothing}.
 */
public final class SurfaceForce {
  /** The force, and the motion recorded. */
  public enum Direction {
    /** A horizontal force across the line to the well, and the motion along the force. */
    TRANSVERSE,
    /** A downward force, and the downward motion. */
    VERTICAL
  }

  /** What comes a whole record late wraps round weaker by so many nepers. */
  private static final double DAMPING = 5;

  /** The smoothing falls by so many nepers at Nyquist. */
  private static final double ROLL_OFF = 9;

  /** The smoothed impulse starts this many samples before its time. */
  private static final int LEAD = 8;

  /** Receivers are kept this share of their offset below the surface, for convergence. */
  private static final double SHALLOWEST = 0.05;

  private final List<Bed> beds;
  private final double referenceHz;

  /** Takes beds in order of depth, whose velocities hold at a reference frequency. */
  public SurfaceForce(List<Bed> beds, double referenceHz) {
    this.beds = List.copyOf(beds);
    this.referenceHz = referenceHz;
  }

  /** Returns the zero-phase smoothing's gain at a frequency, for an interval in seconds. */
  public static double smoothing(double hertz, double interval) {
    return Math.exp(-ROLL_OFF * Math.pow(2 * hertz * interval, 2));
  }

  /**
   * Returns a trace for each receiver, in metres per newton-second.
   *
   * @param receivers in order of depth, with the force at the origin
   */
  public List<Trace> model(
      Direction direction, List<Position> receivers, double interval, double seconds) {
    int n = Fft.size((int) Math.ceil(seconds / interval) + LEAD);
    double damping = DAMPING / (n * interval);
    double[] offsets = Vectors.each(receivers, p -> Math.hypot(p.x(), p.y()));
    double[] depths =
        Vectors.tabulate(
            offsets.length,
            i -> Math.max(receivers.get(i).depth(), SHALLOWEST * Vectors.max(offsets)));
    Require.positive(depths[0], "distance from the force to the nearest receiver");
    // The sum stands for rings of further forces, which must be too far off to be heard in the
    // record.
    double step =
        2 * Math.PI / (1.1 * Vectors.max(beds, Bed::vp) * n * interval + 2 * Vectors.max(offsets));
    int count =
        (int)
                (Math.hypot(1.2 * Math.PI / interval / Vectors.min(beds, Bed::vs), 10 / depths[0])
                    / step)
            + 2;
    Map<Double, double[][]> byOffset = new HashMap<>();
    Arrays.stream(offsets)
        .forEach(r -> byOffset.computeIfAbsent(r, key -> weights(direction, key, step, count)));
    List<double[][]> weights =
        Arrays.stream(offsets).mapToObj(r -> Objects.requireNonNull(byOffset.get(r))).toList();
    List<double[][]> spectra =
        Parallel.map(
            n / 2,
            bin -> {
              // High frequencies cost most, so they are spread over the cores.
              int at = bin % 2 == 0 ? bin / 2 : n / 2 - 1 - bin / 2;
              return sum(
                  new Complex(2 * Math.PI * at / (n * interval), -damping), depths, step, weights);
            });
    return Lists.tabulate(
        depths.length,
        i -> {
          double[] x =
              Fft.inverse(
                  Fft.pack(
                      n,
                      at -> {
                        if (at == n / 2) {
                          return Complex.ZERO;
                        }
                        double[] sum =
                            spectra.get(2 * at < n / 2 ? 2 * at : 2 * (n / 2 - 1 - at) + 1)[i];
                        Complex turn = new Complex(2 * Math.PI * at / n, -damping * interval);
                        return new Complex(sum[0], sum[1])
                            .multiply(
                                turn.multiply(turn)
                                    .multiply(-ROLL_OFF / (Math.PI * Math.PI))
                                    .subtract(turn.multiply(new Complex(0, LEAD)))
                                    .exp());
                      }),
                  n);
          Arrays.setAll(x, t -> x[t] * Math.exp(damping * t * interval) / interval);
          return Trace.of(x, interval)
              .withStartSeconds(-LEAD * interval)
              .withReceiver(receivers.get(i));
        });
  }

  /** Returns what each wavenumber's three responses are multiplied by. */
  private static double[][] weights(Direction direction, double offset, double step, int count) {
    return Parallel.map(
            count,
            j -> {
              double x = j * step * offset;
              double[] bessel = x == 0 ? new double[] {1, 0} : BesselJ.rjBesl(x, 0, 2).getVals();
              double ratio = x == 0 ? 0.5 : bessel[1] / x;
              // The trapezoid rule's end correction, without which a false plane wave comes with
              // the direct one.
              double area = step * step * (j == 0 ? 1.0 / 12 : j) / (2 * Math.PI);
              return direction == Direction.VERTICAL
                  ? new double[] {0, 0, area * bessel[0]}
                  : new double[] {area * (bessel[0] - ratio), area * ratio, 0};
            })
        .toArray(double[][]::new);
  }

  private double[][] sum(Complex omega, double[] depths, double step, List<double[][]> weights) {
    PlaneWaves waves = new PlaneWaves(beds, omega, referenceHz);
    double[][] motion = new double[depths.length][6];
    double[][] sums = new double[depths.length][2];
    for (int j = 0, reached = 1; j < weights.get(0).length && reached > 0; j++) {
      reached = waves.solve(j * step, depths, motion);
      for (int i = 0; i < reached; i++) {
        double[] w = weights.get(i)[j];
        sums[i][0] += w[0] * motion[i][0] + w[1] * motion[i][2] + w[2] * motion[i][4];
        sums[i][1] += w[0] * motion[i][1] + w[1] * motion[i][3] + w[2] * motion[i][5];
      }
    }
    return sums;
  }
}
