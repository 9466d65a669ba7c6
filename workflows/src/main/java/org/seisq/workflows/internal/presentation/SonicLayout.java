package org.seisq.workflows.internal.presentation;

import java.util.List;
import org.seisq.core.Position;
import org.seisq.core.Table;
import org.seisq.estimate.QProfile;
import org.seisq.internal.evidence.Cells;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.sonic.SonicLog;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.report.internal.SonicFigures;
import org.seisq.workflows.internal.outcome.SonicOutcome;

/** A sonic's report, and its Q beside a VSP's. */
final class SonicLayout {
  private SonicLayout() {}

  static Presentation of(SonicOutcome outcome, Draft draft) {
    SonicLog log = outcome.log();
    QProfile profile = outcome.profile();
    Table rows = profile.table();
    Table answer =
        draft.profiles(
            List.of(profile),
            rows.with("frequency_hz", Vectors.tabulate(rows.rowCount(), k -> log.hertz())));
    Table depths = log.table();
    draft.tables.put("sonic", depths);
    draft.streamLas("sonic", site -> ProfileLas.ofSonic(depths, log.hertz(), site));
    draft.note(
        "The P head wave was measured at %s stations, at about %s Hz. Most of each interval is"
            + " common to all depths, so contrasts are surer than the level.",
        log.stations().size(), log.hertz());
    draft.drawings.addAll(
        List.of(
            SonicFigures.tracks(
                depths.numbers("depth_m"),
                new Cells.Ranged(
                    depths.numbers("velocity_m_s"),
                    depths.numbers("velocity_low_m_s"),
                    depths.numbers("velocity_high_m_s")),
                new Cells.Ranged(
                    depths.numbers("inv_q"),
                    depths.numbers("inv_q_low"),
                    depths.numbers("inv_q_high")),
                profile),
            SonicFigures.waveforms(
                Lists.map(log.stations(), s -> s.near().withReceiver(Position.of(0, s.depth()))),
                log.hertz())));
    return draft.finish(
        "sonic",
        "Sonic Q of %s",
        answer,
        Summary.of(
            List.of(profile),
            draft,
            List.of("sonic"),
            List.of(Text.fill("Q and velocity hold at about %s Hz.", log.hertz())),
            words -> words.with("Velocity", Summary.velocities(profile))));
  }

  /** Files a sonic's time-weighted mean over each of a VSP's layers. */
  static void beside(QProfile vsp, double hertz, Table sonic, Draft draft) {
    double[] depths = sonic.numbers("depth_m");
    double[] velocities = sonic.numbers("velocity_m_s");
    Table table =
        vsp.table()
            .select("top_m", "bottom_m", "inv_q", "inv_q_low", "inv_q_high")
            .with("frequency_hz", Vectors.each(vsp.layers(), l -> hertz));
    for (String name : List.of("inv_q", "inv_q_low", "inv_q_high", "frequency_hz")) {
      double[] values = sonic.numbers(name);
      table =
          table.with(
              "sonic_" + name,
              Vectors.each(
                  vsp.layers(),
                  layer -> {
                    double[] weights =
                        Vectors.tabulate(
                            depths.length,
                            i ->
                                depths[i] >= layer.top() && depths[i] < layer.bottom()
                                    ? 1 / velocities[i]
                                    : 0);
                    return Vectors.dot(weights, values) / Vectors.sum(weights);
                  }));
    }
    draft.tables.put("sonic-q", table);
    draft.sections.put("Beside the sonic, each at its own frequency", table);
  }
}
