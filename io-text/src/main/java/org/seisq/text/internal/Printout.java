package org.seisq.text.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.seisq.internal.files.WholeFile;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;

/**
 * A table as an operator prints it: under any titles, perhaps behind comment marks and with no
 * header, and with cells parted by a delimiter or by blanks.
 */
final class Printout {
  private static final Pattern MARK = Pattern.compile("^\\s*(#+|//+|%+|!+) ?");
  private static final Pattern UNIT_LINE =
      Pattern.compile(
          "(?i)\\b(?:(?:units?|depths?|md|lengths?|distances?)\\W+(?:are\\W+)?(?:in\\W+)?|depth\\b.{0,40}\\bin\\W+)(us"
              + " ?ft|ft|feet|m|met(?:er|re)s)\\b");

  /** The unit of a map says nothing of the depths'. */
  private static final Pattern OF_MAP =
      Pattern.compile(
          "(?i)^(?!.*\\b(depths?|md)\\b).*\\b(coord\\w*|map|d?x|d?y|xy|east\\w*|north\\w*|horizontal)\\b");

  /** Petrel lists its columns' titles a line each. */
  private static final Pattern PETREL =
      Pattern.compile("(?s)BEGIN HEADER\\s*\\R(.{1,4000}?)\\REND HEADER");

  /** Stands for a line break inside a quoted cell, so that a row stays one line. */
  private static final String BREAK = "\uE000";

  /** No table of a well is wider, or longer. */
  private static final int MOST_COLUMNS = 300;

  private static final long MOST_BYTES = 5_000_000;

  /** One line, numbered from 1, and whether a comment mark opened it. */
  record Line(int number, boolean marked, String text, List<String> cells) {}

  final Path path;
  final List<Line> lines;
  final char delimiter;
  private final NumberStyle style;

  /** Splits a file whichever way gives the most lines that hold so many numbers. */
  Printout(Path path, int leastNumbers) {
    this.path = path;
    Require.that(
        WholeFile.size(path) <= MOST_BYTES,
        "%s is over 5 MB, which no survey or list of tops is.",
        path);
    String whole =
        PETREL
            .matcher(Decoding.read(path).replace('\u00A0', ' ').replace("\u200B", ""))
            .replaceFirst(
                header ->
                    Matcher.quoteReplacement(
                        header
                            .group(1)
                            .lines()
                            .map(title -> title.strip().replace(' ', '_'))
                            .collect(Collectors.joining(" "))));
    // A spreadsheet's cell may hold a line break.
    List<String> all =
        whole
            .replaceAll(
                "(?m)((?:^|[,;\\t])\"(?![,;\\t])[^\"\\r"
                    + "\\n"
                    + "]+(?<![,;\\t][\\d.]{1,12}))\\R([^\"\\r"
                    + "\\n"
                    + "]+\")",
                "$1" + BREAK + "$2")
            .lines()
            .toList();
    Require.that(
        all.stream()
            .allMatch(text -> text.split("[,;|\\t]| +", MOST_COLUMNS + 1).length <= MOST_COLUMNS),
        "%s has over %s columns, which no survey or list of tops has.",
        path,
        MOST_COLUMNS);
    ToDoubleFunction<Character> score =
        mark ->
            Vectors.sum(
                all.subList(0, Math.min(all.size(), 400)),
                text -> {
                  List<String> cells =
                      Lists.filter(
                          split(MARK.matcher(text).replaceFirst(""), mark), c -> !c.isEmpty());
                  int numbers = Lists.filter(cells, Printout::isNumber).size();
                  return numbers >= leastNumbers && cells.size() > 1
                      ? 1 + 0.01 * numbers / cells.size()
                      : 0;
                });
    // Blanks also part the words of a name, so a delimiter that does nearly as well is preferred.
    double best = Stream.of(';', '\t', '|', ',', ' ').mapToDouble(score).max().orElse(0);
    delimiter =
        Stream.of(';', '\t', '|', ',')
            .filter(d -> score.applyAsDouble(d) > 0.6 * best)
            .findFirst()
            .orElse(' ');
    lines =
        Lists.filter(
            Lists.tabulate(
                all.size(),
                i -> {
                  Matcher mark = MARK.matcher(all.get(i));
                  boolean marked =
                      mark.find()
                          && !all.get(i).matches("\\s*#(\\d+\\p{L}? +\\p{L}|N/A|[A-Z/0]+[!?]).*");
                  String text =
                      marked
                          ? all.get(i).substring(mark.end()).replaceFirst("^\\t|#\\s*$", "")
                          : all.get(i);
                  return new Line(i + 1, marked, text, split(text, delimiter));
                }),
            line -> line.cells.stream().anyMatch(cell -> !cell.isEmpty()));
    style = style(leastNumbers);
  }

  private static boolean isNumber(String cell) {
    return Stream.of(NumberStyle.values())
        .anyMatch(style -> !Double.isNaN(style.parse(digits(cell))));
  }

  private static String digits(String cell) {
    return java.text.Normalizer.normalize(cell, java.text.Normalizer.Form.NFKC)
        .replace("\u00B0", "");
  }

  private static List<String> split(String text, char delimiter) {
    CSVFormat format = CSVFormat.DEFAULT.builder().setDelimiter(delimiter).get();
    String line =
        delimiter == ' '
            ? text.strip().replaceAll("\\s+", " ")
            : text.stripTrailing().replaceAll("(?<=^|[,;|\\t]) +\"", "\"");
    try (CSVParser parser = CSVParser.parse(line, format)) {
      List<String> cells =
          new ArrayList<>(
              parser.stream()
                  .flatMap(CSVRecord::stream)
                  .map(cell -> cell.replace(BREAK, "\n").strip())
                  .toList());
      while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
        cells.remove(cells.size() - 1);
      }
      return cells;
    } catch (IOException | UncheckedIOException strayQuote) {
      return Lists.map(
          List.of(line.split(Pattern.quote(String.valueOf(delimiter)), -1)), String::strip);
    }
  }

  private NumberStyle style(int leastNumbers) {
    List<String> cells =
        lines.stream()
            .filter(line -> Lists.filter(line.cells, Printout::isNumber).size() >= leastNumbers)
            .flatMap(line -> line.cells.stream())
            .filter(Printout::isNumber)
            .map(Printout::digits)
            .toList();
    long points = cells.stream().filter(c -> Double.isNaN(NumberStyle.COMMA.parse(c))).count();
    long commas = cells.stream().filter(c -> Double.isNaN(NumberStyle.POINT.parse(c))).count();
    cells.stream()
        .filter(
            c -> points + commas == 0 && (c.contains(",") || (c.contains(".") && delimiter == ';')))
        .findFirst()
        .ifPresent(
            cell -> {
              throw Require.refusal(
                  "#ambiguous-number: %s has \"%s\", which could be %s or %s; [save it with decimal"
                      + " points, commas between cells and no thousands separators].",
                  path, cell, NumberStyle.POINT.parse(cell), NumberStyle.COMMA.parse(cell));
            });
    return commas > points ? NumberStyle.COMMA : NumberStyle.POINT;
  }

  /** Returns a cell's number, or NaN. */
  double number(String cell) {
    return style.parse(digits(cell));
  }

  /** Returns a line's numbers by cell, with NaN for the other cells. */
  double[] numbers(Line line) {
    return Vectors.each(line.cells, this::number);
  }

  /** Returns a header's cells. Between blanks, a unit or a second word stays with its name. */
  List<String> titles(Line line) {
    return delimiter != ' '
        ? line.cells
        : List.of(
            line.text
                .strip()
                .replaceAll(
                    "(?i)\\b(measured|meas\\.?|true|vertical|vert\\.?|course|dog|formation)"
                        + " (?=depth\\b(?<!formation depth)|vert|length|section|leg|name)",
                    "$1_")
                .replaceAll("(?i)(?<=\\s)(top) (?=depth|md|tvd)", "$1_")
                .replaceAll("(?i)\\b(one|two)[ -]way time", "$1_way_time")
                .replaceAll("(?i)\\bcurve name", "name")
                .replaceAll("(?i)(?<=[a-z]) (?=[(\\[])", "")
                .split("\\s+"));
  }

  /** Returns the metres in the unit of a column's title, or else of the lines above; or NaN. */
  double metres(String title, Line first) {
    return Stream.concat(
            Stream.of(title),
            lines.stream()
                .filter(l -> l.number < first.number)
                .filter(l -> !OF_MAP.matcher(l.text).find())
                .flatMap(l -> UNIT_LINE.matcher(l.text).results())
                .map(r -> r.group(1)))
        .mapToDouble(words -> Title.of(words).metres())
        .filter(m -> m > 0)
        .findFirst()
        .orElse(Double.NaN);
  }
}
