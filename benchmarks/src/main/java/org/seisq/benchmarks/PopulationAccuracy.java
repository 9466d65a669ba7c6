package org.seisq.benchmarks;

import java.util.List;
import org.seisq.benchmarks.scoreboard.Scoreboard;
import org.seisq.benchmarks.scoreboard.Tally;

/** The scoreboard's figures in the accuracy table, on seeds that no constant was chosen on. */
public final class PopulationAccuracy {
  private PopulationAccuracy() {}

  /** Scores SeisQ's own population, which needs no shared data. */
  public static List<Score> own() {
    Tally all = Tally.of(Scoreboard.modelled(500, 200, List.of()));
    String name = "200 of the population";
    return List.of(
        Score.atMost(name, "median error in 1/Q", all.medianError(), 0.0045),
        Score.atMost(name, "median half-width", all.halfWidth(), 0.014),
        Score.atMost(name, "layers doubted, %", all.doubted(), 36),
        Score.atMost(name, "layers refused, %", all.refused(), 3),
        Score.atMost(name, "undoubted layers that miss, %", all.missed(1), 12),
        Score.atMost(name, "undoubted layers that miss by two half-widths, %", all.missed(2), 2.5));
  }
}
