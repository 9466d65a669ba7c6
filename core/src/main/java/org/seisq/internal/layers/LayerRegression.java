package org.seisq.internal.layers;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seisq.conditioning.Level;
import org.seisq.estimate.Flag;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.LevelFit;
import org.seisq.internal.errors.Covariance;
import org.seisq.internal.errors.ErrorTerm;
import org.seisq.internal.errors.Estimate;
import org.seisq.internal.evidence.MixedLevels;
import org.seisq.internal.evidence.Variation;
import org.seisq.internal.inverse.NormalEquations;
import org.seisq.internal.math.Rows;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.mixed.MixedModel;
import org.seisq.internal.mixed.Readings;
import org.seisq.internal.values.Lists;

/**
 * From t* by level to 1/Q against depth, by one {@link MixedModel}: t*ᵢ = c(source) + s(setting) +
 * r(sonde) + ∫ dt/Q + error.
 *
 * <p>1/Q is a mean for each layer plus a random part within it, and a layer's answer is that
 * function's mean over its time. {@link Design} sets out the terms.
 */
public final class LayerRegression {
  /** 1/Q varies on about so many cells. */
  private static final int CELLS = 48;

  /** Cutting off the pulse's tail leaves errors of about this fraction even without noise. */
  private static final double WINDOW_BIAS = 0.01;

  private final LayeredSurvey survey;
  private final int[] members;
  private final Pools.Layout layout;
  private final Supplier<Design> design;
  private final DepthCells layers;
  private final Design constant;
  private final double[][] constantRows;

  /** Sets up the regression of all the survey's levels, with one constant for each source group. */
  public LayerRegression(LayeredSurvey survey) {
    this(survey, level -> 0);
  }

  /** Sets it up for sensors that each see so many {@link BoundarySteps}. */
  public LayerRegression(LayeredSurvey survey, IntUnaryOperator steps) {
    this(survey, IntStream.range(0, survey.levels.size()).toArray(), survey.groups, steps);
  }

  /** Sets up the regression of some levels, each with the index of its constant. */
  public LayerRegression(
      LayeredSurvey survey, int[] members, int[] constants, IntUnaryOperator steps) {
    this.survey = survey;
    this.members = members;
    design = () -> new Design(survey, members, constants, steps);
    constant = design.get();
    constantRows = constant.rows();
    layout = new Pools.Layout(survey, members, constants);
    layers = DepthCells.of(survey.layers, 0);
  }

  /**
   * Returns the errors of the layers' slownesses as shares of them, from the same model of the
   * picks' residuals.
   */
  static Estimate timing(LayeredSurvey survey) {
    int count = survey.levels.size();
    RayTimes rays = survey.rays();
    double[] late = Vectors.tabulate(count, i -> rays.residual(i) + rays.jitter(i));
    double variance =
        Math.pow(Stats.robustDeviation(Vectors.tabulate(count, rays::residual)), 2)
            + Math.pow(1e-3 * survey.arrivals.periodSeconds(), 2);
    return new LayerRegression(survey)
        .rough(new TStars(late, Vectors.map(late, t -> variance)), null)
        .slopes();
  }

  /**
   * Fits t* for every level of the survey with 1/Q constant in each layer, and at the likeliest
   * variances. An earlier fit speeds the search for those.
   */
  public Fit rough(TStars data, @Nullable Fit earlier) {
    return new Fit(
        data,
        constantRows,
        layers,
        r ->
            MixedModel.likeliest(
                r,
                constant.terms,
                constant.anomalies,
                constant.free,
                earlier == null ? null : earlier.model));
  }

  /**
   * Fits it with 1/Q constant in each layer, and with intervals that carry the variances'
   * uncertainty.
   */
  public Fit constant(TStars data) {
    return new Fit(
        data,
        constantRows,
        layers,
        r ->
            MixedModel.likeliest(r, constant.terms, constant.anomalies, constant.free, null)
                .averaged());
  }

  /** Fits other values at the variances of an earlier fit of constant layers. */
  public Fit refit(Fit earlier, TStars data) {
    return new Fit(
        data,
        constantRows,
        layers,
        r -> earlier.model.again(r, constant.terms, constant.anomalies));
  }

  /** Fits it with 1/Q free to vary inside the layers. */
  public Fit fit(TStars data) {
    return fit(data, rough(data, null));
  }

  /** Fits it likewise, given a fit of the same or like values with constant layers. */
  public Fit fit(TStars data, Fit constantFit) {
    if (survey.arrivals.evidence(MixedLevels.class).isPresent()) {
      return constant(data);
    }
    double[] slopes = Vectors.tabulate(survey.layers.count(), constantFit::slope);
    DepthCells cells = DepthCells.of(survey.layers, CELLS);
    Design varying =
        design.get().about(slopes).varying(cells, Stats.median(Vectors.map(slopes, Math::abs)));
    return new Fit(
        data,
        varying.rows(),
        cells,
        r ->
            MixedModel.likeliest(
                    r, varying.terms, varying.anomalies, varying.free, constantFit.model)
                .averaged());
  }

  /** One fit. */
  public final class Fit {
    private final double[][] rows;
    private final Pools pools;
    private final DepthCells cells;
    private final MixedModel model;
    private final double[] unknowns;

    /** The index among those of the first cell's, if 1/Q varies. */
    private final int firstCell;

    /** Each level's t* with its measured error taken off. */
    private final double[] smoothed = new double[members.length];

    /** The combination of the unknowns that is each cell's 1/Q, and each layer's. */
    private final List<double[]> byCell;

    private final List<double[]> byLayer;

    private Fit(
        TStars data, double[][] rows, DepthCells cells, Function<Readings, MixedModel> solver) {
      this.rows = rows;
      this.cells = cells;
      pools = new Pools(layout, data);
      Readings readings = pools.readings(rows);
      model = solver.apply(readings);
      unknowns = model.values();
      double[] likeliest = model.smoothed();
      double[] apart =
          Vectors.tabulate(
              likeliest.length, r -> likeliest[r] - Vectors.dot(readings.rows()[r], unknowns));
      Arrays.setAll(
          smoothed,
          i -> pools.zeros[i] + Vectors.dot(rows[i], unknowns) + apart[pools.readingOf[i]]);
      firstCell = unknowns.length - (unknowns.length > constant.size() ? cells.count() : 0);
      byCell =
          Lists.tabulate(
              cells.count(),
              c ->
                  Vectors.tabulate(
                      unknowns.length, j -> j == cells.owners()[c] || j == firstCell + c ? 1 : 0));
      double[] times = survey.rays().verticalTimesBetween(cells.edges());
      byLayer =
          Lists.tabulate(
              survey.layers.count(),
              k -> {
                double[] weights =
                    Vectors.tabulate(times.length, c -> cells.owners()[c] == k ? times[c] : 0);
                return Rows.combination(
                    byCell.toArray(double[][]::new),
                    Vectors.scaled(weights, 1 / Vectors.sum(weights)));
              });
    }

    /** Returns a layer's coefficient: t* per second of picked time. */
    public double slope(int layer) {
      return Vectors.dot(byLayer.get(layer), unknowns);
    }

    /** Returns a level's likeliest t*: the prediction plus its residual less the noise. */
    public double smoothed(int index) {
      return smoothed[index];
    }

    /** Returns how much a layer's slope moves for a unit change in each level's t*. */
    public double[] influence(int layer) {
      double[] byReading = model.influence(byLayer.get(layer));
      return Vectors.tabulate(members.length, i -> pools.shares[i] * byReading[pools.readingOf[i]]);
    }

    /** Returns the slopes that other values of t* would give, at the same weights. */
    public double[] slopesOf(TStars other) {
      double[] change =
          Vectors.tabulate(
              members.length, i -> other.values()[members[i]] - pools.zeros[i] - pools.values[i]);
      return Vectors.tabulate(byLayer.size(), k -> slope(k) + Vectors.dot(influence(k), change));
    }

    /** Returns the weights that best estimate c, if the slopes are c times a pattern. */
    public double[] bestCombination(double[] pattern) {
      Covariance covariance = model.covariance(byLayer, 0);
      NormalEquations inverse = new NormalEquations(pattern.length);
      inverse.addGathered(
          IntStream.range(0, pattern.length)
              .mapToObj(j -> Vectors.tabulate(pattern.length, k -> covariance.at(j, k)))
              .toArray(double[][]::new),
          new double[pattern.length]);
      double[] weights = inverse.solve().covariance(pattern);
      return Vectors.scaled(weights, 1 / Vectors.dot(weights, pattern));
    }

    /**
     * Returns the slopes with their errors, which are infinite for a layer whose data allow any Q.
     */
    public Estimate slopes() {
      Estimate slopes = model.estimate(byLayer);
      return slopes.plus(
          ErrorTerm.NOISE,
          Covariance.ofHalfWidths(
              Vectors.tabulate(
                  slopes.size(), k -> slopes.halfWidth(k) < 1 ? 0 : Double.POSITIVE_INFINITY)));
    }

    /** Returns weighted sums of the levels' t*, with their errors. */
    public Estimate errors(double[] values, List<double[]> influences) {
      return model.sums(
          values, Lists.map(influences, own -> pools.means(i -> own[i] / pools.shares[i])));
    }

    /** Returns each layer's 1/Q with the regression's errors. */
    public Estimate estimate() {
      return inverseQ(slopes());
    }

    /** Returns a level's whole error variance. */
    public double variance(int index) {
      return model.variance(pools.readingOf[index]) / pools.shares[index];
    }

    /** Returns an estimate's profile, with this fit of t* as the evidence {@code levels}. */
    public QProfile profile(String method, Estimate estimate) {
      QProfile profile =
          variation().describe(survey.profile(method, estimate)).withEvidence("levels", levels());
      return model.freedom() < 2 ? profile.withFlag(Flag.UNDERDETERMINED) : profile;
    }

    /** Returns how 1/Q varies about each layer's mean. */
    public Variation variation() {
      // The cells are many, so the likelier half of the variances stands for all.
      Covariance errors = model.covariance(Lists.joined(byCell, byLayer), 0.5);
      double[] edges = cells.edges();
      double[] times = survey.rays().verticalTimesBetween(edges);
      return new Variation(
          Lists.tabulate(
              cells.count(),
              c -> {
                int layer = cells.owners()[c];
                double more =
                    errors.at(c, c) - errors.at(times.length + layer, times.length + layer);
                double resolution =
                    Vectors.sum(
                        times.length,
                        j ->
                            cells.owners()[j] == layer
                                ? Math.max(0, errors.correlations()[c][j])
                                    * (edges[j + 1] - edges[j])
                                : 0);
                return new Variation.Cell(
                    layer,
                    edges[c],
                    edges[c + 1],
                    times[c],
                    Vectors.dot(byCell.get(c), unknowns) - slope(layer),
                    Stats.NORMAL_95 * Math.sqrt(Math.max(0, more)),
                    resolution);
              }));
    }

    /** Returns each level's t* less its constant, so that source groups join up. */
    public LevelFit levels() {
      double[] ground =
          Vectors.tabulate(
              unknowns.length, j -> j <= byLayer.size() || j >= firstCell ? unknowns[j] : 0);
      double zero = Vectors.dot(rows[survey.isUpgoing() ? members.length - 1 : 0], ground);
      return new LevelFit(
          Lists.tabulate(
              members.length,
              i -> {
                Level level = survey.levels.get(members[i]);
                double path = Vectors.dot(rows[i], ground) - zero;
                double residual = pools.values[i] - Vectors.dot(rows[i], unknowns);
                return new LevelFit.Row(
                    level.number(),
                    level.depth(),
                    path + residual,
                    Math.sqrt(variance(i)),
                    path,
                    residual);
              }));
    }
  }

  /**
   * Turns t* per second of picked time into 1/Q. Picks travel at the phase velocity, while a
   * spectrum's slope builds up over the group time, which is shorter by the fraction 1/(πQ).
   */
  public static Estimate inverseQ(Estimate slopes) {
    double[] slope = slopes.values();
    double[] dispersion =
        Arrays.stream(slope).map(s -> Math.max(0, Math.min(0.1, s / Math.PI))).toArray();
    return slopes
        .withValues(Vectors.tabulate(slope.length, k -> slope[k] * (1 + dispersion[k])))
        .plus(
            ErrorTerm.PULSE_MODEL,
            Covariance.ofShift(
                Vectors.tabulate(
                    slope.length, k -> Math.max(WINDOW_BIAS, dispersion[k]) * slope[k])));
  }
}
