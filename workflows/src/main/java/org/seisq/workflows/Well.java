package org.seisq.workflows;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Settings.Option;

/**
 * What is known of a well beyond its traces: its path, its depth reference, its formations, and the
 * names for a report's title block. It is immutable.
 *
 * <p>The depths of receivers and of logs are taken as measured along the hole from the reference.
 * Layers and results are in vertical metres below the ground, or at sea below sea level.
 *
 * <pre>{@code
 * Well well = Well.vertical().withDeviation(Path.of("deviation.csv")).withKellyBushing(12);
 * Seisq.vsp(Path.of("well.sgy")).withWell(well.withTops(Path.of("tops.csv"))).run();
 * }</pre>
 */
public final class Well extends Value {
  static final Option<Path> DEVIATION = Option.unset();
  static final Option<Path> TOPS = Option.unset();
  static final Option<Double> KELLY_BUSHING = Option.of(0.0);
  static final Option<Double> GROUND = Option.of(Double.NaN);
  static final Option<Double> SEA_FLOOR = Option.of(Double.NaN);
  static final Option<Boolean> FEET = Option.unset();
  static final Option<Map<String, String>> TITLE = Option.of(Map.of());

  final Settings settings;

  private Well(Settings settings) {
    super(settings);
    this.settings = settings;
  }

  /** Returns a vertical well whose depths are counted from the ground. */
  public static Well vertical() {
    return new Well(Settings.DEFAULTS);
  }

  /**
   * Returns this with a file of measured depth, inclination and azimuth, or east, north and depth.
   */
  @Offered("deviation FILE: The deviation survey. Depths in the data are then along the hole.")
  public Well withDeviation(Path file) {
    return new Well(settings.with(DEVIATION, file));
  }

  /** Returns this with a file of formations' tops, which are the layers unless others are given. */
  @Offered("tops FILE: Formations' names and depths. They are the layers, unless others are given.")
  public Well withTops(Path file) {
    return new Well(settings.with(TOPS, file));
  }

  /** Returns this with feet or metres for a file that states no unit. The default is the data's. */
  @Offered("well-units m|ft: The unit of a survey or tops that state none (default: the data's).")
  public Well withFeet(boolean feet) {
    return new Well(settings.with(FEET, feet));
  }

  /**
   * Returns this with the depth reference so many metres above the ground or the sea floor.
   *
   * @throws SeisqException if the height is not finite
   */
  @Offered("kb M: The depth reference's height above the ground or sea floor, as 12 or 39.4ft.")
  public Well withKellyBushing(double metres) {
    return new Well(
        settings.with(KELLY_BUSHING, Require.finite(metres, "height of the kelly bushing")));
  }

  /**
   * Returns this with the ground so many metres above sea level, to give depths below that too.
   *
   * @throws SeisqException if the elevation is not finite
   */
  @Offered("elevation|ground-elevation M: The ground's height above sea level.")
  public Well withGroundElevation(double metres) {
    return new Well(
        settings.with(GROUND, Require.finite(metres, "ground's elevation")).with(SEA_FLOOR, null));
  }

  /**
   * Returns this at sea, with the floor so many metres down; the sign is ignored. Depths, the
   * source's among them, are then below sea level.
   *
   * @throws SeisqException if the depth is not finite
   */
  @Offered("sea-floor M: At sea, the floor's elevation. All depths are then below sea level.")
  public Well withSeaFloor(double metres) {
    return new Well(
        settings
            .with(SEA_FLOOR, Math.abs(Require.finite(metres, "sea floor's depth")))
            .with(GROUND, null));
  }

  /** Returns this with text for the title block. An empty entry is left to the file's headers. */
  public Well withTitle(String well, String field, String client, String date) {
    Map<String, String> title =
        new LinkedHashMap<>(Map.of("Well", well, "Field", field, "Client", client, "Date", date));
    title.values().removeIf(String::isBlank);
    return new Well(settings.with(TITLE, Map.copyOf(title)));
  }

  List<Path> files() {
    return Stream.of(DEVIATION, TOPS)
        .flatMap(file -> Stream.ofNullable(settings.find(file)))
        .toList();
  }

  /** Returns this in the data's unit, unless it was told one. */
  Well besideDataIn(boolean feet) {
    return settings.has(FEET) || !feet ? this : withFeet(true);
  }

  /** Returns the settings for a run's record, with a prefix on each name. */
  Map<String, Object> record(String prefix) {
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
