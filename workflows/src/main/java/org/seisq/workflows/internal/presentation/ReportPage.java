package org.seisq.workflows.internal.presentation;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.seisq.core.Notice;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.report.internal.HtmlPage;
import org.seisq.report.internal.Picture;
import org.seisq.text.internal.Json;
import org.seisq.workflows.internal.outcome.Provenance;

/** The report: the answer, the warnings, the evidence, and how to repeat the run. */
final class ReportPage {

  /** A table of words with more columns needs the page's whole width. */
  private static final int MOST_BESIDE = 6;

  /** So does a figure of more pixels across. */
  private static final int WIDEST_BESIDE = 1400;

  private final Presentation contents;
  private final Set<String> files;
  private final List<Picture> pictures;
  private final HtmlPage page;

  private final List<Path> inputs;

  ReportPage(Presentation contents, List<Picture> pictures, List<Path> inputs, Set<String> files) {
    this.contents = contents;
    this.files = files;
    this.pictures = pictures;
    this.inputs = Lists.sorted(inputs, path -> -path.toString().length());
    page = new HtmlPage(contents.title(), this::withoutFolders);
  }

  /** A report is sent to others, so it names its inputs and not where they lie. */
  private String withoutFolders(String text) {
    String shown = text;
    for (Path input : inputs) {
      shown = shown.replace(input.toString(), String.valueOf(input.getFileName()));
    }
    return shown;
  }

  private Object withoutFolders(Object setting) {
    if (setting instanceof Map<?, ?> map) {
      Map<Object, Object> shown = new LinkedHashMap<>(map);
      shown.replaceAll((name, value) -> withoutFolders(value));
      return shown;
    }
    return setting instanceof List<?> list
        ? Lists.map(list, this::withoutFolders)
        : setting instanceof Path || setting instanceof String
            ? withoutFolders(setting.toString())
            : setting;
  }

  /** A path may have been typed otherwise than Java spells it. */
  private String typedWithoutFolders(String word) {
    return inputs.stream()
        .map(input -> String.valueOf(input.getFileName()))
        .filter(word::endsWith)
        .findFirst()
        .map(name -> word.replaceFirst("(?s)^(--[\\w-]+=)?.*[/\\\\]", "$1"))
        .orElse(word);
  }

  String html(List<Notice> warnings, Map<String, Object> settings, List<String> command) {
    page.titleBlock(contents.provenance().site().title());
    answer(warnings.size());
    page.warnings(warnings, Guidance::remedy);
    if (contents.editor().isPresent()) {
      page.paragraph("To correct picks or boundaries, open editor.html in the folder of results.");
    }
    evidence();
    page.heading("Repeating this run");
    page.paragraph("Made by SeisQ " + Provenance.version() + " from:");
    page.list(
        contents.provenance().inputs().isEmpty()
            ? List.of("data in memory")
            : Text.each(contents.provenance().inputs()));
    if (command.isEmpty()) {
      page.paragraph("It was run from Java, with the settings below.");
    } else {
      // Where SeisQ lies on this machine is no business of the report's readers.
      int job = command.indexOf(contents.command().split(" ", -1)[0]);
      page.code(
          (job > 0 ? Lists.joined(List.of("seisq"), command.subList(job, command.size())) : command)
              .stream()
                  .map(this::typedWithoutFolders)
                  .map(ReportPage::quoted)
                  .collect(Collectors.joining(" ")));
    }
    page.details("Inputs and settings", Json.format(withoutFolders(settings)));
    page.heading("Citations");
    page.list(Guidance.citations(contents.summary().methods()));
    return page.finish();
  }

  /** Keeps a word one word, and inert, when it is pasted into a shell. */
  private static String quoted(String word) {
    return word.matches("[\\w./,:=+@%-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  private void answer(int warnings) {
    Summary summary = contents.summary();
    Runnable figures =
        () ->
            pictures.stream()
                .filter(p -> summary.figures().contains(p.name()))
                .forEach(p -> figure(p, ""));
    if (!summary.headline().isEmpty()) {
      page.headline(summary.headline());
    }
    Runnable words =
        () -> {
          page.words(summary.words());
          summary.sentences().forEach(page::paragraph);
          page.paragraph(
              warnings == 0
                  ? "There are no warnings."
                  : warnings == 1
                      ? "Read the warning below."
                      : Text.fill("Read the %s warnings below.", warnings));
        };
    if (summary.words().names().size() > MOST_BESIDE) {
      words.run();
      figures.run();
    } else if (pictures.stream()
        .anyMatch(
            p ->
                summary.figures().contains(p.name())
                    && p.edges().size() > 2
                    && p.width() > WIDEST_BESIDE)) {
      figures.run();
      words.run();
    } else {
      page.columns(List.of(figures, words));
    }
  }

  private void figure(Picture picture, String good) {
    page.figure(
        picture,
        picture.description().isEmpty()
            ? ""
            : new String(Json.compact(picture.description()), StandardCharsets.UTF_8),
        good,
        Guidance.tables(picture.name(), files));
  }

  private void evidence() {
    page.heading("Evidence");
    page.list(Text.each(contents.notes()));
    pictures.stream()
        .filter(p -> !contents.summary().figures().contains(p.name()))
        .sorted(Comparator.comparingInt(p -> Guidance.order(p.name())))
        .forEach(p -> figure(p, Guidance.good(p.name())));
    contents
        .sections()
        .forEach(
            (heading, table) -> {
              page.subheading(heading);
              page.table(table);
            });
    page.subheading("All the numbers");
    page.table(contents.answer());
    if (contents.answer().has("inv_q_low")) {
      page.paragraph("inv_q is signed 1/Q, and inv_q_low and inv_q_high bound its 95% interval.");
    }
  }
}
