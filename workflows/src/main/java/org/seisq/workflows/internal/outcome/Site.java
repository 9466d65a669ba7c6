package org.seisq.workflows.internal.outcome;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.seisq.core.Layers;
import org.seisq.core.Notice;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.survey.WellPath;
import org.seisq.internal.values.Require;

/**
 * A well as it was understood.
 *
 * @param path from measured depth to a place below depth zero
 * @param elevation that of depth zero above sea level in metres, or NaN
 * @param tops from the shallowest, at vertical depths
 * @param title the title block's entries, by their headings
 * @param notes how its files were read
 * @param layerNames those that a file of layers gave, by each layer's top
 */
public record Site(
    WellPath path,
    double elevation,
    List<Top> tops,
    Map<String, String> title,
    List<Notice> notes,
    Map<Double, String> layerNames) {
  /** Creates a well whose layers take their names from its tops. */
  public Site(
      WellPath path,
      double elevation,
      List<Top> tops,
      Map<String, String> title,
      List<Notice> notes) {
    this(path, elevation, tops, title, notes, Map.of());
  }

  /** Tells whether any layer can have a name. */
  public boolean namesLayers() {
    return !tops.isEmpty() || !layerNames.isEmpty();
  }

  /** A top this many spacings beyond the end receivers still bounds a layer. */
  private static final double REACH = 1.5;

  /** A formation's name, and its top in metres below depth zero. */
  public record Top(String name, double depth) {}

  /** Tells whether measured depth is other than depth. */
  public boolean isMeasured() {
    return !path.equals(WellPath.VERTICAL);
  }

  /** Returns the formation at a depth, or an empty string. */
  public String nameAt(double depth) {
    return tops.stream()
        .filter(top -> top.depth <= depth)
        .reduce((a, b) -> b)
        .map(Top::name)
        .orElse("");
  }

  /**
   * Returns a layer's own name, or else the formations that it crosses, apart from slivers at its
   * ends.
   */
  public String nameOf(double top, double bottom) {
    String own = layerNames.get(top);
    if (own != null) {
      return own;
    }
    double margin = 0.1 * (bottom - top);
    return Stream.concat(
            Stream.of(nameAt(top + margin)),
            tops.stream()
                .filter(t -> t.depth > top + margin && t.depth < bottom - margin)
                .map(Top::name))
        .filter(name -> !name.isEmpty())
        .collect(Collectors.joining(" + "));
  }

  /** Returns the formations as layers, cut to where there are receivers or samples; or none. */
  public Optional<Layers> layers(double[] depths) {
    if (tops.isEmpty()) {
      return Optional.empty();
    }
    double first = Stats.quantile(depths, 0);
    double last = Stats.quantile(depths, 1);
    double reach = REACH * Stats.spacing(depths);
    Require.that(
        tops.get(0).depth < last,
        "Every top lies below the data, which end at %s m; [check the unit of {Well.withTops}].",
        last);
    double[] all = Vectors.each(tops, Top::depth);
    DoubleUnaryOperator end =
        z ->
            Arrays.stream(all)
                .boxed()
                .filter(top -> Math.abs(top - z) < reach)
                .min(Comparator.comparingDouble(top -> Math.abs(top - z)))
                .orElse(z);
    return Optional.of(
        Layers.of(
            DoubleStream.concat(
                    DoubleStream.of(end.applyAsDouble(first), end.applyAsDouble(last)),
                    Arrays.stream(all).filter(z -> z >= first + reach && z <= last - reach))
                .distinct()
                .sorted()
                .toArray()));
  }
}
