package org.seisq.internal.crosshole;

import java.util.List;
import org.seisq.estimate.Flag;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.internal.math.Stats;
import org.seisq.internal.tracking.WaveChoice;

/**
 * One depth of a crosshole test.
 *
 * @param pulses the wave at each receiver that shows it, nearest first
 * @param together whether they recorded the same blows, so that the trigger cancels
 */
public record HoleLevel(double depth, List<HolePulse> pulses, boolean together) {
  /** Dispersion and the holes' own positions leave this share of a velocity in doubt. */
  static final double LEAST_SHARE = 0.01;

  /** Coupling and the near field leave this share of a loss in doubt. */
  static final double LEAST_LOSS_SHARE = 0.05;

  /**
   * A first break is the travel time within so many periods, and the trigger within so many seconds
   * or a period.
   */
  private static final double BREAK = 0.12;

  private static final double TRIGGER = 1e-3;

  /** Under this correlation the two receivers do not show the same pulse. */
  private static final double SAME_PULSE = 0.85;

  /** Returns its velocity and 1/Q, as a layer between two depths. */
  public LayerQ layer(double top, double bottom) {
    HolePulse near = pulses.get(0);
    HolePulse far = pulses.get(pulses.size() - 1);
    if (pulses.size() == 1) {
      double velocity = near.distance() / near.onset();
      return checked(
          LayerQ.of(top, bottom, InverseQ.missing())
              .withVelocity(
                  velocity,
                  velocity
                      * Math.hypot(BREAK * near.period(), Math.min(TRIGGER, near.period()))
                      / near.onset()));
    }
    Interval interval = Interval.between(near, far);
    double velocity =
        (far.distance() - near.distance()) / (interval.seconds() + far.nudge() - near.nudge());
    double factor = Stats.student95(7);
    double loss = interval.tStar() / interval.seconds();
    LayerQ layer =
        LayerQ.of(
                top,
                bottom,
                InverseQ.of(
                    loss,
                    Math.hypot(
                        factor * interval.tStarError() / Math.abs(interval.seconds()),
                        LEAST_LOSS_SHARE * loss)))
            .withVelocity(
                velocity,
                Math.abs(velocity)
                    * Math.hypot(
                        LEAST_SHARE,
                        Math.hypot(factor * interval.secondsError(), together ? 0 : TRIGGER)
                            / interval.seconds()));
    layer = near.distance() < velocity * near.period() ? layer.withFlag(Flag.NEAR_FIELD) : layer;
    return checked(interval.likeness() < SAME_PULSE ? layer.withFlag(Flag.OTHER_WAVE) : layer);
  }

  private static LayerQ checked(LayerQ layer) {
    return layer.velocity() > 20 && layer.velocity() < WaveChoice.FASTEST_ROCK
        ? layer
        : layer.withFlag(Flag.IMPOSSIBLE_VELOCITY);
  }
}
