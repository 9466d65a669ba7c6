package org.seisq.tomography;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.conditioning.Pick;
import org.seisq.conditioning.Pulse;
import org.seisq.core.Band;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Table;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.signal.Spectrum;
import org.seisq.spectral.Centroid;

/**
 * A crosswell survey reduced to rays: positions, picks and, for attenuation, spectral centroids
 * with their errors, and amplitudes.
 *
 * <p>Positions are in metres, projected onto the wells' vertical plane if they have one; times are
 * in seconds and centroids in hertz. Making one is refused if the wells coincide or under four rays
 * are usable.
 */
public final class CrosswellSurvey {
  /** Centroids are measured down to this share of a spectrum's peak. */
  private static final double SKIRT = 0.03;

  /** An amplitude is the peak within so many periods of the pick. */
  private static final double PULSE = 1.5;

  final List<Observation> observations;
  final List<Notice> warnings;

  /** The width of the band that the centroids were taken over, or NaN. */
  final double bandwidth;

  /** Whether the picks' errors were stated, and are more than relative weights. */
  final boolean statedErrors;

  /** How the measured spectrum's centroid moves, if there are waveforms. */
  final @Nullable ShiftLaw exact;

  /** The rays where the survey has them, and the plane that they are nearest to. */
  final List<Observation> recorded;

  final WellPlane plane;

  /** Whether the observations keep the survey's own x and y. */
  final boolean spatial;

  /**
   * The periods by which picks made on waveforms may all lie from the true time. A centred pulse
   * may have begun at the shot.
   */
  final double lagPeriods;

  private CrosswellSurvey(
      List<Observation> recorded,
      List<Notice> warnings,
      double bandwidth,
      boolean statedErrors,
      @Nullable ShiftLaw exact,
      double lagPeriods,
      boolean flattened) {
    this.lagPeriods = lagPeriods;
    this.recorded = recorded;
    this.exact = exact;
    this.bandwidth = bandwidth;
    this.statedErrors = statedErrors;
    this.warnings = List.copyOf(warnings);
    plane = WellPlane.of(recorded);
    spatial = !flattened && !plane.holdsTheWells();
    observations = Lists.map(recorded, this::placed);
    Require.atLeast(
        (int) observations.stream().filter(Observation::used).count(), 4, "number of usable rays");
  }

  /** Returns a ray of this survey or another where this one's grid has it. */
  Observation placed(Observation ray) {
    return ray.placed(spatial ? UnaryOperator.identity() : plane::project);
  }

  /** Returns this in one plane, for a grid that is given. */
  CrosswellSurvey flattened() {
    return !spatial
        ? this
        : new CrosswellSurvey(
            recorded,
            Lists.joined(
                warnings,
                List.of(
                    Notice.of(
                        "#wells-out-of-plane: The wells stray up to %s m from one plane, which"
                            + " shortens rays and lowers velocities; [leave out"
                            + " {Tomography.withGrid} to image them in three dimensions].",
                        Text.rounded(plane.stray(), 3)))),
            bandwidth,
            statedErrors,
            exact,
            lagPeriods,
            true);
  }

  /**
   * Measures every trace's time, peak amplitude and centroid, over the band given or the whole
   * spectrum.
   */
  public static CrosswellSurvey of(DirectArrivals arrivals) {
    Band band = arrivals.isBandGiven() ? arrivals.band() : wideBand(arrivals.used());
    FullBand skirts = new FullBand(arrivals.used(), band, !arrivals.isBandGiven());
    List<Level> levels =
        Stream.concat(arrivals.used().stream(), arrivals.rejected().stream())
            .filter(l -> !Double.isNaN(l.depth()))
            .sorted(Comparator.comparingInt(Level::number))
            .toList();
    Map<Integer, Double> errors =
        arrivals.picks().all().stream().collect(Collectors.toMap(Pick::trace, Pick::errorSeconds));
    int pulse = (int) Math.ceil(PULSE * arrivals.periodSeconds() / arrivals.intervalSeconds());
    return new CrosswellSurvey(
        Parallel.map(
            levels.size(),
            i -> {
              Level l = levels.get(i);
              if (!l.isUsed()) {
                return new Observation(
                    l.number(),
                    l.source(),
                    l.receiver(),
                    new Observation.Measured(l.pickSeconds(), Double.NaN),
                    Observation.Measured.NONE,
                    Observation.Measured.NONE,
                    Double.NaN,
                    Double.NaN,
                    l.reason());
              }
              Centroid centroid = Centroid.of(l, band);

              return new Observation(
                  l.number(),
                  l.source(),
                  l.receiver(),
                  new Observation.Measured(
                      l.pickSeconds(), errors.getOrDefault(l.number(), Double.NaN)),
                  new Observation.Measured(skirts.centroidHz(centroid), skirts.errorHz(centroid)),
                  Observation.Measured.NONE,
                  skirts.variance(centroid),
                  Vectors.peak(l.samples(l.pickSeconds(), pulse)),
                  "");
            }),
        arrivals.notices(),
        band.widthHz(),
        false,
        skirts,
        arrivals.pulse() == Pulse.ZERO_PHASE ? PULSE : 0.5,
        false);
  }

  private static Band wideBand(List<Level> levels) {
    List<Level> sample =
        IntStream.range(0, levels.size())
            .filter(i -> i % (1 + levels.size() / 500) == 0)
            .mapToObj(levels::get)
            .toList();
    double[] peaks = Vectors.each(sample, l -> Vectors.max(l.spectrum().amplitudes()));
    Spectrum any = levels.get(0).spectrum();
    double[] margin =
        Vectors.tabulate(
            any.size(),
            k ->
                Stats.median(
                    peaks.length,
                    i ->
                        sample.get(i).spectrum().amplitude(k)
                            / Math.max(SKIRT * peaks[i], 3 * sample.get(i).noise().amplitude(k))));
    int low = Math.max(1, Math.min(margin.length - 3, Vectors.peakIndex(margin)));
    int high = low + 2;
    while (low > 1 && margin[low - 1] > 1) {
      low--;
    }
    while (high + 1 < margin.length && margin[high + 1] > 1) {
      high++;
    }
    return Band.hertz(any.frequencyHz(low), any.frequencyHz(high));
  }

  /**
   * Returns the survey in a table with {@code source_x_m}, {@code source_depth_m}, {@code
   * receiver_x_m}, {@code receiver_depth_m} and {@code pick_s}. It may also have {@code
   * pick_error_s}, {@code centroid_hz}, {@code centroid_error_hz}, {@code variance_hz2} (of the
   * amplitude spectrum), {@code t_star_s} and {@code t_star_error_s} (which take the place of
   * centroids), {@code amplitude}, {@code source_y_m}, {@code receiver_y_m}, and a {@code reason}
   * to leave a ray out.
   *
   * @throws SeisqException if a column is missing, or a value is not positive
   */
  public static CrosswellSurvey of(Table rays) {
    List<Observation> observations = RayTable.read(rays);
    return new CrosswellSurvey(
        observations,
        RayTable.doubts(observations),
        Double.NaN,
        rays.has("pick_error_s"),
        null,
        0,
        false);
  }

  /** Returns a row for each ray, with positions in the plane of the wells if they have one. */
  public Table table() {
    return RayTable.of(observations, statedErrors, spatial);
  }

  @Override
  public String toString() {
    return Text.fill(
        "Crosswell survey of %s rays, %s usable",
        observations.size(), observations.stream().filter(Observation::used).count());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CrosswellSurvey that
        && table().equals(that.table())
        && warnings.equals(that.warnings)
        && Double.compare(bandwidth, that.bandwidth) == 0
        && (exact == null) == (that.exact == null);
  }

  @Override
  public int hashCode() {
    return observations.hashCode();
  }
}
