package org.seisq.internal.intervals;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.seisq.conditioning.Level;
import org.seisq.estimate.Flag;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.algebra.NormalEquations;
import org.seisq.internal.evidence.LevelFit;
import org.seisq.internal.layering.LayeredSurvey;
import org.seisq.internal.statistics.Stats;

/**
 * From t* by level to 1/Q by layer: t*ᵢ = c(group) + Σₖ Δtᵢₖ/Qₖ + error.
 *
 * <p>A level's error has variance φ(vᵢ + τ²). The noise vᵢ is known; the scatter τ² from coupling
 * and interference, and the scale φ, are found by restricted maximum likelihood. Outliers lose
 * weight. Neighbouring levels share their errors, so the variance of the answer is then multiplied
 * by the number of levels that the residuals show to be worth one.
 */
public final class LayerRegression {
  /**
   * Beyond so many robust deviations a level starts to lose weight; one in eighty does by chance.
   */
  private static final double OUTLIER = 2.5;

  /** Dense arrays are summed into about so many blocks before their correlation is measured. */
  private static final int BLOCKS = 80;

  /**
   * The overburden matters only to an offset source, and is seldom resolved: its 1/Q is the nearest
   * layer's, give or take this.
   */
  private static final double OVERBURDEN_DOUBT = 0.03;

  /** A pull on 1/Q too faint to move any layer that the data hold at all. */
  private static final double FAINT_PULL = 1e-2;

  /** Cutting off the pulse's tail leaves errors of about this fraction even without noise. */
  private static final double WINDOW_BIAS = 0.01;

  /**
   * With no scatter to measure, the noise is believed as if it had been measured on so many levels.
   */
  private static final double PRIOR_FREEDOM = 2;

  private final LayeredSurvey survey;
  private final int[] members;
  private final double[][] rows;
  private final int layerCount;
  private final int rank;

  /** The layer next to the source. */
  private final int nearest;

  /** Sets up the regression of all the survey's levels, with one constant for each source group. */
  public LayerRegression(LayeredSurvey survey) {
    this(survey, IntStream.range(0, survey.levels.size()).toArray(), survey.groups);
  }

  /**
   * Sets up the regression of some levels, which may repeat, each with the number of its constant.
   */
  public LayerRegression(LayeredSurvey survey, int[] members, int[] constants) {
    this.survey = survey;
    this.members = members;
    layerCount = survey.layers.count();
    nearest = survey.isUpgoing() ? layerCount - 1 : 0;
    int unknowns = layerCount + 2 + Arrays.stream(constants).max().orElse(0);
    rows = new double[members.length][];
    for (int i = 0; i < members.length; i++) {
      rows[i] = Arrays.copyOf(survey.rays().times(members[i]), unknowns);
      rows[i][layerCount + 1 + constants[i]] = 1;
    }
    rank = layerCount + (int) Arrays.stream(constants).distinct().count();
  }

  /** Fits t* for every level of the survey. */
  public Fit fit(TStars data) {
    double[] y = values(data);
    double[] noise = variances(data);
    double[] trust = Stats.tabulate(y.length, i -> 1);
    Fit fit = likeliest(y, noise, trust);
    for (int pass = 0; pass < 3 && fit.freedom > 4; pass++) {
      double[] z = fit.standardised();
      double limit = OUTLIER * Math.max(Stats.robustDeviation(z), 0.5 * Math.sqrt(fit.scale));
      if (Stats.peak(z) < limit) {
        break;
      }
      Arrays.setAll(trust, i -> Math.min(1, limit * limit / (z[i] * z[i])));
      fit =
          pass == 1
              ? likeliest(y, noise, trust.clone())
              : new Fit(y, noise, trust.clone(), fit.scatter);
    }
    return fit;
  }

  /** Fits other values with the weights of an earlier fit. */
  public Fit refit(Fit earlier, TStars data) {
    return new Fit(values(data), variances(data), earlier.trust, earlier.scatter);
  }

  private double[] values(TStars data) {
    return Stats.tabulate(members.length, i -> data.values()[members[i]]);
  }

  private double[] variances(TStars data) {
    // No t* is known to better than a sliver of a period, however clean the data.
    double least = Math.pow(1e-5 * survey.arrivals.periodSeconds(), 2);
    return Stats.tabulate(members.length, i -> data.variances()[members[i]] + least);
  }

  private Fit likeliest(double[] y, double[] noise, double[] trust) {
    double low = Math.log(Stats.quantile(noise, 0.1)) - 4;
    double high = Math.log(Stats.quantile(noise, 0.9)) + 8;
    DoubleFunction<Fit> at = logScatter -> new Fit(y, noise, trust, Math.exp(logScatter));
    Fit best = at.apply(low);
    if (y.length <= rank) {
      return best;
    }
    double step = (high - low) / 6;
    for (int j = 1; j <= 6; j++) {
      best = best.or(at.apply(low + j * step));
    }
    for (step /= 2; step > 0.25; step /= 2) {
      double centre = Math.log(best.scatter);
      best = best.or(at.apply(centre - step)).or(at.apply(centre + step));
    }
    return best;
  }

  /** One weighted fit. */
  public final class Fit {
    private final double[] y;
    private final double[] noise;
    private final double[] trust;
    private final double scatter;
    private final double[] weights;
    private final NormalEquations.Solution solution;
    private final double[] fitted;
    private final double freedom;
    private final double scale;
    private final double deviance;

    private Fit(double[] y, double[] noise, double[] trust, double scatter) {
      this.y = y;
      this.noise = noise;
      this.trust = trust;
      this.scatter = scatter;
      weights = Stats.tabulate(y.length, i -> trust[i] / (noise[i] + scatter));
      NormalEquations equations = new NormalEquations(rows[0].length);
      for (int i = 0; i < y.length; i++) {
        equations.add(rows[i], y[i], weights[i]);
      }

      equations.add(
          Stats.tabulate(rows[0].length, j -> j == layerCount ? 1 : j == nearest ? -1 : 0),
          0,
          Math.pow(OVERBURDEN_DOUBT, -2));
      for (int k = 0; k < layerCount; k++) {
        equations.addPrior(k, 0, FAINT_PULL);
      }
      // A constant may have no level, and a layer no ray.
      solution = equations.solve();
      fitted = Stats.tabulate(y.length, i -> Stats.dot(rows[i], solution.values()));
      double misfit = 0;
      double logVariances = 0;
      for (int i = 0; i < y.length; i++) {
        misfit += weights[i] * (y[i] - fitted[i]) * (y[i] - fitted[i]);
        logVariances -= Math.log(weights[i]);
      }
      freedom = Math.max(0, y.length - rank);
      scale = (misfit + PRIOR_FREEDOM) / (freedom + PRIOR_FREEDOM);
      deviance =
          logVariances + solution.logDeterminant() + (freedom + PRIOR_FREEDOM) * Math.log(scale);
    }

    private Fit or(Fit other) {
      return other.deviance < deviance ? other : this;
    }

    private double[] standardised() {
      return Stats.tabulate(y.length, i -> (y[i] - fitted[i]) / Math.sqrt(noise[i] + scatter));
    }

    /** Returns how many neighbouring levels are worth one independent level. */
    public double sharing() {
      // Short blocks absorb what close channels share; an AR(1) model carries the rest.
      int size = Math.max(1, (y.length + BLOCKS / 2) / BLOCKS);
      double[] sums = new double[y.length / size];
      double squares = 0;
      for (int i = 0; i < sums.length * size; i++) {
        double z = (y[i] - fitted[i]) * Math.sqrt(weights[i]);
        sums[i / size] += z;
        squares += z * z;
      }
      if (sums.length < rank + 3 || squares == 0) {
        return 1;
      }
      double lagged =
          Stats.dot(Arrays.copyOf(sums, sums.length - 1), Arrays.copyOfRange(sums, 1, sums.length))
              / Stats.dot(sums, sums);
      // Fitting takes some correlation out of the residuals, which is put back.
      double rho = Math.max(0, Math.min(0.9, lagged + (rank + 3 * lagged) / sums.length));
      return Math.max(1, Stats.dot(sums, sums) / squares) * (1 + rho) / (1 - rho);
    }

    /** Returns a layer's variance, which is infinite if only the faint pull holds it. */
    private static double variance(NormalEquations.Solution solution, int layer) {
      double variance = solution.variance(layer);
      return variance * FAINT_PULL < 0.5 ? variance : Double.POSITIVE_INFINITY;
    }

    /** Returns a layer's coefficient: t* per second of picked time. */
    public double slope(int layer) {
      return solution.values()[layer];
    }

    /**
     * Returns a level's likeliest true t*: the layers' prediction plus the share of its residual
     * that is not noise.
     */
    public double smoothed(int index) {
      return fitted[index] + (y[index] - fitted[index]) * (1 - noise[index] * weights[index]);
    }

    /** Returns a level's whole error variance. */
    public double variance(int index) {
      return scale / weights[index];
    }

    /** Returns the multiple of an independent-level standard error that gives a 95% interval. */
    public double coverageFactor() {
      double sharing = sharing();
      return Math.sqrt(sharing) * Stats.student95(freedom / sharing + PRIOR_FREEDOM);
    }

    /** Returns the profile, with t* and its fit as the evidence {@code levels}. */
    public QProfile profile(String method) {
      double factor = coverageFactor();
      QProfile profile =
          survey
              .profile(
                  method,
                  k -> inverseQ(slope(k), factor * Math.sqrt(scale * variance(solution, k))))
              .withEvidence("levels", levels());
      return freedom < 2 ? profile.withFlag(Flag.UNDERDETERMINED) : profile;
    }

    /**
     * Returns each level's t* less its constant, so that it runs on from the first level across
     * source groups.
     */
    public LevelFit levels() {
      List<Level> levels = Arrays.stream(members).mapToObj(survey.levels::get).toList();
      double[] path =
          Stats.tabulate(
              y.length, i -> Stats.dot(Arrays.copyOf(rows[i], layerCount + 1), solution.values()));
      int first = survey.isUpgoing() ? y.length - 1 : 0;
      return new LevelFit(
          Stats.each(levels, Level::number),
          Stats.each(levels, Level::depth),
          Stats.tabulate(y.length, i -> y[i] - fitted[i] + path[i] - path[first]),
          Stats.tabulate(y.length, i -> Math.sqrt(scale * (noise[i] + scatter))),
          Stats.tabulate(y.length, i -> path[i] - path[first]),
          Stats.tabulate(y.length, i -> y[i] - fitted[i]));
    }
  }

  /**
   * Turns t* per second of picked time into 1/Q. Picks travel at the phase velocity, while a
   * spectrum's slope builds up over the group time, which is shorter by the fraction 1/(πQ).
   */
  public static InverseQ inverseQ(double slope, double halfWidth) {
    double dispersion = Math.max(0, Math.min(0.1, slope / Math.PI));
    return InverseQ.of(
        slope * (1 + dispersion), Math.hypot(halfWidth, Math.max(WINDOW_BIAS, dispersion) * slope));
  }
}
