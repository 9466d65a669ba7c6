package org.seisq.workflows.internal.outcome;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.seisq.core.Wave;
import org.seisq.estimate.Flag;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.Vs30;
import org.seisq.internal.math.Stats;
import org.seisq.internal.tracking.WaveChoice;
import org.seisq.internal.values.Lists;

/**
 * What an engineer takes from a site test.
 *
 * @param lead the profile to use, of the wave that was followed
 * @param compression P over the same layers, where both waves were measured
 * @param densities none, one for all layers, or one for each, in kg/m³
 * @param reached the deepest depth measured, in metres
 * @param timed the velocities that Vs30 rests on, whatever layers were asked for; none if the wave
 *     may not be S
 */
public record SoilProfile(
    QProfile lead,
    Wave wave,
    Optional<QProfile> compression,
    List<Double> densities,
    double reached,
    Optional<QProfile> timed) {
  /** The flags that bear on a velocity. The others bear on damping alone. */
  public static final Set<Flag> OF_VELOCITY =
      Set.of(
          Flag.PICKS_JUMP,
          Flag.OTHER_WAVE,
          Flag.IMPOSSIBLE_VELOCITY,
          Flag.DOUBTFUL_GEOMETRY,
          Flag.APPARENT,
          Flag.MEAN_VELOCITY,
          Flag.REFRACTED);

  private static final double DEPTH = 30;

  /** Ground that no level measured is between these multiples of the nearest layer's velocity. */
  private static final double SLOWER = 0.75;

  private static final double FASTER = 2;

  /** Errors that all layers share, such as dispersion's, are this share of the time. */
  private static final double SHARED = 0.02;

  /** Eurocode 8's rock, and the most that soft ground has, in m/s. */
  private static final double ROCK = 800;

  private static final double SOFT = 360;

  /**
   * Drops a P velocity that is under its layer's S velocity, since one of them is not that wave's.
   */
  public SoilProfile {
    compression =
        compression.map(
            p ->
                p.withLayers(
                    Lists.tabulate(
                        p.layers().size(),
                        k ->
                            p.layers().get(k).velocity() <= lead.layers().get(k).velocity()
                                ? p.layers()
                                    .get(k)
                                    .withVelocity(Double.NaN, Double.NaN)
                                    .withFlag(Flag.OTHER_WAVE)
                                : p.layers().get(k))));
  }

  /** Tells whether the waves taken for P and S are too near in speed to be both. */
  public static boolean areOneWave(QProfile shear, Optional<QProfile> compression) {
    return compression
        .filter(
            p ->
                Stats.median(
                        p.layers().size(),
                        k -> p.layers().get(k).velocity() / shear.layers().get(k).velocity())
                    < WaveChoice.LEAST_VP_OVER_VS)
        .isPresent();
  }

  /** Returns a layer's density, or NaN. */
  public double density(int layer) {
    return densities.isEmpty() ? Double.NaN : densities.get(layer % densities.size());
  }

  /** Returns Vs30, if the wave is S and some layer above 30 m has a velocity. */
  public Optional<Vs30> vs30() {
    List<LayerQ> layers =
        Lists.filter(
            timed.map(QProfile::layers).orElse(List.of()),
            l -> l.top() < Math.min(DEPTH, reached) && l.bottom() > 0 && l.velocity() > 0);
    if (wave != Wave.S || layers.isEmpty()) {
      return Optional.empty();
    }
    LayerQ first = layers.get(0);
    LayerQ last = layers.get(layers.size() - 1);
    double end = Math.min(DEPTH, Math.min(reached, last.bottom()));
    double top = Math.max(0, first.top());
    boolean timed = first.topSeconds() > 0;
    double above = timed ? first.topSeconds() : top / first.velocity();
    double variance = Math.pow((timed ? 0.05 : 1 / SLOWER - 1) * above, 2);
    double seconds = above;
    boolean overRock = false;
    boolean soil = true;
    for (LayerQ layer : layers) {
      overRock |=
          soil
              && layer.velocity() > ROCK
              && layer.top() >= 5
              && layer.top() <= 20
              && layer.top() / seconds < SOFT
              && last.velocity() > ROCK;
      soil &= layer.velocity() <= ROCK;
      // A layer with no velocity takes that of the next one down.
      double own = (Math.min(end, layer.bottom()) - top) / layer.velocity();
      double unmeasured = Math.max(0, layer.top() - top) / layer.velocity();
      variance +=
          Math.pow(own * layer.velocityHalfWidth() / layer.velocity(), 2)
              + Math.pow((1 / SLOWER - 1) * unmeasured, 2);
      seconds += own;
      top = layer.bottom();
    }
    double below = (DEPTH - end) / last.velocity();
    variance += Math.pow(SHARED * seconds, 2);
    seconds += below;
    return Optional.of(
        new Vs30(
            DEPTH / seconds,
            DEPTH / (seconds + Math.hypot(Math.sqrt(variance), (1 / SLOWER - 1) * below)),
            DEPTH
                / Math.max(
                    seconds / 4,
                    seconds - Math.hypot(Math.sqrt(variance), (1 - 1 / FASTER) * below)),
            end,
            overRock));
  }
}
