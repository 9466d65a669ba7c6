package org.seisq.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Layers;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.errors.Covariance;
import org.seisq.internal.errors.ErrorTerm;
import org.seisq.internal.errors.Estimate;
import org.seisq.internal.inverse.DenseOperator;
import org.seisq.internal.inverse.Misfit;
import org.seisq.internal.inverse.NormalEquations;
import org.seisq.internal.layers.LayeredSurvey;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;

/**
 * Layers that the data resolve, for when the user gives none.
 *
 * <p>Cumulative t* against travel time is a line that bends where Q changes. Bends are added one at
 * a time, each where it lowers the misfit most, while the Bayesian information criterion improves.
 * Misfit is first divided by the number of levels that share their errors.
 *
 * <p>{@link #widen} adds the uncertainty of the choice to the intervals, so give your own layers
 * where the geology is known.
 */
public final class LayerChoice extends Value {
  private static final int MOST_LAYERS = 12;
  private static final int MOST_POINTS = 120;
  private static final int LEAST_POINTS_IN_LAYER = 6;

  /** The chosen bends sit where the noise favours them, so misfits count this many times less. */
  private static final double TEMPER = 4;

  private record Fields(Layers layers, Notice explanation) {}

  private final Fields fields;
  private final Optional<Covariance> error;

  private LayerChoice(Layers layers, Optional<Covariance> error, Notice explanation) {
    super(layers, explanation);
    fields = new Fields(layers, explanation);
    this.error = error;
  }

  private record Point(double depth, double time, double tStar, double weight, int group) {}

  /**
   * Chooses layers from the shallowest used level to the deepest.
   *
   * @throws SeisqException if every usable level is at one depth
   */
  public static LayerChoice of(DirectArrivals arrivals) {
    List<Level> levels = arrivals.used();
    double top = levels.get(0).depth();
    double bottom = levels.get(levels.size() - 1).depth();
    Require.that(
        bottom > top, "Every usable level is at %s m, and Q needs at least two depths.", top);
    LayeredSurvey survey =
        new LayeredSurvey(
            arrivals,
            Layers.evenly(top, bottom, Math.max(1, Math.min(8, levels.size() / 10))),
            false);
    if (levels.size() <= 2 * LEAST_POINTS_IN_LAYER || survey.isEmpty()) {
      return new LayerChoice(
          rounded(DoubleStream.of(top, bottom), levels),
          Optional.empty(),
          Notice.of(
              "One layer was fitted, since %s levels are too few to place a boundary.",
              levels.size()));
    }
    AmplitudeFit solved = AmplitudeFit.of(survey, 0);
    int size = 1 + (levels.size() - 1) / MOST_POINTS;
    List<Point> points = points(survey, solved, size);
    double price = Math.max(1, solved.fit().sharing() / size) * (2 * Math.log(points.size()) + 2);
    List<Integer> bends = new ArrayList<>();
    while (bends.size() + 1 < MOST_LAYERS) {
      List<Integer> more = new ArrayList<>(bends);
      addBest(points, more);
      // An earlier bend may have split the difference between two real ones.
      for (int pass = 0; pass < 2 * more.size() && more.size() > 1; pass++) {
        more.remove(0);
        addBest(points, more);
      }
      if (!(misfit(points, bends) - misfit(points, more) > price)) {
        break;
      }
      bends = more;
    }
    Layers layers =
        rounded(
            DoubleStream.concat(
                DoubleStream.of(top, bottom),
                divideLong(bends, points.size()).stream().mapToDouble(j -> points.get(j).depth)),
            levels);
    return new LayerChoice(
        layers,
        Optional.of(spread(points, bends, layers, price)),
        Notice.of(
            "Layers were chosen from the data: boundaries were added where cumulative t* bends,"
                + " while the Bayesian information criterion improved, with at least %s levels to a"
                + " layer, and a layer holding over half of a long survey was divided. That gave"
                + " %s. Intervals allow for other boundaries that fit nearly as well; [{withLayers}"
                + " sets your own].",
            LEAST_POINTS_IN_LAYER * size, layers));
  }

  /** Returns layers with round boundaries, near enough for the levels to count as on them. */
  private static Layers rounded(DoubleStream boundaries, List<Level> levels) {
    double step =
        Math.min(
            1,
            Math.pow(
                10, Math.floor(Math.log10(Stats.spacing(Vectors.each(levels, Level::depth)) / 6))));
    return Layers.of(
        boundaries
            .map(z -> Text.rounded(Math.rint(z / step) * step, 10))
            .distinct()
            .sorted()
            .toArray());
  }

  // One long layer would hide which depths are well measured and which are not.
  private static List<Integer> divideLong(List<Integer> bends, int count) {
    List<Integer> ends = Stream.concat(bends.stream(), Stream.of(0, count - 1)).sorted().toList();
    List<Integer> all = new ArrayList<>(bends);
    for (int j = 1; j < ends.size() && count >= 8 * LEAST_POINTS_IN_LAYER; j++) {
      int length = ends.get(j) - ends.get(j - 1);
      int parts = length > 0.8 * count ? 3 : length > 0.55 * count ? 2 : 1;
      for (int part = 1; part < parts; part++) {
        all.add(ends.get(j - 1) + length * part / parts);
      }
    }
    return all;
  }

  private static List<Point> points(LayeredSurvey survey, AmplitudeFit solved, int size) {
    return Lists.map(
        IntStream.range(0, survey.levels.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> List.of(i / size, survey.groups[i]),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values(),
        run -> {
          double[] weights = Vectors.each(run, i -> 1 / solved.fit().variance(i));
          double total = Vectors.sum(weights);
          int middle = run.get(run.size() / 2);
          return new Point(
              survey.levels.get(middle).depth(),
              Vectors.dot(weights, Vectors.each(run, i -> Vectors.sum(survey.rays().times(i))))
                  / total,
              Vectors.dot(weights, Vectors.each(run, i -> solved.measured().values()[i])) / total,
              total,
              survey.groups[middle]);
        });
  }

  private static void addBest(List<Point> points, List<Integer> bends) {
    List<Double> misfits =
        Parallel.map(
            points.size(),
            j -> {
              boolean room =
                  j >= LEAST_POINTS_IN_LAYER
                      && j < points.size() - LEAST_POINTS_IN_LAYER
                      && bends.stream().allMatch(b -> Math.abs(b - j) >= LEAST_POINTS_IN_LAYER);
              return room
                  ? misfit(points, Stream.concat(bends.stream(), Stream.of(j)).toList())
                  : Double.POSITIVE_INFINITY;
            });
    double least = Vectors.min(misfits, misfit -> misfit);
    if (Double.isFinite(least)) {
      bends.add(misfits.indexOf(least));
    }
  }

  /**
   * Returns how each layer's mean 1/Q spreads over the models with one bend moved, added or taken
   * away.
   */
  private static Covariance spread(
      List<Point> points, List<Integer> bends, Layers layers, double price) {
    Set<List<Integer>> rivals = new LinkedHashSet<>();
    for (int gone = -1; gone < bends.size(); gone++) {
      List<Integer> rest = new ArrayList<>(bends);
      rest.remove(gone < 0 ? (Integer) gone : bends.get(gone));
      rivals.add(rest);
      IntStream.range(2, points.size() - 2)
          .filter(j -> !rest.contains(j))
          .forEach(j -> rivals.add(Lists.joined(rest, List.of(j))));
    }
    List<List<Integer>> all = List.copyOf(rivals);
    List<Curve> curves = Parallel.map(all.size(), r -> curve(points, all.get(r)));
    double[] costs =
        Vectors.tabulate(all.size(), r -> curves.get(r).misfit + price / 2 * all.get(r).size());
    double least = Vectors.min(costs);
    double scale = price / (2 * Math.log(points.size()) + 2) * TEMPER;
    double[] weights = Vectors.map(costs, c -> Math.exp((least - c) / (2 * scale)));
    double[] depths = Vectors.each(points, Point::depth);
    double[] times = Vectors.each(points, Point::time);
    Function<Curve, double[]> means =
        curve ->
            Vectors.tabulate(
                layers.count(),
                k -> {
                  ToDoubleFunction<double[]> across =
                      y ->
                          Samples.interpolate(depths, y, layers.bottom(k))
                              - Samples.interpolate(depths, y, layers.top(k));
                  return across.applyAsDouble(curve.tStars) / across.applyAsDouble(times);
                });
    double[] chosen = means.apply(curve(points, divideLong(bends, points.size())));
    List<double[]> others = Lists.map(curves, means);
    return Covariance.of(
        layers.count(),
        (j, k) ->
            Vectors.sum(
                    weights.length,
                    r ->
                        weights[r] > 1e-9
                            ? weights[r]
                                * (others.get(r)[j] - chosen[j])
                                * (others.get(r)[k] - chosen[k])
                            : 0)
                / Vectors.sum(weights));
  }

  /** A line with bends: its t* at each point, less the source's, and its misfit. */
  @SuppressWarnings("ArrayRecordComponent") // a working array, never compared
  private record Curve(double[] tStars, double misfit) {}

  private static double misfit(List<Point> points, List<Integer> bends) {
    return curve(points, bends).misfit;
  }

  private static Curve curve(List<Point> points, List<Integer> bends) {
    int count = bends.size();
    int unknowns = count + 2 + points.stream().mapToInt(Point::group).max().orElse(0);
    double[][] rows = new double[points.size()][unknowns];

    for (int i = 0; i < rows.length; i++) {
      Point point = points.get(i);
      for (int b = 0; b < count; b++) {
        rows[i][b] = i > bends.get(b) ? point.time - points.get(bends.get(b)).time : 0;
      }
      rows[i][count] = point.time;
      rows[i][count + 1 + point.group] = 1;
    }
    // A bend that a source group's constant can stand in for gains nothing, and so is not chosen.
    Misfit misfit =
        new Misfit(
            new DenseOperator(rows),
            Vectors.each(points, Point::tStar),
            Vectors.each(points, Point::weight));
    double[] x = NormalEquations.solve(misfit).values();
    double[] slopes = Arrays.copyOf(x, count + 1);
    return new Curve(
        Vectors.tabulate(rows.length, i -> Vectors.dot(slopes, rows[i], 0)), misfit.at(x));
  }

  /**
   * Returns a profile over these layers with the uncertainty of their boundaries in its intervals.
   * Any other is unchanged.
   */
  public QProfile widen(QProfile profile) {
    return error
        .filter(
            e ->
                profile.kind() != QProfile.Kind.SCATTERING
                    && Arrays.equals(
                        Vectors.each(profile.layers(), LayerQ::top),
                        Vectors.tabulate(layers().count(), layers()::top)))
        .map(e -> Estimate.of(profile).plus(ErrorTerm.BOUNDARY_CHOICE, e).applyTo(profile))
        .orElse(profile);
  }

  /** Returns the layers. */
  public Layers layers() {
    return fields.layers;
  }

  /** Returns how they were chosen, in words. */
  public String explanation() {
    return fields.explanation.toString();
  }

  /** Returns the explanation as a value, with the option that overrules the choice. */
  public Notice notice() {
    return fields.explanation;
  }

  @Override
  public String toString() {
    return explanation();
  }
}
