package org.seisq.workflows.internal.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.seisq.conditioning.Conditioning;
import org.seisq.core.Notice;
import org.seisq.core.Table;
import org.seisq.core.Trace;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.segy.SeismicReader;
import org.seisq.text.CsvFiles;
import org.seisq.text.internal.TextFormat;
import org.seisq.tomography.CrosswellSurvey;
import org.seisq.workflows.internal.outcome.Site;

/**
 * A crosswell job's files as rays.
 *
 * @param used the input with only the settings that took effect
 */
public record CrosswellInput(
    CrosswellSurvey survey, Site site, SeismicInput used, List<Notice> warnings) {
  /** A ray is level if it rises or falls by under this share of its offset. */
  private static final double LEVEL = 0.02;

  /** Reads tables of rays, or picks the traces. */
  public static CrosswellInput of(SeismicInput input) {
    List<Path> tables =
        Lists.filter(
            input.files(),
            file ->
                !input.reader().isRaw()
                    && TextFormat.of(file).equals(Optional.of(TextFormat.TABLE)));
    if (tables.isEmpty()) {
      return ofWaveforms(input);
    }
    Require.that(
        tables.size() == input.files().size(),
        "%s is a table of rays, and cannot be given with waveforms; [run the waveforms alone, and"
            + " give their rays.csv with it].",
        tables.get(0));
    return ofTables(input);
  }

  private static CrosswellInput ofTables(SeismicInput input) {
    Require.that(
        input.tables().picks() == null && input.tables().geometry() == null,
        "A table of rays holds its own positions and picks, so {SeismicJob.withGeometry} and"
            + " {SeismicJob.withPicks} do not apply.");
    List<Notice> warnings = new ArrayList<>();
    Site site = WellFiles.site(input.well(), Map.of());
    Table rays =
        Table.concat(
            Lists.map(
                input.files(),
                file ->
                    AlongHole.rays(
                        input.sourceSite(false),
                        AlongHole.rays(site, CsvFiles.readRays(file, warnings::add), "receiver"),
                        "source")));
    Set<Integer> excluded = new TreeSet<>(input.conditioning().excluded());
    excluded.forEach(
        ray ->
            Require.that(
                ray <= rays.rowCount(),
                "{Conditioning.withExcluded} names ray %s, but there are %s.",
                ray,
                rays.rowCount()));
    warnings.addAll(IdleOptions.on("a table of rays", input.reader()));
    Conditioning used =
        Conditioning.withDefaults().withExcluded(excluded.stream().mapToInt(ray -> ray).toArray());
    if (!input.conditioning().withExcluded().equals(used.withExcluded())) {
      warnings.add(
          Notice.of(
              "#idle-option: The options for picking, screening and windowing have no effect on a"
                  + " table of rays."));
    }
    return new CrosswellInput(
        CrosswellSurvey.of(
            rays.with(
                "reason",
                Lists.tabulate(
                    rays.rowCount(), i -> excluded.contains(i + 1) ? "excluded by the user" : ""))),
        site,
        input.with(SeismicReader.withDefaults()).with(used),
        warnings);
  }

  private static CrosswellInput ofWaveforms(SeismicInput input) {
    List<Trace> sensors = Siting.sensors(input.traces(false, notice -> {}).traces());
    Require.that(
        sensors.isEmpty()
            || !sensors.stream()
                .allMatch(
                    t ->
                        Math.abs(t.source().depth() - t.receiver().depth())
                            < LEVEL * t.source().offsetTo(t.receiver())),
        "#rays-level: Every ray is level, so none crosses another and there is nothing to image;"
            + " [measure each depth with {Seisq.crosshole}].");
    Checked checked = input.check();
    return new CrosswellInput(
        CrosswellSurvey.of(checked.arrivals()),
        checked.site(),
        input.as(checked.timing()),
        checked.notices());
  }
}
