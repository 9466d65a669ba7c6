package org.seisq.seed.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.seisq.core.Component;
import org.seisq.core.Notice;
import org.seisq.core.Position;
import org.seisq.core.Trace;
import org.seisq.internal.files.Clock;
import org.seisq.internal.values.Require;
import org.seisq.seed.internal.SacHeader.Real;
import org.seisq.seed.internal.SacHeader.Whole;
import org.seisq.segy.Recording;
import org.seisq.segy.SeismicFormat;

/** The service through which {@code SeismicReader} opens binary SAC, a channel to a file. */
public final class Sac implements SeismicFormat {
  /** A reference time is kept to a millisecond, so a start nearer to it than that is no delay. */
  private static final double ROUNDING = 1e-3;

  /** The kind of reference time that is midnight, and says nothing of a shot. */
  private static final int MIDNIGHT = 10;

  private static final double METRES_PER_DEGREE = 111_195;

  /** No event is deeper in kilometres, so a greater depth is in metres, as old files have it. */
  private static final double DEEPEST = 800;

  /** For the service loader. */
  public Sac() {}

  @Override
  public boolean recognises(Path path) throws IOException {
    return SacHeader.of(path).isPresent();
  }

  @Override
  public Recording open(Path path, Hints hints) throws IOException {
    SacHeader header = SacHeader.of(path).orElseThrow();
    int count = header.get(Whole.NPTS);
    Require.that(
        header.get(Whole.IFTYPE) == 1 && header.get(Whole.LEVEN) == 1,
        "%s is SAC that holds a spectrum or unevenly spaced values, and not a waveform.",
        path);
    long whole = Math.min(count, (Files.size(path) - SacHeader.BYTES) / Float.BYTES);
    Require.that(
        whole == count || hints.wholePart(),
        "%s is truncated: it holds %s of its %s samples; [{SeismicReader.withCompleteTraces(true)}"
            + " reads what is whole].",
        path,
        whole,
        count);
    Require.that(
        Files.size(path) <= SacHeader.BYTES + SacHeader.FOOTER + (long) Float.BYTES * count,
        "%s is corrupt: it is longer than its %s samples need.",
        path,
        count);
    return new OneChannel(
        path,
        header,
        whole,
        whole == count
            ? List.of()
            : List.of(
                Notice.of(
                    "#file-truncated: The file is truncated after %s of its %s samples. Only what"
                        + " is whole was read.",
                    whole, count)));
  }

  private record OneChannel(Path path, SacHeader header, long sampleCount, List<Notice> warnings)
      implements Recording {
    @Override
    public String format() {
      return "SAC";
    }

    @Override
    public int channelCount() {
      return 1;
    }

    @Override
    public double intervalSeconds() {
      return header.get(Real.DELTA);
    }

    private double or(Real word, double otherwise) {
      return Double.isNaN(header.get(word)) ? otherwise : header.get(word);
    }

    @Override
    public Optional<Instant> start() {
      int year = header.get(Whole.NZYEAR);
      // Files with no date have only their shot in common.
      return Optional.of(
          year < 0 || year > 9999
              ? Clock.after(Instant.EPOCH, or(Real.B, 0) - or(Real.O, 0))
              : Clock.after(
                  Stations.instant(
                          year,
                          header.get(Whole.NZJDAY),
                          header.get(Whole.NZHOUR),
                          header.get(Whole.NZMIN),
                          header.get(Whole.NZSEC))
                      .plusMillis(header.get(Whole.NZMSEC)),
                  or(Real.B, 0)));
    }

    /**
     * Time zero is the event's origin, or else a reference time that is neither the start nor
     * midnight.
     */
    @Override
    public OptionalDouble trigger() {
      boolean marked =
          !Double.isNaN(header.get(Real.O))
              || (Math.abs(or(Real.B, 0)) >= ROUNDING && header.get(Whole.IZTYPE) != MIDNIGHT);
      return marked ? OptionalDouble.of(or(Real.O, 0) - or(Real.B, 0)) : OptionalDouble.empty();
    }

    @Override
    public double scale() {
      return or(Real.SCALE, 0) == 0 ? 1 : header.get(Real.SCALE);
    }

    @Override
    public Channel channel(int index) {
      return new Channel(header.code(), 0, sampleCount);
    }

    @Override
    public String properties() {
      return "Start time: " + start().orElseThrow() + "\nChannel: " + header.code();
    }

    /** A letter names its direction, and a number leaves it to the angles. */
    private Component component() {
      double incidence = header.get(Real.CMPINC);
      if (!header.code().matches(".*\\.([^.][^SD])?[1-3UVW]?") || Double.isNaN(incidence)) {
        return Stations.component(header.code());
      }
      return incidence % 180 == 0
          ? Component.VERTICAL
          : incidence != 90 || Double.isNaN(header.get(Real.CMPAZ))
              ? Stations.component(header.code())
              : Math.abs(Math.sin(Math.toRadians(header.get(Real.CMPAZ)))) > Math.sqrt(0.5)
                  ? Component.INLINE
                  : Component.CROSSLINE;
    }

    /** Returns the station's place, in metres east and north of the source. */
    private Position receiver() {
      double north = METRES_PER_DEGREE * (header.get(Real.STLA) - header.get(Real.EVLA));
      double east =
          METRES_PER_DEGREE
              * Math.IEEEremainder(header.get(Real.STLO) - header.get(Real.EVLO), 360)
              * Math.cos(Math.toRadians(header.get(Real.EVLA)));
      double range = 1000 * or(Real.DIST, 0);
      double azimuth = Math.toRadians(or(Real.AZ, 90));
      return Double.isNaN(north + east)
          ? new Position(
              range * Math.sin(azimuth),
              Math.rint(1e6 * range * Math.cos(azimuth)) / 1e6,
              header.get(Real.STDP))
          : new Position(east, north, header.get(Real.STDP));
    }

    @Override
    public List<Trace> read(long first, int samples, int channel, int channels, double interval)
        throws IOException {
      float[] values = new float[samples];
      try (FileChannel file = FileChannel.open(path)) {
        MiniSeed.read(file, SacHeader.BYTES + Float.BYTES * first, Float.BYTES * samples)
            .order(header.order())
            .asFloatBuffer()
            .get(values);
      }
      float scale = (float) scale();
      for (int i = 0; i < samples; i++) {
        values[i] *= scale;
      }
      double depth = or(Real.EVDP, 0);
      return List.of(
          Trace.of(values, interval)
              .withComponent(component())
              .withReceiver(receiver())
              .withSource(Position.of(0, depth > DEEPEST ? depth : 1000 * depth)));
    }
  }
}
