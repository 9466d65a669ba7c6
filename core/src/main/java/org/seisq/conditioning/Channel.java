package org.seisq.conditioning;

import org.seisq.internal.waveforms.Waveform;

/**
 * A trace that may hold an arrival.
 *
 * @param note what was done to it
 * @param linearity of its motion, or NaN if it was not rotated
 * @param fullWaveform the peak of the whole motion over that along the polarisation
 */
record Channel(Waveform wave, String note, double linearity, double fullWaveform)
    implements Recorded {
  static Channel of(Waveform wave) {
    return new Channel(wave, "", Double.NaN, 1);
  }

  Channel with(Waveform other) {
    return new Channel(other, note, linearity, fullWaveform);
  }

  Channel noted(String what) {
    return new Channel(wave, note.isEmpty() ? what : note + "; " + what, linearity, fullWaveform);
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
