package org.seisq.internal.picking;

import org.seisq.internal.channels.Channel;
import org.seisq.internal.channels.LeftOut;
import org.seisq.internal.channels.Recorded;

/**
 * A channel with its pulse timed. A negative sign on its waveform means that it was turned over.
 *
 * @param peak when the pulse's main peak comes, in seconds
 * @param correlation the correlation of the pulse with its neighbours'
 * @param bandPassed the stretch about the pulse, as it was picked
 */
public record Arrival(
    Channel channel, double peak, RoughPick rough, double correlation, BandPassed bandPassed)
    implements Recorded {
  /** A crest at this multiple of the noise is as likely to be the noise's own. */
  private static final double CHANCE = 2.5;

  /** Returns the RMS of the pulse at its height. */
  public double strength() {
    return rough.strength();
  }

  NoiseModel noise() {
    return rough.noise();
  }

  /** Returns the pick's correlation with its neighbours, discounted for noise: 0 to 1. */
  public double confidence() {
    return Math.max(0, correlation)
        * Math.max(0, 1 - Math.pow(CHANCE * noise().rms() / height(), 2));
  }

  /** Returns the main lobe's height in the pulse's band. */
  double height() {
    return bandPassed.heightAt(peak);
  }

  Arrival with(Channel other) {
    return new Arrival(other, peak, rough, correlation, bandPassed);
  }

  /** Returns this with its main lobe at another time. */
  public Arrival at(double seconds) {
    return new Arrival(channel, seconds, rough, correlation, bandPassed);
  }

  /** Returns this as a level that cannot be used, though its time is known. */
  public LeftOut rejected(String why) {
    return new LeftOut(channel, why, true, peak, 0);
  }
}
