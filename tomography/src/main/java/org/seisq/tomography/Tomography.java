package org.seisq.tomography;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Progress;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.internal.running.Options;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Settings.Option;
import org.seisq.spectral.SpectrumShape;

/**
 * Quan's crosswell attenuation tomography: velocity from the picks, then 1/Q from the centroids'
 * shifts along the same rays.
 *
 * <p>A ray's centroid falls by πσ² ∫ dl/(Qv), which is linear in each cell's 1/Q once the
 * velocities are known. It assumes one source spectrum at every depth and angle. Amplitudes give α
 * as well, and wells out of one plane are imaged in three dimensions.
 *
 * <p>Do not use it where the source's spectrum changes with angle, as a radar antenna's does,
 * unless only contrasts matter. Lengths are in metres, times in seconds and frequencies in hertz.
 */
public final class Tomography extends Value {
  /** Where the source's centroid comes from, if it is not given. */
  public enum SourceCentroid {
    /** It is one more unknown of the inversion. */
    SOLVED,
    /** It is the highest centroid received, as Quan took it. That is too low, and so is 1/Q. */
    HIGHEST_RECEIVED
  }

  /** How the amplitude sent and received changes with a ray's angle θ from the horizontal. */
  public enum Radiation {
    /** As cos θ at each end, like a radar antenna along its hole. */
    DIPOLE,
    /** Not at all, like a sparker and hydrophones. */
    UNIFORM
  }

  private static final Options OPTIONS = new Options();
  static final Option<Radiation> RADIATION = OPTIONS.unset("radiation");
  static final Option<Boolean> ANISOTROPIC = OPTIONS.of("anisotropic", false);
  static final Option<CrosswellSurvey> BASELINE = Option.unset();
  static final Option<Double> CELL = OPTIONS.of("cell_m", Double.NaN);
  static final Option<Grid> GRID = OPTIONS.unset("grid");
  static final Option<Solver> SOLVER = Option.of(Solver.blocky());
  static final Option<Boolean> CURVED = OPTIONS.of("curved_rays", true);
  static final Option<Boolean> TIME_ZERO = OPTIONS.of("time_zero", false);
  static final Option<Double> PICK_ERROR = OPTIONS.of("pick_error_s", Double.NaN);
  static final Option<SourceCentroid> SOURCE = Option.of(SourceCentroid.SOLVED);
  static final Option<Double> SOURCE_HZ = Option.of(Double.NaN);
  static final Option<SpectrumShape> SHAPE = OPTIONS.of("shape", SpectrumShape.EXACT);
  static final Option<Double> VARIANCE = OPTIONS.of("variance_hz2", Double.NaN);
  static final Option<Double> BANDWIDTH = OPTIONS.of("bandwidth_hz", Double.NaN);
  static final Option<Double> LOW_VELOCITY = Option.of(0.0);
  static final Option<Double> HIGH_VELOCITY = Option.of(Double.POSITIVE_INFINITY);
  static final Option<Double> LOW_INVERSE_Q = Option.of(Double.NEGATIVE_INFINITY);
  static final Option<Double> HIGH_INVERSE_Q = Option.of(Double.POSITIVE_INFINITY);
  static final Option<Double> STEEPEST = OPTIONS.of("steepest_angle_deg", 90.0);

  private final Settings settings;

  private Tomography(Settings settings) {
    super(settings);
    this.settings = settings;
  }

  /** Returns curved rays, cells of the sensors' spacing, and the blocky solver. */
  public static Tomography withDefaults() {
    return new Tomography(Settings.DEFAULTS);
  }

  private <T> Tomography with(Option<T> key, @Nullable T value) {
    return new Tomography(settings.with(key, value));
  }

  /**
   * Returns this with cells of a size in metres.
   *
   * @throws SeisqException if the cell size is not a positive number
   */
  @Offered("cell M: The cell size in metres. The default is the sensors' spacing.")
  public Tomography withCell(double metres) {
    return with(CELL, Require.positive(metres, "cell size"));
  }

  /** Returns this on a grid of your own, which must hold every source and receiver. */
  public Tomography withGrid(Grid grid) {
    return with(GRID, grid);
  }

  /** Returns this with another solver for 1/Q, or for velocity if there are only times. */
  public Tomography withSolver(Solver solver) {
    return with(SOLVER, solver);
  }

  /** Returns this with curved rays, or straight ones. */
  @Offered("straight-rays: Do not bend rays.")
  public Tomography withCurvedRays(boolean on) {
    return with(CURVED, on);
  }

  /** Returns this solving for a delay common to all picks, or taking it as zero. */
  @Offered("time-zero: Solve for a delay common to all picks.")
  public Tomography withTimeZero(boolean solved) {
    return with(TIME_ZERO, solved);
  }

  /** Returns this solving for each cell's horizontal and vertical velocity, or for one velocity. */
  @Offered("anisotropic: Solve for horizontal and vertical velocity.")
  public Tomography withAnisotropy(boolean solved) {
    return with(ANISOTROPIC, solved);
  }

  /**
   * Returns this with a pattern for α. Tables and radar take a dipole's by default, and seismic
   * waveforms give no α without one.
   */
  @Offered("radiation NAME: Image amplitudes as dipole (default for tables and radar) or uniform.")
  public Tomography withRadiation(Radiation pattern) {
    return with(RADIATION, pattern);
  }

  /** Returns this imaging the change since an earlier survey too, as {@link Tomogram#change}. */
  public Tomography withBaseline(CrosswellSurvey earlier) {
    return with(BASELINE, earlier);
  }

  /**
   * Returns this fitting the picks to a known standard error and no closer, as a table's own errors
   * do.
   *
   * @throws SeisqException if the pick error is not a positive number
   */
  @Offered("pick-error S: Fit the picks to this standard error and no closer.")
  public Tomography withPickErrorSeconds(double seconds) {
    return with(PICK_ERROR, Require.positive(seconds, "pick error"));
  }

  /** Returns this finding the source's centroid another way. */
  @Offered(
      "source-centroid HZ: A frequency, highest-received (as Quan took it) or solved (default).")
  public Tomography withSourceCentroid(SourceCentroid how) {
    return with(SOURCE, how).with(SOURCE_HZ, Double.NaN);
  }

  /**
   * Returns this with a known source centroid.
   *
   * @throws SeisqException if the source centroid is not a positive number
   */
  public Tomography withSourceCentroid(double hertz) {
    return with(SOURCE_HZ, Require.positive(hertz, "source centroid"));
  }

  /** Returns this assuming a shape of spectrum. The default is measured, or else Gaussian. */
  @Offered("shape NAME: The spectrum: exact (default), gaussian, boxcar or triangular.")
  public Tomography withShape(SpectrumShape shape) {
    return with(SHAPE, shape);
  }

  /**
   * Returns this with a Gaussian spectrum's known variance in hertz squared, not the mean of those
   * received.
   *
   * @throws SeisqException if the spectral variance is not a positive number
   */
  @Offered("variance HZ2: A Gaussian spectrum's known variance.")
  public Tomography withVariance(double hertzSquared) {
    return with(VARIANCE, Require.positive(hertzSquared, "spectral variance"));
  }

  /**
   * Returns this with a boxcar's or a triangle's known width, not that of the band measured.
   *
   * @throws SeisqException if the bandwidth is not a positive number
   */
  @Offered("bandwidth HZ: A boxcar's or a triangle's known width.")
  public Tomography withBandwidthHz(double hertz) {
    return with(BANDWIDTH, Require.positive(hertz, "bandwidth"));
  }

  /**
   * Returns this with bounds on velocity in metres per second.
   *
   * @throws SeisqException if the bounds are negative or out of order
   */
  @Offered("velocity-bounds LOW,HIGH: Bounds on velocity in m/s.")
  public Tomography withVelocityBounds(double low, double high) {
    Require.that(
        low >= 0 && high > low,
        "Bounds on velocity must be positive and in order, not %s to %s.",
        low,
        high);
    return with(LOW_VELOCITY, low).with(HIGH_VELOCITY, high);
  }

  /**
   * Returns this with bounds on 1/Q, which is otherwise free to go negative.
   *
   * @throws SeisqException if the bounds are out of order
   */
  @Offered("inv-q-bounds LOW,HIGH: Bounds on 1/Q.")
  public Tomography withInverseQBounds(double low, double high) {
    Require.that(high > low, "Bounds on 1/Q must be in order, not %s to %s.", low, high);
    return with(LOW_INVERSE_Q, low).with(HIGH_INVERSE_Q, high);
  }

  /**
   * Returns this leaving out rays more than so many degrees from horizontal.
   *
   * @throws SeisqException if the steepest angle is outside 1 to 90
   */
  @Offered("steepest-angle DEG: Leave out rays steeper than this.")
  public Tomography withSteepestAngle(double degrees) {
    return with(STEEPEST, Require.between(degrees, 1, 90, "steepest angle"));
  }

  /** Returns the settings, for a run's record. */
  public Map<String, Object> settings() {
    return OPTIONS
        .record(settings)
        .with("solver", settings.get(SOLVER).settings())
        .with(
            "source_centroid",
            Double.isNaN(settings.get(SOURCE_HZ))
                ? settings.get(SOURCE)
                : (Object) settings.get(SOURCE_HZ))
        .with(
            "velocity_bounds_m_s", List.of(settings.get(LOW_VELOCITY), settings.get(HIGH_VELOCITY)))
        .with("inv_q_bounds", List.of(settings.get(LOW_INVERSE_Q), settings.get(HIGH_INVERSE_Q)));
  }

  /**
   * Returns the images. A survey without centroids gives velocity alone.
   *
   * @throws SeisqException if the picks do not grow with distance, or the grid misses a sensor or
   *     does not fit in memory
   */
  public Tomogram invert(CrosswellSurvey survey) {
    return invert(survey, Progress.silent());
  }

  /**
   * Returns the images, reporting to a listener on the way.
   *
   * @throws CancellationException if the listener or an interrupt stops the run
   */
  public Tomogram invert(CrosswellSurvey survey, Progress progress) {
    return new Inversion(settings, survey, progress).run();
  }
}
