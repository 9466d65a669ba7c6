package org.seisq.tomography;

import java.util.List;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;

/** A solution with the problem and the solver that gave it. */
record Image(LinearProblem problem, Solver solver, Solution solution) {
  boolean isBedded() {
    return solution.bedding().factor() > 1;
  }

  double[] values() {
    return solution.image();
  }

  /** Returns each ray's residual, or NaN if it had no weight. */
  double[] residuals() {
    double[] all = problem.residuals(values());
    return Vectors.tabulate(all.length, i -> problem.weights()[i] > 0 ? all[i] : Double.NaN);
  }

  /** Returns squares of ±1 and what the same rays and solver, without noise, make of them. */
  double[][] checkerboard(Runnable checkpoint) {
    Grid grid = problem.grid();
    List<Grid.Axis> axes = grid.axes();
    int side = Math.max(2, (grid.columns() + 3) / 4);
    double[] squares =
        Vectors.tabulate(
            grid.size(),
            j ->
                grid.alongFields().place(j) > 0
                    ? 0
                    : axes.stream().mapToInt(axis -> axis.place(j) / side).sum() % 2 == 0 ? 1 : -1);
    double height = Math.max(Stats.deviation(grid.field(values(), 0)), problem.contrast());
    LinearProblem test =
        problem.unbounded().withData(problem.matrix().apply(Vectors.scaled(squares, height)));
    return new double[][] {
      grid.field(squares, 0),
      Vectors.scaled(
          grid.field(solver.repeat(test, solution, test.uniform(), checkpoint).image(), 0),
          1 / height)
    };
  }

  /** Returns another image that predicts the rays as well, or this one if none was found. */
  double[] rival(Runnable checkpoint) {
    return Double.isNaN(solution.rival())
        ? values()
        : solver
            .repeat(
                problem,
                new Solution(values(), solution.rival(), Double.NaN, solution.bedding(), ""),
                values(),
                checkpoint)
            .image();
  }
}
