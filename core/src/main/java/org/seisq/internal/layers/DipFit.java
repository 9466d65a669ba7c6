package org.seisq.internal.layers;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.internal.evidence.Dip;
import org.seisq.internal.math.Vectors;

/**
 * The beds' dip, with what is unknown of it.
 *
 * @param rays those at the likeliest dip
 * @param doubted those at one standard deviation more, unless the dip was given or cannot matter
 */
record DipFit(Dip dip, RayTimes rays, Optional<RayTimes> doubted) {
  /** The standard deviation of the dip towards the source, in degrees, where nothing shows it. */
  private static final double PRIOR = 6;

  /** Steeper rays than this tangent change their times in no way that a dip could show. */
  private static final double LEAST_OFFSET = 0.03;

  /** Picks follow no ray better than this many periods. */
  private static final double PICK_ERROR = 0.01;

  /**
   * Finds it for some levels, given what fits their rays at any dip. Only several shot points can
   * show a dip, since one point's velocities take it up.
   */
  static DipFit of(DirectArrivals arrivals, List<Level> levels, Function<Dip, RayTimes> fit) {
    Optional<Dip> given = arrivals.evidence(Dip.class);
    Dip dip = given.orElse(Dip.FLAT);
    RayTimes rays = fit.apply(dip);
    Level far =
        Collections.max(levels, Comparator.comparingDouble(l -> l.source().offsetTo(l.receiver())));
    if (given.isPresent()
        || RayTimes.isUpgoing(levels)
        || far.source().offsetTo(far.receiver())
            < LEAST_OFFSET * (levels.get(levels.size() - 1).depth() - far.source().depth())) {
      return new DipFit(dip, rays, Optional.empty());
    }
    Dip step =
        Dip.of(
            PRIOR,
            Math.toDegrees(
                Math.atan2(
                    far.source().x() - far.receiver().x(), far.source().y() - far.receiver().y())));
    long points =
        levels.stream()
            .map(l -> List.of(Math.rint(l.source().x()), Math.rint(l.source().y())))
            .distinct()
            .count();
    double steps = 0;
    double deviation = 1;
    for (int pass = 0; pass < 2 && points > 1; pass++) {
      RayTimes here = rays;
      RayTimes tilted = fit.apply(dip.plus(step, 1));
      double[] residuals = Vectors.tabulate(levels.size(), here::residual);
      double[] change = Vectors.tabulate(levels.size(), i -> residuals[i] - tilted.residual(i));
      double[] left = residuals.clone();
      Vectors.addScaled(
          left,
          change,
          -Vectors.dot(change, residuals) / (Vectors.dot(change, change) + Double.MIN_NORMAL));
      // A shot point's picks err together, so each counts as one.
      double variance =
          (Math.pow(Vectors.rms(left), 2) + Math.pow(PICK_ERROR * arrivals.periodSeconds(), 2))
              * levels.size()
              / (points - 1);
      deviation = 1 / Math.sqrt(1 + Vectors.dot(change, change) / variance);
      steps += (Vectors.dot(change, residuals) / variance - steps) * deviation * deviation;
      dip = Dip.FLAT.plus(step, steps);
      rays = fit.apply(dip);
    }
    return new DipFit(dip, rays, Optional.of(fit.apply(dip.plus(step, deviation))));
  }
}
