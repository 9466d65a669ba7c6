package org.seisq.workflows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seisq.core.Table;
import org.seisq.estimate.Flag;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.formatting.Text;
import org.seisq.internal.statistics.Stats;
import org.seisq.report.internal.ProfileFigures;

/**
 * What a shot-by-shot run found. Its tables are {@code shots}, {@code profile} (the combination)
 * and {@code failed-shots}.
 *
 * <p>The combined interval has two parts. Shot-to-shot scatter averages down with the number of
 * shots. What each shot's own interval holds beyond that scatter is common to them all, since they
 * share receivers and rock, and does not.
 */
public final class ShotsResult extends Result {
  private static final int MOST_LISTED = 10;
  private static final double LEAST_COMMON = 0.3;

  private final List<QProfile> profiles;

  ShotsResult(Contents contents, List<Table> shots, Map<Integer, String> failures) {
    this(contents, Table.concat(shots), shots.size(), failures);
  }

  private ShotsResult(Contents contents, Table shots, int finished, Map<Integer, String> failures) {
    super(contents);
    List<String> methods = shots.text("method");
    List<String> kinds = shots.text("kind");
    profiles =
        IntStream.range(0, methods.size())
            .mapToObj(i -> List.of(methods.get(i), kinds.get(i)))
            .distinct()
            .map(
                key ->
                    combine(
                        shots.filter(
                            i ->
                                methods.get(i).equals(key.get(0))
                                    && kinds.get(i).equals(key.get(1)))))
            .toList();
    contents.describe(
        profiles,
        Table.concat(
            profiles.stream()
                .map(
                    p ->
                        p.table()
                            .with("shots", p.evidence("shots").numbers("shots"))
                            .with("shot_deviation", p.evidence("shots").numbers("shot_deviation")))
                .toList()));
    contents.tables.put(
        "shots",
        shots.select(
            Stream.concat(
                    Stream.of("shot"), shots.names().stream().filter(name -> !name.equals("shot")))
                .toArray(String[]::new)));
    Table failed =
        Table.empty()
            .with("failed_shot", failures.keySet().stream().mapToDouble(n -> n).toArray())
            .with("reason", List.copyOf(failures.values()));
    contents.tables.put("failed-shots", failed);
    failures.entrySet().stream()
        .limit(MOST_LISTED)
        .forEach(
            e -> contents.warnings.add("Shot " + e.getKey() + " was left out. " + e.getValue()));
    if (!failures.isEmpty()) {
      contents.sections.put("Shots left out", failed);
    }
    long warned = shots.text("warnings").stream().filter(text -> !text.isEmpty()).count();
    if (warned > 0) {
      contents.warnings.add(
          Text.fill("%s shots have warnings of their own, which are in shots.csv.", warned));
    }
    contents.notes.add(
        0,
        Text.fill(
            "Combined from %s of %s shots. shot_deviation is the standard deviation of one shot's"
                + " 1/Q.",
            finished, finished + failures.size()));
    contents.figures.add(ProfileFigures.profile(profiles, Table.empty()));
    contents.figures.add(
        ProfileFigures.shots(
            profiles.get(0),
            shots.filter(
                i -> methods.get(i).equals(methods.get(0)) && kinds.get(i).equals(kinds.get(0)))));
  }

  private static QProfile combine(Table rows) {
    double[] tops = rows.numbers("top_m");
    double[] values = rows.numbers("inv_q");
    List<LayerQ> layers = new ArrayList<>();
    List<double[]> samples = new ArrayList<>();
    for (double top : Arrays.stream(tops).distinct().sorted().toArray()) {
      Table measured = rows.filter(i -> tops[i] == top && !Double.isNaN(values[i]));
      LayerQ layer =
          LayerQ.of(
                  top, rows.filter(i -> tops[i] == top).numbers("bottom_m")[0], combined(measured))
              .withVelocity(Stats.median(measured.numbers("velocity_m_s")));
      // Flags that the number earns are worked out afresh; the rest carry over if most shots have
      // them.
      for (Flag flag :
          EnumSet.complementOf(EnumSet.of(Flag.NEGATIVE, Flag.UNRESOLVED, Flag.TOO_FEW_LEVELS))) {
        layer =
            2
                        * measured.text("flags").stream()
                            .filter(text -> text.contains(flag.toString()))
                            .count()
                    > measured.rowCount()
                ? layer.withFlag(flag)
                : layer;
      }
      layers.add(layer);
      samples.add(measured.numbers("inv_q"));
    }
    return QProfile.of(rows.text("method").get(0), layers)
        .withKind(QProfile.Kind.valueOf(rows.text("kind").get(0).toUpperCase(Locale.ROOT)))
        .withEvidence(
            "shots",
            Table.empty()
                .with("shots", Stats.each(samples, s -> s.length))
                .with("shot_deviation", Stats.each(samples, Stats::deviation)));
  }

  private static InverseQ combined(Table shots) {
    double[] values = shots.numbers("inv_q");
    double[] low = shots.numbers("inv_q_low");
    double[] high = shots.numbers("inv_q_high");
    int count = values.length;
    if (count < 2) {
      return count == 0 ? InverseQ.missing() : new InverseQ(values[0], low[0], high[0]);
    }
    double[] variances = Stats.tabulate(count, i -> Math.pow((high[i] - low[i]) / (2 * 1.96), 2));
    double between = Math.max(1e-18, Math.pow(Stats.deviation(values), 2) - Stats.mean(variances));
    double[] weights = Stats.tabulate(count, i -> 1 / (variances[i] + between));
    double total = Stats.sum(weights);
    double mean = Stats.dot(weights, values) / total;
    double scatter =
        Stats.dot(weights, Stats.tabulate(count, i -> Math.pow(values[i] - mean, 2)))
            / total
            * count
            / (count - 1);
    double common = Math.max(0, Stats.dot(weights, variances) / total - scatter);
    // Noise can hide the common part, such as a reflection's, so a share of one shot's variance is
    // always kept.
    double kept = Math.max(common, LEAST_COMMON * Stats.dot(weights, variances) / total);
    return InverseQ.of(
        mean,
        Math.hypot(
            Stats.student95(count - 1) * Math.sqrt(scatter / count), 1.96 * Math.sqrt(kept)));
  }

  /** Returns the first method's combined profile. */
  public QProfile profile() {
    return profiles.get(0);
  }

  /** Returns the combined profile of each method and kind. */
  public List<QProfile> profiles() {
    return profiles;
  }
}
