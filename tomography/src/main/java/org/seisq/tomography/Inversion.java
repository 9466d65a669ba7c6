package org.seisq.tomography;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.seisq.core.Progress;
import org.seisq.evidence.ImageFit;
import org.seisq.internal.evidence.Cells;
import org.seisq.internal.evidence.RayFits;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Settings;

/** One run of the tomography: velocity, attenuation, any change, and the checkerboard test. */
final class Inversion {
  /** A trend in the residuals under this share of the data's size biases nothing. */
  private static final double SLIGHT = 0.002;

  /** The same for log amplitudes, in nepers. */
  private static final double SLIGHT_GAIN = 0.02;

  /** No elastic wave is as fast as this, in metres per second. */
  private static final double RADAR = 1e6;

  /** A pick that misses by this share of a period is nearer another lobe of the pulse. */
  private static final double LOBE = 0.25;

  private final Settings settings;
  private final CrosswellSurvey survey;
  private final RaySet set;
  private final Findings findings;

  Inversion(Settings settings, CrosswellSurvey given, Progress progress) {
    this.settings = settings;
    survey =
        settings.has(Tomography.GRID) && settings.get(Tomography.GRID).planes() == 1
            ? given.flattened()
            : given;
    set = new RaySet(survey.observations, settings);
    findings = new Findings(survey.warnings, progress);
  }

  Tomogram run() {
    // Made first, so that what they refuse is refused before the long part.
    Optional<AttenuationInversion> attenuation =
        set.rays.stream()
            .filter(Observation::hasLoss)
            .findAny()
            .map(any -> new AttenuationInversion(settings, survey, set, findings));
    Optional<ChangeInversion> change =
        Optional.ofNullable(settings.find(Tomography.BASELINE))
            .map(baseline -> new ChangeInversion(settings, survey, baseline, set, findings));
    Repeats.check(set, findings);

    VelocityInversion.Solved timed =
        velocity(attenuation.isPresent() && !settings.get(Tomography.ANISOTROPIC));
    Image velocity = timed.image();
    Medium medium = Medium.of(velocity.problem(), velocity.values());
    List<Ray> rays = set.trace(medium, timed.curved());
    if (medium.isIsotropic()) {
      SteepRays.check(settings, set, velocity, pickLag(), findings);
    }
    double[] late =
        Vectors.tabulate(rays.size(), i -> set.rays.get(i).seconds() - rays.get(i).seconds());
    double timeZero = velocity.problem().constant(late);
    double[] picks = Vectors.map(late, x -> x - timeZero);
    IntPredicate fits = fitting(picks, Stats.mean(rays, Ray::seconds));
    double[] losses = Vectors.map(picks, x -> Double.NaN);
    Optional<AttenuationInversion.Solved> loss =
        attenuation.map(a -> a.solve(medium.times(rays), fits, velocity.isBedded(), losses));
    double[] centroids = Loss.isGiven(set.rays) ? Vectors.map(picks, x -> Double.NaN) : losses;
    Optional<Image> inverseQ = loss.map(AttenuationInversion.Solved::image);
    Optional<Image> alpha =
        radiation()
            .flatMap(
                pattern ->
                    new AmplitudeInversion(settings, set, findings, pattern)
                        .solve(rays, fits, velocity.isBedded()));
    double[] amplitudes =
        alpha
            .map(image -> Vectors.scaled(image.residuals(), -1))
            .orElse(Vectors.map(picks, x -> Double.NaN));

    double[] fitting = Vectors.tabulate(late.length, i -> fits.test(i) ? picks[i] : Double.NaN);
    AngleTrend.check("picks", set, fitting, SLIGHT * Stats.mean(rays, Ray::seconds), findings);
    AngleTrend.check(
        "centroids", set, centroids, SLIGHT * Stats.median(set.rays, Observation::hertz), findings);
    AngleTrend.check("amplitudes", set, amplitudes, SLIGHT_GAIN, findings);

    CellImages cells =
        new CellImages(
            set,
            Vectors.scaled(
                RayMatrix.of(rays, set.grid.size())
                    .adjoint(Vectors.tabulate(rays.size(), i -> fits.test(i) ? 1 : 0)),
                1 / set.grid.cell()),
            findings);
    inverseQ.ifPresent(cells::addInverseQ);
    alpha.ifPresent(cells::addAlpha);
    if (!medium.isIsotropic()) {
      cells.addRatio(velocity, medium);
    }
    change.ifPresent(
        since -> {
          Image slower = since.slowness(rays, medium);
          cells.add(Cells.Quantity.VELOCITY_CHANGE, slower, share -> -100 * share);
          inverseQ
              .flatMap(q -> since.inverseQ(attenuation.orElseThrow().loss, q, slower))
              .ifPresent(image -> cells.add(Cells.Quantity.INVERSE_Q_CHANGE, image, v -> v));
          alpha
              .flatMap(since::alpha)
              .ifPresent(image -> cells.add(Cells.Quantity.ALPHA_CHANGE, image, v -> v));
        });
    Cells found = cells.finish(survey, medium, inverseQ.or(() -> alpha).orElse(velocity));
    findings.checkpoint("done").run();
    double[] used = Arrays.stream(fitting).filter(Double::isFinite).toArray();
    return new Tomogram(
        set.grid,
        found,
        rayFits(fits, i -> new RayFits.Values(picks[i], centroids[i], amplitudes[i]), losses),
        new ImageFit(
            used.length,
            timeZero,
            Vectors.rms(used),
            loss.map(AttenuationInversion.Solved::fit).orElse(ImageFit.Centroids.NONE)),
        findings.notes,
        findings.warnings);
  }

  private VelocityInversion.Solved velocity(boolean onlyForRays) {
    double statedError =
        Double.isNaN(settings.get(Tomography.PICK_ERROR)) && survey.statedErrors
            ? Stats.median(set.rays, o -> o.pick().error())
            : settings.get(Tomography.PICK_ERROR);
    return new VelocityInversion(settings, set, findings, pickLag())
        .solve(onlyForRays ? Solver.smooth() : settings.get(Tomography.SOLVER), statedError);
  }

  private double pickLag() {
    return survey.lagPeriods / Stats.median(set.rays, Observation::hertz);
  }

  /** A pick that no image explains has caught another wave, and its spectrum is that wave's too. */
  private IntPredicate fitting(double[] residuals, double usualSeconds) {
    double scatter = Stats.robustDeviation(residuals);

    double limit =
        Math.max(
            pickLag() > 0
                ? Math.min(8 * scatter, Math.max(4 * scatter, LOBE * pickLag() / survey.lagPeriods))
                : 8 * scatter,
            0.05 * usualSeconds);
    IntPredicate fits = i -> Math.abs(residuals[i]) <= limit;
    int missed = Lists.indices(residuals.length, fits.negate()).length;
    if (missed > 0) {
      findings.warn(
          "#picks-miss-image: %s picks miss the velocity image by over %s s, and their rays were"
              + " left out.",
          missed, Text.rounded(limit, 2));
    }
    return fits;
  }

  /** Seismic sources have no usual pattern, so their waveforms give α only when told one. */
  private Optional<Tomography.Radiation> radiation() {
    boolean seismic =
        survey.exact != null && Stats.median(set.rays, o -> o.length() / o.seconds()) < RADAR;
    return Optional.ofNullable(settings.find(Tomography.RADIATION))
        .or(() -> seismic ? Optional.empty() : Optional.of(Tomography.Radiation.DIPOLE));
  }

  private RayFits rayFits(
      IntPredicate fits, IntFunction<RayFits.Values> residuals, double[] losses) {
    Map<Integer, Integer> byTrace = new HashMap<>();
    IntStream.range(0, set.rays.size()).forEach(i -> byTrace.put(set.rays.get(i).trace(), i));
    double[] left =
        Vectors.each(
            survey.observations,
            o ->
                Optional.ofNullable(byTrace.get(o.trace())).map(i -> losses[i]).orElse(Double.NaN));
    return new RayFits(
        Loss.isGiven(set.rays) ? survey.table().with("t_star_residual_s", left) : survey.table(),
        Lists.map(
            survey.observations,
            o -> {
              int i = byTrace.getOrDefault(o.trace(), -1);
              String reason =
                  !o.used()
                      ? o.reason()
                      : i < 0 ? "too steep" : fits.test(i) ? "" : "pick fits no image";
              return new RayFits.Fit(
                  o.source(),
                  o.receiver(),
                  o.angle(),
                  new RayFits.Values(o.seconds(), o.hertz(), o.logAmplitude()),
                  i < 0
                      ? new RayFits.Values(Double.NaN, Double.NaN, Double.NaN)
                      : residuals.apply(i),
                  reason);
            }));
  }
}
