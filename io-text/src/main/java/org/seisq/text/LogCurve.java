package org.seisq.text;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Notice;
import org.seisq.core.WellLog.Curve;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;

/** Finds one quantity among a log's curves, in SI units, and checks its values fit its unit. */
final class LogCurve {
  /** What a logging run's number adds to a mnemonic that is repeated. */
  private static final String RUN = "(_(r|run)?\\d{1,2})?";

  private static final String EDITED =
      "(_(despiked|edit|edited|edt|corr|cal|final|raw|merged|spliced))?";

  /** A sonic's P velocity in m/s lies between these: water's, and nearly any rock's. */
  private static final double DOUBTFULLY_SLOW = 1250;

  private static final double DOUBTFULLY_FAST = 7500;

  private final LogFile file;
  private final Curve curve;
  private final @Nullable String toldName;
  private final @Nullable String toldUnit;
  private final List<Notice> warnings;

  LogCurve(
      LogFile file,
      Curve curve,
      @Nullable String name,
      @Nullable String unit,
      List<Notice> warnings) {
    this.file = file;
    this.curve = curve;
    toldName = name;
    toldUnit = unit;
    this.warnings = warnings;
  }

  /** Returns the values, with NaN for gaps, if the file has the curve. */
  Optional<double[]> read() {
    List<List<LogFile.Column>> found =
        (toldName == null
                ? CurveNames.mnemonics(curve).stream().map(name -> name + EDITED + RUN)
                : Stream.of(Pattern.quote(Sheet.name(toldName))))
            .flatMap(this::named)
            .toList();
    Require.that(
        toldName == null || !found.isEmpty(),
        "%s has no curve %s with values; it has %s.",
        file.path,
        String.valueOf(toldName),
        String.join(", ", file.names()));
    List<List<LogFile.Column>> usable =
        found.stream()
            .map(runs -> Lists.filter(runs, c -> fault(c).isEmpty()))
            .filter(runs -> !runs.isEmpty())
            .toList();
    List<Notice> faults =
        found.stream().flatMap(List::stream).flatMap(c -> fault(c).stream()).toList();
    if (usable.isEmpty()
        && !faults.isEmpty()
        && (curve == Curve.P_VELOCITY || toldName != null || toldUnit != null)) {
      throw Require.refusal("%s gives %s", file.path, faults.get(0));
    }
    faults.forEach(
        fault ->
            warnings.add(
                Notice.of("#curve-skipped: A curve was skipped: the file gives %s", fault)));
    if (usable.size() > 1) {
      warnings.add(
          Notice.of(
              "#curve-chosen: Of the curves %s, the first was used as %s ([%s overrides]).",
              usable.stream().map(runs -> runs.get(0).name()).collect(Collectors.joining(", ")),
              Text.label(curve),
              nameOption()));
    }
    if (usable.isEmpty() && toldUnit != null && curve != Curve.P_VELOCITY) {
      warnings.add(
          Notice.of(
              "#idle-option: There is no %s curve, so its unit has no effect.", Text.label(curve)));
    }
    return usable.stream().findFirst().map(this::spliced);
  }

  /** Returns the curves that match a pattern and hold values, with the runs of each together. */
  private Stream<List<LogFile.Column>> named(String pattern) {
    return file.columns.stream()
        .skip(1)
        .filter(
            c ->
                Sheet.name(c.name()).matches(pattern)
                    && Arrays.stream(c.values()).anyMatch(this::isValue))
        .collect(
            Collectors.groupingBy(
                c -> Sheet.name(c.name()).replaceFirst(RUN + "$", ""),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .stream();
  }

  private boolean isValue(double v) {
    return curve == Curve.GAMMA ? v >= 0 : v > 0;
  }

  private String unit(LogFile.Column column) {
    return toldUnit != null
        ? toldUnit
        : column.unitOr(word -> word.contains("/") && CurveNames.toSi(curve, word).isPresent());
  }

  private double typical(LogFile.Column column, String unit) {
    return CurveNames.toSi(curve, unit)
        .map(
            toSi ->
                toSi.applyAsDouble(
                    Stats.median(Arrays.stream(column.values()).filter(this::isValue).toArray())))
        .orElse(Double.NaN);
  }

  private boolean isPossible(double typical) {
    return switch (curve) {
      case P_VELOCITY -> typical > 250 && typical < 9000;
      case S_VELOCITY -> typical > 40 && typical < 5500;
      case DENSITY -> typical > 500 && typical < 6000;
      case GAMMA -> true;
    };
  }

  /** Returns why a curve cannot be this quantity, with the units that would make it one. */
  private Optional<Notice> fault(LogFile.Column column) {
    String unit = unit(column);
    double typical = typical(column, unit);
    // Milliseconds look like metres per second once the stroke is lost.
    boolean timeLike = unit.equalsIgnoreCase("ms") && CurveNames.isSlowness(column.name());
    if (!Double.isNaN(typical)
        && (toldUnit != null
            || (isPossible(typical) && !(timeLike && typical < DOUBTFULLY_SLOW)))) {
      return Optional.empty();
    }
    String fitting =
        (curve == Curve.DENSITY
                ? Stream.of("g/cc", "kg/m3")
                : Stream.of("us/ft", "us/m", "m/s", "km/s"))
            .filter(
                other ->
                    isPossible(typical(column, other))
                        && (curve != Curve.P_VELOCITY || typical(column, other) > DOUBTFULLY_SLOW))
            .collect(Collectors.joining(" or "));
    Notice advice =
        fitting.isEmpty()
            ? Notice.of("[name the right curve with %s]", nameOption())
            : Notice.of("[if it is in %s, give that as %s]", fitting, unitOption());
    return Optional.of(
        Double.isNaN(typical)
            ? Notice.of(
                "%s in \"%s\", a unit that SeisQ does not know; %s.", column.name(), unit, advice)
            : Notice.of(
                "%s in \"%s\", which would make it an implausible %s %s, so the unit is in doubt;"
                    + " %s.",
                column.name(),
                unit,
                Text.rounded(typical, 3),
                curve == Curve.DENSITY ? "kg/m3" : "m/s",
                advice));
  }

  /** Joins a curve's runs, each in its own unit. Where they overlap, the first counts. */
  private double[] spliced(List<LogFile.Column> runs) {
    double[] values = Vectors.tabulate(file.rowCount(), i -> Double.NaN);
    String name = runs.get(0).name();
    long impossible = 0;
    for (LogFile.Column run : runs) {
      DoubleUnaryOperator toSi = CurveNames.toSi(curve, unit(run)).orElseThrow();
      for (int i = 0; i < values.length; i++) {
        double v = run.values()[i];
        impossible += !Double.isNaN(v) && !isValue(v) && !LogFile.SENTINELS.contains(v) ? 1 : 0;
        values[i] =
            Double.isNaN(values[i]) && isValue(v) && Double.isFinite(toSi.applyAsDouble(v))
                ? toSi.applyAsDouble(v)
                : values[i];
      }
    }
    if (runs.size() > 1) {
      warnings.add(
          Notice.of(
              "#curves-joined: %s curves named %s were joined as runs of one log; where they"
                  + " overlap, the first was used.",
              runs.size(), name));
    }
    if (impossible > 0) {
      warnings.add(
          Notice.of(
              "#implausible-log-values: %s values of %s are not positive and were taken as"
                  + " missing.",
              impossible, name));
    }
    double typical = Stats.median(values);
    if (curve == Curve.P_VELOCITY
        && toldUnit == null
        && (typical < DOUBTFULLY_SLOW || typical > DOUBTFULLY_FAST)) {
      warnings.add(
          Notice.of(
              "#sonic-unit-doubtful: %s in \"%s\" gives a typical velocity of %s m/s, which is"
                  + " unusual for a sonic; [if the unit is wrong, give %s].",
              name, unit(runs.get(0)), Text.rounded(typical, 3), unitOption()));
    }
    return values;
  }

  private Notice nameOption() {
    return Notice.of(
        switch (curve) {
          case P_VELOCITY -> "{WellLogReader.withCurve(P_VELOCITY, name)}";
          case S_VELOCITY -> "{WellLogReader.withCurve(S_VELOCITY, name)}";
          case DENSITY -> "{WellLogReader.withCurve(DENSITY, name)}";
          case GAMMA -> "{WellLogReader.withCurve(GAMMA, name)}";
        });
  }

  private Notice unitOption() {
    return Notice.of(
        switch (curve) {
          case DENSITY -> "{WellLogReader.withUnit(DENSITY, unit)}";
          case S_VELOCITY -> "{WellLogReader.withUnit(S_VELOCITY, unit)}";
          default -> "{WellLogReader.withUnit(P_VELOCITY, unit)}";
        });
  }
}
