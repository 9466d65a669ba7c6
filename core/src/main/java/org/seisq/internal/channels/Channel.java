package org.seisq.internal.channels;

import java.util.List;
import org.seisq.internal.survey.Receiver;
import org.seisq.internal.survey.Survey;
import org.seisq.internal.waveforms.Waveform;

/**
 * A trace that may hold an arrival.
 *
 * @param shot its shot's place in the order of shooting
 * @param timeBreak when a monitor shows that the shot was fired, in seconds; or 0
 * @param note what was done to it
 * @param members the other channels stacked into it
 */
public record Channel(
    Waveform wave,
    int shot,
    double timeBreak,
    Receiver receiver,
    String note,
    Motion motion,
    List<Member> members)
    implements Recorded {
  /** A channel whose arrival comes so many seconds after its stack's. */
  public record Member(Channel channel, double delay) {}

  /**
   * The particle motion of a tool's components.
   *
   * @param linearity NaN if they were not rotated
   * @param fullWaveform the peak of the whole motion over that along the polarisation
   */
  public record Motion(double linearity, double fullWaveform) {}

  /** Returns a trace as one of a survey's channels. */
  public static Channel of(Waveform wave, Survey survey) {
    return new Channel(
        wave,
        survey.shotOf(wave.trace()),
        0,
        survey.receiverOf(wave.trace()),
        "",
        new Motion(Double.NaN, 1),
        List.of());
  }

  @Override
  public Channel channel() {
    return this;
  }

  /** Returns this with one part changed. */
  public Channel with(Waveform other) {
    return new Channel(other, shot, timeBreak, receiver, note, motion, members);
  }

  /** Returns this with its shot's time break, in seconds. */
  public Channel firedAt(double seconds) {
    return new Channel(wave, shot, seconds, receiver, note, motion, members);
  }

  /** Returns this with one part changed. */
  public Channel with(Motion other) {
    return new Channel(wave, shot, timeBreak, receiver, note, other, members);
  }

  /** Returns this with one part changed. */
  public Channel with(List<Member> stacked) {
    return new Channel(wave, shot, timeBreak, receiver, note, motion, List.copyOf(stacked));
  }

  /** Returns this with a note on what was done to it. */
  public Channel noted(String what) {
    return new Channel(
        wave,
        shot,
        timeBreak,
        receiver,
        note.isEmpty() ? what : note + "; " + what,
        motion,
        members);
  }

  /** Returns this as a sensor whose arrival cannot be used. */
  public LeftOut rejected(String why) {
    return new LeftOut(this, why, true, Double.NaN, 0);
  }

  /** Returns this as a trace that was never meant to be a level, such as an unused component. */
  public LeftOut setAside(String why) {
    return new LeftOut(this, why, false, Double.NaN, 0);
  }

  /** Returns this as a part of another trace's level. */
  public LeftOut joined(String how, int trace) {
    return new LeftOut(this, how + " trace " + trace, false, Double.NaN, trace);
  }
}
