package org.seisq.workflows;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Table;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.formatting.Text;
import org.seisq.internal.recording.RunRecord;
import org.seisq.internal.statistics.Stats;
import org.seisq.report.internal.EvidenceFigures;
import org.seisq.signal.Window;

/**
 * What a VSP or a downhole job found. Its tables are {@code profile}, {@code levels}, and each
 * method's evidence.
 */
public final class ProfileResult extends Result {
  private final DirectArrivals arrivals;
  private final List<QProfile> profiles;

  ProfileResult(Contents contents, DirectArrivals arrivals, List<QProfile> profiles, Table table) {
    super(fill(contents, arrivals, profiles, table));
    this.arrivals = arrivals;
    this.profiles = List.copyOf(profiles);
  }

  private static Contents fill(
      Contents contents, DirectArrivals arrivals, List<QProfile> profiles, Table table) {
    contents.describe(profiles, table);
    Table levels = levels(arrivals, profiles.get(0));
    contents.tables.put("levels", levels);
    contents.notes.add("Conditioning: " + arrivals + ".");
    Window window = arrivals.window();
    contents.results.put(
        "conditioning",
        RunRecord.of(
            "pulse",
            arrivals.pulse(),
            "taper",
            window.taper(),
            "window_s",
            window.lengthSeconds(),
            "lead_s",
            window.leadSeconds(),
            "ramp_s",
            window.rampSeconds(),
            "band_hz",
            arrivals.band()));
    double[] velocities = Stats.each(profiles.get(0).layers(), LayerQ::velocity);
    if (Stats.max(velocities) > 8500 && Stats.median(velocities) < 1e6) {
      contents.warnings.add(
          Text.fill(
              "A velocity of %s m/s is faster than rock; [check the depths and their unit"
                  + " ([{SeismicReader.withFeet}])].",
              Math.rint(Stats.max(velocities))));
    }
    for (QProfile profile : profiles) {
      contents.figures.addAll(EvidenceFigures.of(profile));
      profile
          .evidence()
          .forEach(
              (name, evidence) -> {
                String file = (profile.method() + "-" + name).replaceAll("[^A-Za-z0-9-]", "_");
                if (evidence.rowCount() > 0) {
                  contents.tables.put("evidence/" + file, evidence);
                }
                if (name.equals("zones") || name.equals("regression")) {
                  contents.sections.put(profile.method() + ": " + name, evidence);
                }
              });
    }
    if (!arrivals.rejected().isEmpty()) {
      Set<Double> rejected =
          arrivals.rejected().stream().map(l -> (double) l.number()).collect(Collectors.toSet());
      double[] numbers = levels.numbers("trace");
      contents.sections.put(
          "Levels left out",
          levels.filter(i -> rejected.contains(numbers[i])).select("trace", "depth_m", "reason"));
    }
    return contents;
  }

  private static Table levels(DirectArrivals arrivals, QProfile profile) {
    Table levels = arrivals.table();
    Table fitted = profile.evidence().getOrDefault("levels", Table.empty());
    Map<Double, Integer> rows = new HashMap<>();
    double[] numbers = fitted.has("trace") ? fitted.numbers("trace") : new double[0];
    IntStream.range(0, numbers.length).forEach(i -> rows.putIfAbsent(numbers[i], i));
    double[] traces = levels.numbers("trace");
    Function<String, double[]> column =
        name -> {
          double[] values = fitted.has(name) ? fitted.numbers(name) : new double[0];
          return Arrays.stream(traces)
              .map(
                  n ->
                      rows.containsKey(n) && values.length > 0
                          ? values[rows.getOrDefault(n, 0)]
                          : Double.NaN)
              .toArray();
        };
    Table table =
        levels
            .with("t_star_s", column.apply("t_star_s"))
            .select(
                "trace",
                "depth_m",
                "pick_s",
                "t_star_s",
                "snr_db",
                "used",
                "reason",
                "note",
                "source_group",
                "linearity");
    return fitted.has("residual_ratio")
        ? table.with("residual_ratio", column.apply("residual_ratio"))
        : table;
  }

  /** Returns the first method's effective profile. */
  public QProfile profile() {
    return profiles.get(0);
  }

  /**
   * Returns every profile: one for each method that ran and, with a log, the scattering and
   * intrinsic ones after the first.
   */
  public List<QProfile> profiles() {
    return profiles;
  }

  /** Returns the conditioned arrivals, to try other estimators on. */
  public DirectArrivals arrivals() {
    return arrivals;
  }
}
