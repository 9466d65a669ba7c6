package org.seisq.internal.layers;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Layers;
import org.seisq.core.Position;
import org.seisq.estimate.QProfile;
import org.seisq.internal.evidence.Ground;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.propagation.Bed;
import org.seisq.internal.propagation.SnellRay;
import org.seisq.internal.values.Lists;

/**
 * The one-way vertical time to each receiver, from depth zero.
 *
 * @param rows one for each depth, from the top
 * @param period the pulse's, in seconds
 */
public record CheckShots(List<Row> rows, double period, FirstBreaks breaks) {
  /**
   * Of several shots into one depth, those within this factor of the steepest ray's slant count.
   */
  private static final double NEAR_STEEPEST = 1.01;

  /** An interval velocity is taken over at least this share of a period, so that noise averages. */
  private static final double LEAST_INTERVAL = 0.2;

  /** Beds that the picks cannot show leave this share of a slant's correction in doubt. */
  private static final double SLANT = 0.05;

  /**
   * A receiver's measured and vertical depths in metres, and its time in seconds.
   *
   * @param hertz the pulse's dominant frequency there, at which the time holds
   * @param low the start of the time's 95% interval
   * @param high its end
   */
  public record Row(
      double measuredDepth, double depth, double seconds, double hertz, double low, double high) {
    private Row moved(double shift, double earlier, double later) {
      return new Row(
          measuredDepth,
          depth,
          seconds + shift,
          hertz,
          low + shift - earlier,
          high + shift + later);
    }
  }

  private static Row row(LayeredSurvey survey, List<Integer> same) {
    Level level = survey.levels.get(same.get(0));
    double seconds = Stats.median(same, survey.rays()::verticalPick);
    int[] bins = Bins.near(survey.arrivals, survey.arrivals.band());
    double[] power =
        Vectors.tabulate(bins.length, k -> Math.pow(level.spectrum().amplitude(bins[k]), 2));
    double hertz = Vectors.dot(power, Bins.hertz(level.spectrum(), bins)) / Vectors.sum(power);
    double reach = Math.hypot(FirstBreaks.DOUBT / hertz, SLANT * (level.travelSeconds() - seconds));
    return new Row(
        level.measuredDepth(), level.depth(), seconds, hertz, seconds - reach, seconds + reach);
  }

  /**
   * Corrects the picks for their rays' slant. A source below gives no times, since it is untimed.
   */
  public static Optional<CheckShots> of(DirectArrivals arrivals) {
    List<Level> used = arrivals.used();
    double top = Vectors.min(used, Level::depth);
    double bottom = Vectors.max(used, Level::depth);
    if (RayTimes.isUpgoing(used) || bottom == top) {
      return Optional.empty();
    }
    ToDoubleFunction<Level> slant =
        l -> l.source().distanceTo(l.receiver()) / Math.abs(l.depth() - l.source().depth());
    Map<Double, Double> steepest =
        used.stream().collect(Collectors.toMap(Level::depth, slant::applyAsDouble, Math::min));
    LayeredSurvey survey =
        new LayeredSurvey(
            arrivals.withOnly(
                l ->
                    !(slant.applyAsDouble(l)
                        > NEAR_STEEPEST * steepest.getOrDefault(l.depth(), 1.0)),
                "oblique"),
            Layers.of(top, bottom),
            true);
    if (survey.isEmpty()) {
      return Optional.empty();
    }
    List<Level> levels = survey.levels;
    return Optional.of(
        new CheckShots(
            Lists.sorted(
                Lists.map(
                    Lists.grouped(Lists.tabulate(levels.size(), i -> i), i -> levels.get(i).depth())
                        .values(),
                    same -> row(survey, same)),
                Row::depth),
            arrivals.periodSeconds(),
            FirstBreaks.of(arrivals)));
  }

  /** Returns each receiver's depth in metres. */
  public double[] depths() {
    return Vectors.each(rows, Row::depth);
  }

  /** Returns each receiver's one-way time in seconds. */
  public double[] seconds() {
    return Vectors.each(rows, Row::seconds);
  }

  /** Returns each depth over its time, in metres per second. */
  public double[] averageVelocities() {
    return Vectors.each(rows, r -> r.depth / r.seconds);
  }

  /** Returns the velocity of the interval above each receiver. The first reaches depth zero. */
  public double[] intervalVelocities() {
    return Vectors.tabulate(
        rows.size(),
        i -> {
          int from = Math.max(0, i - 1);
          int to = i;
          while (i > 0
              && rows.get(to).seconds - rows.get(from).seconds < LEAST_INTERVAL * period
              && to - from + 1 < rows.size()) {
            from = Math.max(0, from - 1);
            to = Math.min(rows.size() - 1, to + 1);
          }
          Row above = i == 0 ? new Row(0, 0, 0, Double.NaN, 0, 0) : rows.get(from);
          return (rows.get(to).depth - above.depth) / (rows.get(to).seconds - above.seconds);
        });
  }

  /** Returns the RMS velocity down to each receiver, in metres per second. */
  public double[] rmsVelocities() {
    double[] interval = intervalVelocities();
    double[] rms = new double[rows.size()];
    double sum = 0;
    for (int i = 0; i < rms.length; i++) {
      double thickness = rows.get(i).depth - (i == 0 ? 0 : rows.get(i - 1).depth);
      sum += thickness == 0 ? 0 : interval[i] * thickness;
      rms[i] = Math.sqrt(sum / rows.get(i).seconds);
    }
    return rms;
  }

  /**
   * Returns a sonic's integrated time at each receiver, tied to the first that it reaches; or NaN
   * beyond it. Across a gap it follows the check shots.
   */
  public double[] sonicSeconds(double[] logDepths, double[] velocities) {
    double[] depths = depths();
    double[] seconds = seconds();
    double[] integral = new double[logDepths.length];
    for (int j = 1; j < integral.length; j++) {
      double step =
          (logDepths[j] - logDepths[j - 1]) * (1 / velocities[j] + 1 / velocities[j - 1]) / 2;
      integral[j] =
          integral[j - 1]
              + (step > 0
                  ? step
                  : Samples.interpolate(depths, seconds, logDepths[j])
                      - Samples.interpolate(depths, seconds, logDepths[j - 1]));
    }
    double[] own =
        Vectors.map(
            depths,
            z ->
                z < logDepths[0] || z > logDepths[logDepths.length - 1]
                    ? Double.NaN
                    : Samples.interpolate(logDepths, integral, z));
    double tie =
        IntStream.range(0, own.length)
            .mapToDouble(i -> seconds[i] - own[i])
            .filter(Double::isFinite)
            .findFirst()
            .orElse(Double.NaN);
    return Vectors.map(own, t -> t + tie);
  }

  /**
   * Returns these moved from the picks to the dominant frequency. The later side has room for more
   * dispersion: an envelope outruns its phase by about t* over π.
   */
  public CheckShots dispersedBy(QProfile profile) {
    double loss = Stats.median(profile.inverseQ());
    double shift = breaks.shift(profile);
    return new CheckShots(
        Lists.map(
            rows,
            r ->
                r.moved(
                    shift,
                    breaks.recorder(),
                    breaks.recorder() + (loss > 0 ? loss * r.seconds / Math.PI : 0))),
        period,
        breaks);
  }

  /**
   * Returns these with a fitted ground's times between two depths, and shifted to meet those
   * elsewhere. The ground starts at a depth.
   */
  public CheckShots through(Ground ground, double surface, double top, double bottom) {
    List<Row> inside = Lists.filter(rows, r -> r.depth >= top && r.depth <= bottom);
    double[] tops = Vectors.each(ground.beds(), Bed::top);
    double[] slowness = Vectors.each(ground.beds(), bed -> 1 / bed.vs());
    double[] depths = Vectors.each(inside, Row::depth);
    double[] shifts =
        Vectors.each(
            inside,
            r ->
                surface * slowness[0]
                    + Vectors.dot(
                        SnellRay.lengths(
                            tops, slowness, Position.of(0, 0), Position.of(0, r.depth - surface)),
                        slowness)
                    - r.seconds);
    return new CheckShots(
        Lists.map(rows, r -> r.moved(Samples.interpolate(depths, shifts, r.depth), 0, 0)),
        period,
        breaks);
  }
}
