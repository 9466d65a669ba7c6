package org.seisq.timedomain;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.conditioning.Pulse;
import org.seisq.core.Layers;
import org.seisq.core.SeisqException;
import org.seisq.core.Table;
import org.seisq.core.Trace;
import org.seisq.core.Value;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.internal.errors.ErrorTerm;
import org.seisq.internal.evidence.RiseTimes;
import org.seisq.internal.layers.LayerRegression;
import org.seisq.internal.layers.LayeredSurvey;
import org.seisq.internal.layers.LevelPairs;
import org.seisq.internal.layers.TStars;
import org.seisq.internal.math.Line;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;

/**
 * Gladwin and Stacey's rise time: τ = τ₀ + C t/Q, where τ is the first peak's height over the
 * steepest slope before it.
 *
 * <p>C depends on the source and the sensor, and the published 0.53 overstates Q by 60 to 100% for
 * a geophone's pulse. So by default the shallowest pulse is passed through the constant-Q filter to
 * find how its own rise time grows with t*. The method reads only the first quarter cycle, so it
 * suffers little from what follows and much from noise. A zero-phase pulse has no onset, and is
 * refused. Munadi, eqs. 4 and 5.
 *
 * <p>Do not use it on correlated vibroseis, or where noise hides the onset: under about 30 dB its
 * error is several times a spectral method's.
 *
 * <p>Evidence: {@code rise-times}, {@code regression} (with its correlation coefficient), {@code
 * levels} and {@code window}.
 */
public final class RiseTime extends Value implements QEstimator<DirectArrivals> {
  /** The published values of C. */
  public enum Constant {
    /** 0.53 ± 0.04, measured by Gladwin and Stacey. */
    GLADWIN_STACEY(0.53, 0.04),
    /** 0.485, Kjartansson's for an impulse recorded as displacement. */
    KJARTANSSON_DISPLACEMENT(0.485, 0),
    /** 0.298, Kjartansson's for an impulse recorded as velocity. */
    KJARTANSSON_VELOCITY(0.298, 0);

    private final double value;
    private final double error;

    Constant(double value, double error) {
      this.value = value;
      this.error = error;
    }

    /** Returns C. */
    public double value() {
      return value;
    }
  }

  private static final int CALIBRATION_POINTS = 40;

  /** The relative error on noise-free surveys, from the reference pulse and the filter's Q. */
  private static final double CALIBRATION_ERROR = 0.03;

  private final double constant;
  private final double error;

  /** For {@link ServiceLoader}; the same as {@link #withDefaults}. */
  public RiseTime() {
    this(Double.NaN, 0);
  }

  private RiseTime(double constant, double error) {
    super(constant, error);
    this.constant = constant;
    this.error = error;
  }

  /** Returns the method calibrated on the survey's own pulse. */
  public static RiseTime withDefaults() {
    return new RiseTime();
  }

  /** Returns this with a published constant, whose stated error widens the intervals. */
  @Offered(
      "rise-constant C: rise-time: a number, gladwin-stacey, kjartansson-displacement or"
          + " kjartansson-velocity. The default calibrates.")
  public RiseTime withConstant(Constant published) {
    return new RiseTime(published.value, published.error);
  }

  /**
   * Returns this with a constant of your own.
   *
   * @throws SeisqException if the rise-time constant is not a positive number
   */
  public RiseTime withConstant(double c) {
    return new RiseTime(Require.positive(c, "rise-time constant"), 0);
  }

  @Override
  public String name() {
    return "rise-time";
  }

  @Override
  public Class<DirectArrivals> input() {
    return DirectArrivals.class;
  }

  @Override
  public Map<String, Object> settings() {
    return RunRecord.of("constant", constant);
  }

  /**
   * Returns the rise time in seconds of the first peak to reach a fifth of the largest, from the
   * trace's pick if it has one. A constant offset is removed, and so is noise above the pulse's
   * band.
   *
   * @throws SeisqException if the trace is constant or has a missing sample, or noise hides that
   *     peak
   */
  public static double secondsOf(Trace pulse) {
    return LonePulse.riseSeconds(pulse);
  }

  /**
   * Returns 1/Q between two levels. Its interval covers noise alone, since one pair cannot show
   * scatter.
   *
   * @throws SeisqException if either level is not one that the arrivals use, they have different
   *     sources, or the pulse is zero-phase
   */
  public InverseQ between(DirectArrivals arrivals, Level near, Level far) {
    return LevelPairs.between(arrivals, near, far, this::fromFirst);
  }

  /**
   * Returns t* and the mean 1/Q from a reference to every other level with its source.
   *
   * @throws SeisqException if the reference is not a level that the arrivals use, or the pulse is
   *     zero-phase
   */
  public Table cumulative(DirectArrivals arrivals, Level reference) {
    return LevelPairs.cumulative(arrivals, reference, this::fromFirst);
  }

  private TStars fromFirst(DirectArrivals arrivals, List<Level> levels) {
    // A pulse can be absorbed and not sharpened, so the earliest is the one to calibrate on.
    Level earliest = Collections.min(levels, Comparator.comparingDouble(Level::travelSeconds));
    return tStars(measure(view(arrivals), earliest, levels));
  }

  /** One level's rise time and first kick in seconds, and its t* with that one's variance. */
  private record Reading(double rise, double kick, double tStar, double variance) {}

  private static TStars tStars(List<Reading> readings) {
    return new TStars(
        Vectors.each(readings, Reading::tStar), Vectors.each(readings, Reading::variance));
  }

  private PulseView view(DirectArrivals arrivals) {
    Require.that(
        arrivals.pulse() == Pulse.CAUSAL,
        "Rise time does not apply, since the pulse is zero-phase (as correlated vibroseis is) and"
            + " has no onset.");
    // Calibration allows for smoothing, and a published constant does not.
    return new PulseView(
        arrivals,
        Double.isNaN(constant) ? 2.5 / arrivals.periodSeconds() : Double.POSITIVE_INFINITY);
  }

  private List<Reading> measure(PulseView view, Level source, List<Level> levels) {
    double[] reference = view.pulse(source);
    int crest =
        Rise.firstCrest(reference, view.peak - 3 * view.period / 2, view.peak + view.period / 4);
    double sign = Math.signum(reference[crest]);
    DoubleUnaryOperator toTStar =
        Double.isNaN(constant) ? calibration(view, reference, crest) : tau -> tau / constant;
    return Parallel.map(
        levels.size(),
        i -> {
          Level level = levels.get(i);
          double[] y = view.pulse(level);
          Rise rise =
              Rise.at(
                  y,
                  PulseView.highest(
                      y,
                      sign,
                      crest - view.period / 2,
                      Math.min(view.peak + view.period / 4, crest + view.period / 3)),
                  2 * view.period / 3);
          double tau = Math.max(0, Math.min(view.period, rise.samples())) * view.interval;
          double relative =
              Math.min(
                  1,
                  Math.hypot(
                      view.noise(level, 0) / rise.height(),
                      view.noise(level, 1) * view.interval / rise.slope()));
          double growth =
              (toTStar.applyAsDouble(1.05 * tau) - toTStar.applyAsDouble(0.95 * tau)) / 0.1;
          return new Reading(
              tau,
              view.time(level, rise.kick()),
              toTStar.applyAsDouble(tau),
              Math.pow(relative * growth, 2));
        });
  }

  @Override
  public QProfile estimate(DirectArrivals arrivals, Layers layers) {
    LayeredSurvey survey = new LayeredSurvey(arrivals, layers, true);
    PulseView view = view(survey.arrivals);
    if (survey.isEmpty()) {
      return survey.emptyProfile(name());
    }
    Reading[] placed = new Reading[survey.levels.size()];
    for (List<Integer> members : survey.byGroup(IntStream.range(0, placed.length))) {
      List<Reading> group =
          measure(
              view,
              survey.levels.get(survey.nearestSource(members)),
              Lists.map(members, survey.levels::get));
      IntStream.range(0, group.size()).forEach(j -> placed[members.get(j)] = group.get(j));
    }
    List<Reading> readings = List.of(placed);
    double[] rises = Vectors.each(readings, Reading::rise);
    double[] kicks = Vectors.each(readings, Reading::kick);
    LayerRegression.Fit fit =
        new LayerRegression(survey).fit(tStars(readings).steadied(survey.levels));
    double share = Math.max(CALIBRATION_ERROR, error > 0 ? error / constant : 0);
    return fit.profile(name(), fit.estimate().plusShare(ErrorTerm.METHOD_CONSTANT, share))
        .withEvidence(
            "rise-times",
            new RiseTimes(
                Vectors.each(survey.levels, Level::number),
                Vectors.each(survey.levels, Level::depth),
                kicks,
                rises))
        .withEvidence("regression", regression(survey, kicks, rises));
  }

  /** Tabulates the reference pulse's rise time as it is absorbed, and returns the inverse. */
  private static DoubleUnaryOperator calibration(
      PulseView view, double[] reference, int firstCrest) {
    double[] tStar =
        Vectors.tabulate(
            CALIBRATION_POINTS,
            j -> 2 * view.period * view.interval * Math.pow((double) j / CALIBRATION_POINTS, 1.5));
    double[] tau = new double[tStar.length];
    double sign = Math.signum(reference[firstCrest]);
    int crest = firstCrest;
    int count = 0;
    for (; count < tStar.length; count++) {
      double[] y = view.absorbed(reference, tStar[count]);
      crest = Samples.climb(y, crest, sign);
      tau[count] = Rise.at(y, crest, view.period).samples() * view.interval;
      if (count > 0 && !(tau[count] > tau[count - 1])) {
        break;
      }
    }
    Require.that(
        count >= 4,
        "Rise time does not apply, since the shallowest pulse does not broaden when it is absorbed;"
            + " it may be too noisy.");
    double[] known = Arrays.copyOf(tau, count);
    int last = count - 1;
    return t ->
        t < known[0]
            ? (t - known[0]) * tStar[1] / (known[1] - known[0])
            : t > known[last]
                ? tStar[last]
                    + (t - known[last])
                        * (tStar[last] - tStar[last - 1])
                        / (known[last] - known[last - 1])
                : Samples.interpolate(known, tStar, t);
  }

  private static Table regression(LayeredSurvey survey, double[] kicks, double[] rises) {
    List<int[]> members = Lists.tabulate(survey.layers.count(), survey::within);
    BiFunction<int[], double[], double[]> pick =
        (indices, values) -> Vectors.tabulate(indices.length, j -> values[indices[j]]);
    List<Line> lines =
        Lists.map(members, m -> Line.fit(pick.apply(m, kicks), pick.apply(m, rises)));
    return Table.empty()
        .with("top_m", Vectors.tabulate(members.size(), survey.layers::top))
        .with("bottom_m", Vectors.tabulate(members.size(), survey.layers::bottom))
        .with("intercept_s", Vectors.each(lines, Line::intercept))
        .with("slope", Vectors.each(lines, Line::slope))
        .with(
            "correlation",
            Vectors.each(
                members, m -> Stats.correlation(pick.apply(m, kicks), pick.apply(m, rises))));
  }
}
