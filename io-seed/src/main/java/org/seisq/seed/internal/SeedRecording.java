package org.seisq.seed.internal;

import edu.iris.dmc.seedcodec.CodecException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.seisq.core.Notice;
import org.seisq.core.Trace;
import org.seisq.internal.files.Clock;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.internal.waveforms.Splice;
import org.seisq.segy.Recording;

/** A miniSEED file's channels, in the order in which they first appear, timed from the earliest. */
final class SeedRecording implements Recording {
  /** A record that starts within this share of a sample of its time follows on. */
  private static final double IN_STEP = 0.5;

  /** A recorder's rate wanders by less than this share. */
  private static final double SAME_RATE = 1e-4;

  private static final int BREAKS_NAMED = 5;

  /** So many stations are an array. */
  private static final int LEAST_STATIONS = 5;

  /** A record with the time of its first sample, in seconds from the file's. */
  private record Timed(SeedBlock block, double seconds) {}

  private final Path path;
  private final double rate;
  private final Instant start;
  private final List<List<Timed>> channels = new ArrayList<>();
  private final List<Notice> warnings;

  SeedRecording(Path path, List<SeedBlock> all, List<Notice> earlier) {
    this.path = path;
    warnings = new ArrayList<>(earlier);
    List<SeedBlock> live =
        Lists.filter(all, b -> b.samples() > 0 && b.rate() > 0 && Double.isFinite(b.rate()));
    Require.that(!live.isEmpty(), "%s holds no whole samples.", path);
    // Slow channels beside the sensors' record the station's health.
    rate = Vectors.max(live, SeedBlock::rate);
    Map<Boolean, List<SeedBlock>> fastest =
        live.stream().collect(Collectors.partitioningBy(b -> b.rate() > rate * (1 - SAME_RATE)));
    List<SeedBlock> kept = ofOneInstrument(fastest.getOrDefault(true, List.of()));
    List<String> slower =
        fastest.getOrDefault(false, List.of()).stream().map(SeedBlock::code).distinct().toList();
    if (!slower.isEmpty()) {
      warnings.add(
          Notice.of(
              "#data-set-skipped: %s channels, of which the first is %s, are sampled more slowly"
                  + " than %s Hz, and were not read.",
              slower.size(), slower.get(0), rate));
    }
    start = Collections.min(Lists.map(kept, SeedBlock::start));
    List<Notice> breaks = new ArrayList<>();
    Lists.grouped(kept, SeedBlock::code)
        .values()
        .forEach(blocks -> channels.add(timed(blocks, breaks)));
    warnings.addAll(breaks.subList(0, Math.min(BREAKS_NAMED, breaks.size())));
    if (breaks.size() > BREAKS_NAMED) {
      warnings.add(
          Notice.of(
              "#time-gaps: The channels have %s more gaps or overlaps.",
              breaks.size() - BREAKS_NAMED));
    }
  }

  /** Headers round their times, so a record that follows on is timed by its samples' count. */
  private List<Timed> timed(List<SeedBlock> blocks, List<Notice> breaks) {
    List<Timed> timed = new ArrayList<>();
    for (SeedBlock block : Lists.sorted(blocks, b -> Clock.between(start, b.start()))) {
      double seconds = Clock.between(start, block.start());
      if (!timed.isEmpty()) {
        Timed last = timed.get(timed.size() - 1);
        double late = Clock.between(last.block.end(), block.start());
        if (Math.abs(late) * rate > IN_STEP) {
          breaks.add(Splice.warning("Channel " + block.code() + " has", late, last.block.end()));
        } else if (Math.abs(seconds - end(last)) * rate <= IN_STEP) {
          seconds = end(last);
        } else {
          // The clock has drifted from the count of samples, and the clock is what shots are timed
          // by.
          seconds = end(last) + Math.signum(seconds - end(last)) / rate;
        }
      }
      timed.add(new Timed(block, seconds));
    }
    return timed;
  }

  private double end(Timed record) {
    return record.seconds + record.block.samples() / rate;
  }

  @Override
  public String format() {
    return "miniSEED";
  }

  @Override
  public int channelCount() {
    return channels.size();
  }

  @Override
  public long sampleCount() {
    return Math.round(rate * Vectors.max(channels, records -> Vectors.max(records, this::end)));
  }

  @Override
  public double intervalSeconds() {
    return 1 / rate;
  }

  @Override
  public Optional<Instant> start() {
    return Optional.of(start);
  }

  @Override
  public Channel channel(int index) {
    List<Timed> records = channels.get(index);
    Timed first = records.get(0);
    return new Channel(
        first.block.code(),
        first.seconds,
        Math.round(rate * (Vectors.max(records, this::end) - first.seconds)));
  }

  @Override
  public int sampleBytes() {
    return Double.BYTES;
  }

  @Override
  public List<Notice> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public String properties() {
    return "Start time: "
        + start
        + "\nChannels: "
        + channels.stream()
            .limit(100)
            .map(records -> records.get(0).block.code())
            .collect(Collectors.joining(" "));
  }

  @Override
  public List<Trace> read(long first, int samples, int channel, int count, double interval)
      throws IOException {
    List<Trace> traces = new ArrayList<>();
    try (FileChannel file = FileChannel.open(path)) {
      for (List<Timed> records : channels.subList(channel, channel + count)) {
        List<Trace> stretches = new ArrayList<>();
        for (Timed record : records) {
          double place = record.seconds * rate - first;
          int from = (int) Math.max(0, -Math.round(place));
          int to = (int) Math.max(0, Math.min(record.block.samples(), samples - Math.round(place)));
          if (to > from) {
            stretches.add(
                Trace.of(Arrays.copyOfRange(samples(file, record.block), from, to), interval)
                    .withStartSeconds((place + from) * interval));
          }
        }
        traces.add(
            (stretches.isEmpty() ? Splice.absent(interval) : Splice.of(stretches))
                .withComponent(Stations.component(records.get(0).block.code())));
      }
    }
    return traces;
  }

  private double[] samples(FileChannel file, SeedBlock block) throws IOException {
    ByteBuffer bytes = MiniSeed.read(file, block.offset(), block.bytes());
    try {
      double[] values = block.decode(bytes);
      Require.that(
          values.length >= block.samples(),
          "%s is corrupt: the record at byte %s has fewer samples than it claims.",
          path,
          block.offset() + 1);
      return values;
    } catch (CodecException | RuntimeException e) {
      throw MiniSeed.undecodable(path, block.offset(), e);
    }
  }

  /** A second instrument at some stations has another response, which would pass for the rock's. */
  private List<SeedBlock> ofOneInstrument(List<SeedBlock> blocks) {
    UnaryOperator<String> instrument = code -> code.replaceFirst(".*\\.(..).$|.*", "$1");
    UnaryOperator<String> station = code -> code.replaceFirst("(\\.[^.]*){2}$", "");
    List<String> codes = blocks.stream().map(SeedBlock::code).distinct().toList();
    ToLongFunction<List<String>> count = some -> some.stream().map(station).distinct().count();
    long stations = count.applyAsLong(codes);
    Map<String, List<String>> byInstrument = Lists.grouped(codes, instrument);
    List<String> partial =
        Lists.filter(
            byInstrument.keySet(),
            kind -> count.applyAsLong(byInstrument.getOrDefault(kind, List.of())) < stations);
    if (partial.isEmpty() || partial.size() == byInstrument.size() || stations < LEAST_STATIONS) {
      return blocks;
    }
    warnings.add(
        Notice.of(
            "#data-set-skipped: The channels of %s are at only some stations, beside others that"
                + " all have, and were not read.",
            String.join(" and ", partial)));
    return Lists.filter(blocks, block -> !partial.contains(instrument.apply(block.code())));
  }
}
