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
import org.seisq.evidence.Centroids;
import org.seisq.internal.layers.Bins;
import org.seisq.internal.layers.TStars;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Offered;
import org.seisq.signal.Spectrum;

/**
 * Quan's centroid shift: absorption moves a spectrum's centroid down by πσ² t*, where σ² is the
 * variance of the amplitude spectrum; a power spectrum's centroid moves by 2πσ² t* with its own
 * variance.
 *
 * <p>The relation is exact only for a Gaussian, so the default solves for the t* that gives the
 * measured spectrum the observed shift. Gains and spreading do not matter. Noise in the band does,
 * and is subtracted. Quan, eqs. 3 to 7.
 *
 * <p>Do not use an assumed shape on a spectrum that lacks it: on a Ricker pulse, the source's
 * variance alone overstates Q by up to a third. Do not use the method at all where a reflection
 * notches the spectrum, which moves the centroid as absorption does.
 *
 * <p>Evidence: {@code centroids}, {@code levels} and {@code window}.
 */
public final class CentroidShift extends Value implements QEstimator<DirectArrivals> {
  private record Fields(@Nullable Band band, SpectrumShape shape, boolean power) {}

  private final Fields fields;

  /** For {@link ServiceLoader}; the same as {@link #withDefaults}. */
  public CentroidShift() {
    this(null, SpectrumShape.EXACT, false);
  }

  private CentroidShift(@Nullable Band band, SpectrumShape shape, boolean power) {
    super(band, shape, power);
    fields = new Fields(band, shape, power);
  }

  /** Returns the exact shift of amplitude spectra over the arrivals' band. */
  public static CentroidShift withDefaults() {
    return new CentroidShift();
  }

  /** Returns this over another band, whose width is also the B of a boxcar or a triangle. */
  public CentroidShift withBand(Band limits) {
    return new CentroidShift(limits, fields.shape, fields.power);
  }

  /** Returns this assuming a shape. A Gaussian takes the mean of the two spectra's variances. */
  @Offered("shape NAME: centroid: exact (default), gaussian, boxcar or triangular.")
  public CentroidShift withShape(SpectrumShape assumed) {
    return new CentroidShift(fields.band, assumed, fields.power);
  }

  /** Returns this on power spectra, or on amplitude spectra. */
  @Offered("power-spectra: centroid: use power, not amplitude.")
  public CentroidShift withPowerSpectra(boolean on) {
    return new CentroidShift(fields.band, fields.shape, on);
  }

  @Override
  public String name() {
    return "centroid";
  }

  @Override
  public Class<DirectArrivals> input() {
    return DirectArrivals.class;
  }

  @Override
  public Map<String, Object> settings() {
    return RunRecord.of("band", fields.band)
        .with("shape", fields.shape)
        .with("power_spectra", fields.power);
  }

  /**
   * Returns the t* in seconds that turns one amplitude spectrum into another.
   *
   * <p>A band that is set is used as it is. Otherwise noise-free spectra are used whole, and others
   * where both stand well clear of their noise. For traces, {@link #between} is better: it windows
   * the arrivals and gives an interval.
   *
   * @throws SeisqException if the spectra have different frequencies, or no band is set and noise
   *     leaves t* in doubt by over a fifth
   */
  public double tStar(Spectrum near, Spectrum far) {
    // With no band there is no B, and a shape's variance is the one that the spectra show.
    CentroidShift method =
        fields.band == null && fields.shape != SpectrumShape.EXACT
            ? withShape(SpectrumShape.GAUSSIAN)
            : this;
    return SpectrumPair.of(near, far, fields.band).tStar(method::shifts);
  }

  /**
   * Returns 1/Q between two levels. Its interval covers noise alone, since one pair cannot show
   * scatter.
   *
   * @throws SeisqException if either level is not one that the arrivals use, or they have different
   *     sources
   */
  public InverseQ between(DirectArrivals arrivals, Level near, Level far) {
    return method().between(arrivals, near, far);
  }

  /**
   * Returns t* and the mean 1/Q from a reference to every other level with its source.
   *
   * @throws SeisqException if the reference is not a level that the arrivals use
   */
  public Table cumulative(DirectArrivals arrivals, Level reference) {
    return method().cumulative(arrivals, reference);
  }

  @Override
  public QProfile estimate(DirectArrivals arrivals, Layers layers) {
    return method().byLayer(arrivals, layers).withEvidence("centroids", measured(arrivals));
  }

  /**
   * Returns each level's centroid, its standard error and its variance against depth: Quan's figure
   * 2.
   */
  public Table centroids(DirectArrivals arrivals) {
    return measured(arrivals).table();
  }

  private Centroids measured(DirectArrivals arrivals) {
    int[] bins = Bins.in(arrivals, fields.band != null ? fields.band : arrivals.band());
    return new Centroids(
        Lists.map(
            arrivals.used(),
            level -> {
              Centroid found = Centroid.of(NoisySpectrum.of(level), bins, fields.power);
              return new Centroids.Row(
                  level.number(), level.depth(), found.hertz(), found.errorHz(), found.variance());
            }));
  }

  private PairwiseMethod method() {
    return new PairwiseMethod(
        name(), fields.band, (levels, bins) -> shifts(Lists.map(levels, NoisySpectrum::of), bins));
  }

  private TStars shifts(List<NoisySpectrum> spectra, int[] bins) {
    double[] hertz = Bins.hertz(spectra.get(0).signal(), bins);
    double[] reference = Centroid.weights(spectra.get(0), bins, fields.power);
    List<Centroid> centroids = Lists.map(spectra, s -> Centroid.of(s, bins, fields.power));
    return new TStars(
        Vectors.each(centroids, c -> tStar(hertz, reference, c)),
        Vectors.each(centroids, c -> Math.pow(c.errorHz() / (rate() * c.variance()), 2)));
  }

  private double rate() {
    return fields.power ? 2 * Math.PI : Math.PI;
  }

  private double tStar(double[] hertz, double[] reference, Centroid received) {
    Centroid sent = Centroid.of(hertz, reference);
    double width = hertz[hertz.length - 1] - hertz[0];
    double tStar =
        (sent.hertz() - received.hertz())
            / (rate() * fields.shape.variance((sent.variance() + received.variance()) / 2, width));
    // Newton's method: the centroid's derivative with respect to t* is minus the rate times the
    // variance.
    for (int step = 0; fields.shape == SpectrumShape.EXACT && step < 30; step++) {
      double trial = Math.max(-30, Math.min(30, tStar * width)) / width;
      Centroid moved =
          Centroid.of(
              hertz,
              Vectors.tabulate(
                  hertz.length,
                  k -> reference[k] * Math.exp(-rate() * (hertz[k] - hertz[0]) * trial)));
      double change =
          Math.max(
              -1,
              Math.min(
                  1,
                  width
                      * (moved.hertz() - received.hertz())
                      / (rate() * moved.variance() + Double.MIN_NORMAL)));
      tStar = trial + change / width;
      if (Math.abs(change) < 1e-10) {
        break;
      }
    }
    return tStar;
  }
}
