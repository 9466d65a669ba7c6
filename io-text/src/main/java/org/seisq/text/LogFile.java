package org.seisq.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Table;
import org.seisq.internal.files.ForeignFormats;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.text.internal.Decoding;
import org.seisq.text.internal.TextFormat;

/**
 * A LAS or CSV well log as the file has it: curves with their own names and units, the index first.
 *
 * <p>Nothing is converted here. For SI units and the curves that SeisQ uses, read it with {@link
 * WellLogReader}.
 */
public final class LogFile {
  /** A centimetre's sampling over ten kilometres, with its header. */
  private static final int MOST_LINES = 1_001_000;

  /** Values that stand for "missing" in many files, whatever their header says. */
  static final Set<Double> SENTINELS =
      Set.of(-999.25, -999.0, -9999.0, -9999.25, -99999.0, -999.99, -32767.0);

  @SuppressWarnings("ArrayRecordComponent") // never leaves the package, and is never compared
  record Column(String name, String unit, double[] values, String remark) {
    Column(String name, String unit, double[] values) {
      this(name, unit, values, "");
    }

    /** Returns its unit or, if it has none, the first word of its line that passes for one. */
    String unitOr(Predicate<String> isUnit) {
      return unit.isEmpty()
          ? Stream.of(remark.split("[\\s:(),\\[\\]]+")).filter(isUnit).findFirst().orElse("")
          : unit;
    }
  }

  private static final Pattern TITLE_WITH_UNIT = Pattern.compile("(.*?)\\s*[(\\[](.*)[)\\]]");

  final Path path;
  final List<Column> columns;
  final List<Notice> warnings;

  /** The header's first depth, as a curve of one value. */
  final Column start;

  LogFile(Path path, List<Column> columns, Column start, List<Notice> warnings) {
    this.start = start;
    this.path = path;
    this.columns = List.copyOf(columns);
    List<Notice> all = new ArrayList<>(warnings);
    columns.stream()
        .skip(1)
        .flatMapToDouble(c -> Arrays.stream(c.values))
        .filter(v -> v < -900 && SENTINELS.contains(v))
        .findFirst()
        .ifPresent(
            v ->
                all.add(
                    Notice.of(
                        "#undeclared-null: The data hold %s, a usual mark for a missing value,"
                            + " which the file does not declare; an analysis takes it as missing.",
                        v)));
    this.warnings = List.copyOf(all);
  }

  /**
   * Reads LAS 1.2, 2.0 or 3.0, or CSV, recognised by content.
   *
   * @throws SeisqException if the file is of neither format, or a row does not fit its curves
   */
  public static LogFile read(Path path) {
    Require.that(
        !Decoding.hasMoreLines(path, MOST_LINES),
        "%s has over %s lines, which is the limit for a log; [resample it, or cut it to the depths"
            + " wanted].",
        path,
        MOST_LINES);
    return ForeignFormats.namingLog(path, () -> parse(path));
  }

  private static LogFile parse(Path path) {
    TextFormat format =
        TextFormat.of(path)
            .orElseThrow(() -> Require.refusal("%s is not a LAS or CSV file.", path));
    return format == TextFormat.LAS ? new LasParser(path).parse() : csv(path);
  }

  /** Units come in the title, as "DT (us/ft)" or "dt_us_ft", or in the row beneath. */
  private static LogFile csv(Path path) {
    Predicate<String> depth = name -> name.matches("(t?dept?|depth|md|tvd)(_[^_]*)?");
    Sheet sheet =
        new Sheet(
            path,
            depth.or(name -> CurveNames.isKnown(split(name)[0])),
            "depth_m and a sonic curve");
    int index =
        IntStream.range(0, sheet.names.size())
            .filter(c -> depth.test(sheet.names.get(c)))
            .findFirst()
            .orElseThrow(() -> Require.refusal("%s needs a column depth_m.", path));

    List<Column> columns = new ArrayList<>();
    for (int c = 0; c < sheet.names.size(); c++) {
      Matcher bracketed = TITLE_WITH_UNIT.matcher(sheet.titles.get(c));
      String[] parts =
          bracketed.matches()
              ? new String[] {bracketed.group(1), bracketed.group(2)}
              : split(sheet.names.get(c));
      int column = c;
      // A column of words may bear a curve's name, as "velocity" with "fast" and "slow" does.
      boolean words =
          c != index
              && CurveNames.isKnown(parts[0])
              && Double.isNaN(Stats.median(sheet.numbersOrNaN(c)))
              && IntStream.range(0, sheet.rowCount())
                  .noneMatch(r -> sheet.cell(r, column).matches("[-+.\\d].*"));
      if (!parts[0].isEmpty() && !words) {
        columns.add(
            c == index ? 0 : columns.size(),
            new Column(
                parts[0],
                parts[1],
                c == index || CurveNames.isKnown(parts[0])
                    ? sheet.numbers(c)
                    : sheet.numbersOrNaN(c)));
      }
    }
    return new LogFile(path, columns, new Column("", "", new double[] {Double.NaN}), List.of());
  }

  private static String[] split(String name) {
    for (int at = name.indexOf('_'); at > 0; at = name.indexOf('_', at + 1)) {
      if (CurveNames.isUnit(name.substring(at + 1))) {
        return new String[] {name.substring(0, at), name.substring(at + 1)};
      }
    }
    return new String[] {name, ""};
  }

  List<String> names() {
    return Lists.map(columns, Column::name);
  }

  /** Returns the number of rows. */
  public int rowCount() {
    return columns.get(0).values.length;
  }

  /** Returns each curve's {@code name}, {@code unit}, {@code count} and {@code mean}. */
  public Table curves() {
    List<double[]> present =
        Lists.map(columns, c -> Arrays.stream(c.values).filter(Double::isFinite).toArray());
    return Table.empty()
        .with("name", names())
        .with("unit", Lists.map(columns, Column::unit))
        .with("count", Vectors.each(present, v -> v.length))
        .with("mean", Vectors.each(present, Stats::mean));
  }

  /** Returns a copy of a curve by its row in {@link #curves}, with NaN for nulls and text. */
  public double[] values(int curve) {
    return columns.get(curve).values.clone();
  }

  /** Returns what is doubtful about the file. */
  public List<String> warnings() {
    return Text.each(warnings);
  }

  @Override
  public String toString() {
    return curves().toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LogFile that
        && curves().equals(that.curves())
        && warnings.equals(that.warnings)
        && IntStream.range(0, columns.size())
            .allMatch(c -> Arrays.equals(columns.get(c).values(), that.columns.get(c).values()));
  }

  @Override
  public int hashCode() {
    return curves().hashCode();
  }
}
