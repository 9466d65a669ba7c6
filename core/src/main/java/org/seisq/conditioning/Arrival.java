package org.seisq.conditioning;

import org.seisq.internal.waveforms.Waveform;

/**
 * A channel with its pulse timed. A negative sign on its waveform means that it was turned over.
 *
 * @param peak when the pulse's main peak comes, in seconds
 * @param strength the height of the strongest arrival in the pulse's band
 * @param quiet the RMS of the quiet part in that band
 * @param likeness the correlation of the pulse with its neighbours'
 * @param bandPassed the stretch about the pulse, as it was picked
 */
record Arrival(
    Channel channel,
    double peak,
    double strength,
    double quiet,
    double likeness,
    BandPassed bandPassed)
    implements Recorded {
  @Override
  public Waveform wave() {
    return channel.wave();
  }

  Arrival with(Channel other) {
    return new Arrival(other, peak, strength, quiet, likeness, bandPassed);
  }

  Arrival at(double seconds) {
    return new Arrival(channel, seconds, strength, quiet, likeness, bandPassed);
  }

  /** Returns this as a level that cannot be used, though its time is known. */
  LeftOut rejected(String why) {
    return new LeftOut(channel, why, true, peak);
  }
}
