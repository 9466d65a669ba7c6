package org.seisq.internal.picking;

import org.seisq.internal.math.Vectors;

/**
 * A trace's rough time and its levels in the pulse's band, before any neighbour is consulted.
 *
 * @param time about when the main lobe comes, in seconds
 * @param strength the RMS of the pulse at its height
 * @param loudest that of the strongest wave anywhere in the record
 * @param onLobe whether a dense array's channels have shown the lobe together
 */
public record RoughPick(
    double time, double strength, NoiseModel noise, double loudest, boolean onLobe) {

  /** Periods from where a pulse's power rises to its main lobe. */
  private static final double RISE = 0.4;

  /** Measures a band-passed trace at its guide. */
  static RoughPick of(Tracked channel, double[] filtered, PulseScale scale) {
    double[] envelope = scale.envelope(filtered);
    int[] range = scale.corridor(channel.trace(), channel.guide(), envelope.length);
    double rise = scale.time(channel.trace(), scale.firstRise(envelope, range));
    return new RoughPick(
        rise + scale.seconds(RISE),
        Math.sqrt(PulseScale.highest(envelope, range)),
        NoiseModel.of(channel.wave(), filtered, rise - scale.seconds(1.2), scale),
        Math.sqrt(Vectors.max(envelope)),
        !Double.isNaN(channel.guide().crest()));
  }

  /** Returns the pulse's RMS over the noise's. */
  public double snr() {
    return strength / noise.rms();
  }
}
