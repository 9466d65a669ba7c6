package org.seisq.text.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.text.internal.Title.Quantity;

/**
 * Formation tops from the shallowest, in their file's own unit of length.
 *
 * @param metres the metres in that unit, or NaN if it states none
 */
public record TopsFile(List<String> names, List<Double> depths, Measure measure, double metres) {
  /** What a column of depths is counted along and from. */
  public enum Measure {
    /** Along the hole from the depth reference. */
    MD,
    /** Straight down from the depth reference. */
    TVD,
    /** Straight down from sea level. */
    TVDSS,
    /** Straight down from depth zero, as in SeisQ's own tables. */
    GROUND,
    /** Unstated, and so along the hole as receivers' depths are. */
    UNSTATED
  }

  /** The quantities that place a top. The first that a file has is used. */
  private static final List<Quantity> DEPTHS =
      List.of(
          Quantity.MD,
          Quantity.TVD,
          Quantity.TVDSS,
          Quantity.ELEVATION,
          Quantity.DEPTH,
          Quantity.Z);

  private static Measure measureOf(Title title) {
    return switch (title.quantity()) {
      case MD -> Measure.MD;
      case TVD -> Measure.TVD;
      case TVDSS, ELEVATION -> Measure.TVDSS;
      default -> title.matches("top (m|ft)") ? Measure.GROUND : Measure.UNSTATED;
    };
  }

  /**
   * Returns −1 for heights. Depths below sea level are often written as those, and then fall down
   * the list.
   */
  private static double sign(Quantity quantity, double[] values) {
    boolean negative = Stats.median(values) < 0;
    return quantity == Quantity.ELEVATION
            || (negative && (quantity != Quantity.TVDSS || values[0] >= values[values.length - 1]))
        ? -1
        : 1;
  }

  private static final String NAME =
      "(formation|fm|name|marker|horizon|surface|unit|zone|pick|strat[a-z]*|layer|tops?)( .*)?";

  private record Top(String name, double depth) {}

  /** Reads names with depths, under a header or with none. */
  public static TopsFile read(Path path) {
    Printout file = new Printout(path, 1);
    Optional<Printout.Line> header =
        file.lines.stream()
            .filter(line -> isHeader(file, line))
            .min(Comparator.comparing(Printout.Line::marked));
    List<String> titles = header.map(file::titles).orElse(List.of());
    List<Printout.Line> below =
        Lists.filter(file.lines, l -> l.number() > header.map(Printout.Line::number).orElse(0));
    Predicate<Printout.Line> numbered =
        l -> Arrays.stream(file.numbers(l)).anyMatch(Double::isFinite);
    boolean marked = below.stream().filter(numbered).allMatch(Printout.Line::marked);
    List<Printout.Line> rows = Lists.filter(below, l -> l.marked() == marked && numbered.test(l));
    Require.that(!rows.isEmpty(), "%s holds no names with depths.", path);
    Printout.Line model = rows.get(header.isPresent() ? 0 : rows.size() - 1);
    int numbers = (int) Arrays.stream(file.numbers(model)).filter(Double::isFinite).count();
    boolean nameFirst =
        header.isPresent()
            ? Title.words(titles.get(0)).matches(NAME)
            : Double.isNaN(file.numbers(model)[0]);
    Function<Printout.Line, List<String>> cells =
        l ->
            file.delimiter != ' '
                ? l.cells()
                : joined(l.cells(), header.isPresent() ? titles.size() : 2, nameFirst);
    Require.that(
        header.isPresent() || numbers == 1 || file.delimiter == ' ',
        "%s has several numbers to a line and no header; [name its columns, as in Formation,MD].",
        path);
    IntPredicate holdsNumbers =
        c ->
            rows.stream()
                    .map(cells)
                    .filter(r -> c < r.size() && Double.isFinite(file.number(r.get(c))))
                    .count()
                > rows.size() / 2;
    List<Title> parsed = Lists.map(titles, Title::of);
    OptionalInt found =
        DEPTHS.stream()
            .flatMapToInt(kind -> Arrays.stream(Title.find(parsed, kind)))
            .filter(holdsNumbers)
            .findFirst();
    Require.that(
        header.isEmpty() || found.isPresent(),
        "%s has no depths under its header; [name the column MD or TVD].",
        path);
    int depth = found.orElse(nameFirst ? 1 : 0);
    Title title = header.isPresent() ? parsed.get(depth) : Title.of("");
    Require.that(
        title.quantity() != Quantity.Z,
        "%s has only %s, which could be a depth or an elevation; [name the column MD, TVDSS or"
            + " Elevation].",
        path,
        title.text());
    int[] named = Lists.indices(titles.size(), c -> c != depth && parsed.get(c).matches(NAME));
    int name =
        IntStream.concat(Arrays.stream(named).filter(holdsNumbers.negate()), Arrays.stream(named))
            .findFirst()
            .orElse(depth == 0 ? 1 : 0);
    int well =
        Lists.map(titles, t -> Title.words(t).replaceFirst("^(well.*|uwi)$", "well"))
            .indexOf("well");
    Require.that(
        well < 0 || rows.stream().map(l -> cells.apply(l).get(well)).distinct().count() < 2,
        "%s lists several wells; [keep one well's rows].",
        path);
    List<Printout.Line> table =
        Lists.filter(
            below,
            l ->
                l.marked() == marked
                    && (header.isPresent() ? !isRule(l) : l.number() >= rows.get(0).number())
                    && l.number() <= rows.get(rows.size() - 1).number()
                    && !file.titles(l).equals(titles));
    String units =
        below.stream()
            .limit(1)
            .filter(numbered.negate())
            .flatMap(l -> file.titles(l).stream().skip(depth).limit(1))
            .collect(Collectors.joining());
    List<Top> tops = tops(file, table, cells, name, depth, header.isPresent());
    return of(path, tops, title, file.metres(title.text() + " " + units, rows.get(0)));
  }

  private static TopsFile of(Path path, List<Top> tops, Title title, double metres) {
    Require.that(
        tops.size() < 3 || tops.stream().map(Top::name).distinct().count() > 1,
        "#check-shots: %s has one name, %s, at every depth, so it lists check shots or the like and"
            + " not tops.",
        path,
        tops.get(0).name);
    double sign = sign(title.quantity(), Vectors.each(tops, Top::depth));
    List<Top> down =
        Lists.sorted(
            tops.stream().map(t -> new Top(t.name, sign * t.depth)).distinct().toList(),
            Top::depth);
    return new TopsFile(
        Lists.map(down, Top::name), Lists.map(down, Top::depth), measureOf(title), metres);
  }

  private static boolean isHeader(Printout file, Printout.Line line) {
    List<Title> titles = Lists.map(file.titles(line), Title::of);
    // Between blanks, a sentence could hold a depth's word.
    return titles.size() > 1
        && Arrays.stream(file.numbers(line)).noneMatch(Double::isFinite)
        && IntStream.range(0, titles.size())
            .anyMatch(
                c ->
                    DEPTHS.contains(titles.get(c).quantity())
                        && (file.delimiter != ' '
                            || titles.get(c == 0 ? titles.size() - 1 : 0).matches(NAME)
                            || (titles.get(0).matches("well|x")
                                && titles.stream().anyMatch(t -> t.matches(NAME)))));
  }

  /** Tells whether a line is one of units or of dashes. */
  private static boolean isRule(Printout.Line line) {
    return line.cells().stream()
        .map(Title::words)
        .allMatch(
            c -> c.isEmpty() || (c.length() < 9 && Title.of(c).metres() > 0) || c.matches("m?s"));
  }

  /** Joins the words of a name that blanks parted. */
  private static List<String> joined(List<String> words, int count, boolean nameFirst) {
    int length = Math.max(1, words.size() - count + 1);
    int from = nameFirst ? 0 : words.size() - length;
    List<String> cells = new ArrayList<>(words);
    cells.subList(from, from + length).clear();
    cells.add(from, String.join(" ", words.subList(from, from + length)));
    return cells;
  }

  private static List<Top> tops(
      Printout file,
      List<Printout.Line> table,
      Function<Printout.Line, List<String>> split,
      int name,
      int depth,
      boolean headed) {
    Function<Printout.Line, Double> depthOf =
        l -> depth < split.apply(l).size() ? file.number(split.apply(l).get(depth)) : Double.NaN;
    // Titles above the table and remarks below it may hold numbers too, but not in that column.
    int[] held = Lists.indices(table.size(), i -> Double.isFinite(depthOf.apply(table.get(i))));
    Require.that(held.length > 0, "%s holds no names with depths.", file.path);
    List<Top> tops = new ArrayList<>();
    for (Printout.Line line : table.subList(headed ? 0 : held[0], held[held.length - 1] + 1)) {
      List<String> cells = split.apply(line);
      Require.that(
          Double.isFinite(depthOf.apply(line)),
          "%s has no depth on line %s; [give it, or remove the line].",
          file.path,
          line.number());
      Require.that(
          name < cells.size() && !cells.get(name).isEmpty(),
          "%s has no name on line %s.",
          file.path,
          line.number());
      tops.add(new Top(cells.get(name).replaceFirst("^'(?=[-=+@])", ""), depthOf.apply(line)));
    }
    return tops.size() > 1 && Title.words(tops.get(tops.size() - 1).name).matches("total|sum")
        ? tops.subList(0, tops.size() - 1)
        : tops;
  }
}
