package org.seisq.conditioning;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Position;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.core.Value;
import org.seisq.internal.channels.Channel;
import org.seisq.internal.channels.LeftOut;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.picking.Arrival;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.internal.waveforms.Waveform;
import org.seisq.signal.Spectrum;
import org.seisq.signal.Window;

/**
 * One trace's direct arrival: its pick, its spectrum and its noise, or the reason it was left out.
 *
 * <p>Its spectrum and its noise are amplitudes of the unscaled transform, in the trace's own unit
 * and through the same window, so their ratio is the signal-to-noise ratio at each frequency. Times
 * are in seconds and positions in metres.
 */
public final class Level extends Value {
  /**
   * What became of a trace.
   *
   * @param reason why it was left out, or empty
   * @param sensor whether it should have held an arrival
   * @param into the trace that it was rotated into or combined with, or 0
   */
  record Status(double pick, String reason, boolean sensor, String group, int into) {}

  /** How good an arrival is. */
  record Quality(double snrDb, double confidence) {}

  final Channel channel;
  final Status status;
  private final Quality quality;

  /** Absent if the trace was left out before it was windowed. */
  private final @Nullable LevelSpectra spectra;

  private Level(Channel channel, Status status, Quality quality, @Nullable LevelSpectra spectra) {
    super(channel, status, quality, spectra);
    this.channel = channel;
    this.status = status;
    this.quality = quality;
    this.spectra = spectra;
  }

  private static Status status(
      Channel channel, double found, String reason, boolean sensor, int into) {
    double given = channel.trace().pickSeconds();
    return new Status(
        Double.isNaN(given) ? found : given, reason, sensor, channel.trace().sourceGroup(), into);
  }

  static Level of(LeftOut trace, double peakLag) {
    return new Level(
        trace.channel(),
        status(
            trace.channel(), trace.peak() - peakLag, trace.reason(), trace.sensor(), trace.into()),
        new Quality(Double.NaN, trace.sensor() ? 0 : Double.NaN),
        null);
  }

  static Level of(Arrival arrival, double peakLag, double[] noisePower) {
    double height =
        Vectors.peak(arrival.wave().slice((int) arrival.trace().indexAt(arrival.peak()) - 1, 4));
    return new Level(
        arrival.channel(),
        status(arrival.channel(), arrival.peak() - peakLag, "", true, 0),
        new Quality(
            20 * Math.log10(height / Math.sqrt(Stats.mean(noisePower))), arrival.confidence()),
        LevelSpectra.of(noisePower));
  }

  /** Passes on this level and, for a stack, one for each other channel with its own pick. */
  void eachChannel(Consumer<Level> action) {
    action.accept(this);
    for (Channel.Member m : channel.members()) {
      Status own = status(m.channel(), status.pick + m.delay(), status.reason, status.sensor, 0);
      action.accept(new Level(m.channel(), own, quality, spectra).inGroup(status.group));
    }
  }

  Level leftOut(String reason) {
    return new Level(
        channel,
        new Status(status.pick, reason, status.sensor, status.group, status.into),
        quality,
        spectra);
  }

  Level inGroup(String group) {
    return new Level(
        channel,
        new Status(status.pick, status.reason, status.sensor, group, status.into),
        quality,
        spectra);
  }

  /** Returns this with any move of its pick, or of those of the other channels of its stack. */
  Level repicked(Map<Integer, Double> moves) {
    double move = moves.getOrDefault(number(), 0.0);
    List<Channel.Member> members =
        Lists.map(
            channel.members(),
            m ->
                new Channel.Member(
                    m.channel(), m.delay() + moves.getOrDefault(m.channel().number(), 0.0) - move));
    return new Level(
        (move == 0 ? channel : channel.noted("pick edited")).with(members),
        new Status(status.pick + move, status.reason, status.sensor, status.group, status.into),
        quality,
        spectra);
  }

  Level with(Waveform wave) {
    return new Level(channel.with(wave), status, quality, spectra);
  }

  Level with(LevelSpectra other) {
    return new Level(channel, status, quality, other);
  }

  /** Returns the picked trace, with its hum and baseline removed and its polarity repaired. */
  public Trace trace() {
    return channel.wave().toTrace().withPickSeconds(status.pick).withSourceGroup(status.group);
  }

  /** Returns so many samples of the conditioned trace from a time in seconds, interpolated. */
  public double[] samples(double fromSeconds, int count) {
    return channel.wave().cut(fromSeconds, count);
  }

  /** Returns the trace's number, from 1. */
  public int number() {
    return channel.wave().trace().number();
  }

  /** Returns the field record: the firing of the source that the trace belongs to. */
  public int record() {
    return channel.wave().trace().record();
  }

  /**
   * Returns its shot's place in the order of shooting, from 0. A shot is the traces with one field
   * record, source position and source group.
   */
  public int shot() {
    return channel.shot();
  }

  /** Returns where the receiver was. */
  public Position receiver() {
    return channel.wave().trace().receiver();
  }

  /** Returns where the source was. */
  public Position source() {
    return channel.wave().trace().source();
  }

  /** Returns the receiver's depth in metres. */
  public double depth() {
    return receiver().depth();
  }

  /** Returns the receiver's measured depth in metres, as given or as the positions imply. */
  public double measuredDepth() {
    return channel.receiver().measuredDepth();
  }

  /** Returns the trace's {@link Trace#gaugeLength}. */
  public double gaugeLength() {
    return channel.wave().trace().gaugeLength();
  }

  /** Returns the source group, as declared or as found. */
  public String sourceGroup() {
    return status.group;
  }

  /** Returns the first break, or NaN if there is no arrival. */
  public double pickSeconds() {
    return status.pick;
  }

  /** Returns the pick less the time at which a monitor, if there is one, shows the shot fired. */
  public double travelSeconds() {
    return status.pick - channel.timeBreak();
  }

  /** Returns the pulse's peak over the noise's RMS in decibels, or NaN for a level left out. */
  public double snrDb() {
    return quality.snrDb;
  }

  /** Returns 1 − λ₂/λ₁ of the particle motion (1 for a line), or NaN if it was not rotated. */
  public double linearity() {
    return channel.motion().linearity();
  }

  /** Returns the peak of √(X² + Y² + Z²) over this trace's peak; 1 unless it was rotated. */
  public double fullWaveformRatio() {
    return channel.motion().fullWaveform();
  }

  /**
   * Returns how sure the pick is, from 0 to 1: the pulse's correlation with its neighbours',
   * lowered where noise could have made it. It is 0 for a sensor that was left out, and NaN for any
   * other trace.
   */
  public double confidence() {
    return quality.confidence;
  }

  /** Tells whether the trace is used, alone or in a stack, whose spectra it then has. */
  public boolean isUsed() {
    return status.reason.isEmpty();
  }

  /** Returns why the level was left out, or an empty string. */
  public String reason() {
    return status.reason;
  }

  /**
   * Returns the windowed arrival's amplitudes, at independent frequencies unless the window is
   * padded. Only a used level has them.
   *
   * @throws SeisqException if the level was left out
   */
  public Spectrum spectrum() {
    return spectra().signal();
  }

  /**
   * Returns the RMS amplitudes that noise alone would give through the same window.
   *
   * @throws SeisqException if the level was left out
   */
  public Spectrum noise() {
    return spectra().noise();
  }

  /** Returns the window that a used level's spectra were taken through. */
  public Window window() {
    return spectra == null ? Window.withDefaults() : spectra.window();
  }

  LevelSpectra spectra() {
    if (spectra == null) {
      throw Require.refusal(
          "Trace %s has no spectrum, since it was left out (%s).", number(), reason());
    }
    return spectra;
  }

  @Override
  public String toString() {
    return Text.fill(
        "Trace %s at %s m: %s",
        number(),
        depth(),
        isUsed() ? Text.fill("pick %s s, %s dB", pickSeconds(), Math.rint(snrDb())) : reason());
  }
}
