package org.seisq.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.seisq.benchmarks.PopulationAccuracy;
import org.seisq.benchmarks.scoreboard.Scoreboard;
import org.seisq.benchmarks.scoreboard.Tally;
import org.seisq.benchmarks.scoreboard.Trial;
import org.seisq.internal.math.Vectors;

/** The defaults on a wide population, held to the scores in docs/accuracy.md. */
@Tag("slow")
class ScoreboardTest {
  @Test
  void theTableNamesEachKindAndTheWorstSeedsCanBeRerun(@TempDir Path out) throws IOException {
    assertThat(Scoreboard.table(Scoreboard.modelled(500, 12, List.of())))
        .contains("| 12 surveys |", "| kind array |", "| kind fibre |", "benchmarks/run seed 5");
    assertThat(Scoreboard.rerun(500, List.of("plain"), out)).contains("true_inv_q");
    assertThat(out.resolve("report.html")).isNotEmptyFile();
  }

  @Test
  void aRefusedRunCountsWithItsWholeError() {
    List<Trial> drowned = Scoreboard.modelled(500, 2, List.of("plain", "snr=-60"));
    assertThat(Tally.of(drowned).refused()).isEqualTo(100);
    assertThat(Tally.of(drowned).rms())
        .isCloseTo(
            Vectors.rms(Vectors.each(Tally.of(drowned).layers(), Trial.Layer::truth)),
            within(1e-12));
  }

  @TestFactory
  Stream<DynamicTest> theScoresHold() {
    return AccuracyTest.met(PopulationAccuracy.own());
  }
}
