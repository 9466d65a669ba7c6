package org.seisq.workflows;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Gather;
import org.seisq.core.Notice;
import org.seisq.core.Position;
import org.seisq.core.SeisqException;
import org.seisq.core.Table;
import org.seisq.core.Trace;
import org.seisq.core.WellLog;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.survey.WellPath;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Units;
import org.seisq.segy.SeismicFile;
import org.seisq.segy.SeismicReader;
import org.seisq.text.LogFile;
import org.seisq.text.WellLogReader;
import org.seisq.text.internal.DeviationFile;
import org.seisq.text.internal.Json;
import org.seisq.text.internal.TextFormat;
import org.seisq.text.internal.TopsFile;
import org.seisq.workflows.internal.input.IdleOptions;
import org.seisq.workflows.internal.input.SeismicInput;
import org.seisq.workflows.internal.input.SurveyPart;
import org.seisq.workflows.internal.input.WellFiles;

/**
 * What a file holds and how it was understood.
 *
 * <p>For a seismic file that is its format, sampling and geometry in SI units, with every
 * assumption made; for a log, its curves in their own units; for a deviation survey, its last
 * station.
 */
public final class FileInfo {
  /** A heading with its lines. */
  private record Section(String heading, List<?> lines) {}

  private final Map<String, Object> facts;
  private final Notice opening;
  private final List<Section> sections;
  private final UnaryOperator<String> wording;

  private FileInfo(
      Map<String, Object> facts,
      Notice opening,
      List<Section> sections,
      UnaryOperator<String> wording) {
    this.facts = facts;
    this.opening = opening;
    this.sections = sections;
    this.wording = wording;
  }

  private FileInfo(Map<String, Object> facts, Notice opening, Section... sections) {
    this(facts, opening, List.of(sections), UnaryOperator.identity());
  }

  static FileInfo of(Path path, SeismicReader reader) {
    Optional<TextFormat> format = SeismicInput.textFormat(path, reader);
    if (format.isEmpty()) {
      return seismic(path, reader.open(path));
    }
    return switch (format.get()) {
      case LAS -> log(path, "LAS", reader).withStationOf(path);
      case WAVEFORMS -> waveforms(path, reader);
      case TABLE -> ofWell(path).orElseGet(() -> log(path, "CSV well log", reader));
    };
  }

  /** Describes a deviation survey or a table of tops. A log with such columns is still a log. */
  private static Optional<FileInfo> ofWell(Path path) {
    try {
      WellLogReader.withDefaults().read(path);
      return Optional.empty();
    } catch (SeisqException notASonic) {
      return Stream.<Function<Path, FileInfo>>of(FileInfo::deviation, FileInfo::tops)
          .flatMap(
              kind -> {
                try {
                  return Stream.of(kind.apply(path));
                } catch (SeisqException e) {
                  if (Set.of("bad-station", "check-shots").contains(e.notice().code())) {
                    throw e;
                  }
                  return Stream.empty();
                }
              })
          .findFirst();
    }
  }

  /** Adds a LAS file's last station, if it has curves of inclination and azimuth. */
  private FileInfo withStationOf(Path path) {
    try {
      FileInfo survey = deviation(path);
      Map<String, Object> all = new LinkedHashMap<>(facts);
      survey.facts.forEach(all::putIfAbsent);
      return new FileInfo(all, Notice.of("%s\n\n%s", opening, survey.opening), sections, wording);
    } catch (SeisqException noSurvey) {
      return this;
    }
  }

  private static FileInfo deviation(Path path) {
    DeviationFile file = WellFiles.deviation(path);
    WellPath hole = file.path(file.metres() > 0 ? file.metres() : 1);
    Position end = hole.position(hole.length());
    List<Notice> assumed =
        Stream.of(
                Notice.of("The columns were read as %s.", String.join(", ", file.columns())),
                Notice.of(
                    "Lengths are in %s.",
                    file.metres() == Units.FOOT
                        ? "feet"
                        : file.metres() > 0 ? "metres" : "metres, since the file does not say"))
            .toList();
    return new FileInfo(
        RunRecord.of("file", path)
            .with("format", "deviation survey")
            .with("stations", file.stations().size())
            .with("measured_depth_m", hole.length())
            .with("vertical_depth_m", end.depth())
            .with("east_m", end.x())
            .with("north_m", end.y())
            .with("assumptions", assumed)
            .with("warnings", List.of()),
        Notice.of(
            "%s: deviation survey, %s stations\n"
                + "The last is %s m along the hole, %s m down, %s m east and %s m north.",
            path,
            file.stations().size(),
            hole.length(),
            Text.rounded(end.depth(), 6),
            Text.rounded(end.x(), 4),
            Text.rounded(end.y(), 4)),
        new Section("Assumptions", assumed));
  }

  private static FileInfo tops(Path path) {
    TopsFile file = TopsFile.read(path);
    Require.that(
        file.names().stream().allMatch(name -> name.matches("(?s).*\\p{L}.*")),
        "It names no formations.");
    Table tops =
        Table.empty()
            .with("name", file.names())
            .with(
                Text.label(file.measure()).replace("unstated", "md").replace("ground", "top")
                    + "_m",
                Vectors.each(file.depths(), z -> z * (file.metres() > 0 ? file.metres() : 1)));
    return new FileInfo(
        RunRecord.of("file", path)
            .with("format", "formation tops")
            .with("tops", tops)
            .with("warnings", List.of()),
        Notice.of("%s: formation tops\n%s", path, tops));
  }

  private static FileInfo seismic(Path path, SeismicFile file) {
    Table stored = file.storedValues();
    Table geometry = file.geometry();
    List<String> ranges = new ArrayList<>();
    Map<String, Object> spans = new LinkedHashMap<>();
    for (String name : geometry.names().subList(1, geometry.names().size())) {
      List<?> span =
          geometry.isNumeric(name)
              ? List.of(
                  Stats.quantile(geometry.numbers(name), 0),
                  Stats.quantile(geometry.numbers(name), 1))
              : geometry.text(name).stream().distinct().toList();
      spans.put(name, span);
      ranges.add(
          name
              + ": "
              + span.stream()
                  .distinct()
                  .map(v -> v instanceof Double d && d.isNaN() ? "not given" : Text.fill("%s", v))
                  .collect(Collectors.joining(geometry.isNumeric(name) ? " to " : ", ")));
    }
    List<String> candidates = file.depthCandidates();
    Map<String, Object> facts =
        head(
            path,
            file.format(),
            file.traceCount(),
            file.sampleCount(),
            file.intervalSeconds(),
            Vectors.each(stored.names(), name -> stored.numbers(name)[0]));
    file.acquisition()
        .ifPresent(
            fibre -> {
              facts.put("channel_spacing_m", fibre.spacing());
              facts.put("first_distance_m", fibre.firstDistance());
              facts.put("gauge_length_m", fibre.gaugeLength());
              facts.put("quantity", fibre.quantity());
              facts.put("unit", fibre.unit());
              facts.put("start_time", fibre.start().map(Instant::toString).orElse("not stated"));
            });
    facts.putAll(
        RunRecord.of("geometry", spans)
            .with("depth_candidates", candidates)
            .with("assumptions", file.decisions())
            .with("warnings", file.notices())
            .with("text_header", file.textHeader()));
    Notice opening =
        Notice.of(
            "%s: %s\n%s traces of %s samples, %s",
            path,
            file.format(),
            file.traceCount(),
            file.sampleCount(),
            file.intervalSeconds() > 0
                ? Text.fill("%s s apart", file.intervalSeconds())
                : Notice.of(
                    "with no stated interval ([give {SeismicReader.withIntervalSeconds}])"));
    return new FileInfo(
        facts,
        opening,
        new Section(
            "Fibre",
            file.acquisition().stream().flatMap(fibre -> fibre.toString().lines()).toList()),
        new Section("Geometry as understood", ranges),
        new Section("Header words that look like depths", candidates),
        new Section("Assumptions", file.decisions()),
        new Section("Warnings", file.notices()),
        new Section("Text header", file.textHeader().lines().toList()));
  }

  private static Map<String, Object> head(
      Path path, String format, int traces, int samples, double interval, double[] stored) {
    Map<String, Object> facts =
        new LinkedHashMap<>(
            RunRecord.of("file", path)
                .with("format", format)
                .with("traces", traces)
                .with("samples", samples));
    facts.put("sample_interval_s", interval);
    facts.put(
        "stored_values",
        new TreeMap<>(Map.of("count", stored[0], "mean", stored[1], "mean_abs", stored[2])));
    return facts;
  }

  private static FileInfo waveforms(Path path, SeismicReader reader) {
    SurveyPart part = SurveyPart.open(path, reader, 0);
    Gather gather = Gather.of(part.waveforms());
    Trace first = gather.traces().get(0);
    double[] finite =
        Arrays.stream(gather.samples())
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .toArray();
    return new FileInfo(
        head(
            path,
            "CSV waveforms",
            gather.size(),
            first.size(),
            first.intervalSeconds(),
            new double[] {
              finite.length,
              Stats.mean(finite),
              Stats.mean(Arrays.stream(finite).map(Math::abs).toArray())
            }),
        Notice.of("%s: CSV waveforms\n%s", path, gather),
        new Section("Warnings", part.notices()));
  }

  private static FileInfo log(Path path, String format, SeismicReader reader) {
    LogFile file = LogFile.read(path);
    Object understood;
    List<Object> warnings = new ArrayList<>(file.warnings());
    try {
      WellLog log = WellLogReader.withDefaults().read(path);
      understood = log.toString();
      warnings = new ArrayList<>(log.notices());
    } catch (SeisqException e) {
      understood =
          Notice.of("#log-unusable: Not usable as a sonic log as it stands: %s", e.notice());
    }
    warnings.addAll(IdleOptions.on("a well log", reader));
    return new FileInfo(
        RunRecord.of("file", path)
            .with("format", format)
            .with("rows", file.rowCount())
            .with("curves", file.curves())
            .with("warnings", warnings),
        Notice.of("%s: %s, %s rows\n%s\n\n%s", path, format, file.rowCount(), file, understood),
        new Section("Warnings", warnings));
  }

  /**
   * Returns this description with options named another way.
   *
   * @param wording as for {@link Notice#worded}
   */
  public FileInfo withWording(UnaryOperator<String> wording) {
    return new FileInfo(facts, opening, sections, wording);
  }

  private Object worded(Object fact) {
    return fact instanceof List<?> list
        ? Lists.map(list, this::worded)
        : fact instanceof Notice notice ? notice.worded(wording) : fact;
  }

  /** Returns the description as JSON. */
  public String json() {
    Map<String, Object> shown = new LinkedHashMap<>(facts);
    shown.replaceAll((name, fact) -> worded(fact));
    return Json.format(shown);
  }

  /** Returns the description for reading, with the file's control characters blanked. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(worded(opening).toString());
    for (Section section : sections) {
      text.append(section.lines.isEmpty() ? "" : "\n\n" + section.heading);
      section.lines.forEach(line -> text.append("\n  ").append(worded(line)));
    }
    return text.toString().replaceAll("[\\p{Cc}&&[^\\n]]", " ");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FileInfo that
        && json().equals(that.json())
        && toString().equals(that.toString());
  }

  @Override
  public int hashCode() {
    return Objects.hash(json(), toString());
  }
}
