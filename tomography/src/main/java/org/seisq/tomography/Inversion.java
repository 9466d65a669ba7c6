package org.seisq.tomography;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.seisq.core.Progress;
import org.seisq.core.Table;
import org.seisq.internal.Checkpoint;
import org.seisq.internal.Line;
import org.seisq.internal.Require;
import org.seisq.internal.Stats;
import org.seisq.internal.Text;
import org.seisq.spectral.SpectrumShape;

/** One run of the tomography: velocity, then attenuation, then the resolution test. */
final class Inversion {
  private static final int BENDING_PASSES = 4;

  /** A centroid whose error passes this share of the spectrum's width says nothing of a shift. */
  private static final double NOISY = 0.25;

  private final Tomography.Fields settings;
  private final CrosswellSurvey survey;
  private final Progress progress;
  private final RaySet set;
  private final Grid grid;
  private final List<String> warnings;
  private final List<String> notes = new ArrayList<>();
  private final Map<String, Double> summary = new LinkedHashMap<>();

  /** Why each ray was left out once the velocities were known, or empty. */
  private final String[] stray;

  private int stage;

  private record Image(LinearProblem problem, Solver solver, Solution solution) {
    double[] values() {
      return solution.image();
    }
  }

  Inversion(Tomography.Fields settings, CrosswellSurvey survey, Progress progress) {
    this.progress = progress;
    this.settings = settings;
    this.survey = survey;
    set = new RaySet(survey, settings);
    grid = set.grid;
    stray = new String[set.rays.size()];
    warnings = new ArrayList<>(survey.warnings);
  }

  private Runnable checkpoint(String name) {
    int done = stage++;
    return () -> Checkpoint.pass(progress, name, done, BENDING_PASSES + 3);
  }

  Tomogram run() {
    boolean centroids = set.rays.stream().anyMatch(o -> !Double.isNaN(o.centroid()));
    double variance = centroids ? variance() : Double.NaN;
    Image velocity = velocity(centroids ? Solver.smooth() : settings.solver);
    double[] slowness = velocity.values();
    List<Ray> rays = set.trace(slowness, settings.curved);
    double[] late =
        Stats.tabulate(rays.size(), i -> set.rays.get(i).pick() - rays.get(i).seconds());
    double timeZero = velocity.problem.constant(late);
    double[] pickResiduals = Stats.tabulate(late.length, i -> late[i] - timeZero);
    // A pick that no image explains has caught another wave, and its centroid is that wave's too.
    double limit =
        Math.max(
            8 * Stats.robustDeviation(pickResiduals),
            0.05 * Stats.mean(Stats.each(rays, Ray::seconds)));
    Arrays.setAll(stray, i -> Math.abs(pickResiduals[i]) > limit ? "pick fits no image" : "");
    double[] fitting =
        IntStream.range(0, stray.length)
            .filter(i -> stray[i].isEmpty())
            .mapToDouble(i -> pickResiduals[i])
            .toArray();
    if (fitting.length < stray.length) {
      warnings.add(
          Text.fill(
              "%s picks miss the velocity image by over %s s, and their rays were left out.",
              stray.length - fitting.length, Text.number(limit, 2)));
    }
    summary.put("rays_used", (double) fitting.length);
    summary.put("time_zero_s", timeZero);
    summary.put("pick_rms_s", Stats.rms(fitting));
    double[] inverseQ = Stats.tabulate(grid.size(), j -> Double.NaN);
    double[] centroidResiduals = Stats.tabulate(rays.size(), i -> Double.NaN);
    Image last = velocity;
    if (centroids) {
      last = attenuation(new RayMatrix(rays, slowness), variance, centroidResiduals);
      inverseQ = last.values();
    }
    double[] coverage =
        new RayMatrix(rays, Stats.tabulate(grid.size(), j -> 1 / grid.cell()))
            .transposeTimes(Stats.tabulate(rays.size(), i -> stray[i].isEmpty() ? 1 : 0));
    UnaryOperator<double[]> masked =
        values -> Stats.tabulate(values.length, j -> coverage[j] > 0 ? values[j] : Double.NaN);
    double[][] checkerboard = checkerboard(last);
    Table cells =
        Table.empty()
            .with("x_m", Stats.tabulate(grid.size(), j -> grid.centre(j).x()))
            .with("z_m", Stats.tabulate(grid.size(), j -> grid.centre(j).depth()))
            .with("velocity_m_s", masked.apply(Stats.tabulate(grid.size(), j -> 1 / slowness[j])))
            .with("inv_q", masked.apply(inverseQ))
            .with("coverage", coverage)
            .with("checkerboard", checkerboard[0])
            .with("checkerboard_recovered", masked.apply(checkerboard[1]));
    long negative = Arrays.stream(cells.numbers("inv_q")).filter(q -> q < 0).count();
    if (negative > 0) {
      warnings.add(
          Text.fill(
              "1/Q is negative in %s cells, which absorption cannot cause; look at the residuals"
                  + " against angle, or bound it with --inv-q-bounds.",
              negative));
    }
    checkpoint("done").run();
    return new Tomogram(
        grid, cells, rayTable(pickResiduals, centroidResiduals), summary, notes, warnings);
  }

  private Image velocity(Solver solver) {
    double[] picks = Stats.each(set.rays, Observation::pick);
    double[] lengths = Stats.each(set.rays, Observation::length);
    Line moveout = Line.fit(lengths, picks);
    double typical = settings.timeZero ? moveout.slope() : Stats.sum(picks) / Stats.sum(lengths);
    Require.that(
        typical > 0,
        "The picks do not grow with distance, so no velocity fits them; check the geometry, or drop"
            + " --time-zero.");
    if (!settings.timeZero && Math.abs(moveout.intercept()) > 0.15 * Stats.mean(picks)) {
      warnings.add(
          Text.fill(
              "The picks extrapolate to %s s at no distance, so they may hold a delay; --time-zero"
                  + " solves for it.",
              Text.number(moveout.intercept(), 3)));
    }
    double[] ones = Stats.tabulate(grid.size(), j -> 1);
    double[] slowness = Stats.scaled(ones, typical);
    double[] stated = set.weights(Observation::pickError);
    double[] weights = stated;
    Image image = null;
    for (int pass = 0; pass < BENDING_PASSES; pass++) {
      Runnable checkpoint = checkpoint("velocity");
      List<Ray> rays = set.trace(slowness, settings.curved && pass > 0);
      RayMatrix matrix = new RayMatrix(rays, ones);
      // Cell lengths only approximate the interpolated field, so their error is moved into the
      // data.
      double[] linear = matrix.times(slowness);
      LinearProblem problem =
          problem(
              matrix,
              Stats.tabulate(picks.length, i -> picks[i] - rays.get(i).seconds() + linear[i]),
              weights,
              settings.timeZero,
              Math.max(1 / settings.highVelocity, typical / 10),
              Math.min(1 / settings.lowVelocity, typical * 10));
      problem =
          problem.with(
              p ->
                  p.statedError =
                      Double.isNaN(settings.pickError) && survey.statedErrors
                          ? Stats.median(Stats.each(set.rays, Observation::pickError))
                          : settings.pickError);
      // The strength is chosen again once the rays have bent and outliers have lost weight.
      Solution solution =
          image == null || pass == 1
              ? solver.solve(problem, checkpoint)
              : solver.repeat(problem, image.solution, slowness, checkpoint);
      image = new Image(problem, solver, solution);
      slowness = solution.image();
      weights = RaySet.distrust(stated, problem.residuals(slowness));
    }
    return noted("Velocity", Objects.requireNonNull(image));
  }

  private LinearProblem problem(
      RayMatrix matrix,
      double[] data,
      double[] weights,
      boolean freeConstant,
      double low,
      double high) {
    Require.that(
        low < high,
        "The bounds on velocity are over ten times off what the picks show; give --velocity-bounds"
            + " in m/s.");
    return new LinearProblem(grid, matrix, data, weights)
        .with(
            p -> {
              p.held = set.held;
              p.freeConstant = freeConstant;
              p.low = low;
              p.high = high;
            });
  }

  private Image noted(String quantity, Image image) {
    notes.add(quantity + ": " + image.solution.stop());
    long bound =
        Arrays.stream(image.values())
            .filter(v -> v <= image.problem.low || v >= image.problem.high)
            .count();
    if (bound > 0) {
      warnings.add(
          Text.fill(
              "%s rests on a bound in %s cells, where the bound set it and not the data.",
              quantity, bound));
    }
    return image;
  }

  private double variance() {
    double measured =
        Double.isNaN(settings.variance)
            ? Stats.median(Stats.each(set.rays, Observation::variance))
            : settings.variance;
    double variance =
        settings.shape.variance(
            measured, Double.isNaN(settings.bandwidth) ? survey.bandwidth : settings.bandwidth);
    Require.that(
        variance > 0,
        "Centroids need the spectrum's width: give a variance_hz2 column or --variance for a"
            + " Gaussian, or --bandwidth for a boxcar or a triangle.");
    return variance;
  }

  private Image attenuation(RayMatrix times, double variance, double[] residualsHz) {
    ShiftLaw exact = survey.exact;
    ShiftLaw law =
        exact != null && settings.shape == SpectrumShape.EXACT && Double.isNaN(settings.variance)
            ? exact
            : ShiftLaw.linear(variance);
    double[] centroids =
        Stats.each(
            set.rays,
            o -> o.centroidError() > NOISY * Math.sqrt(variance) ? Double.NaN : o.centroid());
    long noisy =
        IntStream.range(0, centroids.length)
            .filter(i -> Double.isNaN(centroids[i]) && !Double.isNaN(set.rays.get(i).centroid()))
            .count();
    if (noisy > 0) {
      warnings.add(
          Text.fill("The centroids of %s rays are too noisy, and were left out of 1/Q.", noisy));
    }
    Require.atLeast(
        (int) Arrays.stream(centroids).filter(Double::isFinite).count(),
        4,
        "number of usable centroids");
    boolean solved =
        Double.isNaN(settings.sourceHz) && settings.source == Tomography.SourceCentroid.SOLVED;
    double assumed =
        law.tStar(Double.isNaN(settings.sourceHz) ? Stats.max(centroids) : settings.sourceHz);
    double[] stated =
        set.weights(o -> o.centroidError() / (o.variance() > 0 ? o.variance() : variance));
    Arrays.setAll(stated, i -> Double.isNaN(centroids[i]) || !stray[i].isEmpty() ? 0 : stated[i]);
    LinearProblem first =
        problem(
            times,
            Stats.tabulate(
                centroids.length, i -> stated[i] > 0 ? law.tStar(centroids[i]) - assumed : 0),
            stated,
            solved,
            settings.lowInverseQ,
            settings.highInverseQ);
    Runnable checkpoint = checkpoint("attenuation");
    double[] rough = new Regularised(first, false, checkpoint).solve(3, first.uniform(), 1);
    LinearProblem problem =
        first.with(p -> p.weights = RaySet.distrust(stated, first.residuals(rough)));
    // SIRT trades the source against a uniform 1/Q far too slowly, so a smooth solution settles the
    // source first.
    double shift =
        solved && settings.solver.isSirt()
            ? problem.constant(
                problem.unexplained(Solver.smooth().solve(problem, checkpoint).image()))
            : 0;
    Solution solution =
        settings.solver.solve(
            shift == 0
                ? problem
                : problem.with(
                    p -> {
                      p.data = Stats.tabulate(stated.length, i -> first.data[i] - shift);
                      p.freeConstant = false;
                    }),
            checkpoint);
    double[] residuals = problem.residuals(solution.image());
    Arrays.setAll(
        residualsHz,
        i ->
            stated[i] > 0
                ? centroids[i] - law.centroidHz(law.tStar(centroids[i]) - residuals[i])
                : Double.NaN);
    summary.put(
        "source_centroid_hz",
        law.centroidHz(assumed + problem.constant(problem.unexplained(solution.image()))));
    if (solved
        && summary.getOrDefault("source_centroid_hz", 0.0)
            > Stats.quantile(centroids, 0.99) + 2 * Math.sqrt(variance)) {
      warnings.add(
          "The source centroid is extrapolated far beyond any received, so the overall level of 1/Q"
              + " is uncertain; a source whose spectrum changes with angle does this. Contrasts are"
              + " safer, and --source-centroid fixes the level.");
    }
    summary.put("source_variance_hz2", variance);
    summary.put(
        "centroid_rms_hz",
        Stats.rms(Arrays.stream(residualsHz).filter(Double::isFinite).toArray()));
    summary.put(
        "variance_explained", 1 - first.misfit(solution.image()) / first.misfit(first.uniform()));
    return noted("1/Q", new Image(problem, settings.solver, solution));
  }

  /** Returns squares of ±1 and what the same rays and solver, without noise, make of them. */
  private double[][] checkerboard(Image image) {
    int side = Math.max(2, grid.columns() / 4);
    double[] squares =
        Stats.tabulate(
            grid.size(),
            j -> (j % grid.columns() / side + j / grid.columns() / side) % 2 == 0 ? 1 : -1);
    double height = Math.max(Stats.deviation(image.values()), image.problem.contrast());
    LinearProblem test =
        image.problem.with(
            p -> {
              p.data = p.matrix.times(Stats.scaled(squares, height));
              p.low = Double.NEGATIVE_INFINITY;
              p.high = Double.POSITIVE_INFINITY;
            });
    return new double[][] {
      squares,
      Stats.scaled(
          image
              .solver
              .repeat(test, image.solution, test.uniform(), checkpoint("checkerboard"))
              .image(),
          1 / height)
    };
  }

  private Table rayTable(double[] pickResiduals, double[] centroidResiduals) {
    Map<Integer, Integer> index = new HashMap<>();
    IntStream.range(0, set.rays.size()).forEach(i -> index.put(set.rays.get(i).trace(), i));
    UnaryOperator<double[]> inFileOrder =
        values ->
            Stats.each(
                survey.observations,
                o ->
                    index.containsKey(o.trace())
                        ? values[index.getOrDefault(o.trace(), 0)]
                        : Double.NaN);
    List<String> reasons =
        survey.observations.stream()
            .map(
                o ->
                    !o.used()
                        ? o.reason()
                        : index.containsKey(o.trace())
                            ? stray[index.getOrDefault(o.trace(), 0)]
                            : "too steep")
            .toList();
    return survey
        .table()
        .with("used", reasons.stream().map(reason -> Boolean.toString(reason.isEmpty())).toList())
        .with("reason", reasons)
        .with("pick_residual_s", inFileOrder.apply(pickResiduals))
        .with("centroid_residual_hz", inFileOrder.apply(centroidResiduals));
  }
}
