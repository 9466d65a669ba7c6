package org.seisq.conditioning;

import org.seisq.internal.waveforms.Waveform;

/**
 * A channel with its pulse timed. A negative sign on its waveform means that it was turned over.
 *
 * @param peak when the pulse's main peak comes, in seconds
 * @param likeness the correlation of the pulse with its neighbours'
 * @param bandPassed the stretch about the pulse, as it was picked
 */
record Arrival(
    Channel channel, double peak, Loudness loudness, double likeness, BandPassed bandPassed)
    implements Recorded {
  /** A crest at this multiple of the noise is as likely to be the noise's own. */
  private static final double CHANCE = 2.5;

  @Override
  public Waveform wave() {
    return channel.wave();
  }

  double strength() {
    return loudness.strength();
  }

  double quiet() {
    return loudness.quiet();
  }

  /**
   * Returns how sure the pick is, from 0 to 1: its likeness to its neighbours, less what noise
   * could have made and half for being off the track.
   */
  double confidence() {
    return Math.max(0, likeness)
        * Math.max(0, 1 - Math.pow(CHANCE * loudness.noise() / height(), 2))
        * (loudness.placed() == Loudness.Placed.OFF_TRACK ? 0.5 : 1);
  }

  /** Returns the main lobe's height in the pulse's band. */
  double height() {
    return bandPassed.heightAt(peak);
  }

  Arrival with(Channel other) {
    return new Arrival(other, peak, loudness, likeness, bandPassed);
  }

  Arrival at(double seconds) {
    return new Arrival(channel, seconds, loudness, likeness, bandPassed);
  }

  /** Returns this as a level that cannot be used, though its time is known. */
  LeftOut rejected(String why) {
    return new LeftOut(channel, why, true, peak);
  }
}
