package org.seisq.workflows.internal.presentation;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.seisq.compensation.TimeQ;
import org.seisq.core.Table;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.errors.Estimate;
import org.seisq.internal.layers.LayerTimes;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;

/** A profile against time. */
public final class TimeTable {
  /** Unmeasured ground's 1/Q is taken as the first layer's, give or take this much. */
  private static final double OVERBURDEN_SPREAD = 0.04;

  private TimeTable() {}

  /** Returns some profiles' rows with their velocities' intervals and one-way vertical times. */
  public static Table withTimes(Table rows, List<QProfile> profiles) {
    List<LayerQ> layers = profiles.stream().flatMap(p -> p.layers().stream()).toList();
    return rows.with(
            "velocity_low_m_s", Vectors.each(layers, l -> l.velocity() - l.velocityHalfWidth()))
        .with("velocity_high_m_s", Vectors.each(layers, l -> l.velocity() + l.velocityHalfWidth()))
        .with("top_time_s", Vectors.each(layers, LayerQ::topSeconds))
        .with(
            "bottom_time_s",
            Vectors.each(layers, l -> l.topSeconds() + (l.bottom() - l.top()) / l.velocity()));
  }

  /** Files {@code time-q.csv}, as processing packages take it, and says what it assumes. */
  static void describe(List<QProfile> profiles, double overburdenQ, Draft draft) {
    double top = profiles.get(0).layers().get(0).top();
    double given = top > 0 ? overburdenQ : Double.NaN;
    draft.tables.put("time-q", Table.concat(Lists.map(profiles, p -> of(p, given))));
    if (!Double.isNaN(given)) {
      draft.tables.computeIfPresent(
          "profile",
          (name, table) ->
              table.with("overburden_q", Vectors.tabulate(table.rowCount(), i -> given)));
      draft.note(
          "Q above %s m was given as %s, and is taken as exact.", Text.rounded(top, 4), given);
    } else if (top > 0) {
      draft.note(
          "Q above %s m was not measured. In time-q.csv it is assumed to be the first layer's, and"
              + " the interval of average_q allows for that ([{VspJob.withOverburdenQ} gives it]).",
          Text.rounded(top, 4));
    } else if (!Double.isNaN(overburdenQ)) {
      draft.warn(
          "#idle-option: {VspJob.withOverburdenQ} has no effect, since the layers start at the"
              + " surface.");
    }
  }

  /** Returns each layer's Q against two-way time, and the mean from time zero. */
  static Table of(QProfile profile, double overburdenQ) {
    List<LayerQ> layers = profile.layers();
    double[] times = LayerTimes.of(layers, 2, notice -> {});
    Estimate estimate = Estimate.of(profile);
    Table table =
        profile
            .table()
            .select("method", "kind")
            .with("top_s", Arrays.copyOf(times, layers.size()))
            .with("bottom_s", Arrays.copyOfRange(times, 1, times.length));
    String above = times[0] <= 0 ? "" : Double.isNaN(overburdenQ) ? "assumed" : "given";
    return columns(
            columns(table, "", Lists.map(layers, LayerQ::inverseQ)),
            "average_",
            Lists.tabulate(
                layers.size(), k -> average(estimate, times, k, overburdenQ, TimeQ.usable(layers))))
        .with("top_m", Vectors.each(layers, LayerQ::top))
        .with("bottom_m", Vectors.each(layers, LayerQ::bottom))
        .with("velocity_m_s", Vectors.each(layers, LayerQ::velocity))
        .with(
            "flags",
            Summary.each(profile, l -> String.join(";", Text.each(List.copyOf(l.flags())))))
        .with("overburden", Collections.nCopies(layers.size(), above))
        .with("overburden_q", Vectors.each(layers, l -> overburdenQ));
  }

  /**
   * Returns the mean 1/Q from time zero to a layer's bottom, as compensation applies it: a layer
   * that is not usable takes the mean of those that are.
   */
  private static InverseQ average(
      Estimate estimate, double[] times, int last, double overburdenQ, int[] usable) {
    double share = Math.max(0, times[0]) / times[last + 1];
    double[] weights = new double[estimate.size()];
    for (int k = 0; k <= last; k++) {
      double own =
          (times[k + 1] - Math.max(0, times[k])) / times[last + 1]
              + (k == 0 && Double.isNaN(overburdenQ) ? share : 0);
      int[] from =
          usable.length == 0 || Arrays.binarySearch(usable, k) >= 0 ? new int[] {k} : usable;
      Arrays.stream(from).forEach(j -> weights[j] += own / from.length);
    }
    InverseQ measured = estimate.combination(weights);
    InverseQ above = overburden(InverseQ.of(Math.max(0, estimate.values()[0]), 0), overburdenQ);
    double value = measured.value() + (Double.isNaN(overburdenQ) ? 0 : share / overburdenQ);
    return new InverseQ(
        value,
        value - Math.hypot(measured.halfWidth(), share * (above.value() - above.low())),
        value + Math.hypot(measured.halfWidth(), share * (above.high() - above.value())));
  }

  /**
   * Returns the overburden's 1/Q: as given, or else the first layer's. It may lose much more than
   * that does, but it cannot gain.
   */
  static InverseQ overburden(InverseQ first, double givenQ) {
    double value = first.value() > 0 ? first.value() : 0;
    return Double.isNaN(givenQ)
        ? new InverseQ(
            value,
            Math.max(0, value - OVERBURDEN_SPREAD),
            value + Math.max(value, OVERBURDEN_SPREAD))
        : InverseQ.of(1 / givenQ, 0);
  }

  /** An end of Q's interval is empty where the data set no limit. */
  private static Table columns(Table table, String prefix, List<InverseQ> values) {
    return table
        .with(prefix + "q", Vectors.each(values, InverseQ::q))
        .with(prefix + "q_low", Vectors.each(values, q -> q.high() > 0 ? 1 / q.high() : Double.NaN))
        .with(prefix + "q_high", Vectors.each(values, q -> q.low() > 0 ? 1 / q.low() : Double.NaN))
        .with(prefix + "inv_q", Vectors.each(values, InverseQ::value))
        .with(prefix + "inv_q_low", Vectors.each(values, InverseQ::low))
        .with(prefix + "inv_q_high", Vectors.each(values, InverseQ::high));
  }
}
