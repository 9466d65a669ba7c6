package org.seisq.segy;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.seisq.core.Notice;
import org.seisq.core.Trace;

/** A file that a {@link SeismicFormat} has read. It holds nothing open, and is thread-safe. */
public interface Recording {
  /**
   * What is known of one channel.
   *
   * @param code its network, station, location and channel, parted by stops; or empty
   * @param lagSeconds how long after the recording it starts
   */
  record Channel(String code, double lagSeconds, long samples) {}

  /** Returns the format in words. */
  String format();

  /** Returns the number of channels, or traces. */
  int channelCount();

  /** Returns the number of samples from the first channel's start to the last one's end. */
  long sampleCount();

  /** Returns the seconds between samples, or NaN if the file does not say. */
  double intervalSeconds();

  /**
   * Reads a stretch of some channels, both counted from 0, with the positions, records and
   * components that the file gives them. SeisQ numbers the traces.
   *
   * @param interval the seconds between samples, which the user may have overruled
   */
  List<Trace> read(long firstSample, int samples, int firstChannel, int channels, double interval)
      throws IOException;

  /** Returns an interrogator's description, with which {@link Fibre} places and cuts traces. */
  default Optional<Acquisition> acquisition() {
    return Optional.empty();
  }

  /** Returns the time of the first sample, by which shots are cut and files are joined. */
  default Optional<Instant> start() {
    return acquisition().flatMap(Acquisition::start);
  }

  /** Returns a channel's name and extent. Files of named channels join as one array. */
  default Channel channel(int index) {
    return new Channel("", 0, sampleCount());
  }

  /** Returns how many of the fibre's spacings a channel lies beyond the first. */
  default double spacings(int channel) {
    return channel;
  }

  /** Returns the factor by which {@link #read} multiplies the stored values. */
  default double scale() {
    return 1;
  }

  /** Returns the range at which the samples wrap round, as scaled, or 0 if they do not. */
  default double wrapRange() {
    return 0;
  }

  /** Returns the seconds from the first sample to the shot, if the file marks one. */
  default OptionalDouble trigger() {
    return OptionalDouble.empty();
  }

  /** Returns the bytes that a sample takes in memory. */
  default int sampleBytes() {
    return Float.BYTES;
  }

  /** Returns how many samples of a channel are stored together, and best read together. */
  default long samplesTogether() {
    return 1;
  }

  /** Returns the file's own description, a line to a property. */
  default String properties() {
    return "";
  }

  /** Returns the choices made in understanding the file. */
  default List<Notice> assumptions() {
    return List.of();
  }

  /** Returns what is doubtful about the file. */
  default List<Notice> warnings() {
    return List.of();
  }
}
