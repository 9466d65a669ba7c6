package org.seisq.workflows.internal.presentation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Table;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.LevelFit;
import org.seisq.internal.evidence.PeakFit;
import org.seisq.internal.math.Vectors;

/** What a method found at each level, as typed evidence or as a plug-in's plain table. */
final class LevelEvidence {
  private LevelEvidence() {}

  /** Returns t* by level. Columns that a plug-in's table {@code levels} lacks are NaN. */
  static Optional<LevelFit> fit(QProfile profile) {
    return profile
        .evidence(LevelFit.class)
        .or(() -> Optional.ofNullable(profile.evidence().get("levels")).map(LevelEvidence::fit));
  }

  private static LevelFit fit(Table table) {
    double[] none = Vectors.tabulate(table.rowCount(), i -> Double.NaN);
    List<double[]> columns =
        Stream.of("trace", "depth_m", "t_star_s", "t_star_error_s", "t_star_fit_s", "residual_s")
            .map(name -> table.has(name) && table.isNumeric(name) ? table.numbers(name) : none)
            .toList();
    return new LevelFit(
        IntStream.range(0, none.length)
            .mapToObj(i -> Vectors.each(columns, column -> column[i]))
            .map(r -> new LevelFit.Row((int) r[0], r[1], r[2], r[3], r[4], r[5]))
            .toList());
  }

  /** Returns the rows of {@code levels.csv}, with the first method's t*. */
  static Table table(DirectArrivals arrivals, List<QProfile> profiles) {
    int[] numbers = arrivals.levels().stream().mapToInt(Level::number).sorted().toArray();
    List<LevelFit.Row> rows = fit(profiles.get(0)).map(LevelFit::rows).orElse(List.of());
    Optional<PeakFit> peaks =
        profiles.stream().flatMap(p -> p.evidence(PeakFit.class).stream()).findFirst();
    double[] tStar =
        byTrace(
            numbers,
            Vectors.each(rows, LevelFit.Row::trace),
            Vectors.each(rows, LevelFit.Row::tStar));
    Table table =
        arrivals
            .table()
            .with("t_star_s", tStar)
            .with(
                "residual_ratio",
                byTrace(
                    numbers,
                    peaks.map(PeakFit::traces).orElse(new double[0]),
                    peaks.map(PeakFit::ratios).orElse(new double[0])));
    return table.select(
        Stream.of(
                "trace",
                "depth_m",
                "pick_s",
                "t_star_s",
                "snr_db",
                "used",
                "reason",
                "note",
                "source_group",
                "linearity",
                "residual_ratio",
                "confidence")
            .filter(name -> peaks.isPresent() || !name.equals("residual_ratio"))
            .toArray(String[]::new));
  }

  private static double[] byTrace(int[] numbers, double[] traces, double[] values) {
    Map<Double, Double> known = new HashMap<>();
    for (int i = 0; i < traces.length; i++) {
      known.putIfAbsent(traces[i], values[i]);
    }
    return Vectors.tabulate(
        numbers.length, i -> known.getOrDefault((double) numbers[i], Double.NaN));
  }
}
