package org.seisq.internal.layers;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.internal.math.Stats;
import org.seisq.internal.values.Lists;

/** How some levels were shot: which share a source, a setting of the tool, and a sonde. */
public final class Shooting {
  /** A shot point needs this many depths to have a source spectrum of its own. */
  private static final int OWN_SOURCE = 8;

  private final List<Level> levels;
  private final int[] sondes;
  private final Map<Integer, List<Double>> depthsOfShot = new TreeMap<>();
  private final Map<Integer, Integer> settingOfShot = new HashMap<>();
  private final Map<Integer, Integer> sourceOfShot = new HashMap<>();

  /** Describes some of a survey's levels. If sources are free, each setting has its own. */
  Shooting(DirectArrivals all, List<Level> levels, boolean free) {
    this.levels = levels;
    List<Level> sensors =
        Lists.filter(all.levels(), l -> !Double.isNaN(l.confidence() + l.depth()));
    Lists.grouped(sensors, Level::shot)
        .forEach(
            (shot, own) ->
                depthsOfShot.put(shot, own.stream().map(Level::depth).distinct().toList()));
    Map<Integer, List<Level>> byShot = new TreeMap<>(Lists.grouped(levels, Level::shot));
    Map<Object, List<Level>> byPlace = Lists.grouped(levels, Shooting::place);
    Map<Object, Integer> sources = new HashMap<>();
    Object last = "";
    int setting = -1;
    for (List<Level> shot : byShot.values()) {
      Level any = shot.get(0);
      long depths =
          byPlace.getOrDefault(place(any), shot).stream()
              .mapToDouble(Level::depth)
              .distinct()
              .limit(OWN_SOURCE)
              .count();

      Object layout = List.of(place(any), depthsOfShot.getOrDefault(any.shot(), List.of()));
      settingOfShot.put(any.shot(), layout.equals(last) ? setting : ++setting);
      last = layout;
      Object source = free ? setting : depths < OWN_SOURCE ? "" : place(any);
      sourceOfShot.put(any.shot(), sources.computeIfAbsent(source, key -> sources.size()));
    }
    sondes =
        levels.stream()
            .mapToInt(
                l ->
                    Math.max(
                        0,
                        Collections.binarySearch(
                            depthsOfShot.getOrDefault(l.shot(), List.of()), l.depth())))
            .toArray();
  }

  /** A source at the surface can be fired again in one place, and an earthquake cannot. */
  private static Object place(Level level) {
    return level.source().depth() > level.depth() ? level.shot() : level.source();
  }

  /** Returns what a level has in common with all those that share its source spectrum. */
  Object source(Level level) {
    return List.of(level.sourceGroup(), sourceOfShot.getOrDefault(level.shot(), -1));
  }

  /** Returns a level's setting, in the order of shooting: a run of shots with nothing moved. */
  public int setting(int level) {
    return settingOfShot.getOrDefault(levels.get(level).shot(), 0);
  }

  /** Returns the number of settings. */
  public int settings() {
    return Collections.max(settingOfShot.values()) + 1;
  }

  /** Returns the place in its tool of a level's sonde, from the top. */
  int sonde(int level) {
    return sondes[level];
  }

  /**
   * Tells whether there are several shots, and most were recorded at several depths. Only then can
   * a change of source be told from a change of rock.
   */
  public boolean separatesShots() {
    return depthsOfShot.size() > 1
        && Stats.median(List.copyOf(depthsOfShot.values()), List::size) >= 2;
  }
}
