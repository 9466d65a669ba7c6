package org.seisq.workflows.internal.presentation;

import java.util.Arrays;
import java.util.List;
import org.seisq.core.Table;
import org.seisq.estimate.LayerQ;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.workflows.internal.outcome.Site;

/** Adds formations' names, measured depths and depths below sea level to a table of depths. */
final class WellColumns {
  private WellColumns() {}

  /** Returns a table with what a well adds to it. A plain vertical well adds nothing. */
  static Table added(Table table, Site site) {
    Table all = table;
    if (has(table, "top_m") && has(table, "bottom_m")) {
      Table named = ofLayers(table, site);
      all = site.namesLayers() ? all.with("name", named.text("name")) : all;
      all =
          site.isMeasured()
              ? all.with("top_md_m", named.numbers("top_md_m"))
                  .with("bottom_md_m", named.numbers("bottom_md_m"))
              : all;
      return belowSea(belowSea(all, "top", site), "bottom", site);
    }
    if (!has(table, "depth_m")) {
      return table;
    }
    double[] depths = table.numbers("depth_m");
    all =
        site.tops().isEmpty()
            ? all
            : all.with("name", Arrays.stream(depths).mapToObj(site::nameAt).toList());
    all =
        site.isMeasured() && !all.has("md_m")
            ? all.with("md_m", Vectors.map(depths, site.path()::measuredDepth))
            : all;
    return belowSea(all, "depth", site);
  }

  /** Returns a table of layers with their names and measured depths, whatever the well. */
  static Table ofLayers(Table table, Site site) {
    double[] tops = table.numbers("top_m");
    double[] bottoms = table.numbers("bottom_m");
    return table
        .with("name", Lists.tabulate(tops.length, k -> site.nameOf(tops[k], bottoms[k])))
        .with("top_md_m", Vectors.map(tops, site.path()::measuredDepth))
        .with("bottom_md_m", Vectors.map(bottoms, site.path()::measuredDepth));
  }

  /** Returns a report's table of words with each layer's formation before its depths. */
  static Table named(Table words, List<LayerQ> layers, Site site) {
    return !words.has("Depth") || !site.namesLayers()
        ? words
        : words.with(
            "Depth",
            Lists.tabulate(
                layers.size(),
                k ->
                    (site.nameOf(layers.get(k).top(), layers.get(k).bottom()) + ", ")
                            .replaceFirst("^, $", "")
                        + words.text("Depth").get(k)));
  }

  private static boolean has(Table table, String column) {
    return table.has(column) && table.isNumeric(column);
  }

  private static Table belowSea(Table table, String depth, Site site) {
    return Double.isNaN(site.elevation())
        ? table
        : table.with(
            depth + "_subsea_m",
            Vectors.map(table.numbers(depth + "_m"), z -> z - site.elevation()));
  }
}
