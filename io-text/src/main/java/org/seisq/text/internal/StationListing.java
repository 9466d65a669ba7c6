package org.seisq.text.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;

/** Finds the table of stations in a printed deviation survey, and what its columns hold. */
final class StationListing {
  /** Headers run to three lines: a name in two, and a unit. */
  private static final int HEADER_LINES = 4;

  private static final Pattern QUADRANT =
      Pattern.compile("(?i)\\b([NS]) ?(\\d+(?:[.,]\\d+)?)\u00B0? ?([EW])\\b");

  private StationListing() {}

  static DeviationFile read(Path path) {
    Printout file = new Printout(path, 3);
    List<Printout.Line> rows = rows(file);
    List<String> titles = titles(file, rows.get(0));
    List<double[]> numbers = Lists.map(rows, file::numbers);
    if (titles.isEmpty()) {
      Require.that(
          file.lines.stream()
              .takeWhile(l -> l.number() < rows.get(0).number())
              .reduce((a, b) -> b)
              .filter(
                  l ->
                      file.titles(l).size() == rows.get(0).cells().size()
                          && l.cells().stream().allMatch(c -> Double.isNaN(file.number(c)))
                          && file.delimiter != ' ')
              .isEmpty(),
          "%s has a header that names neither measured depth, inclination and azimuth, nor east,"
              + " north and depth; [name its columns MD, INC and AZI].",
          path);
    }
    List<String> named = titles.isEmpty() ? guessed(numbers) : titles;
    return DeviationFile.of(
        path,
        named,
        inDegrees(named, rows, numbers),
        row -> rows.get(row).number(),
        title -> file.metres(title, rows.get(0)));
  }

  /** Returns the lines of the commonest shape, refusing a damaged one among them. */
  private static List<Printout.Line> rows(Printout file) {
    ToIntFunction<Printout.Line> count =
        line -> (int) Arrays.stream(file.numbers(line)).filter(Double::isFinite).count();
    List<Printout.Line> usual =
        Lists.grouped(
                Lists.filter(file.lines, l -> count.applyAsInt(l) >= 3),
                l -> List.of(count.applyAsInt(l), l.marked()))
            .values()
            .stream()
            .max(Comparator.comparingInt(List::size))
            .orElseThrow(
                () ->
                    Require.refusal(
                        "%s holds no table of three or more numbers to a line, so it is not a"
                            + " deviation survey.",
                        file.path));
    Printout.Line model = usual.get(0);
    int column =
        Lists.indices(model.cells().size(), c -> Double.isFinite(file.numbers(model)[c]))[0];
    // A station has a number where the others have their first. Titles and page breaks have none.
    Predicate<Printout.Line> numbered =
        l ->
            l.marked() == model.marked()
                && column < l.cells().size()
                && Double.isFinite(file.numbers(l)[column]);
    Predicate<Printout.Line> alike =
        l ->
            l.marked() == model.marked()
                && count.applyAsInt(l) >= 2
                && l.cells().size() == model.cells().size();
    Predicate<Printout.Line> whole =
        l ->
            file.delimiter != ' '
                ? alike.test(l) || (numbered.test(l) && l.cells().size() > 1)
                : numbered.test(l)
                    && l.cells().size() > 1
                    && count.applyAsInt(l) == l.cells().size();
    int first = file.lines.indexOf(model);
    int last = file.lines.indexOf(usual.get(usual.size() - 1));
    while (first > 0 && whole.test(file.lines.get(first - 1))) {
      first--;
    }
    while (last + 1 < file.lines.size() && whole.test(file.lines.get(last + 1))) {
      last++;
    }
    return Lists.filter(
        file.lines.subList(first, last + 1), l -> numbered.test(l) || alike.test(l));
  }

  /** Returns each column's title, joined from the lines above; or none if they name no survey. */
  private static List<String> titles(Printout file, Printout.Line first) {
    int end = file.lines.indexOf(first);
    List<List<String>> above =
        Lists.map(file.lines.subList(Math.max(0, end - HEADER_LINES), end), file::titles);
    for (int from = above.size() - 1; from >= 0; from--) {
      List<String> top = above.get(from);
      List<List<String>> under =
          Lists.filter(
              above.subList(from + 1, above.size()),
              cells -> file.delimiter != ' ' || cells.size() == top.size());
      List<String> joined =
          Lists.tabulate(
              top.size(),
              c ->
                  top.get(c)
                      + under.stream()
                          .filter(cells -> c < cells.size())
                          .map(cells -> " " + cells.get(c))
                          .collect(Collectors.joining()));
      if (DeviationFile.isNamedBy(joined)) {
        Require.that(
            file.delimiter != ' '
                || joined.size() == first.cells().size()
                || DeviationFile.isNamedBy(joined.subList(0, 3)),
            "%s has %s words in its header and %s cells on line %s, so its columns cannot be told;"
                + " [save it as CSV].",
            file.path,
            joined.size(),
            first.cells().size(),
            first.number());
        return file.delimiter != ' ' || joined.size() == first.cells().size()
            ? joined
            : joined.subList(0, 3);
      }
    }
    return List.of();
  }

  /** Names the columns of a table that has no header, by how their numbers run. */
  private static List<String> guessed(List<double[]> rows) {
    int width = rows.get(0).length;
    IntFunction<double[]> column =
        c -> rows.stream().filter(r -> c < r.length).mapToDouble(r -> r[c]).toArray();
    IntPredicate rises =
        c ->
            IntStream.range(1, column.apply(c).length)
                .allMatch(i -> column.apply(c)[i] > column.apply(c)[i - 1]);
    IntToDoubleFunction span = c -> Vectors.max(column.apply(c)) - Vectors.min(column.apply(c));
    boolean counter =
        width > 3
            && (Double.isNaN(rows.get(0)[0])
                || (rises.test(0)
                    && span.applyAsDouble(0) == rows.size() - 1
                    && rises.test(1)
                    && span.applyAsDouble(1) > span.applyAsDouble(0)));
    int at = counter ? 1 : 0;
    List<String> titles = new ArrayList<>(Collections.nCopies(at, ""));
    if (width - at == 3
        && rises.test(at + 2)
        && span.applyAsDouble(at + 2) > span.applyAsDouble(at)) {
      titles.addAll(List.of("east", "north", "depth"));
      return titles;
    }
    // A vertical depth is never more than the measured one, and a further station's always is.
    int c = at;
    do {
      titles.addAll(List.of("md", "inc", "azi"));
      c += 3;
    } while (c + 3 <= width && rises.test(c) && isDeeper(rows, c));
    return titles;
  }

  private static boolean isDeeper(List<double[]> rows, int column) {
    return rows.stream().allMatch(r -> column >= r.length || r[column] > r[column - 3]);
  }

  /**
   * Returns the rows with degrees and minutes joined, and bearings by quadrant turned into
   * azimuths.
   */
  private static List<double[]> inDegrees(
      List<String> titles, List<Printout.Line> rows, List<double[]> numbers) {
    int parts = (numbers.get(0).length - 1) / 2;
    if (titles.size() == 3
        && (parts == 2 || parts == 3)
        && numbers.stream()
            .allMatch(
                row ->
                    row.length == 2 * parts + 1
                        && IntStream.range(0, 2 * parts)
                            .allMatch(
                                c ->
                                    (c % parts == 0 || (row[c + 1] >= 0 && row[c + 1] < 60))
                                        && (c % parts == parts - 1 || row[c + 1] % 1 == 0)))) {
      return Lists.map(
          numbers,
          row ->
              Vectors.tabulate(
                  3,
                  k ->
                      k == 0
                          ? row[0]
                          : Vectors.sum(
                              parts, j -> row[1 + (k - 1) * parts + j] / Math.pow(60, j))));
    }
    int[] azimuths = Title.find(Lists.map(titles, Title::of), Title.Quantity.AZIMUTH);
    return Lists.tabulate(
        rows.size(),
        i -> {
          List<String> cells = rows.get(i).cells();
          double[] row = numbers.get(i).clone();
          for (int c : azimuths) {
            Matcher bearing =
                QUADRANT.matcher(
                    String.join(
                        " ",
                        cells.subList(
                            Math.min(cells.size(), Math.max(0, c - 1)),
                            Math.min(cells.size(), c + 2))));
            if (bearing.find()) {
              double angle = Double.parseDouble(bearing.group(2).replace(',', '.'));
              double east = bearing.group(1).equalsIgnoreCase("N") ? angle : 180 - angle;
              row[c] = bearing.group(3).equalsIgnoreCase("E") ? east : 360 - east;
            }
          }
          return row;
        });
  }
}
