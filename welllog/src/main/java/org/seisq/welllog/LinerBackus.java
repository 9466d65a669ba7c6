package org.seisq.welllog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Layers;
import org.seisq.core.SeisqException;
import org.seisq.core.Table;
import org.seisq.core.Value;
import org.seisq.core.WellLog;
import org.seisq.core.WellLog.Curve;
import org.seisq.estimate.Flag;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.internal.evidence.AttenuationLog;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Options;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Settings.Option;
import org.seisq.internal.values.Units;
import org.seisq.signal.Taper;

/**
 * Liner's attenuation log: the Q that would disperse the Backus average of a sonic log to its local
 * velocity.
 *
 * <p>1/Q = tan[π ln(v_B/v₀) / (ln(v_B/v₀) + ln(λ₀/λ))], where v₀ is the logged velocity and v_B its
 * average over the Backus length. This is the apparent attenuation of layering, not absorption; it
 * is negative wherever a bed is slower than its surroundings, and depends on the length chosen.
 * Peláez and Montes, eq. 5.
 *
 * <p>The log is first cleaned by {@link LogCleaning}. Weights are centred and divided by their own
 * sum, and never reach across a gap. Evidence: {@code log}.
 *
 * <p>Do not take it for a measure of absorption, or compare logs made with different Backus
 * lengths. Velocities are in metres per second and lengths in metres.
 */
public final class LinerBackus extends Value implements QEstimator<WellLog> {
  /** Which wavelength is the log's and which the average's. The two give opposite signs. */
  public enum Convention {
    /** λ₀ is the log's step and λ the Backus length, as follows from Kjartansson's law. */
    PELAEZ,
    /** The reverse, as Liner printed it and the Python package bruges has it. */
    LINER
  }

  private static final Options OPTIONS = new Options();
  private static final Option<Double> LENGTH = OPTIONS.of("backus_length_m", 30 * Units.FOOT);
  private static final Option<Taper> WEIGHTS = OPTIONS.of("weights", Taper.BOXCAR);
  private static final Option<Convention> CONVENTION = OPTIONS.of("convention", Convention.PELAEZ);
  private static final Option<Boolean> ARITHMETIC = OPTIONS.of("arithmetic_mean", false);
  private static final Option<Boolean> SHEAR = OPTIONS.of("shear", false);
  private static final Option<LogCleaning> CLEANING = Option.of(LogCleaning.withDefaults());

  private final Settings settings;

  /** For {@link ServiceLoader}; the same as {@link #withDefaults}. */
  public LinerBackus() {
    this(Settings.DEFAULTS);
  }

  private LinerBackus(Settings settings) {
    super(settings);
    this.settings = settings;
  }

  /** Returns Peláez's settings: a Backus average of P velocity over a boxcar of 9.144 m (30 ft). */
  public static LinerBackus withDefaults() {
    return new LinerBackus();
  }

  private <T> LinerBackus with(Option<T> key, @Nullable T value) {
    return new LinerBackus(settings.with(key, value));
  }

  /**
   * Returns this averaging over another length in metres.
   *
   * @throws SeisqException if the Backus length is not a positive number
   */
  @Offered("backus-length M: The averaging length in metres (default 9.144).")
  public LinerBackus withLength(double metres) {
    return with(LENGTH, Require.positive(metres, "Backus length"));
  }

  /**
   * Returns this with other weights along the length.
   *
   * @throws SeisqException if the shape is the flat top, which goes negative
   */
  @Offered("weights NAME: boxcar (default), gaussian, hann or blackman.")
  public LinerBackus withWeights(Taper shape) {
    Require.that(
        shape != Taper.FLAT_TOP, "Flat-top weights go negative, so they cannot average a log.");
    return with(WEIGHTS, shape);
  }

  /** Returns this with another convention. */
  @Offered("convention NAME: pelaez (default) or liner, which has the opposite sign.")
  public LinerBackus withConvention(Convention convention) {
    return with(CONVENTION, convention);
  }

  /** Returns this with a plain mean of velocity, or with Backus's mean of compliance. */
  @Offered("arithmetic-mean: Average velocity plainly, not as Backus does.")
  public LinerBackus withArithmeticMean(boolean on) {
    return with(ARITHMETIC, on);
  }

  /** Returns this estimating layers from the shear curve, or from the compressional. */
  public LinerBackus withShear(boolean on) {
    return with(SHEAR, on);
  }

  /** Returns this with another cleaning. */
  public LinerBackus withCleaning(LogCleaning cleaning) {
    return with(CLEANING, cleaning);
  }

  /** Returns the cleaning. */
  public LogCleaning cleaning() {
    return settings.get(CLEANING);
  }

  @Override
  public String name() {
    return "liner-backus";
  }

  @Override
  public Class<WellLog> input() {
    return WellLog.class;
  }

  @Override
  public Map<String, Object> settings() {
    return OPTIONS.record(settings).with("cleaning", settings.get(CLEANING).settings());
  }

  /** Returns 1/Q for an averaged and a logged velocity, on a log with the given step in metres. */
  public double inverseQ(double averaged, double logged, double step) {
    double dispersion = Math.log(averaged / logged);
    double wavelengths =
        Math.log(step / settings.get(LENGTH))
            * (settings.get(CONVENTION) == Convention.PELAEZ ? 1 : -1);
    // Rounding in the average of a uniform stretch is not attenuation.
    return Math.abs(dispersion) < 1e-12
        ? 0
        : Math.tan(Math.PI * dispersion / (dispersion + wavelengths));
  }

  /**
   * Returns the attenuation log, for P and, if logged, for S. The flag {@code edge} marks depths
   * whose window is cut short by an end or a gap.
   *
   * @throws SeisqException if the Backus length is under two of the log's steps
   */
  public Table log(WellLog raw) {
    return attenuation(settings.get(CLEANING).apply(raw)).table();
  }

  private AttenuationLog attenuation(WellLog log) {
    double[] z = log.depths();
    double step = (z[z.length - 1] - z[0]) / (z.length - 1);
    Require.that(
        settings.get(LENGTH) >= 2 * step * (1 - 1e-9),
        "A Backus length of %s m is under two of the log's steps of %s m; [raise"
            + " {LinerBackus.withLength}].",
        settings.get(LENGTH),
        step);
    double[] density = log.values(Curve.DENSITY);
    double[] p = log.values(Curve.P_VELOCITY);
    String[] flags = new String[z.length];
    Arrays.fill(flags, "gap");
    for (int[] run : runs(p)) {
      for (int i = run[0]; i < run[1]; i++) {
        flags[i] =
            (Math.min(i - run[0], run[1] - 1 - i) + 0.5) * step < settings.get(LENGTH) / 2 - 1e-9
                ? "edge"
                : "";
      }
    }
    return new AttenuationLog(
        z,
        density,
        track(p, density, step),
        log.has(Curve.S_VELOCITY)
            ? Optional.of(track(log.values(Curve.S_VELOCITY), density, step))
            : Optional.empty(),
        settings.get(LENGTH),
        List.of(flags));
  }

  private AttenuationLog.Track track(double[] velocity, double[] density, double step) {
    double[] averaged = average(velocity, density, step);
    return new AttenuationLog.Track(
        velocity,
        averaged,
        Vectors.tabulate(velocity.length, i -> inverseQ(averaged[i], velocity[i], step)));
  }

  /** Returns the start and end of each stretch without a gap. */
  private static List<int[]> runs(double[] values) {
    List<int[]> runs = new ArrayList<>();
    for (int start = 0, i = 0; i <= values.length; i++) {
      if (i == values.length || Double.isNaN(values[i])) {
        if (i > start) {
          runs.add(new int[] {start, i});
        }
        start = i + 1;
      }
    }
    return runs;
  }

  private double[] average(double[] velocity, double[] density, double step) {
    double[] averaged = Vectors.tabulate(velocity.length, i -> Double.NaN);
    for (int[] run : runs(Vectors.tabulate(velocity.length, i -> velocity[i] * density[i]))) {
      double[] v = Arrays.copyOfRange(velocity, run[0], run[1]);
      double[] rho = Arrays.copyOfRange(density, run[0], run[1]);
      double[] kernel = kernel(settings.get(LENGTH) / step, v.length);
      double[] total = Fft.convolve(Vectors.tabulate(v.length, i -> 1), kernel);
      double[] sum =
          Fft.convolve(
              settings.get(ARITHMETIC)
                  ? v
                  : Vectors.tabulate(v.length, i -> 1 / (rho[i] * v[i] * v[i])),
              kernel);
      double[] mass = Fft.convolve(rho, kernel);
      for (int i = 0; i < v.length; i++) {
        averaged[run[0] + i] =
            settings.get(ARITHMETIC) ? sum[i] / total[i] : total[i] / Math.sqrt(sum[i] * mass[i]);
      }
    }
    return averaged;
  }

  // An odd count keeps the window centred; the two end samples count by how much of them it covers.
  private double[] kernel(double samples, int longestUseful) {
    int half = (int) Math.min(longestUseful, Math.ceil(samples / 2 - 0.5));
    return Vectors.tabulate(
        2 * half + 1,
        j ->
            Math.min(1, samples / 2 + 0.5 - Math.abs(j - half))
                * settings.get(WEIGHTS).weight(0.5 + Math.min(0.5, Math.abs(j - half) / samples)));
  }

  /**
   * Returns each layer's mean of the attenuation log, with the interval of a mean of stretches one
   * Backus length long.
   *
   * @throws SeisqException if the layers miss the log, or shear is asked for and was not logged
   */
  @Override
  public QProfile estimate(WellLog raw, Layers layers) {
    WellLog log = settings.get(CLEANING).apply(raw);
    Require.that(
        !settings.get(SHEAR) || log.has(Curve.S_VELOCITY),
        "The log has no shear curve; [name one with {WellLogReader.withCurve(S_VELOCITY, name)}].");
    AttenuationLog attenuation = attenuation(log);
    AttenuationLog.Track track =
        settings.get(SHEAR) ? attenuation.s().orElseThrow() : attenuation.p();
    double[] z = log.depths();
    double[] inverseQ = track.inverseQ();
    double[] velocity = track.velocity();
    double step = z[1] - z[0];
    Require.that(
        layers.top(0) < z[z.length - 1] && layers.bottom(layers.count() - 1) > z[0],
        "The layers lie outside the log, which spans %s to %s m; [change {withLayers}].",
        z[0],
        z[z.length - 1]);
    QProfile profile =
        QProfile.of(
                name(),
                Lists.tabulate(
                    layers.count(),
                    k -> {
                      int[] rows =
                          Lists.indices(
                              z.length,
                              i ->
                                  z[i] >= layers.top(k) - 1e-6
                                      && z[i] < layers.bottom(k) - 1e-6
                                      && !Double.isNaN(inverseQ[i]));
                      double[] values = Vectors.tabulate(rows.length, j -> inverseQ[rows[j]]);
                      int blocks = (int) (rows.length * step / settings.get(LENGTH) + 1e-9);
                      if (blocks < 2) {
                        return LayerQ.of(layers.top(k), layers.bottom(k), InverseQ.missing());
                      }
                      double[] means =
                          Vectors.tabulate(
                              blocks,
                              b ->
                                  Stats.mean(
                                      Arrays.copyOfRange(
                                          values,
                                          (int) ((long) b * rows.length / blocks),
                                          (int) ((b + 1L) * rows.length / blocks))));
                      LayerQ layer =
                          LayerQ.of(
                                  layers.top(k),
                                  layers.bottom(k),
                                  InverseQ.of(
                                      Stats.mean(values),
                                      Stats.student95(blocks - 1)
                                          * Stats.deviation(means)
                                          / Math.sqrt(blocks)))
                              .withVelocity(
                                  1 / Stats.mean(rows.length, j -> 1 / velocity[rows[j]]));
                      return rows.length * step < 0.75 * (layers.bottom(k) - layers.top(k))
                          ? layer.withFlag(Flag.PARTLY_COVERED)
                          : layer;
                    }))
            .withKind(QProfile.Kind.SCATTERING)
            .withEvidence("log", attenuation);
    return profile.withNotices(log.notices());
  }
}
