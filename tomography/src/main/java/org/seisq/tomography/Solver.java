package org.seisq.tomography;

import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.internal.running.Options;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Settings.Option;

/**
 * How an image is found from rays. Unless set, its strength or its number of iterations is chosen
 * by keeping a fifth of the rays back and predicting them.
 *
 * <p>Every solver minimises the rays' weighted misfit; they differ in which of the many images that
 * fit they prefer.
 */
public final class Solver extends Value {
  private enum Kind {
    SIRT,
    SMOOTH,
    BLOCKY
  }

  private static final Options OPTIONS = new Options();
  private static final Option<Kind> KIND = OPTIONS.of("name", Kind.BLOCKY);
  private static final Option<Double> STRENGTH = OPTIONS.of("strength", Double.NaN);
  private static final Option<Double> RELAXATION = OPTIONS.of("relaxation", 1.0);
  private static final Option<Integer> ITERATIONS = Option.of(500);
  private static final Option<Boolean> STOPPING_RULE = Option.of(true);

  private final Settings settings;

  private Solver(Settings settings) {
    super(settings);
    this.settings = settings;
  }

  private static Solver of(Kind kind) {
    return new Solver(Settings.DEFAULTS.with(KIND, kind));
  }

  /** Returns least squares penalised by total variation, which is best on bedded rock. */
  public static Solver blocky() {
    return of(Kind.BLOCKY);
  }

  /** Returns least squares with a penalty on the squared gradient. */
  public static Solver smooth() {
    return of(Kind.SMOOTH);
  }

  /** Returns the simultaneous iterative reconstruction technique, as Quan used. */
  public static Solver sirt() {
    return of(Kind.SIRT);
  }

  private <T> Solver with(boolean forSirt, String setting, Option<T> key, @Nullable T value) {
    Require.that(
        forSirt == (settings.get(KIND) == Kind.SIRT),
        "The %s solver has no %s.",
        Text.label(settings.get(KIND)),
        setting);
    return new Solver(settings.with(key, value));
  }

  /**
   * Returns this least-squares solver with a given strength, relative to the rays' mean hold on a
   * cell.
   *
   * @throws SeisqException if the strength is not a positive number
   */
  @Offered("strength X: blocky and smooth: the regularisation. The data choose the default.")
  public Solver withStrength(double strength) {
    return with(false, "strength", STRENGTH, Require.positive(strength, "strength"));
  }

  /**
   * Returns this SIRT taking a share of each step, between 0 and 2.
   *
   * @throws SeisqException if the relaxation is outside 0.001 to 1.999
   */
  @Offered("relaxation X: sirt: the share of each step taken (default 1).")
  public Solver withRelaxation(double share) {
    return with(true, "relaxation", RELAXATION, Require.between(share, 0.001, 1.999, "relaxation"));
  }

  /**
   * Returns this SIRT running for exactly so many iterations.
   *
   * @throws SeisqException if the number of iterations is under 1
   */
  @Offered("iterations N: sirt: run exactly so many, without the stopping rule.")
  public Solver withIterations(int count) {
    return with(
            true,
            "set number of iterations",
            ITERATIONS,
            Require.atLeast(count, 1, "number of iterations"))
        .with(true, "stopping rule", STOPPING_RULE, false);
  }

  /** Returns whether this keeps edges, at a strength of its own choosing. */
  boolean isBlocky() {
    return equals(blocky());
  }

  boolean isSirt() {
    return settings.get(KIND) == Kind.SIRT;
  }

  Map<String, Object> settings() {
    return settings.get(KIND) == Kind.SIRT
        ? OPTIONS
            .record(settings)
            .with("iterations", settings.get(STOPPING_RULE) ? null : settings.get(ITERATIONS))
        : RunRecord.of("name", settings.get(KIND));
  }

  private Sirt iteration() {
    return Sirt.withDefaults()
        .withRelaxation(settings.get(RELAXATION))
        .withIterations(settings.get(ITERATIONS))
        .withLeastGain(0.002);
  }

  Solution solve(LinearProblem problem, Runnable checkpoint) {
    if (settings.get(KIND) == Kind.SIRT) {
      return settings.get(STOPPING_RULE)
          ? iteration().stopped(problem, checkpoint)
          : iteration()
              .run(
                  problem,
                  settings.get(ITERATIONS),
                  Text.fill(
                      "SIRT stopped after the %s iterations asked for.", settings.get(ITERATIONS)),
                  checkpoint);
    }
    if (Double.isNaN(settings.get(STRENGTH))) {
      return StrengthChoice.chosen(problem, settings.get(KIND) == Kind.BLOCKY, checkpoint);
    }
    Solution given =
        new Solution(
            problem.uniform(),
            settings.get(STRENGTH),
            Text.fill(
                "Least squares, %s, with the strength given, %s.",
                Text.label(settings.get(KIND)), settings.get(STRENGTH)));
    return repeat(problem, given, given.image(), checkpoint);
  }

  /**
   * Solves a problem whose free constants matter. SIRT trades them against a uniform image far too
   * slowly, so for it a smooth solution settles them first.
   */
  Solution solveFreely(LinearProblem problem, Runnable checkpoint) {
    return solve(
        isSirt() && problem.freeConstant()
            ? problem.settled(smooth().solve(problem, checkpoint).image())
            : problem,
        checkpoint);
  }

  /** Solves a like problem with the setting that an earlier solution had. */
  Solution repeat(LinearProblem problem, Solution earlier, double[] start, Runnable checkpoint) {
    if (settings.get(KIND) == Kind.SIRT) {
      return iteration().run(problem, (int) earlier.setting(), earlier.stop(), checkpoint);
    }
    boolean blocky = settings.get(KIND) == Kind.BLOCKY;
    return new Solution(
        new Regularised(problem, blocky, earlier.bedding(), checkpoint)
            .solve(earlier.setting(), start, blocky ? 10 : 1),
        earlier.setting(),
        earlier.rival(),
        earlier.bedding(),
        earlier.stop());
  }

  /** Returns the change in a solution for a small change in its data, ignoring bounds. */
  UnaryOperator<double[]> linearised(
      LinearProblem problem, Solution solution, Runnable checkpoint) {
    LinearProblem free = problem.unbounded();
    return isSirt()
        ? data -> repeat(free.withData(data), solution, solution.image(), checkpoint).image()
        : new Regularised(free, settings.get(KIND) == Kind.BLOCKY, solution.bedding(), checkpoint)
            .linearised(solution.setting(), solution.image());
  }

  @Override
  public String toString() {
    return Text.label(settings.get(KIND));
  }
}
