package org.seisq.segy;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seisq.internal.files.Clock;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Settings;

/** Decides which of a survey's files are one recording. */
final class Joining {
  /** Files whose gap or overlap is under this share of their length were recorded in turn. */
  private static final double NEAR = 0.5;

  /** Files that may be one recording, and when the last of each channel ends. */
  private static final class Group {
    final List<JoinedRecording.Member> members = new ArrayList<>();
    final Map<String, Instant> ends = new HashMap<>();
    Instant end = Instant.MIN;
  }

  private final Settings told;
  private final boolean cut;

  private Joining(Fibre fibre) {
    told = fibre.settings;
    cut = fibre.cuts();
  }

  /** Returns the recording of each file that is part of a longer or wider one. */
  static Map<Path, JoinedRecording> of(List<JoinedRecording.Member> files, Fibre fibre) {
    Joining rules = new Joining(fibre);
    List<Group> groups = new ArrayList<>();
    for (JoinedRecording.Member file :
        files.stream().sorted(Comparator.comparing(JoinedRecording.Member::start)).toList()) {
      Group group =
          groups.stream().filter(g -> rules.joins(g, file)).findFirst().orElseGet(Group::new);
      if (group.members.isEmpty()) {
        groups.add(group);
      }
      group.members.add(file);
      group.end = Collections.max(List.of(group.end, file.end()));
      keys(file).forEach(key -> group.ends.put(key, file.end()));
    }
    Map<Path, JoinedRecording> joined = new HashMap<>();
    for (Group group : Lists.filter(groups, g -> g.members.size() > 1)) {
      JoinedRecording whole =
          new JoinedRecording(Lists.filter(files, Set.copyOf(group.members)::contains));
      group.members.forEach(member -> joined.put(member.path(), whole));
    }
    return Map.copyOf(joined);
  }

  private static Stream<String> keys(JoinedRecording.Member file) {
    return IntStream.range(
            0, file.recording().acquisition().isPresent() ? 1 : file.recording().channelCount())
        .mapToObj(file::key);
  }

  private boolean joins(Group group, JoinedRecording.Member file) {
    JoinedRecording.Member first = group.members.get(0);
    if (!areAlike(first.recording(), file.recording())) {
      return false;
    }
    Optional<Instant> end =
        keys(file).map(group.ends::get).filter(Objects::nonNull).max(Comparator.naturalOrder());
    if (end.isEmpty()) {
      // Other stations of the same array recorded at the same time, unless each marks another shot.
      boolean apart =
          !cut
              && first
                      .shot()
                      .flatMap(one -> file.shot().map(other -> Math.abs(Clock.between(one, other))))
                      .orElse(0.0)
                  > file.recording().intervalSeconds() / 10;
      return !apart && file.start().isBefore(group.end);
    }
    // A window that lies within the first file is a window in each, as are files with triggers.
    double reach =
        told.get(Fibre.SECONDS).stream().max(Comparator.naturalOrder()).orElse(0.0)
            + (told.has(Fibre.LENGTH) ? told.get(Fibre.LENGTH) : 0);
    boolean each =
        cut
            ? !told.has(Fibre.INSTANTS) && reach <= first.seconds()
            : first.recording().trigger().isPresent();
    return !each
        && Math.abs(Clock.between(end.get(), file.start()))
            <= (cut
                ? NEAR * file.seconds()
                : JoinedRecording.IN_STEP * file.recording().intervalSeconds());
  }

  private static boolean areAlike(Recording one, Recording other) {
    Function<Recording, List<?>> kind =
        r ->
            r.acquisition()
                .<List<?>>map(
                    a ->
                        List.of(
                            r.channelCount(),
                            a.spacing(),
                            a.firstDistance(),
                            a.gaugeLength(),
                            a.quantity(),
                            a.unit()))
                .orElse(List.of(r.channel(0).code().isEmpty() ? r.channelCount() : 0));
    return Math.abs(one.intervalSeconds() / other.intervalSeconds() - 1) < 1e-5
        && kind.apply(one).equals(kind.apply(other));
  }
}
