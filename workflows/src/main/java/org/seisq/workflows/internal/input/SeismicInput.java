package org.seisq.workflows.internal.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.conditioning.Conditioning;
import org.seisq.conditioning.Picks;
import org.seisq.core.Gather;
import org.seisq.core.Notice;
import org.seisq.core.Progress;
import org.seisq.core.SeisqException;
import org.seisq.internal.files.WholeFile;
import org.seisq.internal.running.Checkpoint;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.segy.SeismicFormat;
import org.seisq.segy.SeismicReader;
import org.seisq.text.TraceTable;
import org.seisq.text.internal.TextFormat;
import org.seisq.workflows.internal.outcome.Site;

/** Where a job's traces come from, and how they are read and conditioned. */
public record SeismicInput(
    List<Path> files,
    @Nullable Gather gather,
    Tables tables,
    SeismicReader reader,
    Conditioning conditioning,
    Progress progress,
    WellSettings well,
    WellSettings sourceWell) {
  /** The CSV files that go with the traces, each null unless it was given. */
  public record Tables(@Nullable Path geometry, @Nullable Path picks, @Nullable Path layers) {}

  /** Returns the input with every default. */
  public static SeismicInput of(Path... files) {
    Require.that(files.length > 0, "Give at least one file.");
    return of(List.of(files), null);
  }

  /** Returns the input with every default. */
  public static SeismicInput of(Gather gather) {
    return of(List.of(), gather);
  }

  private static SeismicInput of(List<Path> files, @Nullable Gather gather) {
    return new SeismicInput(
        files,
        gather,
        new Tables(null, null, null),
        SeismicReader.withDefaults(),
        Conditioning.withDefaults(),
        Progress.silent(),
        WellSettings.VERTICAL,
        WellSettings.VERTICAL);
  }

  /** Returns this with one part changed. */
  public SeismicInput with(Tables tables) {
    return new SeismicInput(
        files, gather, tables, reader, conditioning, progress, well, sourceWell);
  }

  /** Returns this with one part changed. */
  public SeismicInput with(SeismicReader reader) {
    return new SeismicInput(
        files, gather, tables, reader, conditioning, progress, well, sourceWell);
  }

  /** Returns this with one part changed. */
  public SeismicInput with(Conditioning conditioning) {
    return new SeismicInput(
        files, gather, tables, reader, conditioning, progress, well, sourceWell);
  }

  /** Returns this with one part changed. */
  public SeismicInput with(Progress progress) {
    return new SeismicInput(
        files, gather, tables, reader, conditioning, progress, well, sourceWell);
  }

  /** Returns this with one part changed. */
  public SeismicInput with(WellSettings well, WellSettings sourceWell) {
    return new SeismicInput(
        files, gather, tables, reader, conditioning, progress, well, sourceWell);
  }

  /** Returns the sources' well. Its depths are counted from the same level as the receivers'. */
  public Site sourceSite(boolean feet) {
    Site own = WellFiles.site(sourceWell.besideDataIn(feet), Map.of());
    double higher = own.elevation() - well.settings().get(WellSettings.GROUND);
    return Double.isNaN(higher)
        ? own
        : new Site(
            own.path().below(higher),
            own.elevation() - higher,
            own.tops(),
            own.title(),
            own.notes());
  }

  /** Returns this with a table of layers, or with none. */
  public SeismicInput withLayersFrom(@Nullable Path csv) {
    return with(new Tables(tables.geometry, tables.picks, csv));
  }

  /** Returns this without its files, and so without the tables that number their traces. */
  public SeismicInput withoutFiles() {
    return new SeismicInput(
        List.of(),
        null,
        new Tables(null, null, tables.layers),
        reader,
        conditioning,
        progress,
        well,
        sourceWell);
  }

  /** Returns another survey's traces, read and conditioned as these are but for named traces. */
  public SeismicInput forBaseline(SeismicInput other) {
    return new SeismicInput(
        other.files,
        other.gather,
        new Tables(other.gather == null ? tables.geometry : null, null, null),
        other.gather == null ? reader : other.reader,
        conditioning.withExcluded().withKept().withPicks(new Picks(List.of())),
        progress,
        well,
        sourceWell);
  }

  /** Returns what a report calls it. */
  public String name() {
    return files.isEmpty()
        ? "traces in memory"
        : files.get(0).getFileName()
            + (files.size() > 1 ? " and " + (files.size() - 1) + " more files" : "");
  }

  /** Returns every file that the job reads. */
  public List<Path> paths() {
    return Stream.concat(
            files.stream(),
            Stream.concat(
                Stream.of(tables.geometry, tables.picks, tables.layers).filter(Objects::nonNull),
                Lists.joined(well.files(), sourceWell.files()).stream()))
        .toList();
  }

  /** Returns the trace numbers that the conditioning excludes or keeps. */
  List<Integer> namedTraces() {
    return Lists.joined(conditioning.excluded(), conditioning.kept());
  }

  /** Returns this naming only the traces of one part of the survey. */
  public SeismicInput within(SurveyFiles.Span span) {
    Function<List<Integer>, int[]> inside =
        traces ->
            traces.stream()
                .filter(n -> n >= span.first() && n <= span.last())
                .mapToInt(n -> n)
                .toArray();
    return with(
        conditioning
            .withExcluded(inside.apply(conditioning.excluded()))
            .withKept(inside.apply(conditioning.kept())));
  }

  /** Returns the settings for a run's record. */
  public Map<String, Object> settings() {
    SeismicReader used =
        files.isEmpty()
            ? SeismicReader.withDefaults()
            : !reader.isRaw() && files.stream().allMatch(SeismicInput::isWaveforms)
                ? IdleOptions.forWaveforms(reader)
                : reader;
    return RunRecord.of("layers_file", tables.layers == null ? "none" : tables.layers)
        .with("reader", used.settings())
        .with("geometry", tables.geometry == null ? "headers" : tables.geometry)
        .with("picks", tables.picks)
        .with("conditioning", conditioning.settings())
        .with(well.record(""))
        .with(sourceWell.equals(WellSettings.VERTICAL) ? Map.of() : sourceWell.record("source_"));
  }

  /** Runs an analysis, putting the file's name before any complaint that lacks it. */
  public <T> T naming(Supplier<T> analysis) {
    return naming(
        files.stream().findFirst(), paths(), () -> Checkpoint.heardBy(progress(), analysis));
  }

  /** Runs an analysis, and names the file in any refusal that names none. */
  public static <T> T naming(Optional<Path> file, List<Path> known, Supplier<T> analysis) {
    try {
      return analysis.get();
    } catch (SeisqException e) {
      if (file.isEmpty() || !Collections.disjoint(e.notice().values(), Text.each(known))) {
        throw e;
      }
      throw Require.refusal(e, "%s: %s", file.get(), e.notice());
    }
  }

  /** Reads the whole survey, conditions it and tests its headers against its arrivals. */
  public Checked check() {
    Checkpoint.step("reading", 0, 1);
    if (gather != null) {
      return Checking.inMemory(tabled(gather), this);
    }
    SurveyFiles survey = new SurveyFiles(this);
    return Checking.of(this, survey, survey.whole()).after(survey.notices());
  }

  private Gather tabled(Gather given) {
    Gather tabled = given.withNotices(IdleOptions.on("traces in memory", reader));
    for (Path table : Stream.of(tables.geometry, tables.picks).filter(Objects::nonNull).toList()) {
      tabled = TraceTable.read(table).apply(tabled);
    }
    return tabled;
  }

  /** Returns the traces with their tables applied, and not conditioned. */
  public Gather traces(boolean samples, Consumer<Notice> warnings) {
    if (gather != null) {
      Gather tabled = tabled(gather);
      tabled.notices().forEach(warnings);
      return tabled;
    }
    SurveyFiles survey = new SurveyFiles(this);
    survey.notices().forEach(warnings);
    return Gather.of(survey.read(survey.whole(), samples));
  }

  /** Returns this with the reader that a check came to. */
  public SeismicInput as(Timing timing) {
    return with(timing.on(reader));
  }

  /** Returns a file's kind of text, asking the binary formats first since some open with text. */
  public static Optional<TextFormat> textFormat(Path file, SeismicReader reader) {
    try {
      for (SeismicFormat format : reader.formats()) {
        if (format.recognises(file)) {
          return Optional.empty();
        }
      }
    } catch (IOException e) {
      throw WholeFile.failure("read", file, e);
    }
    return reader.isRaw() ? Optional.empty() : TextFormat.of(file);
  }

  private static boolean isWaveforms(Path file) {
    try {
      return textFormat(file, SeismicReader.withDefaults())
          .equals(Optional.of(TextFormat.WAVEFORMS));
    } catch (SeisqException reportedWhenRead) {
      return false;
    }
  }
}
