package org.seisq.report.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.seisq.core.Notice;
import org.seisq.core.Table;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;

/** One self-contained page, built from the top down. Everything given to it is escaped. */
public final class HtmlPage {
  private static final int MOST_ROWS = 200;

  /** A printed page holds titles of about so many letters across. */
  private static final int WIDEST_TABLE = 105;

  private static final String UPLOT = "META-INF/resources/webjars/uplot/1.6.30/";

  private final StringBuilder html = new StringBuilder();

  private final UnaryOperator<String> shown;
  private boolean live;
  private boolean stacks;

  /** Starts a page, on which all text is first passed through a function. */
  public HtmlPage(String title, UnaryOperator<String> shown) {
    this.shown = shown;
    html.append(
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width,initial-scale=1">
        """);
    element("title", title); // Without an icon of its own, a browser asks the server for one.
    html.append("<link rel=\"icon\" href=\"data:,\">\n");
    html.append("<style>\n").append(resource("page.css")).append("</style>\n</head>\n<body>\n");
    element("h1", title);
  }

  private String escape(String text) {
    return shown
        .apply(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;")
        .replaceAll("[\\p{Cc}&&[^\\n\\t]]", " ");
  }

  private void element(String tag, String text) {
    html.append('<')
        .append(tag)
        .append('>')
        .append(escape(text))
        .append("</")
        .append(tag)
        .append(">\n");
  }

  /** Adds a heading. */
  public void heading(String text) {
    element("h2", text);
  }

  /** Adds a title block of named entries, if there are any. */
  public void titleBlock(Map<String, String> entries) {
    if (entries.isEmpty()) {
      return;
    }
    html.append("<dl class=\"title\">\n");
    entries.forEach(
        (name, text) -> {
          html.append("<div>");
          element("dt", name);
          element("dd", text);
          html.append("</div>\n");
        });
    html.append("</dl>\n");
  }

  /** Adds the editor, which shows only where scripts run, with the JSON that it works on. */
  public void editor(String json) {
    html.append(resource("editor.html"));
    data(" id=\"editor-data\"", json);
    html.append("<script>\n").append(resource("editor.js")).append("</script>\n");
  }

  private void data(String attributes, String json) {
    html.append("<script type=\"application/json\"")
        .append(attributes)
        .append('>')
        // Inside a string this is the same character, and it cannot end the element.
        .append(json.replace("<", "\\u003c"))
        .append("</script>\n");
  }

  private static String resource(String name) {
    try (InputStream in =
        Objects.requireNonNull(
            name.startsWith(UPLOT)
                ? HtmlPage.class.getClassLoader().getResourceAsStream(name)
                : HtmlPage.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds the one finding that a reader came for. */
  public void headline(String text) {
    html.append("<p class=\"headline\">").append(escape(text)).append("</p>\n");
  }

  /** Adds a paragraph. */
  public void paragraph(String text) {
    element("p", text);
  }

  /** Adds a heading within a section. */
  public void subheading(String text) {
    element("h3", text);
  }

  /** Adds a list. */
  public void list(List<String> items) {
    html.append("<ul>\n");
    items.forEach(item -> element("li", item));
    html.append("</ul>\n");
  }

  /** Adds text to be copied as it stands. */
  public void code(String text) {
    element("pre", text);
  }

  /** Adds parts side by side, or one under another where the page is narrow. */
  public void columns(List<Runnable> parts) {
    html.append("<div class=\"answer\">\n");
    for (Runnable part : parts) {
      html.append("<div>\n");
      part.run();
      html.append("</div>\n");
    }
    html.append("</div>\n");
  }

  /** Adds the warnings, each with what to do, or says that there are none. */
  public void warnings(List<Notice> warnings, Function<Notice, String> remedy) {
    heading("Warnings");
    if (warnings.isEmpty()) {
      paragraph("None.");
      return;
    }
    html.append("<ul class=\"warnings\">\n");
    warnings.forEach(
        warning ->
            html.append("<li>")
                .append(escape(warning.cause()))
                .append("<br><strong>What to do:</strong> ")
                .append(escape(remedy.apply(warning)))
                .append("</li>\n"));
    html.append("</ul>\n");
  }

  /** Adds a table of words, whose rows become short paragraphs on a phone. */
  public void words(Table table) {
    html.append("<table class=\"words\">\n<tr>");
    table.names().forEach(name -> element("th", name));
    for (int row = 0; row < table.rowCount(); row++) {
      html.append("</tr>\n<tr>");
      for (String name : table.names()) {
        html.append("<td data-name=\"")
            .append(escape(name))
            .append("\">")
            .append(verdict(table.text(name).get(row)))
            .append("</td>");
      }
    }
    html.append("</tr>\n</table>\n");
  }

  /** Marks a cell that is a verdict, by sign as well as by colour. */
  private String verdict(String cell) {
    String kind =
        cell.equals("Yes")
            ? "yes"
            : cell.matches("(?s)No(:.*)?")
                ? "no"
                : cell.matches("(?s)(With care:|Roughly:|Only with).*") ? "care" : "";
    return kind.isEmpty()
        ? escape(cell)
        : "<span class=\"" + kind + "\">" + escape(cell) + "</span>";
  }

  /**
   * Adds a table, with numbers rounded for reading. A wide one is cut into several, each with the
   * columns that name its rows.
   */
  public void table(Table whole) {
    Table table = whole.filter(i -> i < MOST_ROWS);
    List<String> keys =
        table
            .names()
            .subList(
                0, Math.min(table.names().size(), Math.max(1, table.names().indexOf("top_m") + 1)));
    ToIntFunction<String> width =
        name -> 2 + Math.max(name.length(), table.isNumeric(name) ? 8 : 12);
    List<String> part = new ArrayList<>(keys);
    for (String name : table.names().subList(keys.size(), table.names().size())) {
      if (part.stream().mapToInt(width).sum() + width.applyAsInt(name) > WIDEST_TABLE) {
        columns(table, part);
        part = new ArrayList<>(keys);
      }
      part.add(name);
    }
    columns(table, part);
    if (whole.rowCount() > MOST_ROWS) {
      paragraph("The other " + (whole.rowCount() - MOST_ROWS) + " rows are in the CSV files.");
    }
  }

  private void columns(Table table, List<String> names) {
    List<List<String>> columns =
        Lists.map(
            names,
            name ->
                table.isNumeric(name)
                    ? Text.forReading(name, table.numbers(name))
                    : table.text(name));
    html.append("<div class=\"table\"><table>\n");
    for (int row = -1; row < table.rowCount(); row++) {
      html.append("<tr>");
      String tag = row < 0 ? "th" : "td";
      for (int c = 0; c < columns.size(); c++) {
        String name = names.get(c);
        html.append('<')
            .append(tag)
            .append(table.isNumeric(name) ? " class=\"n\">" : ">")
            .append(escape(row < 0 ? name : columns.get(c).get(row)))
            .append("</")
            .append(tag)
            .append('>');
      }
      html.append("</tr>\n");
    }
    html.append("</table></div>\n");
  }

  /**
   * Adds a figure with its PNG inline.
   *
   * @param json its description, from which scripts draw it to be read and zoomed, or nothing
   * @param good any line on what a good one looks like
   * @param files those beside the page that hold its numbers
   */
  public void figure(Picture picture, String json, String good, List<String> files) {
    html.append("<figure id=\"")
        .append(escape(picture.name()))
        .append("\"><div class=\"panels\"><img width=\"")
        .append(picture.width() / 2)
        .append("\" height=\"")
        .append(picture.height() / 2)
        .append("\" alt=\"")
        .append(escape(picture.caption()));
    if (picture.edges().size() > 2) {
      html.append("\" data-edges=\"").append(picture.edges());
      stacks = true;
    }
    html.append("\" src=\"data:image/png;base64,")
        .append(Base64.getEncoder().encodeToString(picture.png()))
        .append("\"></div>\n");
    if (!json.isEmpty()) {
      data("", json);
      live = true;
    }
    html.append("<figcaption>")
        .append(escape(picture.caption()))
        .append(good.isEmpty() ? "" : " <b>What good looks like:</b> " + escape(good))
        .append(
            files.isEmpty()
                ? ""
                : files.stream()
                    .map(this::escape)
                    .map(file -> "<a href=\"" + file + "\">" + file + "</a>")
                    .collect(Collectors.joining(", ", " The numbers: ", ".")))
        .append("</figcaption></figure>\n");
  }

  /** Adds text that is folded away until asked for, and is always printed. */
  public void details(String summary, String text) {
    html.append("<details>");
    element("summary", summary);
    element("pre", text);
    html.append("</details>\n<pre class=\"printed\">").append(escape(text)).append("</pre>\n");
  }

  /** Returns the finished page. */
  public String finish() {
    String scripts =
        !live
            ? ""
            : "<!-- uPlot\n"
                + resource(UPLOT + "LICENSE")
                + "-->\n<style>"
                + resource(UPLOT + "dist/uPlot.min.css")
                + "</style>\n<script>"
                + resource(UPLOT + "dist/uPlot.iife.min.js")
                + resource("figures.js")
                + "</script>\n";
    return html
        + scripts
        + (stacks ? "<script>" + resource("panels.js") + "</script>\n" : "")
        + "</body>\n</html>\n";
  }
}
