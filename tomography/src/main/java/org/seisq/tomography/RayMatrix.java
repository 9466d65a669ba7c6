package org.seisq.tomography;

import java.util.List;
import org.seisq.internal.Parallel;
import org.seisq.internal.Stats;

/**
 * Rays by cells, stored by row with single-precision entries: eight bytes for each cell that a ray
 * crosses.
 *
 * <p>The rows are split into blocks by their number alone, and the blocks' sums are added in order,
 * so the thread count cannot change a result.
 */
final class RayMatrix {
  private static final int MOST_BLOCKS = 8;
  private static final int ENTRIES_PER_BLOCK = 150_000;

  final int rows;
  final int columns;
  private final int[] starts;
  private final int[] cells;
  private final float[] values;
  private final int blocks;

  /** Stores each ray's length in each cell times that cell's factor. */
  RayMatrix(List<Ray> rays, double[] factors) {
    rows = rays.size();
    columns = factors.length;
    starts = new int[rows + 1];
    for (int i = 0; i < rows; i++) {
      starts[i + 1] = Math.addExact(starts[i], rays.get(i).cells().length);
    }
    cells = new int[starts[rows]];
    values = new float[cells.length];
    for (int i = 0; i < rows; i++) {
      Ray ray = rays.get(i);
      for (int j = 0; j < ray.cells().length; j++) {
        cells[starts[i] + j] = ray.cells()[j];
        values[starts[i] + j] = (float) (ray.lengths()[j] * factors[ray.cells()[j]]);
      }
    }
    blocks = Math.max(1, Math.min(MOST_BLOCKS, 2 * (cells.length / (2 * ENTRIES_PER_BLOCK))));
  }

  /** Returns G x. */
  double[] times(double[] x) {
    return Stats.tabulate(rows, i -> dot(i, x));
  }

  private double dot(int row, double[] x) {
    // Four sums, since one would wait on each addition in turn.
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int j = starts[row];
    int end = starts[row + 1];
    for (; j + 3 < end; j += 4) {
      a += values[j] * x[cells[j]];
      b += values[j + 1] * x[cells[j + 1]];
      c += values[j + 2] * x[cells[j + 2]];
      d += values[j + 3] * x[cells[j + 3]];
    }
    for (; j < end; j++) {
      a += values[j] * x[cells[j]];
    }
    return (a + b) + (c + d);
  }

  /**
   * Returns Gᵀ W (data − G x) and leaves the residuals, reading each row once for both products.
   */
  double[] backproject(double[] x, double[] data, double[] weights, double[] residuals) {
    List<double[]> sums =
        Parallel.map(
            blocks,
            block -> {
              double[] sum = new double[columns];
              int last = (int) ((block + 1L) * rows / blocks);
              for (int i = (int) ((long) block * rows / blocks); i < last; i++) {
                residuals[i] = data[i] - dot(i, x);
                spread(i, weights[i] * residuals[i], sum);
              }
              return sum;
            });
    sums.stream().skip(1).forEach(sum -> Stats.addScaled(sums.get(0), sum, 1));
    return sums.get(0);
  }

  private void spread(int row, double amount, double[] sum) {
    int end = amount == 0 ? 0 : starts[row + 1];
    for (int j = starts[row]; j < end; j++) {
      sum[cells[j]] += amount * values[j];
    }
  }

  /** Returns Gᵀ y. */
  double[] transposeTimes(double[] y) {
    double[] sum = new double[columns];
    for (int i = 0; i < rows; i++) {
      spread(i, y[i], sum);
    }
    return sum;
  }

  /** Returns the diagonal of Gᵀ W G. */
  double[] diagonal(double[] weights) {
    double[] sum = new double[columns];
    for (int i = 0; i < rows; i++) {
      for (int j = starts[i]; j < starts[i + 1]; j++) {
        sum[cells[j]] += weights[i] * values[j] * values[j];
      }
    }
    return sum;
  }
}
