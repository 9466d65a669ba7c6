package org.seisq.conditioning;

import org.seisq.internal.waveforms.Waveform;

/** A channel with where to look for its pulse. */
record Guided(Channel channel, Guide guide) implements Recorded {
  @Override
  public Waveform wave() {
    return channel.wave();
  }
}
