package org.seisq.spectral;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Band;
import org.seisq.core.Layers;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Table;
import org.seisq.core.Value;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.PairRatios;
import org.seisq.internal.errors.Covariance;
import org.seisq.internal.errors.ErrorTerm;
import org.seisq.internal.errors.Estimate;
import org.seisq.internal.layers.Bins;
import org.seisq.internal.layers.LayerRegression;
import org.seisq.internal.layers.LayeredSurvey;
import org.seisq.internal.layers.WindowChoice;
import org.seisq.internal.math.Line;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Options;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Settings.Option;

/**
 * Keehn and Kanasewich's profile: a spectral ratio for every pair of levels 200 to 300 m apart that
 * share a source, placed at the pair's mid-depth and weighted by the inverse of its standard
 * deviation.
 *
 * <p>A layer's value is the weighted mean of the pairs that lie wholly within it, or of those whose
 * mid-depth does if there are none. Pairs share levels, so the interval is worked out from the
 * levels and not from the pairs' spread. Rejecting negative values, as the paper does, biases 1/Q
 * upward and is off by default.
 *
 * <p>Each pair gives 1/Q = −slope/(πΔt), where the slope is that of ln(A₂/A₁) against frequency in
 * hertz and Δt is the time between the picks in seconds. Do not use it for layers thinner than the
 * pairs' distance, which it blurs together.
 *
 * <p>Evidence: {@code pairs} (with what was rejected and the running mean), {@code zones} (the
 * paper's table), {@code levels} and {@code window}.
 */
public final class SlidingPairs extends Value implements QEstimator<DirectArrivals> {
  /** Dense arrays are thinned, since pairs grow with the square of the levels. */
  private static final int MOST_LEVELS = 400;

  private static final double PROBABLE_ERROR = 0.6745;

  private static final Options OPTIONS = new Options();
  private static final Option<Double> LEAST = Option.of(200.0);
  private static final Option<Double> MOST = Option.of(300.0);
  private static final Option<Double> REACH = OPTIONS.of("running_mean_m", 100.0);
  private static final Option<Boolean> NEGATIVES = OPTIONS.of("negatives_rejected", false);
  private static final Option<Boolean> OUTLIERS = OPTIONS.of("outliers_rejected", false);
  private static final Option<Boolean> MID_DEPTH = OPTIONS.of("mid_depth_zones", false);
  private static final Option<Band> BAND = OPTIONS.unset("band");

  private record Pair(
      int upper,
      int lower,
      double top,
      double bottom,
      double seconds,
      double inverseQ,
      double deviation) {
    double depth() {
      return (top + bottom) / 2;
    }
  }

  private final Settings settings;

  /** For {@link ServiceLoader}; the same as {@link #withDefaults}. */
  public SlidingPairs() {
    this(Settings.DEFAULTS);
  }

  private SlidingPairs(Settings settings) {
    super(settings);
    this.settings = settings;
  }

  /** Returns the method with the paper's distances and no rejection. */
  public static SlidingPairs withDefaults() {
    return new SlidingPairs();
  }

  private <T> SlidingPairs with(Option<T> key, @Nullable T value) {
    return new SlidingPairs(settings.with(key, value));
  }

  /**
   * Returns this for pairs between two distances apart, in metres.
   *
   * @throws SeisqException if the distances are not positive and in order
   */
  @Offered("pair-distance LOW,HIGH: sliding-pairs: metres apart (default 200,300).")
  public SlidingPairs withPairDistance(double least, double most) {
    Require.that(
        least > 0 && most >= least,
        "Pair distances must be positive and in order, not %s to %s m.",
        least,
        most);
    return with(LEAST, least).with(MOST, most);
  }

  /**
   * Returns this with the running mean reaching so many metres either way.
   *
   * @throws SeisqException if the running mean's reach is not a positive number
   */
  public SlidingPairs withRunningMean(double metres) {
    return with(REACH, Require.positive(metres, "running mean's reach"));
  }

  /** Returns this rejecting negative values, or keeping them. */
  @Offered("reject-negatives: sliding-pairs: drop negative values.")
  public SlidingPairs withNegativesRejected(boolean on) {
    return with(NEGATIVES, on);
  }

  /** Returns this rejecting residuals of over five probable errors, or keeping them. */
  @Offered("reject-outliers: sliding-pairs: drop residuals over five probable errors.")
  public SlidingPairs withOutliersRejected(boolean on) {
    return with(OUTLIERS, on);
  }

  /** Returns this assigning pairs to layers by mid-depth, as the paper does. That blurs them. */
  @Offered("mid-depth-zones: sliding-pairs: assign pairs to layers by mid-depth.")
  public SlidingPairs withMidDepthZones(boolean on) {
    return with(MID_DEPTH, on);
  }

  /** Returns this over another band. */
  public SlidingPairs withBand(Band limits) {
    return with(BAND, limits);
  }

  @Override
  public String name() {
    return "sliding-pairs";
  }

  @Override
  public Class<DirectArrivals> input() {
    return DirectArrivals.class;
  }

  @Override
  public Map<String, Object> settings() {
    return OPTIONS
        .record(settings)
        .with("pair_distance_m", List.of(settings.get(LEAST), settings.get(MOST)));
  }

  @Override
  public QProfile estimate(DirectArrivals arrivals, Layers layers) {
    LayeredSurvey survey =
        new LayeredSurvey(
            !settings.has(BAND) ? arrivals : arrivals.withBand(settings.get(BAND)), layers, true);
    if (survey.isEmpty()) {
      return survey.emptyProfile(name());
    }
    int[] bins = Bins.in(survey.arrivals, survey.arrivals.band());
    List<Pair> all = pairs(survey, bins);
    Require.that(
        !all.isEmpty(),
        "No two levels with one source are %s to %s m apart; [change"
            + " {SlidingPairs.withPairDistance}].",
        settings.get(LEAST),
        settings.get(MOST));
    List<Pair> positive = Lists.filter(all, p -> !(settings.get(NEGATIVES) && p.inverseQ < 0));
    double mean = Stats.mean(positive, Pair::inverseQ);
    double limit = 5 * PROBABLE_ERROR * Stats.deviation(Vectors.each(positive, Pair::inverseQ));
    Function<Pair, String> verdict =
        p ->
            settings.get(NEGATIVES) && p.inverseQ < 0
                ? "negative"
                : settings.get(OUTLIERS) && Math.abs(p.inverseQ - mean) > limit ? "outlier" : "";
    List<Pair> kept = Lists.filter(all, p -> verdict.apply(p).isEmpty());
    List<List<Pair>> zones =
        Lists.tabulate(layers.count(), k -> zone(kept, layers.top(k), layers.bottom(k)));
    LayerRegression.Fit scatter =
        new LayerRegression(survey)
            .fit(SpectralRatio.measure(survey.levels, bins, 1, false).steadied(survey.levels));
    List<double[]> others =
        WindowChoice.others(survey.arrivals).stream()
            .map(a -> SpectralRatio.measure(a.used(), Bins.near(a, a.band()), 1, false).values())
            .map(t -> Vectors.each(zones, z -> mean(z, p -> (t[p.lower] - t[p.upper]) / p.seconds)))
            .toList();
    double[] means = Vectors.each(zones, zone -> mean(zone, Pair::inverseQ));
    Estimate slopes =
        scatter.errors(means, Lists.map(zones, zone -> influence(zone, survey.levels.size())));
    QProfile profile =
        survey.profile(
            name(),
            LayerRegression.inverseQ(slopes)
                .plus(ErrorTerm.WINDOW_CHOICE, Covariance.ofChoices(means, others)));
    if (kept.size() < all.size()) {
      profile =
          profile.withWarning(
              Text.fill(
                  "Of %s pairs, %s negative ones and %s outliers were rejected.",
                  all.size(), all.size() - positive.size(), positive.size() - kept.size()));
    }
    if (IntStream.range(0, layers.count())
        .anyMatch(
            k ->
                zones.get(k).stream().anyMatch(p -> !inside(p, layers.top(k), layers.bottom(k))))) {
      profile =
          profile.withNotices(
              List.of(
                  Notice.of(
                      "#pairs-blurred: Some layers take pairs by mid-depth, so their values are"
                          + " blurred with their neighbours'.")));
    }
    return profile
        .withEvidence("pairs", ratios(all, kept, verdict))
        .withEvidence("zones", zoneTable(layers, zones))
        .withEvidence("levels", scatter.levels());
  }

  private List<Pair> pairs(LayeredSurvey survey, int[] bins) {
    List<Level> levels = survey.levels;
    double[] hertz = Bins.hertz(levels.get(0).spectrum(), bins);
    List<double[]> logs = Lists.map(levels, l -> Bins.logs(l.spectrum(), bins));
    int direction = survey.isUpgoing() ? -1 : 1;
    int stride = 1 + levels.size() / MOST_LEVELS;
    List<Pair> pairs = new ArrayList<>();
    for (int a = 0; a < levels.size(); a += stride) {
      for (int b = a + stride; b < levels.size(); b += stride) {
        double apart = levels.get(b).depth() - levels.get(a).depth();
        double seconds = levels.get(b).travelSeconds() - levels.get(a).travelSeconds();
        if (apart >= settings.get(LEAST)
            && apart <= settings.get(MOST)
            && seconds * direction > 0
            && survey.groups[a] == survey.groups[b]) {
          double[] ratio = logs.get(b).clone();
          Vectors.addScaled(ratio, logs.get(a), -1);
          Line line = Line.fit(hertz, ratio);
          double deviation = line.slopeError() > 0 ? line.slopeError() : 1;
          pairs.add(
              new Pair(
                  a,
                  b,
                  levels.get(a).depth(),
                  levels.get(b).depth(),
                  seconds,
                  -line.slope() / (Math.PI * seconds),
                  deviation / (Math.PI * Math.abs(seconds))));
        }
      }
    }
    return Lists.sorted(pairs, Pair::depth);
  }

  private static boolean inside(Pair pair, double top, double bottom) {
    double slack = 0.01 * (bottom - top);
    return pair.top >= top - slack && pair.bottom <= bottom + slack;
  }

  private List<Pair> zone(List<Pair> kept, double top, double bottom) {
    List<Pair> whole = Lists.filter(kept, p -> inside(p, top, bottom));
    return whole.isEmpty() || settings.get(MID_DEPTH)
        ? Lists.filter(kept, p -> p.depth() >= top && p.depth() < bottom)
        : whole;
  }

  private static double mean(List<Pair> pairs, ToDoubleFunction<Pair> value) {
    double[] weights = Vectors.each(pairs, p -> 1 / p.deviation);
    return Vectors.dot(weights, Vectors.each(pairs, value)) / Vectors.sum(weights);
  }

  /** Returns how much a zone's mean moves with each level's t*. */
  private static double[] influence(List<Pair> zone, int levels) {
    double total = Vectors.sum(zone, p -> 1 / p.deviation);
    double[] influence = new double[levels];
    for (Pair p : zone) {
      influence[p.lower] += 1 / (p.deviation * total * p.seconds);
      influence[p.upper] -= 1 / (p.deviation * total * p.seconds);
    }
    return influence;
  }

  private PairRatios ratios(List<Pair> all, List<Pair> kept, Function<Pair, String> verdict) {
    Map<Double, Double> running = new HashMap<>();
    Function<Double, Double> about =
        z ->
            mean(
                Lists.filter(kept, o -> Math.abs(o.depth() - z) <= settings.get(REACH)),
                Pair::inverseQ);
    return new PairRatios(
        Lists.map(
            all,
            p ->
                new PairRatios.Pair(
                    p.top,
                    p.bottom,
                    p.inverseQ,
                    p.deviation,
                    running.computeIfAbsent(p.depth(), about),
                    verdict.apply(p))));
  }

  private static Table zoneTable(Layers layers, List<List<Pair>> zones) {
    return zoneTable(
            Vectors.each(zones, z -> mean(z, Pair::inverseQ)),
            Vectors.each(zones, z -> Stats.deviation(Vectors.each(z, Pair::inverseQ))))
        .with("top_m", Vectors.tabulate(layers.count(), layers::top))
        .with("bottom_m", Vectors.tabulate(layers.count(), layers::bottom))
        .with("pairs", Vectors.each(zones, List::size))
        .select("top_m", "bottom_m", "pairs", "inv_q", "inv_q_deviation", "q", "q_least", "q_most");
  }

  /** Q's range is that of 1/Q ± one deviation, with no upper end if that reaches zero. */
  static Table zoneTable(double[] means, double[] deviations) {
    return Table.empty()
        .with("inv_q", means)
        .with("inv_q_deviation", deviations)
        .with("q", Vectors.map(means, x -> 1 / x))
        .with("q_least", Vectors.tabulate(means.length, k -> 1 / (means[k] + deviations[k])))
        .with(
            "q_most",
            Vectors.tabulate(
                means.length,
                k -> means[k] > deviations[k] ? 1 / (means[k] - deviations[k]) : Double.NaN));
  }
}
