package org.seisq.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Band;
import org.seisq.core.Layers;
import org.seisq.core.SeisqException;
import org.seisq.core.Table;
import org.seisq.core.Value;
import org.seisq.estimate.Flag;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.Spreading;
import org.seisq.internal.evidence.AlphaCurves;
import org.seisq.internal.layers.Amplitudes;
import org.seisq.internal.layers.Bins;
import org.seisq.internal.layers.ByLayer;
import org.seisq.internal.layers.LayerRegression;
import org.seisq.internal.layers.LayeredSurvey;
import org.seisq.internal.math.Line;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;

/**
 * Munadi's magnitude decay: ln(xⁿA) falls with distance x at the rate α(f) = πf/(Qv).
 *
 * <p>In each layer α(f) and its standard error come from a regression at every frequency, on
 * five-point averages of a finely sampled spectrum. The spreading exponent n is scanned for the
 * α(f) that passes through the origin, and Q follows from the slope of α(f). A wrong n, or a wrong
 * gain, shifts α(f) without tilting it: so α needs true amplitudes, while Q survives without them.
 *
 * <p>Do not read α or n from gained or normalised traces, or across a layer with fewer than three
 * levels. Distances are metres along the ray, and α is in nepers per metre.
 *
 * <p>Evidence: {@code alpha}, the scan as {@code spreading}, a {@link Spreading} named {@code
 * exponent}, {@code levels} and {@code window}.
 */
public final class MagnitudeDecay extends Value implements QEstimator<DirectArrivals> {
  /** Five points of a spectrum this fine blur it by less than the window does. */
  private static final int PADDING = 8;

  private static final int POINTS = 5;

  private record Fields(@Nullable Band band, double exponent) {}

  private final Fields fields;

  /** For {@link ServiceLoader}; the same as {@link #withDefaults}. */
  public MagnitudeDecay() {
    this(null, Double.NaN);
  }

  private MagnitudeDecay(@Nullable Band band, double exponent) {
    super(band, exponent);
    fields = new Fields(band, exponent);
  }

  /** Returns the method over the arrivals' band, scanning n from 0.5 to 2. */
  public static MagnitudeDecay withDefaults() {
    return new MagnitudeDecay();
  }

  /** Returns this over another band. */
  public MagnitudeDecay withBand(Band limits) {
    return new MagnitudeDecay(limits, fields.exponent);
  }

  /**
   * Returns this with a known spreading exponent: 1 for a spherical wave.
   *
   * @throws SeisqException if the spreading exponent is not finite
   */
  @Offered("spreading N: magnitude-decay: a known spreading exponent.")
  public MagnitudeDecay withSpreading(double n) {
    return new MagnitudeDecay(fields.band, Require.finite(n, "spreading exponent"));
  }

  @Override
  public String name() {
    return "magnitude-decay";
  }

  @Override
  public Class<DirectArrivals> input() {
    return DirectArrivals.class;
  }

  @Override
  public Map<String, Object> settings() {
    return RunRecord.of("band", fields.band).with("spreading_exponent", fields.exponent);
  }

  @Override
  public QProfile estimate(DirectArrivals arrivals, Layers layers) {
    Band used =
        fields.band != null
            ? fields.band
            : new LayeredSurvey(arrivals, layers, false).arrivals.band();
    LayeredSurvey survey =
        new LayeredSurvey(
            arrivals.withBand(used).withWindow(arrivals.window().withPadding(PADDING)),
            layers,
            true);
    if (survey.isEmpty()) {
      return survey.emptyProfile(name());
    }
    // Regressing on distance and then on frequency is the same as the reverse, which also gives the
    // interval.
    int[] members =
        IntStream.range(0, layers.count()).flatMap(k -> Arrays.stream(survey.within(k))).toArray();
    int[] constants =
        IntStream.range(0, layers.count())
            .flatMap(
                k ->
                    Arrays.stream(survey.within(k))
                        .map(i -> k * survey.groupCount() + survey.groups[i]))
            .toArray();
    QProfile profile =
        ByLayer.profile(
            name(),
            survey,
            new LayerRegression(survey, members, constants, level -> 0),
            (levels, limits) ->
                SpectralRatio.measure(
                    levels, Bins.in(levels.get(0).spectrum(), limits), POINTS, false));
    List<Decay> decays =
        IntStream.range(0, layers.count())
            .mapToObj(k -> decay(survey, k))
            .flatMap(Optional::stream)
            .toList();
    List<LayerQ> flagged = new ArrayList<>(profile.layers());
    decays.stream()
        .filter(Decay::atBound)
        .forEach(d -> flagged.set(d.layer, flagged.get(d.layer).withFlag(Flag.AT_BOUND)));
    QProfile found =
        profile
            .withLayers(flagged)
            .withEvidence("alpha", new AlphaCurves(Lists.map(decays, Decay::alpha)))
            .withEvidence("spreading", Table.concat(Lists.map(decays, Decay::scan)));
    return Amplitudes.check(
        decays.isEmpty() ? found : found.withEvidence("exponent", spreading(decays)), survey);
  }

  /** One layer's α, its scan, and the line of its amplitudes at 0 Hz against log distance. */
  private record Decay(
      int layer, AlphaCurves.Layer alpha, Table scan, boolean atBound, Line atZero) {}

  /** Returns the layers' exponents pooled, with an interval that allows for their disagreement. */
  private Spreading spreading(List<Decay> decays) {
    if (!Double.isNaN(fields.exponent)) {
      return new Spreading(fields.exponent, fields.exponent, fields.exponent);
    }
    double[] exponents = Vectors.each(decays, d -> -d.atZero.slope());
    double[] weights = Vectors.each(decays, d -> 1 / (Math.pow(d.atZero.slopeError(), 2) + 1e-12));
    double total = Vectors.sum(weights);
    double mean = Vectors.dot(weights, exponents) / total;
    double scatter =
        Vectors.dot(weights, Vectors.map(exponents, n -> (n - mean) * (n - mean)))
            / Math.max(1, decays.size() - 1);
    double reach = Stats.NORMAL_95 * Math.sqrt(Math.max(1, scatter) / total);
    return new Spreading(mean, mean - reach, mean + reach);
  }

  private Optional<Decay> decay(LayeredSurvey survey, int layer) {
    // One source at a time, since a change of source is a step in amplitude.
    List<Integer> members =
        survey.byGroup(Arrays.stream(survey.within(layer))).stream()
            .max(Comparator.comparingInt(List::size))
            .orElse(List.of());
    if (members.size() < 3) {
      return Optional.empty();
    }
    int[] bins = Bins.in(survey.arrivals, survey.arrivals.band());
    double[] hertz = Bins.hertz(survey.levels.get(0).spectrum(), bins);
    double[] x = Vectors.each(members, survey.rays()::length);
    List<double[]> logs =
        Lists.map(members, i -> Bins.logs(survey.levels.get(i).spectrum().smoothed(POINTS), bins));
    DoubleFunction<List<Line>> regress =
        n ->
            Lists.tabulate(
                bins.length,
                k ->
                    Line.fit(
                        x,
                        Vectors.tabulate(x.length, i -> -(n * Math.log(x[i]) + logs.get(i)[k]))));
    double[] trial =
        Double.isNaN(fields.exponent)
            ? Vectors.tabulate(31, j -> 0.5 + j / 20.0)
            : new double[] {fields.exponent};
    List<Line> lines =
        Arrays.stream(trial)
            .mapToObj(n -> Line.fit(hertz, Vectors.each(regress.apply(n), Line::slope)))
            .toList();
    int best =
        IntStream.range(0, trial.length)
            .boxed()
            .min(Comparator.comparingDouble(j -> Math.abs(lines.get(j).intercept())))
            .orElseThrow();
    List<Line> chosen = regress.apply(trial[best]);
    double top = survey.layers.top(layer);
    AlphaCurves.Layer alpha =
        new AlphaCurves.Layer(
            top,
            hertz,
            Vectors.each(chosen, Line::slope),
            Vectors.each(chosen, Line::slopeError),
            Vectors.map(hertz, v -> lines.get(best).at(v)),
            trial[best]);
    Table scan =
        Table.empty()
            .with("top_m", Vectors.tabulate(trial.length, j -> top))
            .with("spreading_exponent", trial)
            .with("alpha_at_0_hz_per_m", Vectors.each(lines, Line::intercept))
            .with(
                "inv_q",
                Vectors.each(
                    lines, line -> line.slope() * survey.rays().velocity(layer) / Math.PI));
    Line atZero =
        Line.fit(
            Vectors.map(x, Math::log),
            Vectors.each(logs, level -> Line.fit(hertz, level).intercept()));
    return Optional.of(
        new Decay(
            layer,
            alpha,
            scan,
            trial.length > 1 && (best == 0 || best == trial.length - 1),
            atZero));
  }
}
