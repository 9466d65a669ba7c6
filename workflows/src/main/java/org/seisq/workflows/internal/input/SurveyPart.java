package org.seisq.workflows.internal.input;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.seisq.core.Notice;
import org.seisq.core.Trace;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.segy.Acquisition;
import org.seisq.segy.ByteRange;
import org.seisq.segy.SeismicFile;
import org.seisq.segy.SeismicReader;
import org.seisq.text.CsvFiles;
import org.seisq.text.internal.TextFormat;

/**
 * One file of a survey, whose traces are numbered on from those of the files before it.
 *
 * @param waveforms the traces of a CSV file, which is read whole
 */
public record SurveyPart(
    Path path,
    Optional<SeismicFile> file,
    List<Trace> waveforms,
    List<Notice> notices,
    int before) {
  /** Opens a file of any format, whose traces are numbered after so many others. */
  public static SurveyPart open(Path path, SeismicReader reader, int before) {
    Optional<TextFormat> text = SeismicInput.textFormat(path, reader);
    if (text.isEmpty()) {
      SeismicFile file = reader.open(path);
      return new SurveyPart(path, Optional.of(file), List.of(), file.notices(), before);
    }
    Require.that(
        text.get() == TextFormat.WAVEFORMS,
        "%s is %s, not a SEG-Y, Seismic Unix or SEG-2 file or a table of waveforms.",
        path,
        text.get() == TextFormat.LAS ? "a well log" : "text with no column time_s");
    return new SurveyPart(
        path,
        Optional.empty(),
        Lists.map(CsvFiles.readWaveforms(path).traces(), t -> retimed(t, reader)),
        IdleOptions.onWaveforms(reader),
        before);
  }

  private static Trace retimed(Trace trace, SeismicReader reader) {
    Map<String, Object> told = reader.settings();
    Trace sampled =
        told.get("interval_s") instanceof Double interval
            ? Trace.of(trace.samples(), interval)
                .withNumber(trace.number())
                .withReceiver(trace.receiver())
            : trace;
    return sampled.withStartSeconds(
        told.get("delay_s") instanceof Double delay
            ? delay
            : trace.startSeconds() * sampled.intervalSeconds() / trace.intervalSeconds());
  }

  /** Tells whether an interrogator wrote it. */
  public boolean isFibre() {
    return acquisition().isPresent();
  }

  Optional<Acquisition> acquisition() {
    return file.flatMap(SeismicFile::acquisition);
  }

  /** Returns the number of traces. */
  public int count() {
    return file.map(SeismicFile::traceCount).orElse(waveforms.size());
  }

  /** Returns the files that this was joined from, or none if it stands alone. */
  public List<Path> joined() {
    return file.map(SeismicFile::files).filter(all -> all.size() > 1).orElse(List.of());
  }

  List<String> stations() {
    return file.map(SeismicFile::geometry)
        .filter(table -> table.has("station"))
        .map(table -> table.text("station"))
        .orElseGet(() -> Collections.nCopies(count(), ""));
  }

  /** Returns the field record of each run of traces that share one, by its first running number. */
  public SortedMap<Integer, Integer> records(int from, int to) {
    SortedMap<Integer, Integer> records = new TreeMap<>();
    file.map(f -> f.shots(range(from, to)).stream().map(run -> before + numberAt(f, run.offset())))
        .orElseGet(() -> Stream.of(from))
        .forEach(first -> records.put(first, traces(first, first, false).get(0).record()));
    return records;
  }

  private static int numberAt(SeismicFile file, long offset) {
    int low = 1;
    for (int high = file.traceCount(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (file.range(middle, middle).offset() < offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns this file's bytes (or CSV columns) for the traces between two running numbers. */
  public ByteRange range(int from, int to) {
    int first = Math.max(1, from - before);
    int last = Math.min(count(), to - before);
    return file.map(f -> f.range(first, last))
        .orElseGet(() -> new ByteRange(first - 1L, last - first + 1L));
  }

  /** Returns this file's traces between two running numbers, whole or as headers alone. */
  List<Trace> traces(int from, int to, boolean samples) {
    return traces(range(from, to), samples);
  }

  /** Reads some traces, with their samples or with their headers alone. */
  public List<Trace> traces(ByteRange range, boolean samples) {
    List<Trace> own =
        file.map(f -> samples ? f.read(range).traces() : f.headers(range))
            .orElseGet(
                () ->
                    waveforms.subList(
                        (int) range.offset(), (int) (range.offset() + range.length())));
    return before == 0 ? own : Lists.map(own, t -> t.withNumber(before + t.number()));
  }

  /** Returns about how many bytes each trace takes in the file. */
  public long traceBytes() {
    return file.map(f -> f.range(1, 1).length()).orElseGet(() -> 8L * waveforms.get(0).size());
  }
}
