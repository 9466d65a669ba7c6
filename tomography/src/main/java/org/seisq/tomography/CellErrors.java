package org.seisq.tomography;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.values.Lists;

/**
 * How far each cell of an image may be from the truth.
 *
 * <p>The solver is given trial data from ground that differs from the image by random structure,
 * with the survey's own residuals for noise. What it gets wrong shows noise, smoothing and poor
 * coverage together. The structure's size is not assumed: it follows from how coherent the survey's
 * residuals are. To that are added the doubt in where each boundary lies, and in the strength of
 * the smoothing.
 */
final class CellErrors {
  private static final int TRIALS = 16;

  private static final int AT_ONCE = 2;

  /**
   * A boundary lies anywhere within a cell of where it is imaged, so the cell errs by this share of
   * the step's square.
   */
  private static final double EDGE = 1 / 6.0;

  /**
   * Coherent residuals may be hidden ground or interfering waves, and each is given this share of
   * their power.
   */
  private static final double STRUCTURE = 0.5;

  /** Hidden bodies are about this share of the panel's width across. */
  private static final double BODY = 0.15;

  private CellErrors() {}

  /** Hidden ground, and a sign for each patch of rays, which share their errors. */
  @SuppressWarnings("ArrayRecordComponent") // working arrays, never compared
  private record Trial(double[] hidden, double[] signs) {}

  /** Returns the half-width of each cell's 95% interval. */
  static double[] halfWidths(Image image, int[] patches, Runnable checkpoint) {
    LinearProblem problem = image.problem();
    double[] values = image.values();
    Grid grid = problem.grid();
    double[] residuals = problem.residuals(values);
    UnaryOperator<double[]> solver = image.solver().linearised(problem, image.solution(), () -> {});

    // The rival is as likely to be the ground as the image is.
    double[] rival = image.rival(checkpoint);
    double[] power = Vectors.tabulate(values.length, j -> Math.pow(rival[j] - values[j], 2) / 2);
    // A fixed seed: the same survey must give the same intervals.
    Random random = new Random(1);
    double[] sizes =
        Vectors.tabulate(
            grid.alongFields().count(),
            field -> hiddenSize(problem, values, field, solver, random));
    int patchCount = Arrays.stream(patches).max().orElse(0) + 1;
    for (int done = 0; done < TRIALS; done += AT_ONCE) {
      checkpoint.run();
      List<Trial> trials =
          Lists.tabulate(
              AT_ONCE,
              k ->
                  new Trial(
                      structure(grid, field -> sizes[field], random),
                      Vectors.tabulate(patchCount, p -> random.nextBoolean() ? 1 : -1)));
      Parallel.map(
              AT_ONCE,
              k -> {
                Trial trial = trials.get(k);
                double[] data = problem.matrix().apply(trial.hidden);
                Arrays.setAll(data, i -> data[i] + trial.signs[patches[i]] * residuals[i]);
                double[] found = solver.apply(data);
                return Vectors.tabulate(found.length, j -> Math.pow(found[j] - trial.hidden[j], 2));
              })
          .forEach(errors -> Vectors.addScaled(power, errors, 1.0 / TRIALS));
    }
    double[] settled = blurred(power, grid, 1, 0);
    double[] steps = steps(values, grid);
    double factor = Stats.student95(TRIALS);
    return Vectors.tabulate(
        values.length, j -> factor * Math.sqrt(settled[j] + EDGE * steps[j] * steps[j]));
  }

  /**
   * Returns random beds and bodies of equal power, with an RMS size for each of a cell's unknowns.
   */
  private static double[] structure(Grid grid, IntToDoubleFunction size, Random random) {
    int reach = (int) Math.ceil(BODY * grid.columns() / 2);
    double[] sum = new double[grid.size()];
    for (int across : new int[] {reach, grid.columns()}) {
      double[] part =
          blurred(Vectors.tabulate(sum.length, j -> random.nextGaussian()), grid, across, reach);
      Vectors.addScaled(sum, part, 1 / Math.sqrt(2) / Vectors.rms(part));
    }
    return Vectors.tabulate(
        sum.length, j -> sum[j] * size.applyAsDouble(grid.alongFields().place(j)));
  }

  /** Returns each cell's largest step to a neighbour. */
  private static double[] steps(double[] values, Grid grid) {
    return Vectors.tabulate(
        values.length,
        j -> {
          return grid.axes().stream()
              .flatMapToInt(axis -> IntStream.of(axis.previous(j), axis.next(j)))
              .mapToDouble(other -> Math.abs(values[other] - values[j]))
              .max()
              .orElse(0);
        });
  }

  /** Returns the mean over so many cells either way, across and down. */
  private static double[] blurred(double[] values, Grid grid, int across, int down) {
    double[] out = values.clone();
    for (Grid.Axis axis : grid.axes()) {
      for (int first : Lists.indices(out.length, j -> axis.place(j) == 0)) {
        average(
            out, first, axis.stride(), axis.count(), axis.equals(grid.downwards()) ? down : across);
      }
    }
    return out;
  }

  private static void average(double[] values, int first, int stride, int count, int reach) {
    double[] sums = new double[count + 1];
    for (int k = 0; k < count; k++) {
      sums[k + 1] = sums[k] + values[first + k * stride];
    }
    for (int k = 0; k < count; k++) {
      int from = Math.max(0, k - reach);
      int to = Math.min(count, k + reach + 1);
      values[first + k * stride] = (sums[to] - sums[from]) / (to - from);
    }
  }

  /**
   * Returns the RMS size of the structure whose residuals would be as coherent as the survey's, at
   * the upper end of what those allow.
   */
  private static double hiddenSize(
      LinearProblem problem,
      double[] image,
      int field,
      UnaryOperator<double[]> solver,
      Random random) {
    List<double[]> units =
        Lists.tabulate(
            2 * AT_ONCE, k -> structure(problem.grid(), each -> each == field ? 1 : 0, random));
    double unit =
        Stats.mean(
            Parallel.map(
                units.size(),
                k -> {
                  LinearProblem trial = problem.withData(problem.matrix().apply(units.get(k)));
                  double[] found = solver.apply(trial.data());
                  return Math.abs(trial.coherence(found)) * trial.misfit(found);
                }),
            power -> power);
    double chance = Stats.NORMAL_95 / Math.sqrt(problem.data().length);
    return Math.sqrt(
        STRUCTURE
            * (Math.max(0, problem.coherence(image)) + chance)
            * problem.misfit(image)
            / (unit + Double.MIN_NORMAL));
  }
}
