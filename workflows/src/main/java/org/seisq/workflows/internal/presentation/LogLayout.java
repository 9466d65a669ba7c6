package org.seisq.workflows.internal.presentation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.seisq.core.Table;
import org.seisq.internal.text.Text;
import org.seisq.report.internal.LogFigures;
import org.seisq.welllog.Transmission;
import org.seisq.workflows.internal.outcome.LogOutcome;

/** An attenuation log's report. */
final class LogLayout {
  private LogLayout() {}

  static Presentation of(LogOutcome outcome, Draft draft) {
    Table answer = draft.profiles(List.of(outcome.profile()), outcome.profile().table());
    draft.note(
        "The table gives layer means of the attenuation log. It is the apparent attenuation of"
            + " layering, not absorption, and its fast and slow beds nearly cancel in a mean: read"
            + " the log itself.");
    Table log = outcome.log().table();
    Table correlation = Table.empty().with("lag_m", outcome.lags());
    Map<String, double[]> curves = new LinkedHashMap<>();
    double[] ofVelocity = {};
    for (LogOutcome.Transmitted each : outcome.transmissions()) {
      String name = Text.label(each.kind());
      curves.put(name, each.correlation());
      correlation = correlation.with(name, each.correlation());
      log = log.with("transmission_" + name, each.coefficients());
      ofVelocity = each.kind() == Transmission.VELOCITY ? each.coefficients() : ofVelocity;
    }
    Table marked =
        log.with(
            "amplifying",
            Arrays.stream(ofVelocity)
                .mapToObj(t -> Double.isNaN(t) ? "" : Boolean.toString(t > 1))
                .toList());
    draft.tables.put(
        "log", outcome.shale().map(volume -> marked.with("shale_volume", volume)).orElse(marked));
    draft.tables.put("correlation", correlation);
    draft.drawings.addAll(
        List.of(
            LogFigures.tracks(outcome.log(), ofVelocity, outcome.shale()),
            LogFigures.correlation(outcome.lags(), curves)));
    return draft.finish(
        "log",
        "Attenuation log of %s",
        answer,
        new Summary(
            List.of("tracks"),
            List.of(
                "This is the apparent attenuation of layering, not absorption. Fast and slow beds"
                    + " nearly cancel in a mean, so read the log itself.",
                Text.fill("The Backus length is %s m.", outcome.log().length())),
            Table.empty()
                .with("Depth", Summary.each(outcome.profile(), Summary::depths))
                .with(
                    "Mean apparent 1/Q",
                    Summary.each(
                        outcome.profile(), l -> Summary.amount(l.inverseQ().value(), 2, "")))
                .with("Velocity", Summary.velocities(outcome.profile())),
            List.of("log")));
  }
}
