package org.seisq.workflows.internal.outcome;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.seisq.core.Notice;
import org.seisq.internal.files.WholeFile;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.values.Lists;
import org.seisq.text.CsvFiles;

/**
 * What a job was given, which is all that is needed to repeat it.
 *
 * @param subject the data's name, for a title
 * @param files each input's path, size and time of change when it was read
 * @param warnings what is doubtful about the inputs and the options
 */
public record Provenance(
    String subject,
    Site site,
    List<Path> inputs,
    List<Map<String, Object>> files,
    Map<String, Object> settings,
    List<Notice> warnings) {
  /** Looks at the inputs now, since they may be gone by the time that a result is written. */
  public Provenance(
      String subject,
      Site site,
      List<Path> inputs,
      Map<String, Object> settings,
      List<Notice> warnings) {
    this(
        subject,
        settings.get("layers_file") instanceof Path layers
            ? new Site(
                site.path(),
                site.elevation(),
                site.tops(),
                site.title(),
                site.notes(),
                CsvFiles.readLayerNames(layers))
            : site,
        inputs,
        Lists.map(inputs, Provenance::describe),
        settings,
        warnings);
  }

  private static Map<String, Object> describe(Path file) {
    return RunRecord.of("path", file.toString())
        .with("bytes", WholeFile.length(file))
        .with("modified", WholeFile.modified(file));
  }

  /** Returns the library's version. */
  public static String version() {
    try (InputStream in =
        Objects.requireNonNull(
            Provenance.class.getResourceAsStream("/org/seisq/workflows/version.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
