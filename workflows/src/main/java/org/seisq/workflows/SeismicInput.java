package org.seisq.workflows;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.conditioning.Conditioning;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Component;
import org.seisq.core.Gather;
import org.seisq.core.Notice;
import org.seisq.core.Progress;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.internal.checks.Require;
import org.seisq.internal.formatting.Text;
import org.seisq.internal.recording.RunRecord;
import org.seisq.internal.statistics.Stats;
import org.seisq.internal.values.Settings;
import org.seisq.segy.SeismicFile;
import org.seisq.segy.SeismicReader;
import org.seisq.text.CsvFiles;
import org.seisq.text.TraceTable;
import org.seisq.text.internal.TextFormat;

/** Where a job's traces come from, and how they are read and conditioned. */
final class SeismicInput extends Settings<SeismicInput> {
  /** No borehole is deeper, so a greater depth has a wrong scale. */
  private static final double DEEPEST = 15_000;

  List<Path> files = List.of();
  @Nullable Gather gather;
  SeismicReader reader = SeismicReader.withDefaults();
  @Nullable Path geometry;
  @Nullable Path picks;
  Conditioning conditioning = Conditioning.withDefaults();
  Progress progress = Progress.silent();

  static SeismicInput of(Path... files) {
    Require.that(files.length > 0, "Give at least one file.");
    return new SeismicInput().with(in -> in.files = List.of(files));
  }

  static SeismicInput of(Gather gather) {
    return new SeismicInput().with(in -> in.gather = gather);
  }

  String name() {
    return files.isEmpty()
        ? "traces in memory"
        : files.get(0).getFileName()
            + (files.size() > 1 ? " and " + (files.size() - 1) + " more files" : "");
  }

  List<Path> paths() {
    return Stream.concat(files.stream(), Stream.of(geometry, picks).filter(Objects::nonNull))
        .toList();
  }

  Map<String, Object> settings() {
    return RunRecord.of(
        "reader",
        reader.settings(),
        "geometry",
        geometry == null ? "headers" : geometry,
        "picks",
        picks,
        "conditioning",
        conditioning.settings());
  }

  /** Runs an analysis, putting the file's name before any complaint that lacks it. */
  <T> T naming(Supplier<T> analysis) {
    return naming(files.stream().findFirst(), paths(), analysis);
  }

  static <T> T naming(Optional<Path> file, List<Path> known, Supplier<T> analysis) {
    try {
      return analysis.get();
    } catch (SeisqException e) {
      String message = String.valueOf(e.getMessage());
      if (file.isEmpty() || known.stream().anyMatch(p -> message.contains(p.toString()))) {
        throw e;
      }
      throw Require.refusal(e, "%s: %s", file.get(), e.notice());
    }
  }

  /**
   * Reads all the files as one gather, with traces numbered on through them, and applies the
   * tables.
   */
  Gather read() {
    List<TraceTable> tables =
        Stream.of(geometry, picks).filter(Objects::nonNull).map(TraceTable::read).toList();
    Gather all =
        gather != null
            ? gather
            : joined(
                files.stream()
                    .map(file -> read(file, geometry == null ? 0 : tables.get(0).lastTrace()))
                    .toList());
    for (TraceTable table : tables) {
      all = table.apply(all);
    }
    return all;
  }

  private Gather read(Path file, int listed) {
    if (!isRaw(reader) && TextFormat.of(file).equals(Optional.of(TextFormat.WAVEFORMS))) {
      return CsvFiles.readWaveforms(file);
    }
    return open(file, files.size() == 1 ? listed : 0).read();
  }

  /**
   * Opens a file; if it is raw and its trace length was not given, a table of all its traces gives
   * it.
   */
  SeismicFile open(Path file, int listed) {
    if (isRaw(reader) && listed > 0 && !(reader.settings().get("samples") instanceof Integer)) {
      long values = reader.withSampleCount(1).open(file).traceCount();
      Require.that(
          values % listed == 0,
          "%s holds %s samples, which do not divide among the %s traces of"
              + " {SeismicJob.withGeometry}; [give {SeismicReader.withSampleCount}].",
          file,
          values,
          listed);
      return reader.withSampleCount((int) (values / listed)).open(file);
    }
    return reader.open(file);
  }

  static boolean isRaw(SeismicReader reader) {
    return reader.settings().get("raw") instanceof ByteOrder;
  }

  static boolean isText(Path file) {
    return TextFormat.of(file).isPresent();
  }

  private static Gather joined(List<Gather> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    List<Trace> traces = new ArrayList<>();
    Map<List<Integer>, Integer> records = new HashMap<>();
    for (int file = 0; file < parts.size(); file++) {
      for (Trace trace : parts.get(file).traces()) {
        traces.add(
            trace
                .withNumber(traces.size() + 1)
                .withRecord(
                    records.computeIfAbsent(
                        List.of(file, trace.record()), key -> records.size() + 1)));
      }
    }
    return Gather.of(traces)
        .withWarnings(parts.stream().flatMap(part -> part.warnings().stream()).toList());
  }

  /**
   * Conditions a gather, first refusing depths that cannot be right and saying where better ones
   * may be.
   */
  DirectArrivals condition(Gather traces) {
    List<Trace> sensors =
        traces.traces().stream()
            .filter(
                t ->
                    !Set.of(Component.MONITOR, Component.AUXILIARY, Component.DEAD)
                        .contains(t.component()))
            .toList();
    String fault = sensors.isEmpty() ? "" : fault(sensors);
    if (!fault.isEmpty()) {
      List<String> words =
          files.isEmpty() || isRaw(reader) || isText(files.get(0))
              ? List.of()
              : reader.open(files.get(0)).depthCandidates();
      throw Require.refusal(
          "%s; [give them with {SeismicJob.withGeometry(csv)}%s].",
          fault,
          words.isEmpty()
              ? ""
              : Notice.of(
                  ", or with {SeismicReader.withHeader(RECEIVER_DEPTH, word)} from the header words"
                      + " that look like depths: %s",
                  String.join(", ", words.subList(0, Math.min(8, words.size())))));
    }
    return conditioning.apply(traces);
  }

  /** Returns what is wrong with the sensors' positions, or an empty string. */
  private static String fault(List<Trace> sensors) {
    double[] depths = Stats.each(sensors, t -> t.receiver().depth());
    double low = Stats.min(depths);
    double high = Stats.max(depths);
    if (!(high > low)) {
      return Double.isFinite(high) && high != 0
          ? Text.fill("Every receiver has the same depth, %s m", high)
          : "The traces have no receiver depths";
    }
    if (Stats.median(depths) < 0 || high > DEEPEST) {
      return Text.fill("Receiver depths of %s to %s m are implausible", low, high);
    }
    if (Stats.median(Stats.each(sensors, t -> t.source().offsetTo(t.receiver()))) > 3 * DEEPEST) {
      return "The source is implausibly far from the receivers, so a coordinate is missing or"
          + " mis-scaled";
    }
    return "";
  }

  @Override
  protected @Nullable Object[] state() {
    return new @Nullable Object[] {files, gather, reader, geometry, picks, conditioning, progress};
  }
}
