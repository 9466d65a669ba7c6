package org.seisq.workflows.internal.presentation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.seisq.core.Table;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.report.internal.ProfileFigures;
import org.seisq.workflows.internal.outcome.PlanOutcome;
import org.seisq.workflows.internal.outcome.PlanOutcome.Forecast;

/** A plan's report: which layers would be resolved, how thin they may be, and what helps most. */
final class PlanLayout {
  /** A change of so many half-widths is seen four times in five. */
  private static final double SEEN = 1.43;

  private PlanLayout() {}

  static Presentation of(PlanOutcome plan, Draft draft) {
    QProfile ideal = plan.planned().ideal();
    QProfile real = plan.planned().real();
    Table rows =
        ideal
            .table()
            .select("top_m", "bottom_m", "inv_q", "inv_q_low", "inv_q_high", "q", "velocity_m_s")
            .with("real_inv_q_low", Vectors.each(real.layers(), l -> l.inverseQ().low()))
            .with("real_inv_q_high", Vectors.each(real.layers(), l -> l.inverseQ().high()))
            .with("thinnest_m", Vectors.each(ideal.layers(), l -> thinnest(l, plan)))
            .with("real_thinnest_m", Vectors.each(real.layers(), l -> thinnest(l, plan)));
    Table words =
        Table.empty()
            .with("Depth", Summary.each(real, Summary::depths))
            .with("With real scatter", Summary.each(real, l -> Summary.q(l.inverseQ())))
            .with("Ideal", Summary.each(ideal, l -> Summary.q(l.inverseQ())))
            .with(
                "Resolved",
                verdicts(
                    plan.planned(),
                    l -> l.inverseQ().halfWidth() <= Verdict.ROUGH * l.inverseQ().value()));
    if (plan.change().isPresent()) {
      Forecast change = plan.change().get();
      rows =
          rows.with("d_inv_q", change.ideal().inverseQ())
              .with(
                  "d_inv_q_half_width",
                  Vectors.each(change.ideal().layers(), l -> l.inverseQ().halfWidth()))
              .with(
                  "real_d_inv_q_half_width",
                  Vectors.each(change.real().layers(), l -> l.inverseQ().halfWidth()));
      words =
          words.with(
              Text.fill("A change of %s%% seen", plan.percent()).replace("%%", "%"),
              verdicts(
                  change, l -> SEEN * l.inverseQ().halfWidth() <= Math.abs(l.inverseQ().value())));
    }
    List<Map.Entry<String, Forecast>> ways =
        Lists.sorted(
            List.copyOf(plan.gains().entrySet()), way -> share(way.getValue().real(), real));
    Table helps =
        Table.empty()
            .with("change", Lists.map(ways, Map.Entry::getKey))
            .with("interval_ratio", Vectors.each(ways, way -> share(way.getValue().ideal(), ideal)))
            .with(
                "real_interval_ratio",
                Vectors.each(ways, way -> share(way.getValue().real(), real)));
    List<String> sentences = sentences(plan, ways.get(0));
    sentences.forEach(sentence -> draft.note("%s", sentence));
    draft.tables.put("profile", rows);
    draft.tables.put("what-helps", helps);
    draft.sections.put("What helps: each change's intervals over the plan's", helps);
    draft.drawings.add(ProfileFigures.profile(List.of(real, ideal), Optional.empty()));
    return draft.finish(
        "plan",
        "A VSP planned over %s",
        rows,
        new Summary(List.of("profile"), sentences, words, List.of("joint")));
  }

  private static List<String> verdicts(Forecast forecast, Predicate<LayerQ> good) {
    return Lists.tabulate(
        forecast.real().layers().size(),
        k ->
            good.test(forecast.real().layers().get(k))
                ? "Yes"
                : good.test(forecast.ideal().layers().get(k)) ? "Only with ideal coupling" : "No");
  }

  /** A slope's error falls as its length to the power 1.5, and needs three levels. */
  private static double thinnest(LayerQ layer, PlanOutcome plan) {
    InverseQ q = layer.inverseQ();
    return Text.rounded(
        Math.max(
            2 * plan.spacing(),
            (layer.bottom() - layer.top())
                * Math.pow(q.halfWidth() / (Verdict.ROUGH * q.value()), 2 / 3.0)),
        2);
  }

  /**
   * Returns the geometric mean of one profile's intervals over another's. One with no estimate
   * counts as any Q at all.
   */
  private static double share(QProfile changed, QProfile planned) {
    ToDoubleFunction<QProfile> mean =
        p ->
            Stats.mean(
                p.layers(), l -> l.inverseQ().isPresent() ? Math.log(l.inverseQ().halfWidth()) : 0);
    return Math.exp(mean.applyAsDouble(changed) - mean.applyAsDouble(planned));
  }

  private static List<String> sentences(PlanOutcome plan, Map.Entry<String, Forecast> best) {
    Forecast planned = plan.planned();
    if (planned.ideal().layers().stream().noneMatch(l -> l.inverseQ().isPresent())) {
      return List.of(
          "This survey would give no Q: the pulse is lost in the noise, or the layers hold too few"
              + " levels.");
    }
    Function<QProfile, String> resolved =
        p ->
            Text.fill(
                "%s of %s layers would be resolved, and the thinnest that could be is about %s m",
                Lists.filter(
                        p.layers(),
                        l -> l.inverseQ().halfWidth() <= Verdict.ROUGH * l.inverseQ().value())
                    .size(),
                p.layers().size(),
                Vectors.min(p.layers(), l -> thinnest(l, plan)));
    double ratio = share(best.getValue().real(), planned.real());
    return List.of(
        Text.fill("With the scatter of %s, %s.", plan.like(), resolved.apply(planned.real())),
        Text.fill("With ideal coupling, %s.", resolved.apply(planned.ideal())),
        ratio < 0.95
            ? Text.fill(
                "What helps most is %s, which would make the real intervals %s times as wide.",
                best.getKey(), Text.rounded(ratio, 2))
            : "More levels, more shots and a higher band would all help little: choose thicker"
                + " layers.",
        "A layer is resolved if its 1/Q is known to within half of itself.");
  }
}
