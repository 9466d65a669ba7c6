package org.seisq.spectral;

import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Band;
import org.seisq.core.Layers;
import org.seisq.core.SeisqException;
import org.seisq.core.Table;
import org.seisq.core.Value;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.internal.layers.Bins;
import org.seisq.internal.layers.TStars;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;
import org.seisq.signal.Spectrum;

/**
 * The spectral ratio: ln[A₂(f)/A₁(f)] = constant − πf Δt/Q, fitted with a straight line over a
 * band. A band that is given is fitted with equal weights, as published; the one that the data
 * choose, typed back or not, is weighted by its noise.
 *
 * <p>By layer, every level is compared with the shallowest and the cumulative t* is regressed on
 * travel time. It assumes one source, the same coupling, and signal above noise across the band; a
 * single pair of close levels is very unstable. Keehn and Kanasewich, eq. 3; Peláez and Montes.
 *
 * <p>Do not use a given band that reaches into the noise: it flattens the ratio, and 1/Q comes out
 * low or negative. {@link JointFit} needs no band.
 *
 * <p>Evidence: {@code levels} and {@code window}.
 */
public final class SpectralRatio extends Value implements QEstimator<DirectArrivals> {
  /** No log amplitude is taken to have less variance than this, however clean. */
  private static final double RIPPLE = 1e-3;

  private record Fields(@Nullable Band band, int smoothing) {}

  private final Fields fields;

  /** For {@link ServiceLoader}; the same as {@link #withDefaults}. */
  public SpectralRatio() {
    this(null, 1);
  }

  private SpectralRatio(@Nullable Band band, int smoothing) {
    super(band, smoothing);
    fields = new Fields(band, smoothing);
  }

  /** Returns the ratio of unsmoothed spectra over the arrivals' band. */
  public static SpectralRatio withDefaults() {
    return new SpectralRatio();
  }

  /** Returns this over another band. */
  public SpectralRatio withBand(Band limits) {
    return new SpectralRatio(limits, fields.smoothing);
  }

  /**
   * Returns this with Daniell smoothing over an odd number of frequencies. It adds no information,
   * and flattens steep spectra.
   *
   * @throws SeisqException if the number of points is not odd and positive
   */
  @Offered("smoothing N: spectral-ratio: Daniell smoothing over N frequencies.")
  public SpectralRatio withSmoothing(int points) {
    Require.that(
        points > 0 && points % 2 == 1, "Smoothing needs an odd number of points, not %s.", points);
    return new SpectralRatio(fields.band, points);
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
    return RunRecord.of("band", fields.band).with("smoothing", fields.smoothing);
  }

  /**
   * Returns the t* in seconds that turns one amplitude spectrum into another.
   *
   * <p>A band that is set is fitted as it is. Otherwise noise-free spectra are fitted whole, and
   * others where both stand well clear of their noise. For traces, {@link #between} is better: it
   * windows the arrivals and gives an interval.
   *
   * @throws SeisqException if the spectra have different frequencies, or no band is set and noise
   *     leaves t* in doubt by over a fifth
   */
  public double tStar(Spectrum near, Spectrum far) {
    return SpectrumPair.of(near, far, fields.band)
        .tStar((pair, bins) -> slopes(pair, bins, fields.smoothing, fields.band == null));
  }

  /**
   * Returns 1/Q between two levels. Its interval covers noise alone, since one pair cannot show
   * scatter.
   *
   * @throws SeisqException if either level is not one that the arrivals use, or they have different
   *     sources
   */
  public InverseQ between(DirectArrivals arrivals, Level near, Level far) {
    return method(arrivals).between(arrivals, near, far);
  }

  /**
   * Returns t* and the mean 1/Q from a reference to every other level with its source.
   *
   * @throws SeisqException if the reference is not a level that the arrivals use
   */
  public Table cumulative(DirectArrivals arrivals, Level reference) {
    return method(arrivals).cumulative(arrivals, reference);
  }

  @Override
  public QProfile estimate(DirectArrivals arrivals, Layers layers) {
    return method(arrivals).byLayer(arrivals, layers);
  }

  private PairwiseMethod method(DirectArrivals arrivals) {
    boolean weighted = fields.band == null && Reach.isOwnBand(arrivals);
    return new PairwiseMethod(
        name(), fields.band, (levels, bins) -> measure(levels, bins, fields.smoothing, weighted));
  }

  static TStars measure(List<Level> levels, int[] bins, int smoothing, boolean weighted) {
    return slopes(Lists.map(levels, NoisySpectrum::of), bins, smoothing, weighted);
  }

  // The line through a log ratio is the difference of the lines through its two logs.
  private static TStars slopes(
      List<NoisySpectrum> spectra, int[] bins, int smoothing, boolean weighted) {
    double[] hertz = Bins.hertz(spectra.get(0).signal(), bins);
    List<double[]> errors =
        Lists.map(
            spectra,
            s ->
                Vectors.tabulate(
                    bins.length,
                    k ->
                        Math.min(
                                1,
                                Math.pow(
                                    s.noise().amplitude(bins[k]) / s.signal().amplitude(bins[k]),
                                    2))
                            / 2));
    // One set of weights serves every level, so that the source spectrum still cancels.
    double[] weights =
        Vectors.tabulate(
            bins.length, k -> weighted ? 1 / (RIPPLE + Stats.mean(errors, e -> e[k])) : 1);
    double centre = Vectors.dot(weights, hertz) / Vectors.sum(weights);
    double[] lever = Vectors.tabulate(hertz.length, k -> weights[k] * (centre - hertz[k]));
    double[] influence = Vectors.scaled(lever, -1 / (Math.PI * Vectors.dot(lever, hertz)));
    double[] squares = Vectors.map(influence, x -> x * x);
    return new TStars(
        Vectors.each(
            spectra,
            s ->
                Vectors.dot(
                    influence,
                    Bins.logs(smoothing > 1 ? s.signal().smoothed(smoothing) : s.signal(), bins))),
        // Padding repeats each frequency's noise, which therefore does not average down.
        Vectors.each(errors, e -> spectra.get(0).padding() * Vectors.dot(squares, e)));
  }
}
