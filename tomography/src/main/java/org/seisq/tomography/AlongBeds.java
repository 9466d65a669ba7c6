package org.seisq.tomography;

import java.util.stream.IntStream;
import org.seisq.internal.inverse.Operator;

/** Each cell's difference from the next along an axis, following a slope of at most 1 in 1. */
final class AlongBeds implements Operator {
  /** The two cells between which a bed runs on. A cell at the edge is its own neighbour. */
  private final int[] level;

  private final int[] stepped;
  private final double share;

  AlongBeds(Grid grid, Grid.Axis axis, double slope) {
    level = IntStream.range(0, grid.size()).map(axis::next).toArray();
    stepped = level.clone();
    Grid.Axis down = grid.downwards();
    for (int j = 0; j < level.length && slope != 0; j++) {
      stepped[j] = level[j] == j ? j : slope > 0 ? down.next(level[j]) : down.previous(level[j]);
    }
    share = Math.abs(slope);
  }

  @Override
  public int rows() {
    return level.length;
  }

  @Override
  public int columns() {
    return level.length;
  }

  private double difference(int j, double[] x) {
    double next = x[level[j]];
    return x[j] - (share == 0 ? next : next + share * (x[stepped[j]] - next));
  }

  private void spread(int j, double amount, double[] sum) {
    sum[j] += amount;
    sum[level[j]] -= (1 - share) * amount;
    if (share > 0) {
      sum[stepped[j]] -= share * amount;
    }
  }

  @Override
  public double[] apply(double[] x) {
    double[] y = new double[x.length];
    for (int j = 0; j < y.length; j++) {
      y[j] = difference(j, x);
    }
    return y;
  }

  @Override
  public double[] adjoint(double[] y) {
    double[] x = new double[y.length];
    for (int j = 0; j < y.length; j++) {
      spread(j, y[j], x);
    }
    return x;
  }

  @Override
  public void addNormalProduct(double[] x, double[] weights, double[] sum) {
    for (int j = 0; j < x.length; j++) {
      spread(j, weights[j] * difference(j, x), sum);
    }
  }
}
