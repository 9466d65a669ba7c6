package org.seisq.internal.layers;

import java.util.Arrays;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.conditioning.Pulse;
import org.seisq.estimate.QProfile;
import org.seisq.internal.channels.Lines;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;

/**
 * How far a survey's picks lie from the wave's time at its dominant frequency.
 *
 * @param late the seconds by which they are late, apart from dispersion
 * @param early the travel time at which a causal pulse's rise was measured, or 0 for a zero-phase
 *     pulse
 * @param recorder the seconds either way that the recorder's filter leaves in doubt
 */
public record FirstBreaks(double late, double early, double recorder) {
  /**
   * A front is carried by about five times the dominant frequency, which gains this multiple of t*.
   */
  private static final double FRONT = Math.log(5) / Math.PI;

  /** A smooth start is first seen so many periods after it begins. */
  private static final double UNSEEN = 0.04;

  /**
   * A minimum-phase anti-alias filter delays a pulse by up to so many samples, and one of linear
   * phase by none.
   */
  private static final double RECORDER = 4;

  /** In soil the near field brings the break forward by so many periods, and 1/Q is about this. */
  private static final double PRECURSOR = 0.06;

  private static final double SOIL = 0.06;

  /** A break less its lead is that time to within so many periods, at 95%. */
  public static final double DOUBT = 0.12;

  /**
   * Measures a VSP's. A recorder's phase leaves no sign, so if the noise shows its filter, it is
   * given half of the most delay.
   */
  public static FirstBreaks of(DirectArrivals arrivals) {
    double fall =
        Stats.median(
            Lines.sample(arrivals.used(), 20),
            l ->
                l.noise().amplitude(l.noise().size() * 13 / 20)
                    / l.noise().amplitude(l.noise().size() * 19 / 20));
    double recorder = fall > 10 ? RECORDER / 2 * arrivals.intervalSeconds() : 0;
    return arrivals.pulse() == Pulse.CAUSAL
        ? new FirstBreaks(
            recorder + UNSEEN * arrivals.periodSeconds(),
            Stats.quantile(Vectors.each(arrivals.used(), Level::travelSeconds), 1 / 6.0),
            recorder)
        : new FirstBreaks(recorder, 0, recorder);
  }

  /** Returns the seconds to add to a pick, if the ground above is like a profile's first layer. */
  double shift(QProfile profile) {
    double loss = Arrays.stream(profile.inverseQ()).filter(Double::isFinite).findFirst().orElse(0);
    return FRONT * Math.max(0, Math.min(2 * SOIL, loss)) * early - late;
  }

  /**
   * Returns a profile with its times moved from the picks to the dominant frequency, by another's
   * 1/Q.
   */
  public QProfile corrected(QProfile profile, QProfile lead) {
    return profile.withLayers(
        Lists.map(
            profile.layers(),
            l -> l.top() > 0 ? l.withTopSeconds(l.topSeconds() + shift(lead)) : l));
  }

  /**
   * Returns the lead in seconds of a pick at a time in soil. A zero-phase pulse's pick has none.
   */
  public static double lead(DirectArrivals arrivals, double seconds) {
    return arrivals.pulse() == Pulse.CAUSAL
        ? FRONT * SOIL * seconds + PRECURSOR * arrivals.periodSeconds()
        : 0;
  }
}
