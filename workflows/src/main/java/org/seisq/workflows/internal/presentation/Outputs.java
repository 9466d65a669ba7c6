package org.seisq.workflows.internal.presentation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.internal.files.WholeFile;
import org.seisq.internal.running.Checkpoint;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.report.Figure;
import org.seisq.report.internal.Picture;
import org.seisq.text.CsvFiles;
import org.seisq.workflows.internal.outcome.Provenance;

/**
 * A result's files, before they are written.
 *
 * @param files by name, from the folder
 * @param record what {@code result.json} holds, but for the list of those
 * @param warnings what the files alone give cause to warn of
 */
public record Outputs(
    Map<String, WholeFile.Content> files, Map<String, Object> record, List<Notice> warnings) {
  /**
   * Makes the files for a folder.
   *
   * @param command the words that repeat the run, or none
   * @param inputs the files whose folders the report must not name
   */
  public static Outputs of(
      Presentation contents, Path folder, List<String> command, List<Path> inputs) {
    List<Notice> warnings = new ArrayList<>();
    Checkpoint.pass("writing");
    Map<String, WholeFile.Content> files = new LinkedHashMap<>(contents.streams());
    List<Picture> images = new ArrayList<>();
    List<String> editor = new ArrayList<>();
    // Each part takes about as long as another, so they are made side by side.
    List<Runnable> parts =
        List.of(
            () -> images.addAll(draw(contents, warnings)),
            () -> contents.editor().ifPresent(e -> editor.add(e.page(contents, command))),
            () ->
                contents
                    .tables()
                    .forEach(
                        (name, table) ->
                            files.put(
                                name + ".csv", WholeFile.Content.of(CsvFiles.format(table)))));
    Parallel.forEach(parts.size(), p -> parts.get(p).run());
    images.forEach(image -> files.put(image.name() + ".png", out -> out.write(image.png())));
    editor.forEach(page -> files.put("editor.html", WholeFile.Content.of(page)));
    spareLayers(contents.provenance(), folder, files, warnings);
    RunRecord run =
        RunRecord.of("format_version", Presentation.FORMAT_VERSION)
            .with("seisq_version", Provenance.version())
            .with("command", contents.command())
            .with("title", contents.provenance().site().title())
            .with("inputs", contents.provenance().files())
            .with("settings", contents.provenance().settings());
    List<Notice> all = Lists.joined(contents.warnings(), warnings);
    files.put(
        "report.html",
        WholeFile.Content.of(
            new ReportPage(contents, images, inputs, Set.copyOf(files.keySet()))
                .html(all, run, command)));
    return new Outputs(
        files,
        run.with("results", contents.results())
            .with("notes", Text.each(contents.notes()))
            .with("warnings", Text.each(all))
            .with("notices", all),
        warnings);
  }

  /** Returns the figures, or none with a warning: the numbers are worth having without them. */
  private static List<Picture> draw(Presentation contents, List<Notice> warnings) {
    try {
      return Parallel.map(
          contents.figures().size(),
          i -> {
            Figure figure = contents.figures().get(i);
            return Picture.of(figure.name(), figure.caption(), figure.image());
          });
    } catch (SeisqException e) {
      warnings.add(Notice.of("#no-figures: There are no figures. %s", e.notice()));
      return List.of();
    }
  }

  /** Renames a new file that would replace the one from which the layers were read. */
  private static void spareLayers(
      Provenance provenance,
      Path folder,
      Map<String, WholeFile.Content> files,
      List<Notice> warnings) {
    if (provenance.settings().get("layers_file") instanceof Path layers) {
      for (String name : List.copyOf(files.keySet())) {
        if (WholeFile.isSame(folder.resolve(name), layers)) {
          String other = name.replaceFirst("(\\.\\w+)$", "-new$1");
          files.put(other, Objects.requireNonNull(files.remove(name)));
          warnings.add(
              Notice.of(
                  "#layers-file-kept: %s holds the layers that were given, so it was kept, and the"
                      + " new table is %s.",
                  layers, other));
        }
      }
    }
  }
}
