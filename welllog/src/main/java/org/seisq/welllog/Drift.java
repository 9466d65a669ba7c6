package org.seisq.welllog;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.seisq.core.SeisqException;
import org.seisq.core.Table;
import org.seisq.core.Value;
import org.seisq.core.WellLog;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Require;

/**
 * Q from the drift between sonic and seismic times, by Futterman's relation: v(f) = c/[1 −
 * ln(βf/f₀)/(πQ₀)] and Q(f) = Q₀ − ln(βf/f₀)/π.
 *
 * <p>Absorption makes seismic waves slower than sonic ones. Keehn and Kanasewich (eqs. 6 to 8) take
 * the Q that this implies as intrinsic, and the rest of the measured attenuation as apparent. Thin
 * beds also delay a wave, and hole damage slows the sonic, so treat it as a check.
 *
 * <p>Do not use it over less than some hundreds of metres, where a millisecond of picking error is
 * the whole drift. Velocities are in metres per second.
 */
public final class Drift extends Value {

  private static final double CUTOFF_HZ = 1e-3;
  private static final double BETA = 1.78107;

  private record Fields(double q0, double secondsPerMetre) {}

  private final Fields fields;

  private Drift(double q0, double secondsPerMetre) {
    super(q0, secondsPerMetre);
    fields = new Fields(q0, secondsPerMetre);
  }

  /**
   * A velocity at a frequency.
   *
   * @param metresPerSecond the velocity
   * @param hertz the frequency that it was measured at
   */
  public record Velocity(double metresPerSecond, double hertz) {}

  /**
   * Returns the drift between two measurements of one rock.
   *
   * @throws SeisqException if a velocity is not positive, or the sonic frequency is not the higher
   */
  public static Drift between(Velocity seismic, Velocity sonic) {
    double slow = Require.positive(seismic.metresPerSecond, "seismic velocity");
    double fast = Require.positive(sonic.metresPerSecond, "sonic velocity");
    Require.that(
        sonic.hertz > seismic.hertz && seismic.hertz > 0,
        "The sonic frequency, %s Hz, must lie above the seismic, %s Hz.",
        sonic.hertz,
        seismic.hertz);
    return new Drift(
        (fast * logOf(sonic.hertz) - slow * logOf(seismic.hertz)) / (Math.PI * (fast - slow)),
        1 / fast - 1 / slow);
  }

  private static double logOf(double hertz) {
    return Math.log(BETA * hertz / CUTOFF_HZ);
  }

  /** Returns Futterman's Q₀. */
  public double q0() {
    return fields.q0;
  }

  /** Returns signed 1/Q at a frequency. */
  public double inverseQ(double hertz) {
    return 1 / (fields.q0 - logOf(hertz) / Math.PI);
  }

  /** Returns sonic less seismic time, which absorption makes negative. */
  public double millisecondsPerKilometre() {
    return 1e6 * fields.secondsPerMetre;
  }

  /** Returns the share of a measured 1/Q that the drift does not account for. */
  public double apparentShare(double measuredInverseQ, double hertz) {
    return 1 - inverseQ(hertz) / measuredInverseQ;
  }

  /** Returns a row for each layer of a profile; empty where the log misses a tenth of it. */
  public static Table byLayer(QProfile measured, double seismicHz, WellLog log, double sonicHz) {
    List<LayerQ> layers = measured.layers();
    LogModel model = new LogModel(log);
    double[] sonic =
        Vectors.each(layers, l -> model.coverage(l) >= 0.9 ? model.velocity(l) : Double.NaN);
    BiFunction<Integer, ToDoubleFunction<Drift>, Double> of =
        (k, value) ->
            Double.isNaN(sonic[k] + layers.get(k).velocity())
                ? Double.NaN
                : value.applyAsDouble(
                    between(
                        new Velocity(layers.get(k).velocity(), seismicHz),
                        new Velocity(sonic[k], sonicHz)));
    return measured
        .table()
        .select("top_m", "bottom_m", "velocity_m_s")
        .with("sonic_velocity_m_s", sonic)
        .with(
            "drift_ms_km",
            Vectors.tabulate(sonic.length, k -> of.apply(k, Drift::millisecondsPerKilometre)))
        .with(
            "drift_inv_q",
            Vectors.tabulate(sonic.length, k -> of.apply(k, d -> d.inverseQ(seismicHz))))
        .with(
            "apparent_share",
            Vectors.tabulate(
                sonic.length,
                k ->
                    of.apply(
                        k, d -> d.apparentShare(layers.get(k).inverseQ().value(), seismicHz))));
  }
}
