package org.seisq.tomography;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Progress;
import org.seisq.core.Table;
import org.seisq.internal.formatting.Text;
import org.seisq.internal.statistics.Stats;

/**
 * One run of the tomography: velocity, then attenuation, then the resolution test, gathered into a
 * tomogram.
 */
final class Inversion {
  private final Tomography.Fields settings;
  private final CrosswellSurvey survey;
  private final RaySet set;
  private final Findings findings;

  Inversion(Tomography.Fields settings, CrosswellSurvey survey, Progress progress) {
    this.settings = settings;
    this.survey = survey;
    set = new RaySet(survey, settings);
    findings = new Findings(survey.warnings, progress);
  }

  Tomogram run() {
    // Made first, so that centroids without a width are refused before the long part.
    AttenuationInversion attenuation =
        set.rays.stream().anyMatch(o -> !Double.isNaN(o.centroid()))
            ? new AttenuationInversion(settings, survey, set, findings)
            : null;
    double statedError =
        Double.isNaN(settings.pickError) && survey.statedErrors
            ? Stats.median(Stats.each(set.rays, Observation::pickError))
            : settings.pickError;
    Image velocity =
        new VelocityInversion(settings, set, findings)
            .solve(attenuation != null ? Solver.smooth() : settings.solver, statedError);
    List<Ray> rays = set.trace(velocity.values(), settings.curved);
    double[] late =
        Stats.tabulate(rays.size(), i -> set.rays.get(i).pick() - rays.get(i).seconds());
    double timeZero = velocity.problem().constant(late);
    double[] pickResiduals = Stats.tabulate(late.length, i -> late[i] - timeZero);
    // A pick that no image explains has caught another wave, and its centroid is that wave's too.
    double limit =
        Math.max(
            8 * Stats.robustDeviation(pickResiduals),
            0.05 * Stats.mean(Stats.each(rays, Ray::seconds)));
    IntPredicate fits = i -> Math.abs(pickResiduals[i]) <= limit;
    double[] fitting =
        IntStream.range(0, late.length).filter(fits).mapToDouble(i -> pickResiduals[i]).toArray();
    if (fitting.length < late.length) {
      findings.warn(
          "%s picks miss the velocity image by over %s s, and their rays were left out.",
          late.length - fitting.length, Text.number(limit, 2));
    }
    findings.figures.putAll(
        Map.of(
            "rays_used",
            (double) fitting.length,
            "time_zero_s",
            timeZero,
            "pick_rms_s",
            Stats.rms(fitting)));
    double[] centroidResiduals = Stats.tabulate(rays.size(), i -> Double.NaN);
    Image inverseQ =
        attenuation == null
            ? null
            : attenuation.solve(new RayMatrix(rays, velocity.values()), fits, centroidResiduals);
    double[] coverage =
        new RayMatrix(rays, Stats.tabulate(set.grid.size(), j -> 1 / set.grid.cell()))
            .transposeTimes(Stats.tabulate(rays.size(), i -> fits.test(i) ? 1 : 0));
    Table cells = cellTable(velocity, inverseQ, coverage);
    findings.checkpoint("done").run();
    return new Tomogram(
        set.grid,
        cells,
        rayTable(fits, pickResiduals, centroidResiduals),
        findings.figures,
        findings.notes,
        findings.warnings);
  }

  private Table cellTable(Image velocity, @Nullable Image inverseQ, double[] coverage) {
    Grid grid = set.grid;
    Function<IntToDoubleFunction, double[]> masked =
        value ->
            Stats.tabulate(grid.size(), j -> coverage[j] > 0 ? value.applyAsDouble(j) : Double.NaN);
    double[] values = masked.apply(j -> inverseQ == null ? Double.NaN : inverseQ.values()[j]);
    long negative = Arrays.stream(values).filter(q -> q < 0).count();
    if (negative > 0) {
      findings.warn(
          "1/Q is negative in %s cells, which absorption cannot cause; [look at the residuals"
              + " against angle, or bound it with {withInverseQBounds}].",
          negative);
    }
    double[][] checkerboard =
        Objects.requireNonNullElse(inverseQ, velocity)
            .checkerboard(findings.checkpoint("checkerboard"));
    return Table.empty()
        .with("x_m", Stats.tabulate(grid.size(), j -> grid.centre(j).x()))
        .with("z_m", Stats.tabulate(grid.size(), j -> grid.centre(j).depth()))
        .with("velocity_m_s", masked.apply(j -> 1 / velocity.values()[j]))
        .with("inv_q", values)
        .with("coverage", coverage)
        .with("checkerboard", checkerboard[0])
        .with("checkerboard_recovered", masked.apply(j -> checkerboard[1][j]));
  }

  private Table rayTable(IntPredicate fits, double[] pickResiduals, double[] centroidResiduals) {
    Map<Integer, Integer> byTrace = new HashMap<>();
    IntStream.range(0, set.rays.size()).forEach(i -> byTrace.put(set.rays.get(i).trace(), i));
    List<Observation> all = survey.observations;
    int[] index = all.stream().mapToInt(o -> byTrace.getOrDefault(o.trace(), -1)).toArray();
    UnaryOperator<double[]> inFileOrder =
        values -> Stats.tabulate(index.length, i -> index[i] < 0 ? Double.NaN : values[index[i]]);
    List<String> reasons =
        IntStream.range(0, index.length)
            .mapToObj(
                i ->
                    !all.get(i).used()
                        ? all.get(i).reason()
                        : index[i] < 0
                            ? "too steep"
                            : fits.test(index[i]) ? "" : "pick fits no image")
            .toList();
    return survey
        .table()
        .with("used", reasons.stream().map(reason -> Boolean.toString(reason.isEmpty())).toList())
        .with("reason", reasons)
        .with("pick_residual_s", inFileOrder.apply(pickResiduals))
        .with("centroid_residual_hz", inFileOrder.apply(centroidResiduals));
  }
}
