package org.seisq.segy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.seisq.core.Notice;
import org.seisq.core.Trace;
import org.seisq.internal.files.Clock;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.internal.waveforms.Splice;

/** Several files as one recording: later files lengthen a channel, and other stations add more. */
final class JoinedRecording implements Recording {
  /** A file that starts within this share of a sample of its time follows on. */
  static final double IN_STEP = 0.75;

  private static final int BREAKS_NAMED = 5;

  /** One file, whose start is known. */
  record Member(Path path, Recording recording) {
    Instant start() {
      return recording.start().orElseThrow();
    }

    Optional<Instant> shot() {
      return recording.trigger().stream()
          .mapToObj(seconds -> Clock.after(start(), seconds))
          .findFirst();
    }

    double seconds() {
      return recording.sampleCount() * recording.intervalSeconds();
    }

    Instant end() {
      return Clock.after(start(), seconds());
    }

    /** Returns what a channel is known by from file to file. */
    String key(int channel) {
      String code = recording.channel(channel).code();
      return code.isEmpty() ? Integer.toString(channel) : code;
    }
  }

  final List<Member> members;
  private final Member earliest;

  /** Each member's channels, by their places in the whole. */
  private final List<int[]> places = new ArrayList<>();

  private final List<Channel> channels = new ArrayList<>();
  private final Set<Notice> warnings = new LinkedHashSet<>();

  /** Joins files of one sample interval. Channels are numbered as these first show them. */
  JoinedRecording(List<Member> members) {
    this.members = members;
    earliest = Collections.min(members, Comparator.comparing(Member::start));
    Map<String, Integer> known = new HashMap<>();
    for (Member member : members) {
      places.add(
          IntStream.range(0, member.recording.channelCount())
              .map(c -> known.computeIfAbsent(member.key(c), key -> known.size()))
              .toArray());
      member.recording.warnings().forEach(warnings::add);
    }
    Map<Integer, Channel> sofar = new TreeMap<>();
    Map<Path, Notice> breaks = new LinkedHashMap<>();
    for (int m :
        IntStream.range(0, members.size())
            .boxed()
            .sorted(Comparator.comparing(k -> members.get(k).start()))
            .toList()) {
      Member member = members.get(m);
      for (int c = 0; c < places.get(m).length; c++) {
        Channel own = member.recording.channel(c);
        sofar.merge(
            places.get(m)[c],
            new Channel(own.code(), offset(member) + own.lagSeconds(), own.samples()),
            (before, next) -> lengthened(before, next, member.path, breaks));
      }
    }
    channels.addAll(sofar.values());
    breaks.values().stream().limit(BREAKS_NAMED).forEach(warnings::add);
    if (breaks.size() > BREAKS_NAMED) {
      warnings.add(
          Notice.of(
              "#time-gaps: %s more files start after a gap or with an overlap.",
              breaks.size() - BREAKS_NAMED));
    }
  }

  private Channel lengthened(Channel before, Channel next, Path file, Map<Path, Notice> breaks) {
    double end = before.lagSeconds() + before.samples() * intervalSeconds();
    double late = next.lagSeconds() - end;
    if (Math.abs(late) > IN_STEP * intervalSeconds()) {
      breaks.putIfAbsent(
          file,
          Splice.warning(
              file.getFileName() + " follows the file before it with",
              late,
              Clock.after(earliest.start(), end)));
    }
    return new Channel(
        before.code(),
        before.lagSeconds(),
        before.samples() + Math.max(0, Math.round(late / intervalSeconds()) + next.samples()));
  }

  private double offset(Member member) {
    return Clock.between(earliest.start(), member.start());
  }

  @Override
  public List<Trace> read(long first, int samples, int channel, int count, double interval)
      throws IOException {
    List<List<Trace>> stretches = Lists.tabulate(count, c -> new ArrayList<>());
    for (int m = 0; m < members.size(); m++) {
      Recording part = members.get(m).recording;
      int[] at = places.get(m);
      double place = offset(members.get(m)) / intervalSeconds() - first;
      long from = Math.max(0, -Math.round(place));
      long to = Math.min(part.sampleCount(), samples - Math.round(place));
      int[] wanted =
          to > from
              ? Lists.indices(at.length, c -> at[c] >= channel && at[c] < channel + count)
              : new int[0];
      if (wanted.length > 0) {
        List<Trace> traces =
            part.read(
                from,
                (int) (to - from),
                wanted[0],
                wanted[wanted.length - 1] - wanted[0] + 1,
                interval);
        for (int c : wanted) {
          Trace trace = traces.get(c - wanted[0]);
          if (trace.size() > 1 || !Double.isNaN(trace.sample(0))) {
            stretches
                .get(at[c] - channel)
                .add(trace.withStartSeconds(trace.startSeconds() + (place + from) * interval));
          }
        }
      }
    }
    return Lists.map(stretches, own -> own.isEmpty() ? Splice.absent(interval) : Splice.of(own));
  }

  @Override
  public String format() {
    return earliest.recording.format() + ", in " + members.size() + " files";
  }

  @Override
  public int channelCount() {
    return channels.size();
  }

  @Override
  public long sampleCount() {
    return Math.round(Vectors.max(members, m -> offset(m) + m.seconds()) / intervalSeconds());
  }

  @Override
  public Channel channel(int index) {
    return channels.get(index);
  }

  @Override
  public double intervalSeconds() {
    return earliest.recording.intervalSeconds();
  }

  @Override
  public Optional<Instant> start() {
    return Optional.of(earliest.start());
  }

  @Override
  public Optional<Acquisition> acquisition() {
    return earliest.recording.acquisition();
  }

  @Override
  public double spacings(int channel) {
    return acquisition().isPresent() ? earliest.recording.spacings(channel) : channel;
  }

  @Override
  public double scale() {
    return earliest.recording.scale();
  }

  @Override
  public double wrapRange() {
    return earliest.recording.wrapRange();
  }

  @Override
  public OptionalDouble trigger() {
    return earliest.recording.trigger();
  }

  @Override
  public int sampleBytes() {
    return Double.BYTES;
  }

  @Override
  public String properties() {
    return earliest.recording.properties();
  }

  @Override
  public List<Notice> assumptions() {
    return Lists.joined(
        earliest.recording.assumptions(),
        List.of(
            Notice.of(
                "%s files were joined as one recording from %s.",
                members.size(), earliest.start())));
  }

  @Override
  public List<Notice> warnings() {
    return List.copyOf(warnings);
  }
}
