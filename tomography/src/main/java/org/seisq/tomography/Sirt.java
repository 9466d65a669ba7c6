package org.seisq.tomography;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrix;
import org.seisq.core.SeisqException;
import org.seisq.core.Table;
import org.seisq.core.Value;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Checkpoint;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Settings.Option;

/**
 * The simultaneous iterative reconstruction technique for A x = data, where A holds each ray's
 * length or time in each cell. At each iteration a cell moves by the mean of its rays' residuals
 * per unit length, weighted by their lengths in it. It starts from the uniform image that fits
 * best.
 *
 * <p>SIRT fits noise if left to run, so give it the data's error or a number of iterations.
 *
 * <pre>{@code
 * double[] slowness = Sirt.withDefaults().withBounds(0, 1e-3).withTargetRms(1e-4).solve(lengths, times).image();
 * }</pre>
 */
public final class Sirt extends Value {
  private static final Option<Double> RELAXATION = Option.of(1.0);
  private static final Option<Double> LOW = Option.of(Double.NEGATIVE_INFINITY);
  private static final Option<Double> HIGH = Option.of(Double.POSITIVE_INFINITY);
  private static final Option<Integer> ITERATIONS = Option.of(500);
  private static final Option<Double> TARGET_RMS = Option.of(0.0);
  private static final Option<Double> LEAST_GAIN = Option.of(1e-6);

  private final Settings settings;

  private Sirt(Settings settings) {
    super(settings);
    this.settings = settings;
  }

  /** What SIRT found. */
  public static final class Result extends Value {
    private final double[] image;
    private final double[] misfits;

    private Result(double[] image, double[] misfits) {
      super(image, misfits);
      this.image = image;
      this.misfits = misfits;
    }

    /** Returns each cell's value. One that no ray crosses keeps the uniform start. */
    public double[] image() {
      return image.clone();
    }

    /** Returns the RMS residual of the start, and then after each iteration. */
    public double[] misfits() {
      return misfits.clone();
    }

    /** Returns the number of iterations run. */
    public int iterations() {
      return misfits.length - 1;
    }

    /** Returns {@code iteration} and {@code rms_residual}. */
    public Table table() {
      return Table.empty()
          .with("iteration", Vectors.tabulate(misfits.length, k -> k))
          .with("rms_residual", misfits);
    }

    @Override
    public String toString() {
      return Text.fill(
          "SIRT image of %s cells after %s iterations, RMS residual %s",
          image.length, iterations(), misfits[iterations()]);
    }
  }

  /** Returns full steps with no bounds, for 500 iterations or until one gains under a millionth. */
  public static Sirt withDefaults() {
    return new Sirt(Settings.DEFAULTS);
  }

  /**
   * Returns this taking a share of each step.
   *
   * @throws SeisqException if the relaxation is outside 0.001 to 1.999
   */
  public Sirt withRelaxation(double share) {
    return new Sirt(settings.with(RELAXATION, Require.between(share, 0.001, 1.999, "relaxation")));
  }

  /**
   * Returns this keeping every cell between two values, either of which may be infinite.
   *
   * @throws SeisqException if the low bound is not under the high one
   */
  public Sirt withBounds(double low, double high) {
    Require.that(low < high, "The low bound, %s, must be under the high one, %s.", low, high);
    return new Sirt(settings.with(LOW, low).with(HIGH, high));
  }

  /**
   * Returns this running for so many iterations at most.
   *
   * @throws SeisqException if the number of iterations is under 1
   */
  public Sirt withIterations(int most) {
    return new Sirt(settings.with(ITERATIONS, Require.atLeast(most, 1, "number of iterations")));
  }

  /**
   * Returns this stopping when the RMS residual has fallen to the data's error.
   *
   * @throws SeisqException if the target is not a positive number
   */
  public Sirt withTargetRms(double error) {
    return new Sirt(settings.with(TARGET_RMS, Require.positive(error, "target RMS residual")));
  }

  /**
   * Returns this stopping when an iteration changes the RMS residual by under a share of it. Zero
   * never stops.
   *
   * @throws SeisqException if the share is outside 0 to 1
   */
  public Sirt withLeastGain(double share) {
    return new Sirt(settings.with(LEAST_GAIN, Require.between(share, 0, 1, "least gain")));
  }

  /**
   * Solves with any of EJML's real matrices, sparse or dense, with a row for each ray.
   *
   * @throws SeisqException if an entry is negative, a number is not finite, or the data are not one
   *     for each row
   */
  public Result solve(DMatrix matrix, double[] data) {
    return solve(Entries.of(matrix), data);
  }

  /**
   * Solves with a sparse matrix given as the row, column and value of each entry, counted from 0.
   * Repeats add up.
   *
   * @throws SeisqException if an entry is negative or outside the matrix, or a number is not finite
   */
  public Result solve(int[] rows, int[] columns, double[] values, int cells, double[] data) {
    return solve(new Entries(data.length, cells, rows, columns, values), data);
  }

  private Result solve(Entries matrix, double[] data) {
    Require.that(
        matrix.rows() == data.length,
        "The matrix has %s rows, but there are %s data.",
        matrix.rows(),
        data.length);
    Arrays.stream(data).forEach(value -> Require.finite(value, "datum"));
    double[] lengths = matrix.apply(Vectors.tabulate(matrix.columns(), j -> 1));
    double[] weights = Vectors.map(lengths, length -> length > 0 ? 1 : 0);
    double low = settings.get(LOW);
    double high = settings.get(HIGH);
    Sweep.Bounds bounds = (cell, value) -> Math.max(low, Math.min(high, value));
    double start = bounds.clamp(0, Vectors.dot(weights, data) / Vectors.sum(lengths));
    Sweep sweep = new Sweep(matrix, data, weights, lengths, bounds, residuals -> 0);
    double[] image = Vectors.tabulate(matrix.columns(), j -> start);
    List<Double> misfits = new ArrayList<>();
    for (int k = 0; ; k++) {
      Checkpoint.step("sirt", k, settings.get(ITERATIONS));
      double[] next = sweep.step(image, settings.get(RELAXATION));
      double rms = sweep.rms();
      misfits.add(rms);
      if (k == settings.get(ITERATIONS)
          || (settings.get(TARGET_RMS) > 0 && rms <= settings.get(TARGET_RMS))
          || (k > 0 && Math.abs(misfits.get(k - 1) - rms) < settings.get(LEAST_GAIN) * rms)) {
        return new Result(image, Vectors.each(misfits, m -> m));
      }
      image = next;
    }
  }

  /** Runs a tomogram's problem for a set number of iterations. */
  Solution run(LinearProblem problem, int iterations, String stop, Runnable checkpoint) {
    Sweep sweep = Sweep.of(problem);
    double[] image = problem.uniform();
    for (int k = 0; k < iterations; k++) {
      checkpoint.run();
      image = sweep.step(image, settings.get(RELAXATION));
    }
    return new Solution(image, iterations, stop);
  }

  /** Runs a tomogram's problem until cross-validation says to stop. */
  Solution stopped(LinearProblem problem, Runnable checkpoint) {
    int every = 5;
    LinearProblem training = problem.training();
    Sweep trial = Sweep.of(training);
    double[] image = training.uniform();
    double last = Stats.mean(problem.heldMisfits(image));
    for (int k = 1; k <= settings.get(ITERATIONS); k++) {
      checkpoint.run();
      image = trial.step(image, settings.get(RELAXATION));
      if (problem.limits().statedError() > 0 && problem.fitsStatedError(image)) {
        return run(
            problem,
            k,
            Text.fill("SIRT stopped after %s iterations, on fitting the stated errors.", k),
            checkpoint);
      }
      if (k % every == 0) {
        double now = Stats.mean(problem.heldMisfits(image));
        if (now > last * (1 - settings.get(LEAST_GAIN) * every)) {
          return run(
              problem,
              k,
              Text.fill(
                  "SIRT stopped after %s iterations, when the cross-validation misfit fell by under"
                      + " %s%% an iteration.",
                  k, 100 * settings.get(LEAST_GAIN)),
              checkpoint);
        }
        last = now;
      }
    }
    return run(
        problem,
        settings.get(ITERATIONS),
        Text.fill(
            "SIRT stopped at its limit of %s iterations, while the misfit was still falling.",
            settings.get(ITERATIONS)),
        checkpoint);
  }

  @Override
  public String toString() {
    return Text.fill(
        "SIRT with relaxation %s, for at most %s iterations",
        settings.get(RELAXATION), settings.get(ITERATIONS));
  }
}
