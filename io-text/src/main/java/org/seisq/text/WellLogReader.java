package org.seisq.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.core.WellLog;
import org.seisq.core.WellLog.Curve;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Settings.Option;

/**
 * Reads a {@link WellLog} from LAS or CSV, finding curves by their usual names and converting
 * units. A sonic whose unit is unknown, or makes its values impossible, is refused; any other such
 * curve is skipped with a warning. Runs that repeat a mnemonic are joined.
 *
 * <p>Depths come back in metres, slowness as velocity in metres per second, and density in
 * kilograms per cubic metre.
 */
public final class WellLogReader extends Value {
  private static final Option<Map<Curve, String>> NAMES = Option.of(Map.of());
  private static final Option<Map<Curve, String>> UNITS = Option.of(Map.of());
  private static final Option<String> DEPTH_UNIT = Option.unset();

  private final Settings settings;

  private WellLogReader(Settings settings) {
    super(settings);
    this.settings = settings;
  }

  /** Returns the reader that believes the file. */
  public static WellLogReader withDefaults() {
    return new WellLogReader(Settings.DEFAULTS);
  }

  private static Map<Curve, String> plus(Map<Curve, String> map, Curve curve, String value) {
    Map<Curve, String> more = new TreeMap<>(map);
    more.put(curve, value);
    return Collections.unmodifiableMap(more);
  }

  /** Returns this taking a curve from the one with a given mnemonic, in any letter case. */
  public WellLogReader withCurve(Curve curve, String mnemonic) {
    return new WellLogReader(settings.with(NAMES, plus(settings.get(NAMES), curve, mnemonic)));
  }

  /** Returns this taking a curve to be in a unit: us/ft, us/m, m/s, km/s or ft/s; g/cc or kg/m3. */
  public WellLogReader withUnit(Curve curve, String unit) {
    return new WellLogReader(settings.with(UNITS, plus(settings.get(UNITS), curve, unit)));
  }

  /** Returns this taking depth to be in a unit: m or ft. */
  @Offered("depth-unit m|ft: The unit of the log's depths.")
  public WellLogReader withDepthUnit(String unit) {
    return new WellLogReader(settings.with(DEPTH_UNIT, unit));
  }

  /** Returns the settings, for a run's record. */
  public Map<String, Object> settings() {
    return RunRecord.of("curves", settings.get(NAMES))
        .with("units", settings.get(UNITS))
        .with("depth_unit", settings.find(DEPTH_UNIT));
  }

  /**
   * Reads a log. Values that are not positive, and the usual marks for a missing value, become
   * gaps.
   *
   * @throws SeisqException if there is no sonic curve, or a unit is unknown
   */
  public WellLog read(Path path) {
    LogFile file = LogFile.read(path);
    List<Notice> warnings = new ArrayList<>(file.warnings);
    double[] depths = LogDepths.metres(file, settings.find(DEPTH_UNIT), warnings);
    double[] velocity =
        curve(file, Curve.P_VELOCITY, warnings)
            .orElseThrow(
                () ->
                    Require.refusal(
                        "%s has no sonic curve with values among %s; [name it with"
                            + " {WellLogReader.withCurve(P_VELOCITY, name)}].",
                        path, String.join(", ", file.names())));
    WellLog log = WellLog.of(depths, velocity);
    for (Curve other : List.of(Curve.S_VELOCITY, Curve.DENSITY, Curve.GAMMA)) {
      Optional<double[]> values = curve(file, other, warnings);
      log = values.isPresent() ? log.with(other, values.get()) : log;
    }
    return log.withNotices(warnings);
  }

  private Optional<double[]> curve(LogFile file, Curve curve, List<Notice> warnings) {
    return new LogCurve(
            file, curve, settings.get(NAMES).get(curve), settings.get(UNITS).get(curve), warnings)
        .read();
  }
}
