package org.seisq.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.text.internal.Decoding;
import org.seisq.text.internal.NumberStyle;

/** A CSV file's cells under its header, whatever its delimiter, titles and number style. */
final class Sheet {
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|', ' ');
  private static final int MOST_TITLE_LINES = 200;

  /** Under the wrong delimiter a whole line is one cell, which is not worth searching. */
  private static final int LONGEST_TITLE = 80;

  private static final Set<String> MISSING =
      Set.of("", "nan", "na", "n/a", "#n/a", "null", "none", "-");

  private record Row(long line, List<String> cells) {}

  final Path path;

  /** The header as written. */
  final List<String> titles;

  /** The header in lower case with underscores: "Depth (m)" is {@code depth_m}. */
  final List<String> names;

  private final char delimiter;
  private final List<Row> rows = new ArrayList<>();
  private @Nullable NumberStyle style;

  /** Reads from the first row that holds a known name and has the most of them. */
  Sheet(Path path, Predicate<String> known, String expected) {
    this.path = path;
    String text = Decoding.read(path).replace("\r\n", "\n").replace('\r', '\n');
    List<String> head = text.lines().limit(MOST_TITLE_LINES).toList();
    int headerLine = -1;
    char chosen = ',';
    long best = 0;
    for (int i = 0; i < head.size(); i++) {
      for (char candidate : DELIMITERS) {
        List<String> cells =
            Pattern.compile(Pattern.quote(String.valueOf(candidate)))
                .splitAsStream(head.get(i))
                .map(cell -> name(cell.substring(0, Math.min(LONGEST_TITLE, cell.length()))))
                .toList();
        // A title may hold a known word between blanks, so blanks delimit only a line of nothing
        // else.
        long score =
            candidate == ' ' && !cells.stream().allMatch(c -> c.isEmpty() || known.test(c))
                ? 0
                : cells.stream().filter(known).count();
        if (score > best && (candidate != ' ' || best == 0)) {
          best = score;
          headerLine = i;
          chosen = candidate;
        }
      }
    }
    Require.that(headerLine >= 0, "%s has no header row naming %s.", path, expected);
    delimiter = chosen;
    String heading = head.get(headerLine);
    String body =
        text.lines()
            .skip(headerLine)
            .map(line -> delimiter == ' ' ? line.strip().replaceAll(" +", " ") : line)
            .map(line -> withoutDittos(line, heading))
            .collect(Collectors.joining("\n"));
    List<Row> all = parse(body, headerLine);
    List<String> header = all.get(0).cells;
    List<Row> below =
        all.stream().skip(1).filter(row -> !row.cells.stream().allMatch(String::isEmpty)).toList();
    boolean unitRow =
        !below.isEmpty()
            && below.get(0).cells.stream().anyMatch(Sheet::isUnit)
            && below.get(0).cells.stream().noneMatch(cell -> cell.matches("[-+]?[\\d.,]*\\d.*"));
    titles = unitRow ? withUnits(header, below.get(0)) : header;
    names = Lists.map(titles, Sheet::name);
    for (Row row : below.subList(unitRow ? 1 : 0, below.size())) {
      boolean skip =
          (isComment(row.cells.get(0)) && !isNamedWithHash(row, below)) || row.cells.equals(header);
      Require.that(
          skip
              || row.cells.size() <= titles.size()
              || row.cells.stream().skip(titles.size()).allMatch(String::isEmpty),
          "%s has %s cells on line %s but %s in its header; [if commas are decimal marks, save it"
              + " with semicolons].",
          path,
          row.cells.size(),
          row.line,
          titles.size());
      if (!skip) {
        rows.add(row);
      }
    }
    Require.that(!rows.isEmpty(), "%s has a header but no rows.", path);
  }

  // A spreadsheet's errors, such as #DIV/0!, start as comments do.
  static boolean isComment(String cell) {
    return cell.startsWith("#") && !cell.matches("#(N/A|[A-Z/0]+[!?]|#+)");
  }

  /**
   * Tells a row whose first cell is text such as "#3 sand" from a comment, or a row commented out.
   */
  private boolean isNamedWithHash(Row row, List<Row> all) {
    Predicate<String> numeric = cell -> cell.matches("[-+]?[\\d.,]*\\d([eE][-+]?\\d+)?");
    String rest = row.cells.get(0).substring(1);
    return row.cells.size() == titles.size()
        && !rest.startsWith(" ")
        && row.cells.stream().skip(1).anyMatch(numeric)
        && all.stream()
            .map(other -> other.cells.get(0))
            .noneMatch(first -> numeric.test(first) || (first.equals(rest) && !rest.isEmpty()));
  }

  /** Returns a row with any ditto marks made harmless, since each would open a quoted cell. */
  private String withoutDittos(String line, String header) {
    String mark = Pattern.quote(String.valueOf(delimiter));
    return line.indexOf('"') < 0 || line.split(mark, -1).length != header.split(mark, -1).length
        ? line
        : line.replaceAll("(?<=^|" + mark + ") *\" *(?=$|" + mark + ")", "\u3003");
  }

  private static boolean isUnit(String text) {
    return CurveNames.isUnit(text) || name(text).matches("[mun]?s|[km]?hz2?");
  }

  /** Joins a row of units to the titles above it, refusing one that contradicts a title's own. */
  private List<String> withUnits(List<String> header, Row units) {
    return Lists.tabulate(
        header.size(),
        c -> {
          String unit =
              c < units.cells.size() ? units.cells.get(c).replaceAll("[()\\[\\]]", "") : "";
          String name = name(header.get(c));
          boolean hasOwn =
              IntStream.range(1, name.length())
                  .anyMatch(at -> name.charAt(at) == '_' && isUnit(name.substring(at + 1)));
          Require.that(
              !hasOwn || !isUnit(unit) || name.endsWith("_" + name(unit)),
              "%s has the column %s, but line %s gives its unit as %s.",
              path,
              header.get(c),
              units.line,
              unit);
          return hasOwn
                  || unit.isEmpty()
                  || unit.equals("-")
                  || name.matches("trace|component|source_group|record")
              ? header.get(c)
              : header.get(c) + " (" + unit + ")";
        });
  }

  private List<Row> parse(String body, int linesBefore) {
    // One column has no delimiter, so its commas are decimal marks.
    boolean single = body.lines().findFirst().orElse("").indexOf(delimiter) < 0;
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(single ? ';' : delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(delimiter != ' ' && delimiter != '\t')
            .get();
    List<Row> all = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(body, format)) {
      for (CSVRecord record : parser) {
        // Two stray quotation marks would swallow the rows between them.
        Require.that(
            record.stream()
                .flatMap(cell -> cell.lines().skip(1))
                .noneMatch(
                    line ->
                        line.matches(
                                "\\s*[-+]?[\\d.]+\\s*"
                                    + Pattern.quote(String.valueOf(delimiter))
                                    + ".*")
                            && line.chars().filter(c -> c == delimiter).count()
                                >= record.size() - 1),
            "%s has a quotation mark after line %s that runs on into the next row; [remove it].",
            path,
            all.isEmpty() ? linesBefore : all.get(all.size() - 1).line);
        all.add(new Row(linesBefore + parser.getCurrentLineNumber(), cleaned(record)));
      }
    } catch (IOException | UncheckedIOException e) {
      throw Require.refusal(
          e,
          "%s has a stray or unclosed quotation mark after line %s.",
          path,
          all.isEmpty() ? linesBefore : all.get(all.size() - 1).line);
    }
    return all;
  }

  private static List<String> cleaned(CSVRecord record) {
    String[] cells = new String[record.size()];
    for (int c = 0; c < cells.length; c++) {
      cells[c] =
          record.get(c).replace('\u00A0', ' ').replace('\u202F', ' ').replace("\u200B", "").strip();
    }
    return List.of(cells);
  }

  static String name(String title) {
    return title
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]+", "_")
        .replaceAll("^_|_$", "");
  }

  int rowCount() {
    return rows.size();
  }

  long line(int row) {
    return rows.get(row).line;
  }

  /** Returns a column's index, or −1. */
  int column(String name) {
    Require.that(
        names.indexOf(name) == names.lastIndexOf(name), "%s has two columns named %s.", path, name);
    return names.indexOf(name);
  }

  String cell(int row, int column) {
    return column < rows.get(row).cells.size() ? rows.get(row).cells.get(column) : "";
  }

  /** Returns a column's numbers, with NaN for an empty cell; anything else is refused. */
  double[] numbers(int column) {
    double[] values = numbersOrNaN(column);
    for (int i = 0; i < values.length; i++) {
      if (Double.isNaN(values[i]) && !MISSING.contains(cell(i, column).toLowerCase(Locale.ROOT))) {
        throw Require.refusal(
            "%s has \"%s\" under %s on line %s, which is not a number like the others.",
            path, cell(i, column), titles.get(column), line(i));
      }
    }
    return values;
  }

  double[] numbersOrNaN(int column) {
    NumberStyle known = style();
    return Vectors.tabulate(rows.size(), i -> known.parse(cell(i, column)));
  }

  /** Returns the way that the cells write numbers. */
  NumberStyle style() {
    NumberStyle known = style != null ? style : findStyle();
    style = known;
    return known;
  }

  private NumberStyle findStyle() {
    Notice doubt = null;
    for (Row row : rows) {
      for (String cell : row.cells) {
        double point = NumberStyle.POINT.parse(cell);
        double comma = NumberStyle.COMMA.parse(cell);
        if (Double.isNaN(point) != Double.isNaN(comma)) {
          return Double.isNaN(comma) ? NumberStyle.POINT : NumberStyle.COMMA;
        }
        // With commas between cells a point is a decimal point; with semicolons it may mark
        // thousands.
        if (doubt == null
            && !Double.isNaN(point)
            && point != comma
            && (cell.contains(",") || delimiter == ';')) {
          doubt =
              Notice.of(
                  "#ambiguous-number: %s has \"%s\" on line %s, which could be %s or %s; [save it"
                      + " with decimal points, commas between cells and no thousands separators].",
                  path, cell, row.line, point, comma);
        }
      }
    }
    if (doubt != null) {
      throw SeisqException.of(doubt);
    }
    return NumberStyle.POINT;
  }
}
