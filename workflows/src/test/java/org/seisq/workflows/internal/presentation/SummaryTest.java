package org.seisq.workflows.internal.presentation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seisq.core.Table;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;

class SummaryTest {
  @ParameterizedTest
  @CsvSource({
    "0.0204,0.004,Q 49 (41 to 61)",
    "0.009,0.011,Q above 50",
    "-0.004,0.024,Q above 50",
    "-0.02,0.005,Negative: 1/Q -0.02",
    "NaN,NaN,No estimate"
  })
  void anEstimateIsWordedAsFarAsItGoes(double value, double halfWidth, String words) {
    assertThat(Summary.q(InverseQ.of(value, halfWidth))).isEqualTo(words);
  }

  @Test
  void averageQIsWeightedByTwoWayTimeFromTheSurface() {
    Table table =
        TimeTable.of(
            QProfile.of(
                "joint",
                List.of(
                    LayerQ.of(200, 500, InverseQ.of(0.01, 0.002)).withVelocity(2000),
                    LayerQ.of(500, 1250, InverseQ.of(0.04, 0.002)).withVelocity(3000))));
    assertThat(table.numbers("top_s")).containsExactly(new double[] {0.2, 0.5}, within(1e-12));
    assertThat(table.numbers("average_q")).containsExactly(new double[] {100, 40}, within(1e-9));
    assertThat(table.numbers("average_inv_q_high")[1])
        .isCloseTo(0.025 + 0.002 / Math.sqrt(2), within(1e-9));
  }
}
