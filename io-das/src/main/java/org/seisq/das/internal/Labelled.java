package org.seisq.das.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.segy.SeismicFormat;

/**
 * An array with its coordinates beside it: DASCore's own files, NetCDF-4 as Xdas and xarray write
 * it, and any data set that the user names.
 */
final class Labelled {
  private static final int MOST_DEPTH = 8;
  private static final int MOST_VISITED = 5000;
  private static final int NAMES_SHOWN = 12;

  private record Candidate(Hdf5Node group, Hdf5Node data, long rows, long columns) {}

  private Labelled() {}

  static boolean isSelfDescribing(Hdf5Node root) {
    return isDascore(root)
        || root.attributes().containsKey("_NCProperties")
        || root.attributes().getOrDefault("Conventions", "").startsWith("CF-");
  }

  private static boolean isDascore(Hdf5Node root) {
    return root.attributes().getOrDefault("__format__", "").equals("DASDAE");
  }

  static Matrix describe(Hdf5Node root, SeismicFormat.Hints hints, Description found) {
    Candidate chosen = choose(root, hints.dataSet(), found);
    found.format =
        isDascore(root)
            ? "DASCore HDF5"
            : isSelfDescribing(root) ? "NetCDF-4" : "HDF5 data set " + chosen.data.getPath();
    Hdf5Array array = Makers.samples(chosen.data, 2, found);
    Map<String, String> stated = properties(chosen);
    found.show(stated);
    found.quantity =
        Stated.first(
            stated.getOrDefault("data_type", ""),
            isSelfDescribing(root) ? Quantities.named(chosen.data.ownName(), "") : "");
    found.unit =
        Stated.first(stated.getOrDefault("data_units", ""), stated.getOrDefault("units", ""));
    found.gauge =
        Stated.metres(
            Stated.number(stated.getOrDefault("gauge_length", "")),
            Coordinates.unit(stated.getOrDefault("gauge_length_units", "")),
            found.path);
    Coordinates coordinates = new Coordinates(chosen.group, stated, found);
    List<String> axes = axes(chosen);
    if (String.join("", axes).matches("(?i).*(freq|ft_).*")) {
      throw found.notWaveforms("spectra (its axes are " + String.join(" and ", axes) + ")");
    }
    Require.that(
        axes.isEmpty() || axes.contains("time") || hints.timeFirst().isPresent(),
        "%s has the axes %s in %s, and neither is named time; [say which is with"
            + " {Fibre.withTimeFirst}].",
        found.path,
        String.join(" and ", axes),
        chosen.data.getPath());
    long stamps = coordinates.timeCount();
    boolean timeFirst =
        hints
            .timeFirst()
            .orElseGet(
                () ->
                    !axes.isEmpty()
                        ? axes.get(0).equals("time")
                        : (array.shape[0] == stamps) != (array.shape[1] == stamps)
                            ? array.shape[0] == stamps
                            : Npy.isTimeFirst(array.shape, hints, found));
    found.geophones =
        !isDascore(root)
            && Double.isNaN(found.gauge)
            && !String.join(" ", root.attributes().values()).contains("erra15");
    Matrix samples = unpacked(array.matrix(timeFirst), chosen.data, found);
    coordinates.time(samples.times());
    coordinates.place(samples.channels());
    return samples;
  }

  private static Candidate choose(Hdf5Node root, String name, Description found) {
    List<Candidate> all = new ArrayList<>();
    search(root, 0, new AtomicInteger(), all);
    String path = "/" + name.replaceFirst("^/+", "");
    List<Candidate> matching =
        Lists.filter(
            all, c -> name.isEmpty() ? isSelfDescribing(root) : c.data.getPath().equals(path));
    if (matching.size() == 1) {
      return matching.get(0);
    }
    String what =
        !name.isEmpty()
            ? "has no data set " + path + " of numbers on two axes"
            : isSelfDescribing(root)
                ? "does not hold just one record"
                : "is HDF5, but not in the layout of PRODML, Silixa, OptoDAS, AP Sensing, Terra15,"
                    + " Febus, Neubrex, GDR, DASCore or Xdas";
    Require.that(
        !all.isEmpty(),
        "%s %s. It holds %s, and no array of numbers by time and channel.",
        found.path,
        what,
        root.names().isEmpty()
            ? "nothing"
            : root.names().stream().limit(NAMES_SHOWN).collect(Collectors.joining(", ")));
    throw Require.refusal(
        "#which-data-set: %s %s. The candidates are %s; [name one with {Fibre.withDataSet}, and"
            + " give {SeismicReader.withIntervalSeconds}, {Fibre.withSpacing} and"
            + " {Fibre.withTimeFirst} as needed].",
        found.path,
        what,
        Lists.sorted(all, c -> -(double) c.rows * c.columns).stream()
            .limit(NAMES_SHOWN)
            .map(c -> Text.fill("%s (%s by %s)", c.data.getPath(), c.rows, c.columns))
            .collect(Collectors.joining(", ")));
  }

  /** The search is bounded, since groups can be linked in a circle. */
  private static void search(
      Hdf5Node group, int depth, AtomicInteger visited, List<Candidate> all) {
    for (Hdf5Node node :
        group.members().takeWhile(any -> visited.incrementAndGet() < MOST_VISITED).toList()) {
      if (!node.isGroup()) {
        node.numericShape()
            .filter(shape -> shape.length == 2 && shape[0] > 1 && shape[1] > 1)
            .ifPresent(shape -> all.add(new Candidate(group, node, shape[0], shape[1])));
      } else if (depth < MOST_DEPTH) {
        search(node, depth + 1, visited, all);
      }
    }
  }

  /** Returns the array's attributes and its DASCore group's. Python's pickles are passed over. */
  private static Map<String, String> properties(Candidate chosen) {
    Map<String, String> stated = new TreeMap<>(chosen.data.attributes());
    chosen
        .group
        .attributes()
        .forEach(
            (key, value) -> {
              if (key.startsWith("_attrs_")) {
                stated.put(key.substring("_attrs_".length()), value);
              }
            });
    stated.values().removeIf(value -> value.contains("\n") || value.matches("N\\.|None"));
    stated.keySet().removeIf(key -> key.matches("_.*|[A-Z]+"));
    return stated;
  }

  /** Returns the names of the two axes, or none if the file does not give them. */
  private static List<String> axes(Candidate chosen) {
    List<String> named =
        List.of(chosen.group.attributes().getOrDefault("_dims", "").split(",", -1));
    if (named.size() != 2) {
      // NetCDF numbers its dimensions, and keeps a data set for each.
      Map<String, String> byNumber = new HashMap<>();
      chosen
          .group
          .members()
          .filter(node -> node.attributes().getOrDefault("CLASS", "").equals("DIMENSION_SCALE"))
          .forEach(
              node ->
                  byNumber.put(
                      node.attributes().getOrDefault("_Netcdf4Dimid", "none"), node.ownName()));
      named =
          Stream.of(
                  chosen.data.attributes().getOrDefault("_Netcdf4Coordinates", "").split(", ", -1))
              .filter(byNumber::containsKey)
              .map(number -> byNumber.getOrDefault(number, ""))
              .toList();
    }
    return named.size() == 2 ? named : List.of();
  }

  /** Applies NetCDF's packing: its scale, its offset, and the value that marks a gap. */
  private static Matrix unpacked(Matrix stored, Hdf5Node data, Description found) {
    found.scale = Stated.first(data.number("scale_factor"), 1);
    double offset =
        Double.isNaN(data.number("add_offset")) ? 0 : data.number("add_offset") / found.scale;
    double fill =
        Double.isNaN(data.number("_FillValue"))
            ? data.number("missing_value")
            : data.number("_FillValue");
    if (offset == 0 && Double.isNaN(fill)) {
      return stored;
    }
    return new Matrix(
        stored.times(),
        stored.channels(),
        true,
        stored.grain(),
        block -> {
          stored.filler().accept(block);
          for (int channel = block.firstChannel(); channel < block.endChannel(); channel++) {
            double[] row = block.doubles(channel);
            Arrays.setAll(
                row,
                i ->
                    row[i] == fill || (!stored.wide() && row[i] == (float) fill)
                        ? Double.NaN
                        : row[i] + offset);
          }
        });
  }
}
