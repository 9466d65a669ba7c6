package org.seisq.internal.evidence;

import java.util.List;
import java.util.Optional;
import org.seisq.core.Table;
import org.seisq.estimate.Evidence;
import org.seisq.internal.math.Vectors;

/**
 * Liner's attenuation log, for P and, if it was logged, for S.
 *
 * @param length the Backus length in metres
 * @param flags {@code edge} where the average is cut short, {@code gap} where there is no sonic
 */
@SuppressWarnings("ArrayRecordComponent") // hidden from users, and compared by its table
public record AttenuationLog(
    double[] depths,
    double[] density,
    Track p,
    Optional<Track> s,
    double length,
    List<String> flags)
    implements Evidence {
  /** One wave's logged and averaged velocities, and the 1/Q between them. */
  public record Track(double[] velocity, double[] averaged, double[] inverseQ) {}

  /** Returns the density in kg/m³ that Gardner's relation gives a P velocity. */
  public static double gardner(double velocity) {
    return 310 * Math.pow(velocity, 0.25);
  }

  /**
   * Returns the densities that were not logged but came from that relation, with NaN for the rest.
   */
  public double[] gardners() {
    return Vectors.tabulate(
        depths.length, i -> density[i] == gardner(p.velocity[i]) ? density[i] : Double.NaN);
  }

  @Override
  public Table table() {
    Table table =
        Table.empty()
            .with("depth_m", depths)
            .with("velocity_m_s", p.velocity)
            .with("backus_velocity_m_s", p.averaged)
            .with("density_kg_m3", density)
            .with("inv_q", p.inverseQ)
            .with("q", Vectors.tabulate(depths.length, i -> 1 / p.inverseQ[i]));
    return s.map(
            shear ->
                table
                    .with("s_velocity_m_s", shear.velocity)
                    .with("backus_s_velocity_m_s", shear.averaged)
                    .with("inv_q_s", shear.inverseQ))
        .orElse(table)
        .with("flags", flags);
  }
}
