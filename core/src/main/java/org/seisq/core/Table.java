package org.seisq.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;

/**
 * Named columns of numbers or text, all of one length. A missing number is NaN.
 *
 * <p>Tables are the form in which results reach files and users. A column's name ends in its SI
 * unit, as {@code depth_m} does. Tables are immutable, and equal if they have the same columns in
 * the same order.
 */
public final class Table extends Value {
  private static final int MOST_ROWS_SHOWN = 60;
  private static final Table EMPTY = new Table(Map.of(), 0);

  private final Map<String, Object> columns;
  private final int rows;

  private Table(Map<String, Object> columns, int rows) {
    super(List.copyOf(columns.keySet()), columns.values().toArray());
    this.columns = columns;
    this.rows = rows;
  }

  /** Returns a table with no columns, to add to. */
  public static Table empty() {
    return EMPTY;
  }

  /** Returns the rows of several tables in turn, with missing cells where a column lacks. */
  public static Table concat(List<Table> tables) {
    Table all = EMPTY;
    for (String name : tables.stream().flatMap(t -> t.names().stream()).distinct().toList()) {
      if (tables.stream().anyMatch(t -> t.has(name) && !t.isNumeric(name))) {
        all =
            all.with(
                name,
                tables.stream()
                    .flatMap(
                        t ->
                            (t.has(name) ? t.text(name) : Collections.nCopies(t.rows, "")).stream())
                    .toList());
      } else {
        all =
            all.with(
                name,
                tables.stream()
                    .flatMapToDouble(
                        t ->
                            Arrays.stream(
                                t.has(name)
                                    ? t.numbers(name)
                                    : Vectors.tabulate(t.rows, i -> Double.NaN)))
                    .toArray());
      }
    }
    return all;
  }

  /**
   * Returns this table with a column of numbers added or replaced.
   *
   * @throws SeisqException if its length is not that of the other columns
   */
  public Table with(String name, double[] numbers) {
    return put(name, numbers.clone(), numbers.length);
  }

  /**
   * Returns this table with a column of text added or replaced.
   *
   * @throws SeisqException if its length is not that of the other columns
   */
  public Table with(String name, List<String> text) {
    return put(name, text.toArray(String[]::new), text.size());
  }

  private Table put(String name, Object column, int length) {
    Require.that(
        columns.isEmpty() || length == rows,
        "Column %s has %s rows, but the table has %s.",
        name,
        length,
        rows);
    Map<String, Object> more = new LinkedHashMap<>(columns);
    more.put(name, column);
    return new Table(more, length);
  }

  /**
   * Returns the named columns alone, in the order given.
   *
   * @throws SeisqException if there is no such column
   */
  public Table select(String... names) {
    Map<String, Object> chosen = new LinkedHashMap<>();
    for (String name : names) {
      chosen.put(name, column(name));
    }
    return new Table(chosen, rows);
  }

  /** Returns the rows whose index passes a test. */
  public Table filter(IntPredicate keep) {
    int[] kept = Lists.indices(rows, keep);
    Map<String, Object> fewer = new LinkedHashMap<>();
    columns.forEach(
        (name, column) ->
            fewer.put(
                name,
                column instanceof double[] numbers
                    ? Vectors.tabulate(kept.length, i -> numbers[kept[i]])
                    : Arrays.stream(kept)
                        .mapToObj(i -> ((String[]) column)[i])
                        .toArray(String[]::new)));
    return new Table(fewer, kept.length);
  }

  /** Returns the number of rows. */
  public int rowCount() {
    return rows;
  }

  /** Returns the column names in order. */
  public List<String> names() {
    return List.copyOf(columns.keySet());
  }

  /** Tells whether there is such a column. */
  public boolean has(String name) {
    return columns.containsKey(name);
  }

  /** Tells whether a column holds numbers. */
  public boolean isNumeric(String name) {
    return column(name) instanceof double[];
  }

  /**
   * Returns a copy of a column of numbers.
   *
   * @throws SeisqException if there is no such column, or it holds text
   */
  public double[] numbers(String name) {
    Require.that(isNumeric(name), "Column %s holds text, not numbers.", name);
    return ((double[]) column(name)).clone();
  }

  /**
   * Returns a column as text: numbers to ten digits, and missing ones empty.
   *
   * @throws SeisqException if there is no such column
   */
  public List<String> text(String name) {
    return column(name) instanceof double[] numbers
        ? Lists.tabulate(
            numbers.length, i -> Double.isFinite(numbers[i]) ? Text.number(numbers[i], 10) : "")
        : List.of((String[]) column(name));
  }

  private Object column(String name) {
    Object column = columns.get(name);
    if (column == null) {
      throw Require.refusal(
          "There is no column %s; the table has %s.", name, String.join(", ", names()));
    }
    return column;
  }

  /** Returns the first rows, aligned, with numbers rounded for reading. */
  @Override
  public String toString() {
    Table head = filter(i -> i < MOST_ROWS_SHOWN);
    StringBuilder[] lines =
        Stream.generate(StringBuilder::new).limit(head.rows + 1L).toArray(StringBuilder[]::new);
    for (String name : names()) {
      List<String> cells =
          new ArrayList<>(
              isNumeric(name) ? Text.forReading(name, head.numbers(name)) : head.text(name));
      cells.add(0, name);
      int width = cells.stream().mapToInt(String::length).max().orElse(0);
      for (int i = 0; i < lines.length; i++) {
        String pad = " ".repeat(width - cells.get(i).length());
        lines[i].append(isNumeric(name) ? pad + cells.get(i) : cells.get(i) + pad).append("  ");
      }
    }
    String shown =
        Arrays.stream(lines)
            .map(line -> line.toString().stripTrailing())
            .collect(Collectors.joining("\n"));
    return rows > head.rows ? shown + "\n... and " + (rows - head.rows) + " more rows" : shown;
  }
}
