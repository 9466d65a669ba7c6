package org.seisq.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.WellLog;
import org.seisq.core.WellLog.Curve;
import org.seisq.internal.checks.Require;
import org.seisq.internal.formatting.Text;
import org.seisq.internal.recording.RunRecord;
import org.seisq.internal.statistics.Stats;
import org.seisq.internal.values.Settings;

/**
 * Reads a {@link WellLog} from LAS or CSV, finding curves by their usual names and converting
 * units. An unknown unit is refused.
 *
 * <p>Depths come back in metres, slowness as velocity in metres per second, and density in
 * kilograms per cubic metre.
 */
public final class WellLogReader {
  private static final class Fields extends Settings<Fields> {
    Map<Curve, String> names = Map.of();
    Map<Curve, String> units = Map.of();
    @Nullable String depthUnit;

    @Override
    protected @Nullable Object[] state() {
      return new @Nullable Object[] {names, units, depthUnit};
    }
  }

  private final Fields fields;

  private WellLogReader(Fields fields) {
    this.fields = fields;
  }

  /** Returns the reader that believes the file. */
  public static WellLogReader withDefaults() {
    return new WellLogReader(new Fields());
  }

  private static Map<Curve, String> plus(Map<Curve, String> map, Curve curve, String value) {
    Map<Curve, String> more = new TreeMap<>(map);
    more.put(curve, value);
    return Collections.unmodifiableMap(more);
  }

  /** Returns this taking a curve from the one with a given mnemonic, in any letter case. */
  public WellLogReader withCurve(Curve curve, String mnemonic) {
    return new WellLogReader(fields.with(f -> f.names = plus(f.names, curve, mnemonic)));
  }

  /** Returns this taking a curve to be in a unit: us/ft, us/m, m/s, km/s or ft/s; g/cc or kg/m3. */
  public WellLogReader withUnit(Curve curve, String unit) {
    return new WellLogReader(fields.with(f -> f.units = plus(f.units, curve, unit)));
  }

  /** Returns this taking depth to be in a unit: m or ft. */
  public WellLogReader withDepthUnit(String unit) {
    return new WellLogReader(fields.with(f -> f.depthUnit = unit));
  }

  /** Returns the settings, for a run's record. */
  public Map<String, Object> settings() {
    return RunRecord.of(
        "curves", fields.names, "units", fields.units, "depth_unit", fields.depthUnit);
  }

  /**
   * Reads a log. Values that are not positive, and the usual marks for a missing value, become
   * gaps.
   *
   * @throws SeisqException if there is no sonic curve, or a unit is unknown
   */
  public WellLog read(Path path) {
    LogFile file = LogFile.read(path);
    LogFile.Column index = file.columns.get(0);
    String unit = Objects.requireNonNullElse(fields.depthUnit, index.unit());
    double metres = CurveNames.metres(unit);
    Require.that(
        metres > 0,
        "%s gives its index %s in \"%s\", which is not a depth unit that SeisQ knows; [give"
            + " {WellLogReader.withDepthUnit} m or ft].",
        path,
        index.name(),
        unit);
    IntStream.range(0, file.rowCount())
        .filter(i -> Double.isNaN(index.values()[i]))
        .findFirst()
        .ifPresent(
            i -> {
              throw Require.refusal("%s has no depth in data row %s.", path, i + 1);
            });
    Require.that(
        Stats.max(index.values()) > Stats.min(index.values()), "%s holds only one depth.", path);
    List<Notice> warnings = new ArrayList<>(file.warnings);
    double[] velocity =
        curve(file, Curve.P_VELOCITY, warnings)
            .orElseThrow(
                () ->
                    Require.refusal(
                        "%s has no sonic curve with values among %s; [name it with"
                            + " {WellLogReader.withCurve(P_VELOCITY, name)}].",
                        path, String.join(", ", file.names())));
    WellLog log = WellLog.of(Stats.scaled(index.values(), metres), velocity);
    for (Curve other : List.of(Curve.S_VELOCITY, Curve.DENSITY, Curve.GAMMA)) {
      Optional<double[]> values = curve(file, other, warnings);
      log = values.isPresent() ? log.with(other, values.get()) : log;
    }
    return log.withNotices(warnings);
  }

  private static boolean isValue(Curve curve, double v) {
    return curve == Curve.GAMMA ? v >= 0 : v > 0;
  }

  private Optional<double[]> curve(LogFile file, Curve curve, List<Notice> warnings) {
    String told = fields.names.get(curve);
    List<LogFile.Column> found =
        (told == null ? CurveNames.mnemonics(curve) : List.of(Sheet.name(told)))
            .stream()
                .flatMap(
                    name ->
                        file.columns.stream()
                            .skip(1)
                            .filter(
                                c ->
                                    Sheet.name(c.name())
                                            .replaceFirst(
                                                told == null
                                                    ? "_(despiked|edit|edited|edt|corr|final|raw)$"
                                                    : "$",
                                                "")
                                            .equals(name)
                                        && Arrays.stream(c.values())
                                            .anyMatch(v -> isValue(curve, v))))
                .toList();
    if (found.isEmpty()) {
      Require.that(
          told == null,
          "%s has no curve %s with values; it has %s.",
          file.path,
          String.valueOf(told),
          String.join(", ", file.names()));
      return Optional.empty();
    }
    LogFile.Column column = found.get(0);
    Notice naming =
        Notice.of(
            switch (curve) {
              case P_VELOCITY -> "{WellLogReader.withCurve(P_VELOCITY, name)}";
              case S_VELOCITY -> "{WellLogReader.withCurve(S_VELOCITY, name)}";
              case DENSITY -> "{WellLogReader.withCurve(DENSITY, name)}";
              case GAMMA -> "{WellLogReader.withCurve(GAMMA, name)}";
            });
    if (found.size() > 1) {
      warnings.add(
          Notice.of(
              "Of the curves %s, the first was used as %s ([%s overrides]).",
              found.stream().map(LogFile.Column::name).collect(Collectors.joining(", ")),
              Text.label(curve),
              naming));
    }
    String unit = fields.units.getOrDefault(curve, column.unit());
    DoubleUnaryOperator toSi =
        CurveNames.toSi(curve, unit)
            .orElseThrow(
                () ->
                    Require.refusal(
                        "%s gives %s in \"%s\", a unit that SeisQ does not know; [give it as %s].",
                        file.path, column.name(), unit, unitAdvice(curve)));
    double[] values =
        Arrays.stream(column.values())
            .map(v -> isValue(curve, v) ? toSi.applyAsDouble(v) : Double.NaN)
            .map(v -> Double.isFinite(v) ? v : Double.NaN)
            .toArray();
    long impossible =
        Arrays.stream(column.values())
            .filter(v -> !Double.isNaN(v) && !isValue(curve, v) && !LogFile.SENTINELS.contains(v))
            .count();
    if (impossible > 0) {
      warnings.add(
          Notice.of(
              "%s values of %s are not positive and were taken as missing.",
              impossible, column.name()));
    }
    return Optional.of(values);
  }

  private static Notice unitAdvice(Curve curve) {
    return Notice.of(
        switch (curve) {
          case DENSITY -> "{WellLogReader.withUnit(DENSITY, unit)}, in g/cc or kg/m3";
          case S_VELOCITY -> "{WellLogReader.withUnit(S_VELOCITY, unit)}, in us/ft, us/m or m/s";
          default -> "{WellLogReader.withUnit(P_VELOCITY, unit)}, in us/ft, us/m or m/s";
        });
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WellLogReader that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }
}
