package org.seisq.conditioning;

import java.util.List;
import org.seisq.internal.waveforms.Waveform;

/**
 * A trace that may hold an arrival.
 *
 * @param note what was done to it
 * @param linearity of its motion, or NaN if it was not rotated
 * @param fullWaveform the peak of the whole motion over that along the polarisation
 * @param members the other channels stacked into it
 */
record Channel(
    Waveform wave, String note, double linearity, double fullWaveform, List<Member> members)
    implements Recorded {
  /** A channel whose arrival comes so many seconds after its stack's. */
  record Member(Channel channel, double delay) {}

  static Channel of(Waveform wave) {
    return new Channel(wave, "", Double.NaN, 1, List.of());
  }

  Channel with(Waveform other) {
    return new Channel(other, note, linearity, fullWaveform, members);
  }

  Channel noted(String what) {
    return new Channel(
        wave, note.isEmpty() ? what : note + "; " + what, linearity, fullWaveform, members);
  }

  /** Returns this as a sensor whose arrival cannot be used. */
  LeftOut rejected(String why) {
    return new LeftOut(this, why, true, Double.NaN);
  }

  /** Returns this as a trace that was never meant to be a level, such as an unused component. */
  LeftOut setAside(String why) {
    return new LeftOut(this, why, false, Double.NaN);
  }
}
