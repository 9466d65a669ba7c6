package org.seisq.tomography;

import java.util.List;
import org.seisq.internal.math.Stats;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;
import org.seisq.spectral.SpectrumShape;

/**
 * How a survey's rays state their t*: outright, or as centroids that a law turns into it.
 *
 * @param variance the spectrum's, or NaN if t* is given outright
 */
record Loss(ShiftLaw law, double variance) {
  private static final ShiftLaw OUTRIGHT =
      new ShiftLaw() {
        @Override
        public double tStar(double reading) {
          return reading;
        }

        @Override
        public double centroidHz(double tStar) {
          return tStar;
        }
      };

  static boolean isGiven(List<Observation> rays) {
    return rays.stream().anyMatch(o -> !Double.isNaN(o.tStar().value()));
  }

  /** Returns it for the rays of a survey that are in use. */
  static Loss of(Settings settings, CrosswellSurvey survey, List<Observation> rays) {
    if (isGiven(rays)) {
      return new Loss(OUTRIGHT, Double.NaN);
    }
    boolean measured = Double.isNaN(settings.get(Tomography.VARIANCE));
    SpectrumShape shape = settings.get(Tomography.SHAPE);
    double variance =
        shape.variance(
            measured
                ? Stats.median(rays, Observation::variance)
                : settings.get(Tomography.VARIANCE),
            Double.isNaN(settings.get(Tomography.BANDWIDTH))
                ? survey.bandwidth
                : settings.get(Tomography.BANDWIDTH));
    Require.that(
        variance > 0,
        "Centroids need the spectrum's width: [give a variance_hz2 column or"
            + " {Tomography.withVariance} for a Gaussian, or {Tomography.withBandwidthHz} for a"
            + " boxcar or a triangle].");
    ShiftLaw exact = survey.exact;
    return new Loss(
        exact != null && shape == SpectrumShape.EXACT && measured
            ? exact
            : ShiftLaw.linear(variance),
        variance);
  }

  boolean isOutright() {
    return Double.isNaN(variance);
  }

  /** Returns the ray's t* or its centroid, whichever the survey states. */
  Observation.Measured reading(Observation ray) {
    return isOutright() ? ray.tStar() : ray.centroid();
  }

  /** Returns a ray's t*, up to a constant if it comes from a centroid; or NaN. */
  double tStar(Observation ray) {
    double reading = reading(ray).value();
    return Double.isNaN(reading) ? reading : law.tStar(reading);
  }

  /** Returns the error of a ray's t*, up to a factor that all rays share. */
  double error(Observation ray) {
    return reading(ray).error()
        / (isOutright() ? 1 : ray.variance() > 0 ? ray.variance() : variance);
  }
}
