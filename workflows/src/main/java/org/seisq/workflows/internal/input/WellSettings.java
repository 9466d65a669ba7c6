package org.seisq.workflows.internal.input;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Settings.Option;

/** What the user said of a well. */
public record WellSettings(Settings settings) {
  public static final Option<Path> DEVIATION = Option.unset();
  public static final Option<Path> TOPS = Option.unset();
  public static final Option<Double> KELLY_BUSHING = Option.of(0.0);
  public static final Option<Double> GROUND = Option.of(Double.NaN);
  public static final Option<Double> SEA_FLOOR = Option.of(Double.NaN);
  public static final Option<Boolean> FEET = Option.unset();
  public static final Option<Map<String, String>> TITLE = Option.of(Map.of());
  public static final WellSettings VERTICAL = new WellSettings(Settings.DEFAULTS);

  /** Returns the files that were named. */
  public List<Path> files() {
    return Stream.of(DEVIATION, TOPS)
        .flatMap(file -> Stream.ofNullable(settings.find(file)))
        .toList();
  }

  /** Returns this in the data's unit, unless it was told one. */
  public WellSettings besideDataIn(boolean feet) {
    return settings.has(FEET) || !feet ? this : new WellSettings(settings.with(FEET, true));
  }

  /** Returns the settings for a run's record, with a prefix on each name. */
  public Map<String, Object> record(String prefix) {
    return RunRecord.of(
            prefix + "deviation", settings.has(DEVIATION) ? settings.get(DEVIATION) : "vertical")
        .with(prefix + "tops", settings.has(TOPS) ? settings.get(TOPS) : "none")
        .with(
            prefix + "well",
            RunRecord.of("kelly_bushing_m", settings.get(KELLY_BUSHING))
                .with("ground_elevation_m", settings.get(GROUND))
                .with("sea_floor_m", settings.get(SEA_FLOOR))
                .with("feet", settings.find(FEET))
                .with("title", new TreeMap<>(settings.get(TITLE))));
  }
}
