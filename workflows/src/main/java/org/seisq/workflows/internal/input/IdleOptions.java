package org.seisq.workflows.internal.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.seisq.core.Notice;
import org.seisq.internal.evidence.Cells;
import org.seisq.internal.values.Lists;
import org.seisq.segy.SeismicReader;
import org.seisq.tomography.Tomography;

/** Warnings for options that do not apply to an input, and that its record leaves out. */
public final class IdleOptions {
  /** The reader's settings that only a seismic file can use, with the option behind each. */
  private static final List<Map.Entry<String, String>> FOR_HEADERS =
      List.of(
          Map.entry("headers", "{SeismicReader.withHeader}"),
          Map.entry("feet", "{SeismicReader.withFeet}"),
          Map.entry("sample_format", "{SeismicReader.withSampleFormat}"),
          Map.entry("samples", "{SeismicReader.withSampleCount}"),
          Map.entry("complete_traces", "{SeismicReader.withCompleteTraces(true)}"),
          Map.entry("datum_m", "{SeismicReader.withDatum}"),
          Map.entry("pilot", "{SeismicReader.withPilot}"),
          Map.entry("fibre", "{SeismicReader.withFibre}"));

  private static final List<Map.Entry<String, String>> FOR_SAMPLES =
      List.of(
          Map.entry("interval_s", "{SeismicReader.withIntervalSeconds}"),
          Map.entry("delay_s", "{SeismicReader.withDelaySeconds}"));

  private static final List<Map.Entry<String, String>> FOR_CENTROIDS =
      List.of(
          Map.entry("source_centroid", "{Tomography.withSourceCentroid}"),
          Map.entry("shape", "{Tomography.withShape}"),
          Map.entry("variance_hz2", "{Tomography.withVariance}"),
          Map.entry("bandwidth_hz", "{Tomography.withBandwidthHz}"),
          Map.entry("inv_q_bounds", "{withInverseQBounds}"));

  private IdleOptions() {}

  private static List<Notice> given(
      SeismicReader reader, List<Map.Entry<String, String>> options, String input) {
    Map<String, Object> usual = SeismicReader.withDefaults().settings();
    return options.stream()
        .filter(e -> !Objects.equals(reader.settings().get(e.getKey()), usual.get(e.getKey())))
        .map(
            e -> Notice.of("#idle-option: %s has no effect on %s.", Notice.of(e.getValue()), input))
        .toList();
  }

  static List<Notice> onWaveforms(SeismicReader reader) {
    return given(reader, FOR_HEADERS, "CSV waveforms");
  }

  /** Returns the warnings for an input that takes no reader's option, such as a table. */
  public static List<Notice> on(String input, SeismicReader reader) {
    return Lists.joined(given(reader, FOR_HEADERS, input), given(reader, FOR_SAMPLES, input));
  }

  /** Returns the tomography's settings with idle ones at their defaults, and warns of each. */
  public static Map<String, Object> usedOf(
      Tomography tomography, Set<Cells.Quantity> imaged, Consumer<Notice> warnings) {
    boolean centroids = imaged.contains(Cells.Quantity.INVERSE_Q);
    Map<String, Object> used = new LinkedHashMap<>(tomography.settings());
    Map<String, Object> usual = Tomography.withDefaults().settings();
    boolean banded = Set.of("boxcar", "triangular").contains(String.valueOf(used.get("shape")));
    for (Map.Entry<String, String> option : FOR_CENTROIDS) {
      String key = option.getKey();
      boolean idle = !centroids || key.equals(banded ? "variance_hz2" : "bandwidth_hz");
      if (idle && !Objects.equals(used.put(key, usual.get(key)), usual.get(key))) {
        warnings.accept(
            Notice.of(
                "#idle-option: %s has no effect %s.",
                Notice.of(option.getValue()),
                centroids ? "on a spectrum of this shape" : "without centroids"));
      }
    }
    if (!imaged.contains(Cells.Quantity.ALPHA)
        && !Objects.equals(used.put("radiation", usual.get("radiation")), usual.get("radiation"))) {
      warnings.accept(
          Notice.of("#idle-option: {Tomography.withRadiation} has no effect without amplitudes."));
    }
    return used;
  }

  /** Returns a reader with only the settings that CSV waveforms use. */
  static SeismicReader forWaveforms(SeismicReader reader) {
    Map<String, Object> told = reader.settings();
    SeismicReader used = SeismicReader.withDefaults();
    used =
        told.get("interval_s") instanceof Double interval
            ? used.withIntervalSeconds(interval)
            : used;
    return told.get("delay_s") instanceof Double delay ? used.withDelaySeconds(delay) : used;
  }
}
