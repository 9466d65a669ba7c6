package org.seisq.workflows.internal.input;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Notice;
import org.seisq.core.Position;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.text.TraceTable;

/**
 * A job's files and tables as one survey. A plain run and a shot-by-shot one both read through it,
 * so how the survey is cut up cannot change it.
 */
public final class SurveyFiles {
  /** The traces between two running numbers, both included. */
  public record Span(int first, int last) implements Serializable {
    /** Returns the number of traces. */
    public int size() {
      return last - first + 1;
    }
  }

  /** The shots whose depths are compared to see whether the receivers stay put. */
  private static final int SHOTS_TRIED = 8;

  /** Why each file that could not be opened failed, after so many traces of the others. */
  public final List<Map.Entry<Integer, Notice>> failures = new ArrayList<>();

  public final List<Span> shots;
  public final int count;

  private final List<SurveyPart> parts = new ArrayList<>();
  private final NavigableMap<Integer, SurveyPart> byFirstTrace = new TreeMap<>();
  private final Optional<TraceTable> geometry;

  private final String geometryName;
  private final SurveyTables tables;
  private final Set<Notice> notices = new LinkedHashSet<>();

  /** The field record that starts at each running number, renumbered through the files. */
  private final NavigableMap<Integer, Integer> records = new TreeMap<>();

  /** The longest shot's headers, if a table for one shot serves for all; otherwise none. */
  private final List<Trace> pattern;

  /** The same as each file has it, from its first trace on. */
  private final NavigableMap<Integer, Integer> ownRecords = new TreeMap<>();

  /** Opens the files, and reads through their headers. */
  public SurveyFiles(SeismicInput input) {
    this(
        input,
        false,
        parts -> Lists.map(parts, p -> p.records(p.before() + 1, p.before() + p.count())));
  }

  /**
   * Opens the files. A tolerant survey lists those that fail, and goes on without them.
   *
   * @param finder gives {@link SurveyPart#records} for all of the files, in pieces of any size
   */
  public SurveyFiles(
      SeismicInput input,
      boolean tolerant,
      Function<List<SurveyPart>, List<SortedMap<Integer, Integer>>> finder) {
    tables = new SurveyTables(input);
    geometry = tables.geometry;
    Optional<TraceTable> picks = tables.picks;
    geometryName = String.valueOf(input.tables().geometry());

    count = open(input, tolerant);
    FibreTable.requireOneQuantity(parts);
    finder.apply(parts).forEach(ownRecords::putAll);
    numberRecords();
    List<Span> declared = spans(records.keySet().stream().mapToInt(n -> n));
    pattern = geometry.map(table -> pattern(table, declared)).orElse(List.of());
    shots =
        geometry.isPresent() && pattern.isEmpty()
            ? spans(
                IntStream.rangeClosed(1, count)
                    .filter(n -> n == 1 || tabledRecord(n) != tabledRecord(n - 1)))
            : declared;
    boolean numbered =
        picks.isPresent()
            || (geometry.isPresent() && pattern.isEmpty())
            || !input.namedTraces().isEmpty();
    failures.stream()
        .filter(failure -> numbered && failure.getKey() < count)
        .findFirst()
        .ifPresent(
            failure -> {
              throw Require.refusal(
                  "%s Traces are numbered on through the files, so without that one's count the"
                      + " rows of the tables cannot be matched to the later files.",
                  failure.getValue());
            });
    if (failures.isEmpty()) {
      requireListed(input.tables().geometry(), geometry);
      requireListed(input.tables().picks(), picks);
      input
          .namedTraces()
          .forEach(
              n ->
                  Require.that(
                      n >= 1 && n <= count, "There is no trace %s to exclude or keep.", n));
    }
    parts.forEach(part -> notices.addAll(part.notices()));
    notices.removeIf(tables.fibre::settles);
    Stream.of(geometry, picks)
        .flatMap(Optional::stream)
        .forEach(table -> notices.addAll(table.notices()));
    if (picks
        .filter(
            table ->
                table.traces().stream()
                    .allMatch(n -> Double.isNaN(table.apply(blank(n)).pickSeconds())))
        .isPresent()) {
      notices.add(
          Notice.of(
              "#table-has-no-picks: The table of {SeismicJob.withPicks} holds no pick_s, so every"
                  + " trace was picked afresh."));
    }
  }

  private int open(SeismicInput input, boolean tolerant) {
    int traces = 0;
    Set<Path> joined = new HashSet<>();
    for (Path path : input.files()) {
      if (joined.contains(path)) {
        continue;
      }
      try {
        parts.add(tables.open(path, traces));
        joined.addAll(parts.get(parts.size() - 1).joined());
        byFirstTrace.put(traces + 1, parts.get(parts.size() - 1));
        traces += parts.get(parts.size() - 1).count();
      } catch (SeisqException e) {
        if (!tolerant) {
          throw e;
        }
        failures.add(Map.entry(traces, e.notice()));
      }
    }
    Require.that(
        traces > 0,
        "No shot could be analysed; the first failed so: %s",
        failures.isEmpty() ? "" : failures.get(0).getValue());
    return traces;
  }

  private void requireListed(@Nullable Path path, Optional<TraceTable> table) {
    int last = table.map(TraceTable::lastTrace).orElse(0);
    Require.that(
        last <= count,
        "%s lists trace %s, but the data have %s traces and none of that number.",
        String.valueOf(path),
        last,
        count);
  }

  private static Trace blank(int number) {
    return Trace.of(new float[1], 1).withNumber(number);
  }

  private List<Span> spans(IntStream starts) {
    int[] firsts = starts.toArray();
    return Lists.tabulate(
        firsts.length, k -> new Span(firsts[k], k + 1 < firsts.length ? firsts[k + 1] - 1 : count));
  }

  /** Returns the files that hold some traces. */
  public Collection<SurveyPart> partsOf(Span span) {
    return byFirstTrace.subMap(partOf(span.first).before() + 1, true, span.last, true).values();
  }

  private List<Trace> stored(Span span, boolean samples) {
    return partsOf(span).stream()
        .flatMap(part -> part.traces(span.first, span.last, samples).stream())
        .toList();
  }

  /** Tells apart files' records, which often share numbers, unless one file continues another. */
  private void numberRecords() {
    Map<List<Integer>, Integer> numbers = new HashMap<>();
    for (SurveyPart part : parts) {
      int[] starts =
          ownRecords
              .subMap(part.before(), false, part.before() + part.count(), true)
              .keySet()
              .stream()
              .mapToInt(n -> n)
              .filter(n -> n == part.before() + 1 || ownRecord(n) != ownRecord(n - 1))
              .toArray();
      for (int k = 0; k < starts.length; k++) {
        int own = ownRecord(starts[k]);
        if (k == 0
            && part.before() > 0
            && continues(
                new Span(records.lastKey(), part.before()),
                new Span(
                    starts[0], starts.length > 1 ? starts[1] - 1 : part.before() + part.count()))) {
          numbers.put(List.of(part.before(), own), records.lastEntry().getValue());
        } else {
          records.put(
              starts[k],
              parts.size() == 1
                  ? own
                  : numbers.computeIfAbsent(
                      List.of(part.before(), own), key -> records.size() + 1));
        }
      }
    }
  }

  private int ownRecord(int number) {
    return Objects.requireNonNull(ownRecords.floorEntry(number)).getValue();
  }

  /** Tells whether two runs of traces are one shot: one record and source, other receivers. */
  private boolean continues(Span before, Span after) {
    List<List<Trace>> runs =
        Stream.of(before, after)
            .map(
                span ->
                    Lists.map(
                        stored(span, false), t -> geometry.map(table -> table.apply(t)).orElse(t)))
            .toList();
    Trace last = runs.get(0).get(before.size() - 1);
    Trace next = runs.get(1).get(0);
    Set<List<Object>> sensors =
        runs.get(0).stream()
            .map(t -> List.<Object>of(t.receiver(), t.component()))
            .collect(Collectors.toSet());
    return last.record() == next.record()
        && last.source().equals(next.source())
        && runs.stream()
            .allMatch(run -> Stats.spacing(Vectors.each(run, t -> t.receiver().depth())) > 0)
        && runs.get(1).stream()
            .noneMatch(t -> sensors.contains(List.of(t.receiver(), t.component())));
  }

  private Map.Entry<Integer, Integer> recordOf(int number) {
    return Objects.requireNonNull(records.floorEntry(number));
  }

  private int tabledRecord(int number) {
    return geometry
        .orElseThrow()
        .apply(blank(number).withRecord(recordOf(number).getValue()))
        .record();
  }

  /** A one-shot table serves for every shot, if the receivers stay put or it gives no depths. */
  private List<Trace> pattern(TraceTable table, List<Span> declared) {
    Span longest = Collections.max(declared, Comparator.comparingInt(Span::size));
    if (declared.size() == 1 || table.lastTrace() > longest.size()) {
      return List.of();
    }
    List<Trace> rows = Lists.map(table.traces(), n -> table.apply(blank(n)));
    List<Trace> headers = stored(longest, false);
    boolean whole = rows.size() == longest.size();
    boolean stay =
        IntStream.range(0, SHOTS_TRIED)
            .map(k -> k * (declared.size() - 1) / (SHOTS_TRIED - 1))
            .distinct()
            .mapToObj(declared::get)
            .filter(shot -> shot.size() == longest.size())
            .allMatch(shot -> sameReceivers(stored(shot, false), headers));
    if (rows.stream().map(Trace::record).distinct().count() > 1
        || !(stay || (whole && rows.stream().allMatch(t -> Double.isNaN(t.receiver().depth()))))) {
      return List.of();
    }
    if (!whole
        || rows.stream()
            .anyMatch(t -> !t.source().equals(Position.of(0, 0)) || !t.sourceGroup().isEmpty())) {
      notices.add(
          Notice.of(
              "#table-repeated: %s lists no trace beyond the first shot's, so it was applied to"
                  + " each of the %s shots; [to change one shot alone, add an empty row for the"
                  + " last trace, %s].",
              geometryName, declared.size(), count));
    }
    declared.stream()
        .filter(shot -> shot.size() < table.lastTrace())
        .findFirst()
        .ifPresent(
            shot ->
                notices.add(
                    Notice.of(
                        "#table-too-long: %s was applied to every shot, but the one at trace %s has"
                            + " only %s traces, so there its later rows match no trace.",
                        geometryName, shot.first, shot.size())));
    return headers;
  }

  private static boolean sameReceivers(List<Trace> shot, List<Trace> longest) {
    return IntStream.range(0, shot.size())
        .allMatch(i -> shot.get(i).receiver().equals(longest.get(i).receiver()));
  }

  /** Returns what is doubtful about the files and the tables. */
  public List<Notice> notices() {
    return List.copyOf(notices);
  }

  Span whole() {
    return new Span(1, count);
  }

  /** Returns the file that holds a trace. */
  public SurveyPart partOf(int number) {
    return Objects.requireNonNull(byFirstTrace.floorEntry(number)).getValue();
  }

  /** Returns the field record that the file or the table gives a shot. */
  public int declaredRecord(Span shot) {
    Trace first = blank(shot.first).withRecord(ownRecord(shot.first));
    return geometry
        .filter(table -> pattern.isEmpty())
        .map(table -> table.apply(first))
        .orElse(first)
        .record();
  }

  /** Returns traces with the tables applied, whole or as headers alone. */
  public List<Trace> read(Span span, boolean samples) {
    shots.stream()
        .filter(shot -> shot.first >= span.first && shot.last <= span.last)
        .forEach(this::requireMatched);
    return read(tables, partsOf(span), span, samples);
  }

  /** Returns traces under another header mapping, opening only their own files. */
  List<Trace> readWith(SeismicInput other, Span span, boolean samples) {
    SurveyTables own = new SurveyTables(other);
    return read(
        own, Lists.map(partsOf(span), part -> own.open(part.path(), part.before())), span, samples);
  }

  private List<Trace> read(
      SurveyTables applied, Collection<SurveyPart> from, Span span, boolean samples) {
    SurveyTables.Numbering numbering = numbering(span);
    return from.stream()
        .flatMap(
            part ->
                applied
                    .apply(part.traces(span.first, span.last, samples), part.isFibre(), numbering)
                    .stream())
        .toList();
  }

  /** Refuses a shot shorter than the shared table, unless it only lacks the last receivers. */
  public void requireMatched(Span shot) {
    Require.that(
        shot.size() >= pattern.size()
            || (Stats.spacing(Vectors.each(pattern, t -> t.receiver().depth())) > 0
                && sameReceivers(stored(shot, false), pattern)),
        "%s lists one shot of %s traces, and nothing shows which of them the shot at trace %s"
            + " lacks; [give {SeismicJob.withGeometry} a row for every trace].",
        geometryName,
        pattern.size(),
        shot.first);
  }

  /** Returns the records and channels that the tables may name a span's traces by. */
  public SurveyTables.Numbering numbering(Span span) {
    return new SurveyTables.Numbering(
        new TreeMap<>(records.subMap(recordOf(span.first).getKey(), true, span.last, true)),
        parts.size() > 1,
        !pattern.isEmpty());
  }
}
