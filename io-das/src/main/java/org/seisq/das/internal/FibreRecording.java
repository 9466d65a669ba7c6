package org.seisq.das.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.seisq.core.Notice;
import org.seisq.core.Trace;
import org.seisq.internal.running.Parallel;
import org.seisq.segy.Acquisition;
import org.seisq.segy.Recording;

/** An interrogator's file as the reader sees it. */
record FibreRecording(
    String format,
    Matrix samples,
    double scale,
    double wrapRange,
    OptionalDouble trigger,
    IntToDoubleFunction lags,
    double intervalSeconds,
    Optional<Acquisition> acquisition,
    IntToDoubleFunction steps,
    String properties,
    List<Notice> assumptions,
    List<Notice> warnings)
    implements Recording {
  /** The most channels in a file: 200 km of fibre at a metre. */
  static final int MOST_CHANNELS = 200_000;

  @Override
  public int channelCount() {
    return (int) samples.channels();
  }

  @Override
  public long sampleCount() {
    return samples.times();
  }

  @Override
  public List<Trace> read(long first, int count, int channel, int channels, double interval) {
    Block block = samples.read(first, count, channel, channels);
    return Parallel.map(
        channels,
        i ->
            block
                .take(channel + i, interval, scale)
                .withStartSeconds(lags.applyAsDouble(channel + i)));
  }

  @Override
  public double spacings(int channel) {
    return steps.applyAsDouble(channel);
  }

  @Override
  public int sampleBytes() {
    return samples.wide() ? Double.BYTES : Float.BYTES;
  }

  @Override
  public long samplesTogether() {
    return samples.grain();
  }
}
