package org.seisq.spectral;

import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Band;
import org.seisq.core.Layers;
import org.seisq.core.Table;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.internal.Line;
import org.seisq.internal.Require;
import org.seisq.internal.Settings;
import org.seisq.internal.Stats;
import org.seisq.internal.TStars;
import org.seisq.signal.Spectrum;

/**
 * The spectral ratio: ln[A₂(f)/A₁(f)] = constant − πf Δt/Q, fitted with a straight line over a
 * band.
 *
 * <p>By layer, every level is compared with the shallowest and the cumulative t* is regressed on
 * travel time. It assumes one source, the same coupling, and signal above noise across the band; a
 * single pair of close levels is very unstable. Keehn and Kanasewich, eq. 3; Peláez and Montes.
 *
 * <p>Evidence: {@code levels} and {@code window}.
 */
public final class SpectralRatio implements QEstimator<DirectArrivals> {
  private final @Nullable Band band;
  private final int smoothing;

  /** For {@link ServiceLoader}; the same as {@link #withDefaults}. */
  public SpectralRatio() {
    this(null, 1);
  }

  private SpectralRatio(@Nullable Band band, int smoothing) {
    this.band = band;
    this.smoothing = smoothing;
  }

  /** Returns the ratio of unsmoothed spectra over the arrivals' band. */
  public static SpectralRatio withDefaults() {
    return new SpectralRatio();
  }

  /** Returns this over another band. */
  public SpectralRatio withBand(Band limits) {
    return new SpectralRatio(limits, smoothing);
  }

  /**
   * Returns this with Daniell smoothing over an odd number of frequencies. It adds no information,
   * and flattens steep spectra.
   */
  public SpectralRatio withSmoothing(int points) {
    Require.that(
        points > 0 && points % 2 == 1, "Smoothing needs an odd number of points, not %s.", points);
    return new SpectralRatio(band, points);
  }

  @Override
  public String name() {
    return "spectral-ratio";
  }

  @Override
  public Class<DirectArrivals> input() {
    return DirectArrivals.class;
  }

  @Override
  public Map<String, Object> settings() {
    return Settings.describe("band", band, "smoothing", smoothing);
  }

  /**
   * Returns the t* that turns one amplitude spectrum into another, over the band or, if none is
   * set, all frequencies.
   */
  public double tStar(Spectrum near, Spectrum far) {
    int[] bins = Spectra.sharedBins(near, far, band);
    return slope(far.smoothed(smoothing), bins) - slope(near.smoothed(smoothing), bins);
  }

  /**
   * Returns 1/Q between two levels. Its interval covers noise alone, since one pair cannot show
   * scatter.
   */
  public InverseQ between(DirectArrivals arrivals, Level near, Level far) {
    return method().between(arrivals, near, far);
  }

  /** Returns t* and the mean 1/Q from a reference to every other level with its source. */
  public Table cumulative(DirectArrivals arrivals, Level reference) {
    return method().cumulative(arrivals, reference);
  }

  @Override
  public QProfile estimate(DirectArrivals arrivals, Layers layers) {
    return method().byLayer(arrivals, layers);
  }

  private PairwiseMethod method() {
    return new PairwiseMethod(name(), band, (levels, bins) -> measure(levels, bins, smoothing));
  }

  // The line through a log ratio is the difference of the lines through its two logs.
  private static double slope(Spectrum spectrum, int[] bins) {
    return -Line.fit(Bins.hertz(spectrum, bins), Bins.logs(spectrum, bins)).slope() / Math.PI;
  }

  static TStars measure(List<Level> levels, int[] bins, int smoothing) {
    double[] hertz = Bins.hertz(levels.get(0).spectrum(), bins);
    double centre = Stats.mean(hertz);
    double[] lever = Stats.tabulate(hertz.length, k -> hertz[k] - centre);
    double spread = Math.PI * Stats.dot(lever, lever);
    double[] variances =
        Stats.each(
            levels,
            level -> {
              double sum = 0;
              for (int k = 0; k < bins.length; k++) {
                double ratio =
                    Math.min(
                        1, level.noise().amplitude(bins[k]) / level.spectrum().amplitude(bins[k]));
                sum += lever[k] * lever[k] * ratio * ratio / 2;
              }
              return sum / (spread * spread);
            });
    return new TStars(
        Stats.each(
            levels,
            level ->
                slope(
                    smoothing > 1 ? level.spectrum().smoothed(smoothing) : level.spectrum(), bins)),
        variances);
  }
}
