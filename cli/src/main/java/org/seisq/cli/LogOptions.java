package org.seisq.cli;

import static org.seisq.cli.Converters.given;

import org.jspecify.annotations.Nullable;
import org.seisq.core.WellLog.Curve;
import org.seisq.text.WellLogReader;
import org.seisq.welllog.LogCleaning;
import picocli.CommandLine.Option;

/** The options for finding and cleaning a well log's curves. */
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

  @Option(
      names = "--depth-unit",
      paramLabel = "m|ft",
      description = "The unit of the log's depths.")
  @Nullable String depthUnit;

  @Option(
      names = "--fallback-density",
      paramLabel = "KG_M3",
      description = "Use this where density is missing, not Gardner's relation.")
  @Nullable Double fallback;

  @Option(names = "--keep-spikes", description = "Do not replace spikes in the log.")
  boolean keepSpikes;

  WellLogReader reader() {
    WellLogReader reader =
        given(WellLogReader.withDefaults(), depthUnit, WellLogReader::withDepthUnit);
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

  LogCleaning cleaning() {
    return given(
        LogCleaning.withDefaults().withDespiking(!keepSpikes),
        fallback,
        LogCleaning::withFallbackDensity);
  }
}
