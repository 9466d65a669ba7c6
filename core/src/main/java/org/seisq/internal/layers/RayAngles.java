package org.seisq.internal.layers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.seisq.core.Notice;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.LevelFit;
import org.seisq.internal.evidence.AngleTrends;
import org.seisq.internal.inverse.DenseOperator;
import org.seisq.internal.inverse.Misfit;
import org.seisq.internal.inverse.NormalEquations;
import org.seisq.internal.math.Line;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;

/** A walkaway's layers as each shot point alone sees them, tested for a trend with ray angle. */
public final class RayAngles {
  /** A trend needs so many shot points, over so many degrees. */
  private static final int LEAST_POINTS = 4;

  private static final double LEAST_DEGREES = 10;

  /** The standard errors that a trend must reach. It is high, since each layer is tested twice. */
  private static final double SIGNIFICANT = 3.5;

  /** The relative error of one shot's velocity, from thin beds and from rays that are not exact. */
  private static final double VELOCITY_ERROR = 0.02;

  /** The error in 1/Q at 45° from refracted and converted waves. It grows as tan² of the angle. */
  private static final double OBLIQUE_ERROR = 0.003;

  /** The most by which a shot's 1/Q, or its relative slowness, is expected to differ. */
  private static final double ROOM = 0.2;

  private RayAngles() {}

  /** Returns a row for each source and layer: the profile's value, corrected by its residuals. */
  public static List<AngleTrends.Row> rows(LayeredSurvey survey, QProfile profile) {
    Map<Integer, LevelFit.Row> fits =
        profile.evidence(LevelFit.class).stream()
            .flatMap(f -> f.rows().stream())
            .collect(Collectors.toMap(LevelFit.Row::trace, r -> r));
    List<AngleTrends.Row> rows = new ArrayList<>();
    if (survey.isEmpty() || survey.isUpgoing()) {
      return rows;
    }
    for (List<Integer> members :
        survey.byGroup(
            IntStream.range(0, survey.levels.size())
                .filter(i -> fits.containsKey(survey.levels.get(i).number())))) {
      List<LevelFit.Row> own = Lists.map(members, i -> fits.get(survey.levels.get(i).number()));
      Set<Integer> mine = Set.copyOf(members);
      NormalEquations.Solution loss =
          correction(
              survey,
              members,
              Vectors.each(own, LevelFit.Row::residual),
              Vectors.each(own, LevelFit.Row::error),
              Design.OVERBURDEN_ERROR);
      NormalEquations.Solution time =
          correction(
              survey,
              members,
              Vectors.each(members, survey.rays()::residual),
              Vectors.each(members, i -> 0.02 * survey.arrivals.periodSeconds()),
              1e-6);
      for (int k = 0; k < profile.layers().size(); k++) {
        int index = k;
        LayerQ layer = profile.layers().get(k);
        double[] sines =
            Arrays.stream(survey.within(k))
                .filter(mine::contains)
                .mapToDouble(i -> survey.rays().obliquity(i, index))
                .toArray();
        if (sines.length > 2 && layer.inverseQ().isPresent()) {
          double sine = Stats.median(sines);
          double error =
              Math.hypot(
                  Math.sqrt(loss.variance(k)),
                  Math.hypot(layer.inverseQ().halfWidth() / 2, OBLIQUE_ERROR * sine / (1 - sine)));
          rows.add(
              new AngleTrends.Row(
                  survey.levels.get(members.get(0)).shot(),
                  layer.top(),
                  layer.bottom(),
                  Math.toDegrees(Math.asin(Math.sqrt(sine))),
                  layer.inverseQ().value() + loss.values()[k],
                  error,
                  layer.velocity() / (1 + time.values()[k])));
        }
      }
    }
    return rows;
  }

  /**
   * Regresses one source's residuals on its rays' times, with a constant. The overburden's
   * coefficient may differ by so much.
   */
  private static NormalEquations.Solution correction(
      LayeredSurvey survey,
      List<Integer> members,
      double[] residuals,
      double[] errors,
      double overburden) {
    int count = survey.layers.count();
    double[][] rows = members.stream().map(survey.rays()::times).toArray(double[][]::new);
    Arrays.setAll(
        rows, i -> DoubleStream.concat(Arrays.stream(rows[i]), DoubleStream.of(1)).toArray());
    return NormalEquations.solve(
        new Misfit(new DenseOperator(rows), residuals, Vectors.map(errors, e -> 1 / (e * e))),
        Misfit.prior(count + 2, 0, count + 1, j -> 0, j -> j < count ? ROOM : overburden));
  }

  /** Returns a survey's profile with its trends, which take several shot points. */
  public static QProfile added(QProfile profile, LayeredSurvey survey) {
    return survey.groupCount() < LEAST_POINTS ? profile : added(profile, rows(survey, profile));
  }

  /** Returns a profile with the rows and their trends as evidence, if they span enough angles. */
  public static QProfile added(QProfile profile, List<AngleTrends.Row> all) {
    Collection<List<AngleTrends.Row>> layers =
        Lists.grouped(
                Lists.sorted(Lists.sorted(all, AngleTrends.Row::degrees), AngleTrends.Row::top),
                AngleTrends.Row::top)
            .values();
    if (layers.stream()
        .noneMatch(
            rows ->
                rows.size() >= LEAST_POINTS
                    && rows.get(rows.size() - 1).degrees() - rows.get(0).degrees()
                        > LEAST_DEGREES)) {
      return profile;
    }
    List<AngleTrends.Trend> trends =
        Lists.map(
            layers,
            rows ->
                new AngleTrends.Trend(
                    rows.get(0).top(),
                    rows.get(0).bottom(),
                    hasTrend(rows, AngleTrends.Row::inverseQ, AngleTrends.Row::error),
                    hasTrend(rows, r -> Math.log(r.velocity()), r -> VELOCITY_ERROR)));
    return profile
        .withEvidence(
            "angles", new AngleTrends(layers.stream().flatMap(List::stream).toList(), trends))
        .withNotices(
            trends.stream()
                .filter(t -> t.inverseQ() || t.velocity())
                .map(
                    t ->
                        Notice.of(
                            "#anisotropy: From %s to %s m, %s changes significantly with ray angle,"
                                + " so the profile is a mean over angles; [for vertical rays, use"
                                + " the near shots alone].",
                            t.top(), t.bottom(), t.velocity() ? "velocity" : "1/Q"))
                .toList());
  }

  /** Tests the slope against sin²θ, with the larger of the stated and the observed errors. */
  private static boolean hasTrend(
      List<AngleTrends.Row> rows,
      ToDoubleFunction<AngleTrends.Row> value,
      ToDoubleFunction<AngleTrends.Row> error) {
    double[] x = Vectors.each(rows, r -> Math.pow(Math.sin(Math.toRadians(r.degrees())), 2));
    double[] w = Vectors.each(rows, r -> Math.pow(error.applyAsDouble(r), -2));
    Line line = Line.fit(x, Vectors.each(rows, value), w);
    double centre = Vectors.dot(w, x) / Vectors.sum(w);
    double spread = Vectors.sum(x.length, i -> w[i] * Math.pow(x[i] - centre, 2));
    return rows.size() >= LEAST_POINTS
        && Math.abs(line.slope())
            > SIGNIFICANT * Math.sqrt(Math.max(1, line.misfit() / (rows.size() - 2)) / spread);
  }
}
