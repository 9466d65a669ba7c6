package org.seisq.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.seisq.internal.algebra.Whitener;
import org.seisq.internal.fourier.Fft;
import org.seisq.internal.sampling.Samples;
import org.seisq.internal.statistics.Stats;

/**
 * One level's pulse against the model's, whitened, with its own gain, delay and t* eliminated.
 *
 * <p>The errors are the noise, delayed copies of the pulse, and distortions of it. The last two
 * have the variances that {@link Clutter} has learnt.
 */
final class LevelSystem {
  static final int GAIN = 0;
  static final int DELAY = 1;
  static final int T_STAR = 2;

  /** The source's samples beyond each end of the window, which absorption spreads into it. */
  static final int MARGIN = 5;

  /**
   * Clutter is not exactly like the pulse: this share of its power is taken as white. Without it,
   * the fit trusts the gaps in the pulse's spectrum too far.
   */
  private static final double UNLIKE = 0.05;

  /**
   * A misfit before the onset is nothing that clutter can explain, so this multiple of its power is
   * added to the floor.
   */
  private static final double PRECURSOR = 4;

  /**
   * The triangle that relates the three unknowns to orthonormal directions, and the residual along
   * those.
   */
  final double[][] triangle = new double[3][3];

  final double[] along;

  /** How each of those moves with each of the source's samples. */
  final double[][] bySource = new double[3][];

  /** What is left for the source to fit: the residual, and a column for each of its samples. */
  final double[] residual;

  final List<double[]> sourceColumns;

  /**
   * For each kind of clutter, its correlation with the residual and its weight; and last, the same
   * for a bend in the absorption.
   */
  final double[] pulls;

  final double[] weights;

  final double logDeterminant;

  private final double[][] free;

  /**
   * Sets up the system.
   *
   * @param path the transform of what lies between the source and this level, its gain included
   * @param clutter the variances of the distortions, and then of the copies at each lag
   * @param floor the variance of what no model explains
   */
  LevelSystem(
      int onset,
      double[] data,
      double[] noise,
      PulseFilters filters,
      double[] source,
      double[] path,
      double[] clutter,
      double floor) {
    int n = data.length;
    double[] spectrum = PulseFilters.product(source, path);
    double[] pulse = Fft.inverse(spectrum.clone(), filters.length);
    UnaryOperator<double[]> through =
        filter -> Fft.inverse(PulseFilters.product(spectrum, filter), n);
    List<double[]> kinds = new ArrayList<>(filters.distortions.stream().map(through).toList());
    for (int lag = -Clutter.EARLY; kinds.size() < clutter.length; lag += lag == -1 ? 2 : 1) {
      kinds.add(shifted(pulse, lag, n));
    }
    residual = data.clone();
    Stats.addScaled(residual, Arrays.copyOf(pulse, n), -1);
    double early = Math.max(0, Samples.meanSquare(residual, 0, onset + 1) - 2 * noise[0]);
    Whitener whitener =
        new Whitener(covariance(noise, kinds, clutter, floor + PRECURSOR * early), n);
    logDeterminant = whitener.logDeterminant();
    kinds.add(through.apply(filters.bend));

    free =
        new double[][] {
          Arrays.copyOf(pulse, n), through.apply(filters.delay), through.apply(filters.absorption)
        };

    for (int j = 0; j < free.length; j++) {
      double[] column = whitener.apply(free[j]);
      for (int i = 0; i < j; i++) {
        triangle[i][j] = Stats.dot(free[i], column);
        Stats.addScaled(column, free[i], -triangle[i][j]);
      }
      triangle[j][j] = Math.sqrt(Stats.dot(column, column)) + 1e-9;
      free[j] = Stats.scaled(column, 1 / triangle[j][j]);
    }
    along = eliminate(whitener.apply(residual));
    kinds.forEach(column -> eliminate(whitener.apply(column)));
    pulls = Stats.each(kinds, column -> Stats.dot(column, residual));
    weights = Stats.each(kinds, column -> Stats.dot(column, column));

    double[] impulse = Fft.inverse(path.clone(), filters.length);
    sourceColumns =
        IntStream.range(-MARGIN, n + MARGIN)
            .mapToObj(m -> whitener.apply(shifted(impulse, m, n)))
            .toList();
    List<double[]> parts = sourceColumns.stream().map(this::eliminate).toList();
    Arrays.setAll(bySource, j -> Stats.each(parts, part -> part[j]));
  }

  private static double[] shifted(double[] periodic, int lag, int count) {
    double[] out = new double[count];
    for (int i = 0; i < count; i++) {
      out[i] = periodic[i >= lag ? i - lag : i - lag + periodic.length];
    }
    return out;
  }

  private static double[] covariance(
      double[] noise, List<double[]> kinds, double[] variances, double floor) {
    int n = noise.length;
    double[] c = new double[n * n];
    double[] row = new double[n];
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++) {
        row[j] = noise[j - i];
      }
      row[i] += floor + 1e-9 * noise[0];
      for (int k = 0; k < variances.length; k++) {
        double[] x = kinds.get(k);
        double scale = variances[k] * x[i];
        for (int j = i; j < n; j++) {
          row[j] += scale * x[j];
        }
      }
      row[i] += UNLIKE * (row[i] - noise[0]);
      System.arraycopy(row, i, c, i * n + i, n - i);
    }
    return c;
  }

  /**
   * Takes from a whitened vector what the level's own unknowns can fit, and returns those parts.
   */
  private double[] eliminate(double[] column) {
    double[] parts = new double[free.length];
    for (int j = 0; j < parts.length; j++) {
      parts[j] = Stats.dot(free[j], column);
      Stats.addScaled(column, free[j], -parts[j]);
    }
    return parts;
  }
}
