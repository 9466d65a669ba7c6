package org.seisq.cli;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The command line's words for the options that the library's notices name as methods. */
final class Flags {
  private static final Map<String, String> BY_METHOD =
      Map.ofEntries(
          Map.entry("Conditioning.withCommonModeRemoval(false)", "--no-common-mode-removal"),
          Map.entry("Conditioning.withDespiking(false)", "--no-despiking"),
          Map.entry("Conditioning.withStacking(false)", "--no-stacking"),
          Map.entry("Conditioning.withGainRemoval(false)", "--no-gain-removal"),
          Map.entry("Conditioning.withPulse", "--pulse"),
          Map.entry("Conditioning.withIncidenceDegrees", "--incidence"),
          Map.entry("Conditioning.withWave", "--wave"),
          Map.entry("VspJob.withBaseline", "--baseline"),
          Map.entry("Conditioning.withUpgoing(true)", "--upgoing"),
          Map.entry("Conditioning.withExcluded", "--exclude"),
          Map.entry("Conditioning.withSourceChanges(false)", "--no-source-changes"),
          Map.entry("Fibre.withChannels", "--channels"),
          Map.entry("Fibre.withRecordLength", "--record-length"),
          Map.entry("Fibre.withReversed(true)", "--direction up"),
          Map.entry("Fibre.withShotTimes", "--shot-times"),
          Map.entry("Fibre.withSource", "--source"),
          Map.entry("Fibre.withSpacing", "--spacing"),
          Map.entry("Fibre.withTimeFirst", "--axes"),
          Map.entry("Fibre.withTimeWindow", "--time-window"),
          Map.entry("Fibre.withWellhead", "--wellhead"),
          Map.entry("SeismicReader.withFibre", "a fibre's option, such as --wellhead,"),
          Map.entry("LinerBackus.withLength", "--backus-length"),
          Map.entry("SeismicJob.withGeometry", "--geometry"),
          Map.entry("SeismicJob.withGeometry(csv)", "--geometry FILE.csv"),
          Map.entry("SeismicJob.withPicks", "--picks"),
          Map.entry("SeismicReader.withCompleteTraces(true)", "--complete-traces"),
          Map.entry("SeismicReader.withDelaySeconds", "--delay"),
          Map.entry("SeismicReader.withFeet", "--units"),
          Map.entry("SeismicReader.withFeet(false)", "--units m"),
          Map.entry("SeismicReader.withDatum", "--datum"),
          Map.entry("SeismicReader.withPilot", "--pilot"),
          Map.entry("SeismicReader.withFeet(true)", "--units ft"),
          Map.entry("SeismicReader.withHeader", "--header"),
          Map.entry("Conditioning.withHumHz", "--hum"),
          Map.entry("Conditioning.withKept", "--keep"),
          Map.entry("Conditioning.withPolarityRepair(false)", "--no-polarity-repair"),
          Map.entry("Window.withRampSeconds", "--ramp"),
          Map.entry("VspJob.withLog", "--log"),
          Map.entry("VspJob.withOverburdenQ", "--overburden-q"),
          Map.entry("TimeQ.withOverburdenQ", "--overburden-q"),
          Map.entry("Well.withDeviation", "--deviation"),
          Map.entry("Well.withKellyBushing", "--kb"),
          Map.entry("Well.withGroundElevation", "--elevation"),
          Map.entry("Well.withSeaFloor", "--sea-floor"),
          Map.entry("Well.withTops", "--tops"),
          Map.entry("Well.withFeet", "--well-units"),
          Map.entry("SeismicReader.withIntervalSeconds", "--dt"),
          Map.entry("SeismicReader.withRaw", "--raw"),
          Map.entry("SeismicReader.withSampleCount", "--samples"),
          Map.entry("SeismicReader.withSampleFormat", "--sample-format"),
          Map.entry("SeismicReader.withSampleFormat(FLOAT32)", "--sample-format float32"),
          Map.entry("SeismicReader.withSampleFormat(IBM)", "--sample-format ibm"),
          Map.entry("CsvFiles.readTimeQ", "--method or --kind"),
          Map.entry("Seisq.crosswell", "seisq crosswell"),
          Map.entry("Seisq.crosshole", "seisq crosshole"),
          Map.entry("CrossholeJob.withFarWell", "--far-deviation"),
          Map.entry("Seisq.info", "seisq info"),
          Map.entry("Seisq.convert", "seisq convert"),
          Map.entry("Fibre.withDataSet", "--dataset"),
          Map.entry("SlidingPairs.withPairDistance", "--pair-distance"),
          Map.entry("Tomography.withBandwidthHz", "--bandwidth"),
          Map.entry("Tomography.withCell", "--cell"),
          Map.entry("Tomography.withAnisotropy(true)", "--anisotropic"),
          Map.entry("Tomography.withRadiation", "--radiation"),
          Map.entry("CrosswellJob.withBaseline", "--baseline"),
          Map.entry("Tomography.withGrid", "--grid"),
          Map.entry("Tomography.withShape", "--shape"),
          Map.entry("Tomography.withSourceCentroid", "--source-centroid"),
          Map.entry("Tomography.withSteepestAngle", "--steepest-angle"),
          Map.entry("Tomography.withTimeZero(true)", "--time-zero"),
          Map.entry("Tomography.withVariance", "--variance"),
          Map.entry("Tomography.withVelocityBounds", "--velocity-bounds"),
          Map.entry("VspJob.runPerShot", "--per-shot"),
          Map.entry("VspJob.withStability", "--stability"),
          Map.entry("WellLogReader.withCurve(DENSITY, name)", "--density-curve"),
          Map.entry("WellLogReader.withCurve(GAMMA, name)", "--gamma"),
          Map.entry("WellLogReader.withCurve(P_VELOCITY, name)", "--sonic"),
          Map.entry("WellLogReader.withCurve(S_VELOCITY, name)", "--shear"),
          Map.entry("WellLogReader.withDepthUnit", "--depth-unit"),
          Map.entry("Window.withLengthSeconds", "--window"),
          Map.entry("withBand", "--band"),
          Map.entry("withDensities", "--density"),
          Map.entry("withInverseQBounds", "--inv-q-bounds"),
          Map.entry("withLayers", "--layers"),
          Map.entry("withGaugeLength", "--gauge-length"),
          Map.entry("JointFit.withPhase(false)", "--amplitude-only"),
          Map.entry("VspJob.withMethod", "--method"),
          Map.entry("withSpreading", "--spreading"),
          Map.entry("writeTo", "--out"),
          Map.entry("Destination.withOverwrite(true)", "--overwrite"),
          Map.entry("WellLogReader.withUnit(P_VELOCITY, unit)", "--sonic NAME:UNIT"),
          Map.entry("WellLogReader.withUnit(S_VELOCITY, unit)", "--shear NAME:UNIT"),
          Map.entry("WellLogReader.withUnit(DENSITY, unit)", "--density-curve NAME:UNIT"));

  private static final Pattern MAPPING =
      Pattern.compile("SeismicReader\\.withHeader\\((\\w+), (\\d.*)\\)");

  private Flags() {}

  /** Returns the flag for a library option. A plug-in's options are left as they are. */
  static String of(String method) {
    Matcher mapping = MAPPING.matcher(method);
    return mapping.matches()
        ? "--header "
            + mapping.group(1).toLowerCase(Locale.ROOT).replace('_', '-')
            + "="
            + mapping.group(2)
        : BY_METHOD.getOrDefault(method, method);
  }
}
