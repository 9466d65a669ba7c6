package org.seisq.cli;

import org.jspecify.annotations.Nullable;
import org.seisq.core.WellLog.Curve;
import org.seisq.text.WellLogReader;
import picocli.CommandLine.Option;

/** The options for finding a well log's curves. */
final class LogOptions {
  @Option(
      names = "--sonic",
      paramLabel = "NAME[:UNIT]",
      description =
          "The P slowness or velocity curve, and its unit if the file's is wrong: us/ft, us/m, m/s,"
              + " km/s or ft/s.")
  @Nullable String sonic;

  @Option(
      names = "--shear",
      paramLabel = "NAME[:UNIT]",
      description = "The S slowness or velocity curve.")
  @Nullable String shear;

  @Option(
      names = "--density-curve",
      paramLabel = "NAME[:UNIT]",
      description = "The density curve, in g/cc or kg/m3.")
  @Nullable String density;

  @Option(names = "--gamma", paramLabel = "NAME", description = "The gamma-ray curve.")
  @Nullable String gamma;

  WellLogReader reader() {
    WellLogReader reader = WellLogReader.withDefaults();
    return curve(
        curve(
            curve(curve(reader, Curve.P_VELOCITY, sonic), Curve.S_VELOCITY, shear),
            Curve.DENSITY,
            density),
        Curve.GAMMA,
        gamma);
  }

  private static WellLogReader curve(WellLogReader reader, Curve curve, @Nullable String text) {
    if (text == null) {
      return reader;
    }
    String[] parts = text.split(":", 2);
    WellLogReader named = parts[0].isEmpty() ? reader : reader.withCurve(curve, parts[0]);
    return parts.length > 1 ? named.withUnit(curve, parts[1]) : named;
  }
}
