package org.seisq.report.internal;

import java.util.Base64;
import java.util.List;
import org.seisq.core.Table;
import org.seisq.internal.formatting.Text;

/** One self-contained page, built from the top down. Everything given to it is escaped. */
public final class HtmlPage {
  private static final int MOST_ROWS = 200;
  private static final String STYLE =
      """
      body{font:16px/1.5 system-ui,sans-serif;color:#222;background:#fff;max-width:62rem;margin:2rem auto;padding:0 1rem}
      h1{font-size:1.5rem;overflow-wrap:anywhere}h2{font-size:1.15rem;margin-top:2rem}
      .table{overflow-x:auto}table{border-collapse:collapse;font-variant-numeric:tabular-nums;font-size:.9rem}
      th,td{padding:.25rem .7rem;border-bottom:1px solid #ddd;text-align:left;white-space:nowrap}.n{text-align:right}
      .warnings{background:#fff4e5;border-left:4px solid #d55e00;padding:.6rem 1rem .6rem 2rem}
      figure{margin:2rem 0}img{max-width:100%;max-height:44rem}figcaption{color:#555;font-size:.9rem}
      pre{overflow-x:auto;font-size:.8rem}summary{cursor:pointer;margin:.5rem 0}
      """;

  private final StringBuilder html = new StringBuilder();

  /** Starts a page. */
  public HtmlPage(String title) {
    html.append(
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width,initial-scale=1">
        """);
    element("title", title);
    html.append("<style>\n").append(STYLE).append("</style>\n</head>\n<body>\n");
    element("h1", title);
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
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

  /** Adds a paragraph. */
  public void paragraph(String text) {
    element("p", text);
  }

  /** Adds the warnings in a box that cannot be missed, or says that there are none. */
  public void warnings(List<String> warnings) {
    heading("Warnings");
    if (warnings.isEmpty()) {
      paragraph("None.");
      return;
    }
    html.append("<ul class=\"warnings\">\n");
    warnings.forEach(warning -> element("li", warning));
    html.append("</ul>\n");
  }

  /** Adds a table, with numbers rounded for reading. */
  public void table(Table whole) {
    Table table = whole.filter(i -> i < MOST_ROWS);
    List<List<String>> columns =
        table.names().stream()
            .map(
                name ->
                    table.isNumeric(name)
                        ? Text.forReading(name, table.numbers(name))
                        : table.text(name))
            .toList();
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

  /** Adds a figure, with its PNG bytes inside the page. */
  public void figure(String caption, byte[] png) {
    html.append("<figure><img alt=\"")
        .append(escape(caption))
        .append("\" src=\"data:image/png;base64,")
        .append(Base64.getEncoder().encodeToString(png))
        .append("\">\n");
    element("figcaption", caption);
    html.append("</figure>\n");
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
