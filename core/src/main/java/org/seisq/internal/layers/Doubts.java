package org.seisq.internal.layers;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.seisq.core.Notice;
import org.seisq.estimate.Flag;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.values.Lists;

/** The warnings that bear on layers, and the flag that each gives them. */
public final class Doubts {
  /**
   * What a warning means for a layer.
   *
   * @param local whether its first two values are the depths that it bears on
   */
  private record Kind(Flag flag, boolean local, String words) {}

  private static final Map<String, Kind> KINDS =
      Map.ofEntries(
          Map.entry("muted", new Kind(Flag.MUTED, true, "")),
          Map.entry("time-variant-filter", new Kind(Flag.TIME_VARIANT_FILTER, false, "")),
          everywhere("constant-q-misfit", "Q depends on frequency"),
          everywhere("gauge-unknown", "the fibre's gauge is unknown"),
          everywhere("gauge-ignored", "the fibre's gauge was ignored"),
          everywhere("filter-avoided", "a filter changes with time"),
          everywhere("transform-trace", "the traces are not in time"),
          everywhere("", "read the method's warning"),
          local("slight-saturation", "it may be slightly saturated"),
          local("anisotropy", "it changes with ray angle"),
          local("phase-disagrees", "phase and amplitude disagree"),
          local("methods-disagree", "the methods disagree"));

  private Doubts() {}

  private static Map.Entry<String, Kind> everywhere(String code, String words) {
    return Map.entry(code, new Kind(Flag.SEE_WARNING, false, words));
  }

  private static Map.Entry<String, Kind> local(String code, String words) {
    return Map.entry(code, new Kind(Flag.SEE_WARNING, true, words));
  }

  /** Returns a profile with the flags that some warnings give its layers. */
  public static QProfile flagged(QProfile profile, Collection<Notice> warnings) {
    return profile.withLayers(
        Lists.map(
            profile.layers(),
            layer -> {
              LayerQ flagged = layer;
              for (Kind kind :
                  layer.inverseQ().isPresent() ? about(layer, warnings) : List.<Kind>of()) {
                flagged = flagged.withFlag(kind.flag);
              }
              return flagged;
            }));
  }

  /** Returns a few words for each warning behind a layer's {@link Flag#SEE_WARNING}. */
  public static List<String> reasons(LayerQ layer, Collection<Notice> warnings) {
    return Lists.filter(Lists.map(about(layer, warnings), Kind::words), w -> !w.isEmpty());
  }

  private static List<Kind> about(LayerQ layer, Collection<Notice> warnings) {
    return warnings.stream()
        .flatMap(
            n ->
                Stream.ofNullable(KINDS.get(n.code()))
                    .filter(kind -> !kind.local || reaches(n, layer)))
        .distinct()
        .toList();
  }

  private static boolean reaches(Notice notice, LayerQ layer) {
    double[] depths =
        notice.values().stream()
            .filter(Double.class::isInstance)
            .mapToDouble(Double.class::cast)
            .toArray();
    return depths.length >= 2 && depths[0] < layer.bottom() && depths[1] > layer.top();
  }
}
