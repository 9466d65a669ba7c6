package org.seisq.workflows.internal.input;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.seisq.core.Trace;
import org.seisq.internal.files.WholeFile;
import org.seisq.internal.values.Lists;
import org.seisq.segy.SeismicReader;
import org.seisq.text.TraceTable;

/** A job's tables of geometry and picks, and its reader: all that reading one shot needs. */
public final class SurveyTables {
  final Optional<TraceTable> geometry;
  final Optional<TraceTable> picks;
  final FibreTable fibre;

  private final SeismicReader reader;

  /** Reads the input's tables of geometry and picks. */
  public SurveyTables(SeismicInput input) {
    Function<Path, TraceTable> table = path -> TraceTable.read(path, () -> stations(input));
    geometry = Optional.ofNullable(input.tables().geometry()).map(table);
    picks = Optional.ofNullable(input.tables().picks()).map(table);
    fibre = new FibreTable(geometry, input.reader());
    // A mistyped name should stop the run now, not be a footnote to it.
    for (Path path : input.files()) {
      try {
        Files.size(path);
      } catch (IOException e) {
        throw WholeFile.failure("read", path, e);
      }
    }
    SeismicReader sized = input.reader();
    if (sized.isRaw()
        && geometry.isPresent()
        && !(sized.settings().get("samples") instanceof Integer)) {
      sized = sized.withSampleCount(RawLength.of(sized, input.files(), geometry.get().lastTrace()));
    }
    reader = input.files().size() > 1 ? sized.withSurvey(input.files()) : sized;
  }

  /** Returns each trace's station, or empty text where its file names none. */
  private static List<String> stations(SeismicInput input) {
    SeismicReader reader = input.reader().withSurvey(input.files());
    Set<Path> seen = new HashSet<>();
    List<String> codes = new ArrayList<>();
    for (Path path : input.files()) {
      if (!seen.contains(path)) {
        SurveyPart part = SurveyPart.open(path, reader, 0);
        seen.addAll(part.joined());
        codes.addAll(part.stations());
      }
    }
    return codes;
  }

  /** Opens one file, whose traces are numbered after so many others. */
  public SurveyPart open(Path path, int before) {
    return fibre.open(path, reader, before);
  }

  /** Returns the traces with the tables applied. */
  public List<Trace> apply(List<Trace> traces, boolean fromFibre, Numbering numbering) {
    UnaryOperator<Trace> listed = trace -> apply(trace, numbering);
    return Lists.map(traces, t -> fromFibre ? fibre.apply(t, listed) : listed.apply(t));
  }

  private Trace apply(Trace trace, Numbering numbering) {
    int number = trace.number();
    Map.Entry<Integer, Integer> record = numbering.recordOf(number);
    Trace placed = numbering.renumbered() ? trace.withRecord(record.getValue()) : trace;
    if (geometry.isPresent()) {
      placed =
          numbering.patterned()
              ? geometry
                  .get()
                  .apply(placed.withNumber(number - record.getKey() + 1))
                  .withNumber(number)
                  .withRecord(placed.record())
              : geometry.get().apply(placed);
    }
    return picks.isPresent() ? picks.get().apply(placed) : placed;
  }

  /**
   * How some of a survey's traces are numbered.
   *
   * @param records the field record that starts at each running number
   * @param renumbered whether those replace the files' own
   * @param patterned whether the table of geometry lists one shot, and serves for each
   */
  @SuppressWarnings("NonApiType") // the map must be serializable
  public record Numbering(TreeMap<Integer, Integer> records, boolean renumbered, boolean patterned)
      implements Serializable {
    Map.Entry<Integer, Integer> recordOf(int number) {
      return Objects.requireNonNull(records.floorEntry(number));
    }
  }
}
