package org.seisq.workflows;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;
import org.seisq.workflows.internal.input.WellSettings;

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

  private final Settings settings;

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
    return new Well(settings.with(WellSettings.DEVIATION, file));
  }

  /** Returns this with a file of formations' tops, which are the layers unless others are given. */
  @Offered("tops FILE: Formations' names and depths. They are the layers, unless others are given.")
  public Well withTops(Path file) {
    return new Well(settings.with(WellSettings.TOPS, file));
  }

  /** Returns this with feet or metres for a file that states no unit. The default is the data's. */
  @Offered("well-units m|ft: The unit of a survey or tops that state none (default: the data's).")
  public Well withFeet(boolean feet) {
    return new Well(settings.with(WellSettings.FEET, feet));
  }

  /**
   * Returns this with the depth reference so many metres above the ground or the sea floor.
   *
   * @throws SeisqException if the height is not finite
   */
  @Offered("kb M: The depth reference's height above the ground or sea floor, as 12 or 39.4ft.")
  public Well withKellyBushing(double metres) {
    return new Well(
        settings.with(
            WellSettings.KELLY_BUSHING, Require.finite(metres, "height of the kelly bushing")));
  }

  /**
   * Returns this with the ground so many metres above sea level, to give depths below that too.
   *
   * @throws SeisqException if the elevation is not finite
   */
  @Offered("elevation|ground-elevation M: The ground's height above sea level.")
  public Well withGroundElevation(double metres) {
    return new Well(
        settings
            .with(WellSettings.GROUND, Require.finite(metres, "ground's elevation"))
            .with(WellSettings.SEA_FLOOR, null));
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
            .with(WellSettings.SEA_FLOOR, Math.abs(Require.finite(metres, "sea floor's depth")))
            .with(WellSettings.GROUND, null));
  }

  /** Returns this with text for the title block. An empty entry is left to the file's headers. */
  public Well withTitle(String well, String field, String client, String date) {
    Map<String, String> title =
        new LinkedHashMap<>(Map.of("Well", well, "Field", field, "Client", client, "Date", date));
    title.values().removeIf(String::isBlank);
    return new Well(settings.with(WellSettings.TITLE, Map.copyOf(title)));
  }

  WellSettings given() {
    return new WellSettings(settings);
  }
}
