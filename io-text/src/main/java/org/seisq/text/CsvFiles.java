package org.seisq.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;
import org.seisq.compensation.TimeQ;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.core.Notice;
import org.seisq.core.Position;
import org.seisq.core.SeisqException;
import org.seisq.core.Table;
import org.seisq.core.Trace;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.files.WholeFile;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Units;
import org.seisq.text.internal.Decoding;
import org.seisq.text.internal.NumberStyle;

/**
 * Layers, waveforms and crosswell rays from CSV, and tables to and from it.
 *
 * <p>A column's unit ends its name, as in {@code depth_ft} or {@code pick_ms}, and values come back
 * in SI units. A missing or unknown unit is refused, never guessed. Delimiters, decimal commas and
 * encodings are recognised.
 */
public final class CsvFiles {
  private static final List<String> RAY_COLUMNS =
      List.of(
          "source_y_m",
          "receiver_y_m",
          "pick_error_s",
          "centroid_hz",
          "centroid_error_hz",
          "variance_hz2",
          "t_star_s",
          "t_star_error_s",
          "amplitude_db");

  /** A ray table's columns in any unit, and those that SeisQ's own {@code rays.csv} adds. */
  private static final Pattern KNOWN_OF_RAYS =
      Pattern.compile(
          "((source|receiver)_(x|y|depth)|pick(_error|_noise|_fit|_residual)?|centroid(_error|_fit|_residual)?|variance|t_star(_error|_residual)?)_(m|ft|[mun]?s|[km]?hz2?)|amplitude(_db)?");

  private CsvFiles() {}

  /**
   * Reads layers from {@code top_m} and {@code bottom_m} columns that touch, or from one {@code
   * depth_m} column of boundaries.
   *
   * @throws SeisqException if a column or its unit is missing, or the layers do not touch
   */
  public static Layers readLayers(Path path) {
    Require.that(
        WholeFile.size(path) <= 1_000_000, "%s is over 1 MB, which no table of layers is.", path);
    Sheet sheet =
        new Sheet(path, Columns.anyOf("top", "bottom", "depth"), "top_m and bottom_m, or depth_m");
    if (sheet.names.stream().noneMatch(Columns.anyOf("top"))) {
      return Layers.of(Columns.require(sheet, "depth", Columns.LENGTH));
    }
    double[] tops = Columns.require(sheet, "top", Columns.LENGTH);
    double[] bottoms = Columns.require(sheet, "bottom", Columns.LENGTH);
    List<Integer> order =
        IntStream.range(0, tops.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> tops[i]))
            .filter(
                i ->
                    IntStream.range(0, i)
                        .noneMatch(j -> tops[j] == tops[i] && bottoms[j] == bottoms[i]))
            .toList();
    // A profile of several methods lists each layer once for each.
    int count = order.size();
    for (int j = 1; j < count; j++) {
      Require.that(
          Math.abs(tops[order.get(j)] - bottoms[order.get(j - 1)]) < 1e-6,
          "%s has a layer on line %s that starts at %s m, where the one above ends at %s m; layers"
              + " must touch.",
          path,
          sheet.line(order.get(j)),
          tops[order.get(j)],
          bottoms[order.get(j - 1)]);
    }
    return Layers.of(
        Vectors.tabulate(
            count + 1, j -> j < count ? tops[order.get(j)] : bottoms[order.get(j - 1)]));
  }

  /**
   * Reads the column {@code name} of a table of layers, by each one's top in metres. There may be
   * none.
   */
  public static Map<Double, String> readLayerNames(Path path) {
    Sheet sheet =
        new Sheet(path, Columns.anyOf("top", "bottom", "depth"), "top_m and bottom_m, or depth_m");
    int column = sheet.column("name");
    double[] tops =
        column < 0
            ? new double[0]
            : Columns.find(sheet, "top", Columns.LENGTH).orElse(new double[0]);
    Map<Double, String> names = new TreeMap<>();
    IntStream.range(0, tops.length)
        .filter(row -> !sheet.cell(row, column).isEmpty())
        .forEach(row -> names.put(tops[row], armed(sheet.cell(row, column))));
    return Collections.unmodifiableMap(names);
  }

  private static String armed(String cell) {
    return cell.startsWith("'") && isFormula(cell.substring(1)) ? cell.substring(1) : cell;
  }

  /**
   * Reads waveforms from an evenly spaced {@code time_s} column and one column for each trace. A
   * title such as {@code 200 m} or {@code 650 ft} gives that trace's depth. It also reads WellCAD's
   * {@code .waf} export, which has a row for each depth.
   *
   * @throws SeisqException if the times are missing or uneven
   */
  public static Gather readWaveforms(Path path) {
    if (WaveformLog.isIn(path)) {
      return WaveformLog.read(path);
    }
    Sheet sheet = new Sheet(path, Columns.anyOf("time"), "time_s and then each trace");
    double[] times = Columns.require(sheet, "time", Columns.TIME);
    double interval = (times[times.length - 1] - times[0]) / (times.length - 1);
    for (int i = 0; i < times.length; i++) {
      Require.that(
          Math.abs(times[i] - times[0] - i * interval) < 0.3 * interval,
          "%s has times that do not rise in even steps, as on line %s.",
          path,
          sheet.line(i));
    }
    double[] depths = DepthTitles.of(sheet);
    List<Trace> traces = new ArrayList<>();
    for (int column = 0; column < sheet.names.size(); column++) {
      if (!sheet.names.get(column).isEmpty()
          && !Columns.anyOf("time").test(sheet.names.get(column))) {
        traces.add(
            Trace.of(sheet.numbers(column), interval)
                .withStartSeconds(times[0])
                .withReceiver(Position.of(0, depths[column])));
      }
    }
    Require.that(!traces.isEmpty(), "%s has times but no traces.", path);
    return Gather.of(traces);
  }

  /**
   * Reads crosswell rays in SI units: {@code source_x_m}, {@code source_depth_m}, {@code
   * receiver_x_m}, {@code receiver_depth_m} and {@code pick_s}, and if present {@code
   * pick_error_s}, {@code centroid_hz}, {@code centroid_error_hz}, {@code variance_hz2}, {@code
   * t_star_s} and {@code t_star_error_s}.
   *
   * @throws SeisqException if a column or its unit is missing
   */
  public static Table readRays(Path path) {
    return readRays(path, ignored -> {});
  }

  /**
   * Reads crosswell rays, and warns of each column that was ignored though it is nearly a known
   * one.
   *
   * @throws SeisqException if a column or its unit is missing
   */
  public static Table readRays(Path path, Consumer<Notice> warnings) {
    List<String> places = List.of("source_x", "source_depth", "receiver_x", "receiver_depth");
    Sheet sheet =
        new Sheet(
            path,
            Columns.anyOf("source_x", "source_depth", "receiver_x", "receiver_depth", "pick"),
            "source and receiver positions and pick_s");
    Table rays = Table.empty();
    for (String place : places) {
      rays = rays.with(place + "_m", Columns.require(sheet, place, Columns.LENGTH));
    }
    rays =
        rays.with(
            "pick_s",
            Columns.find(sheet, "pick", Columns.TIME)
                .orElseThrow(() -> Columns.lacking(sheet, "pick_s")));
    Map<String, Double> frequency = Map.of("hz", 1.0, "khz", 1e3, "mhz", 1e6);
    NearNames.in(sheet, KNOWN_OF_RAYS.asMatchPredicate(), RAY_COLUMNS).forEach(warnings);
    for (String name : RAY_COLUMNS.subList(0, RAY_COLUMNS.size() - 1)) {
      Map<String, Double> units =
          name.endsWith("_m")
              ? Columns.LENGTH
              : name.endsWith("_s")
                  ? Columns.TIME
                  : name.endsWith("z") ? frequency : Map.of("hz2", 1.0, "khz2", 1e6, "mhz2", 1e12);
      Optional<double[]> values =
          Columns.find(sheet, name.substring(0, name.lastIndexOf('_')), units);
      rays = values.isPresent() ? rays.with(name, values.get()) : rays;
    }
    if (sheet.names.contains("amplitude")) {
      return rays.with("amplitude", sheet.numbers(sheet.column("amplitude")));
    }
    return sheet.names.contains("amplitude_db")
        ? rays.with(
            "amplitude",
            Vectors.map(sheet.numbers(sheet.column("amplitude_db")), db -> Math.pow(10, db / 20)))
        : rays;
  }

  /**
   * Reads back a table that {@link #format} wrote. A column of nothing but numbers and empty cells
   * is numeric.
   *
   * @throws SeisqException if the file is not well-formed CSV
   */
  public static Table read(Path path) {
    try (CSVParser parser = CSVParser.parse(Decoding.read(path), CSVFormat.RFC4180)) {
      List<CSVRecord> records = parser.getRecords();
      Require.that(
          !records.isEmpty() && records.stream().allMatch(r -> r.size() == records.get(0).size()),
          "%s has rows of unequal length.",
          path);
      Table table = Table.empty();
      for (int c = 0; c < records.get(0).size(); c++) {
        int column = c;
        List<String> cells = records.stream().skip(1).map(r -> r.get(column)).toList();
        boolean numeric =
            cells.stream()
                .allMatch(cell -> cell.isEmpty() || !Double.isNaN(NumberStyle.plain(cell)));
        String name = records.get(0).get(c);
        table =
            numeric
                ? table.with(name, Vectors.each(cells, NumberStyle::plain))
                : table.with(name, Lists.map(cells, CsvFiles::armed));
      }
      return table;
    } catch (IOException | UncheckedIOException e) {
      throw Require.refusal(e, "%s is not a well-formed CSV table.", path);
    }
  }

  /**
   * Writes a table as UTF-8, whole or not at all.
   *
   * @throws SeisqException if the file cannot be written
   */
  public static void write(Table table, Path path) {
    WholeFile.write(path, WholeFile.Content.of(format(table)));
  }

  /** Returns a table as CSV. Text that would run as a formula gets a leading apostrophe. */
  public static String format(Table table) {
    List<String> names = table.names();
    List<List<String>> columns =
        Parallel.map(
            names.size(),
            c ->
                table.isNumeric(names.get(c))
                    ? table.text(names.get(c))
                    : Lists.map(table.text(names.get(c)), CsvFiles::defused));
    StringBuilder out = new StringBuilder();
    try (CSVPrinter printer =
        new CSVPrinter(out, CSVFormat.RFC4180.builder().setRecordSeparator('\n').get())) {
      printer.printRecord(Lists.map(names, CsvFiles::defused));
      for (int row = 0; row < table.rowCount(); row++) {
        for (List<String> column : columns) {
          printer.print(column.get(row));
        }
        printer.println();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }

  private static boolean isFormula(String text) {
    return !text.isBlank() && "=+-@".indexOf(text.stripLeading().charAt(0)) >= 0;
  }

  private static String defused(String text) {
    return isFormula(text) ? "'" + text : text;
  }

  /**
   * Reads Q for a filter from a {@code profile.csv} of any release, or from a table with {@code
   * time_s} or {@code time_ms} and either {@code q} or {@code inv_q}, which hold from that time to
   * the next, or {@code average_q}.
   *
   * @param method whose rows to take, or empty for the leading one's
   * @param kind {@code effective}, {@code intrinsic} or {@code scattering}, or empty for effective
   * @param oneWay whether depths become one-way times, as for a VSP
   * @throws SeisqException if a column, or the rows asked for, are missing
   */
  public static TimeQ readTimeQ(Path path, String method, String kind, boolean oneWay) {
    return new QTables(path, method, kind).read(oneWay);
  }

  /**
   * Reads layers with {@code top_m}, {@code bottom_m}, {@code velocity_m_s} and {@code q} or {@code
   * inv_q}. Of a table with several methods it reads the first.
   *
   * @return nothing if the table has depths but no tops, as a log has
   * @throws SeisqException if a column or its unit is missing, or the layers do not touch
   */
  public static Optional<QProfile> readModel(Path path) {
    Sheet sheet =
        new Sheet(
            path,
            Columns.anyOf("top", "bottom", "q", "depth", "dept", "md"),
            "top_m, bottom_m, velocity_m_s and q");
    if (sheet.names.stream().noneMatch(Columns.anyOf("top"))) {
      return Optional.empty();
    }
    Layers layers = readLayers(path);
    List<Double> tops = Lists.boxed(Columns.require(sheet, "top", Columns.LENGTH));
    double[] velocities =
        Columns.find(sheet, "velocity", Map.of("m_s", 1.0, "km_s", 1e3, "ft_s", Units.FOOT))
            .orElseThrow(() -> Columns.lacking(sheet, "velocity_m_s"));
    double[] losses =
        sheet.names.contains("q")
            ? Vectors.map(sheet.numbers(sheet.column("q")), q -> 1 / q)
            : sheet.names.contains("inv_q")
                ? sheet.numbers(sheet.column("inv_q"))
                : Vectors.map(velocities, v -> Double.NaN);
    return Optional.of(
        QProfile.of(
            "model",
            Lists.tabulate(
                layers.count(),
                k -> {
                  int row = tops.indexOf(layers.top(k));
                  return LayerQ.of(layers.top(k), layers.bottom(k), InverseQ.of(losses[row], 0))
                      .withVelocity(velocities[row]);
                })));
  }

  /**
   * Reads shot times, one to a line or from a column {@code time}, {@code time_s} or {@code
   * time_ms}.
   *
   * @return one column: {@code time_s} of seconds, or {@code time} of text that {@link
   *     java.time.Instant#parse} reads
   * @throws SeisqException if there are none, or a row is not a time like the others
   */
  public static Table readShotTimes(Path path) {
    return ShotTimes.read(path);
  }
}
