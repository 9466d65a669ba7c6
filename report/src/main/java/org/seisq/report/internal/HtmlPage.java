package org.seisq.report.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.seisq.core.Notice;
import org.seisq.core.Table;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;

/** One self-contained page, built from the top down. Everything given to it is escaped. */
public final class HtmlPage {
  private static final int MOST_ROWS = 200;
  private static final String STYLE =
      """
      *{box-sizing:border-box}
      body{font:16px/1.45 system-ui,sans-serif;color:#1d2329;background:#fff;max-width:76rem;margin:1.2rem auto;padding:0 1rem;overflow-wrap:anywhere}
      h1{font-size:1.45rem;line-height:1.2;margin:0 0 .8rem}h3{font-size:1rem;margin:1.4rem 0 .4rem}
      h2{font-size:1.2rem;margin:2rem 0 .6rem;padding-top:.6rem;border-top:2px solid #0072b2}
      p,li,figcaption{max-width:50rem}p{margin:.5rem 0}ul{padding-left:1.2rem}
      .answer{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(100%,36rem),1fr));gap:.5rem 1.5rem;align-items:start}
      .answer>*{min-width:0}.answer figure{margin:0}
      .table{overflow-x:auto}table{border-collapse:collapse;font-variant-numeric:tabular-nums;font-size:.9rem}
      th,td{padding:.3rem .6rem;border-bottom:1px solid #d5dade;text-align:left;vertical-align:top;overflow-wrap:break-word}
      th{background:#eef3f7}.n{text-align:right;white-space:nowrap}
      .words{width:100%;font-size:.9rem}.words td:nth-child(2){font-weight:600}
      .words td:first-child{min-width:6rem}.words td:last-child{min-width:8rem}
      .warnings{list-style:none;padding:0}
      .warnings li{background:#fff4e5;border-left:4px solid #d55e00;padding:.4rem .8rem;margin:.5rem 0}
      figure{margin:1.6rem 0}.panels{display:flex;align-items:flex-start}
      img{min-width:0;max-width:100%;height:auto}figcaption{color:#48525b;font-size:.9rem}
      pre{white-space:pre-wrap;font-size:.8rem;background:#f4f6f8;padding:.6rem}summary{cursor:pointer;margin:.5rem 0}
      .title{display:flex;flex-wrap:wrap;gap:.2rem 2rem;margin:0 0 1rem;padding:.5rem .8rem;background:#eef3f7}
      .title dt{font-size:.75rem;color:#48525b}.title dd{margin:0;font-weight:600}
      .tools{display:flex;flex-wrap:wrap;gap:.4rem}.tools>*{font:inherit;font-size:.9rem;padding:.25rem .7rem}
      #editor-canvas{width:100%;height:min(75vh,38rem);min-height:20rem;touch-action:none}
      #editor-readout{max-width:none;height:3em;overflow:hidden;margin-bottom:0;font-size:.9rem}#editor-help{font-size:.85rem;color:#48525b}
      @media screen and (max-width:40rem){
      h1{font-size:1.15rem}.panels{flex-wrap:wrap}.words tr:first-child{display:none}
      .words tr{display:flex;flex-wrap:wrap;gap:0 .8rem;padding:.35rem 0;border-bottom:1px solid #d5dade}
      .words td{border:0;padding:0}
      .words td:nth-child(n+3)::before{content:attr(data-name) ": ";color:#48525b}}
      @page{size:A4;margin:15mm}
      @media print{
      body{font-size:10pt;margin:0;padding:0;max-width:none}.answer{display:block}#editor{display:none}
      figure,tr,li{break-inside:avoid}h2,h3{break-after:avoid}.table{overflow:visible}
      .table table{font-size:6pt}.table td,.table th{padding:.15rem}.table th{overflow-wrap:anywhere;white-space:normal}
      img{max-height:105mm;object-fit:contain;object-position:left top}}
      """;

  private final StringBuilder html = new StringBuilder();

  private final UnaryOperator<String> shown;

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
    html.append("<style>\n").append(STYLE).append("</style>\n</head>\n<body>\n");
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
    html.append(resource("editor.html"))
        .append("<script type=\"application/json\" id=\"editor-data\">")
        // Inside a string this is the same character, and it cannot end the element.
        .append(json.replace("<", "\\u003c"))
        .append("</script>\n<script>\n")
        .append(resource("editor.js"))
        .append("</script>\n");
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(HtmlPage.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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
            .append(escape(table.text(name).get(row)))
            .append("</td>");
      }
    }
    html.append("</tr>\n</table>\n");
  }

  /** Adds a table, with numbers rounded for reading. */
  public void table(Table whole) {
    Table table = whole.filter(i -> i < MOST_ROWS);
    List<List<String>> columns =
        Lists.map(
            table.names(),
            name ->
                table.isNumeric(name)
                    ? Text.forReading(name, table.numbers(name))
                    : table.text(name));
    html.append("<div class=\"table\"><table>\n");
    for (int row = -1; row < table.rowCount(); row++) {
      html.append("<tr>");
      String tag = row < 0 ? "th" : "td";
      for (int c = 0; c < columns.size(); c++) {
        String name = table.names().get(c);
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
    if (whole.rowCount() > MOST_ROWS) {
      paragraph("The other " + (whole.rowCount() - MOST_ROWS) + " rows are in the CSV files.");
    }
  }

  /** Adds a figure with its PNG inline, and any line on what a good one looks like. */
  public void figure(Picture picture, String good) {
    html.append("<figure><div class=\"panels\">");
    List<Picture.Part> parts = picture.parts();
    for (int k = 0; k < parts.size(); k++) {
      html.append(
              Text.fill(
                  "<img width=\"%s\" height=\"%s\" alt=\"%s\" src=\"data:image/png;base64,",
                  Integer.toString(parts.get(k).width() / 2),
                  Integer.toString(parts.get(k).height() / 2),
                  escape(
                      (parts.size() > 1 ? Text.fill("Panel %s of %s. ", k + 1, parts.size()) : "")
                          + picture.caption())))
          .append(Base64.getEncoder().encodeToString(parts.get(k).png()))
          .append("\">");
    }
    html.append("</div>\n<figcaption>")
        .append(escape(picture.caption()))
        .append(good.isEmpty() ? "" : " <b>What good looks like:</b> " + escape(good))
        .append("</figcaption></figure>\n");
  }

  /** Adds text that is folded away until asked for. */
  public void details(String summary, String text) {
    html.append("<details>");
    element("summary", summary);
    element("pre", text);
    html.append("</details>\n");
  }

  /** Returns the finished page. */
  public String finish() {
    return html + "</body>\n</html>\n";
  }
}
