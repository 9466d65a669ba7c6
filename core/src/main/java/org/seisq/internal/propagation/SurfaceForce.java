package org.seisq.internal.propagation;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.special.BesselJ;
import org.seisq.core.Position;
import org.seisq.core.Trace;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Samples;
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

  /**
   * The smoothing falls by so many nepers at this share of Nyquist, and no frequency above that is
   * modelled.
   */
  private static final double ROLL_OFF = 9;

  private static final double HIGHEST = 0.9;

  /** The smoothed impulse starts this many samples before its time. */
  private static final int LEAD = 14;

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
    return Math.exp(-ROLL_OFF * Math.pow(2 * hertz * interval / HIGHEST, 4));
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
    double farthest = Vectors.max(offsets);
    double most =
        Math.hypot(1.2 * HIGHEST * Math.PI / interval / Vectors.min(beds, Bed::vs), 10 / depths[0]);
    Bessel bessel = new Bessel(most * farthest);
    int bins = (int) (HIGHEST * n / 2);
    List<double[][]> spectra =
        Parallel.map(
            bins,
            bin -> {
              // High frequencies cost most, so they are spread over the cores.
              int at = bin % 2 == 0 ? bin / 2 : bins - 1 - bin / 2;
              Complex omega = new Complex(2 * Math.PI * at / (n * interval), -damping);
              return sum(
                  direction,
                  omega,
                  new Wavenumbers(
                      omega.abs(), Vectors.max(beds, Bed::vp), n * interval, farthest, most),
                  bessel,
                  offsets,
                  depths);
            });
    return Lists.tabulate(
        depths.length,
        i -> {
          double[] x =
              Fft.inverse(
                  Fft.pack(
                      n,
                      at -> {
                        if (at >= bins) {
                          return Complex.ZERO;
                        }
                        double[] sum =
                            spectra.get(2 * at < bins ? 2 * at : 2 * (bins - 1 - at) + 1)[i];
                        Complex turn = new Complex(2 * Math.PI * at / n, -damping * interval);
                        Complex square = turn.multiply(turn);
                        return new Complex(sum[0], sum[1])
                            .multiply(
                                square
                                    .multiply(square)
                                    .multiply(-ROLL_OFF / Math.pow(HIGHEST * Math.PI, 4))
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

  private double[][] sum(
      Direction direction,
      Complex omega,
      Wavenumbers grid,
      Bessel bessel,
      double[] offsets,
      double[] depths) {
    PlaneWaves waves = new PlaneWaves(beds, omega, referenceHz);
    double[][] motion = new double[depths.length][6];
    double[][] sums = new double[depths.length][2];
    double[] w = new double[3];
    for (int reached = 1; reached > 0 && grid.advance(); ) {
      reached = waves.solve(grid.value(), depths, motion);
      for (int i = 0; i < reached; i++) {
        if (i == 0 || offsets[i] != offsets[i - 1]) {
          double x = grid.value() * offsets[i];
          boolean vertical = direction == Direction.VERTICAL;
          w[1] = vertical ? 0 : grid.area() * bessel.firstOverArgument(x);
          w[vertical ? 2 : 0] = grid.area() * bessel.zeroth(x) - w[1];
        }
        sums[i][0] += w[0] * motion[i][0] + w[1] * motion[i][2] + w[2] * motion[i][4];
        sums[i][1] += w[0] * motion[i][1] + w[1] * motion[i][3] + w[2] * motion[i][5];
      }
    }
    return sums;
  }

  /** J₀(x) and J₁(x)/x, interpolated from a table since every frequency has its own wavenumbers. */
  private static final class Bessel {
    private static final double STEP = 0.5;

    /** The entries before zero, which the interpolation reaches. Both functions are even. */
    private static final int BEFORE = 3;

    private final double[] zeroth;
    private final double[] first;

    Bessel(double most) {
      List<double[]> values =
          Lists.tabulate(
              (int) (most / STEP) + 3 * BEFORE,
              j -> {
                double x = Math.abs(j - BEFORE) * STEP;
                double[] orders = BesselJ.rjBesl(x, 0, 2).getVals();
                return new double[] {orders[0], x == 0 ? 0.5 : orders[1] / x};
              });
      zeroth = Vectors.each(values, v -> v[0]);
      first = Vectors.each(values, v -> v[1]);
    }

    double zeroth(double x) {
      return Samples.cut(zeroth, x / STEP + BEFORE, 1)[0];
    }

    double firstOverArgument(double x) {
      return Samples.cut(first, x / STEP + BEFORE, 1)[0];
    }
  }
}
