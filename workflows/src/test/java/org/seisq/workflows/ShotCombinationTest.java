package org.seisq.workflows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.seisq.estimate.Flag;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.errors.Covariance;
import org.seisq.internal.errors.ErrorTerm;
import org.seisq.internal.errors.Estimate;
import org.seisq.internal.layers.ShotMerge;
import org.seisq.internal.layers.ShotSum;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.text.internal.Json;
import org.seisq.workflows.internal.outcome.ShotsOutcome;

class ShotCombinationTest {
  /** Combines shots whose noise has a half-width of 0.004, and which share an error of 0.001. */
  private static LayerQ combined(double... values) {
    List<ShotsOutcome.Shot> shots =
        (Lists.tabulate(
            values.length,
            i -> {
              Estimate estimate =
                  Estimate.of(values[i])
                      .plus(ErrorTerm.NOISE, Covariance.ofHalfWidths(0.004))
                      .plus(ErrorTerm.WINDOW_CHOICE, Covariance.ofShift(0.001));
              QProfile profile =
                  estimate.applyTo(
                      QProfile.of("any", List.of(LayerQ.of(0, 100, InverseQ.of(values[i], 1)))));
              // The budget must survive the store.
              return new ShotsOutcome.Shot(
                  i,
                  i,
                  "",
                  List.of(Stored.parse(Json.format(Stored.of(profile))).profile()),
                  List.of(),
                  new TreeMap<>());
            }));
    return ShotCombination.of(shots, shots).get(0).profile().layers().get(0);
  }

  @Test
  void noiseAveragesDownAndWhatShotsShareDoesNot() {
    assertThat(combined(0.02).inverseQ().halfWidth())
        .isCloseTo(Math.hypot(0.004, 0.001), within(1e-9));
    assertThat(combined(Vectors.tabulate(16, i -> 0.02)).inverseQ().halfWidth())
        .isCloseTo(Math.hypot(0.001, 0.001), within(1e-9));
  }

  @Test
  void shotsThatDisagreeGiveAboutStudentsIntervalAndAnEmptyOneIsPassedOver() {
    InverseQ q = combined(0.01, 0.03, Double.NaN, 0.05, 0.01, 0.03, 0.05).inverseQ();
    assertThat(q.value()).isCloseTo(0.03, within(1e-9));
    double student =
        2.571 * Stats.deviation(new double[] {0.01, 0.03, 0.05, 0.01, 0.03, 0.05}) / Math.sqrt(6);
    assertThat(q.halfWidth()).isCloseTo(student, within(0.1 * student));
  }

  @Test
  void aFlaggedShotIsLeftOutUnlessAllAreAndThenItsFlagIsCarried() {
    QProfile sound = QProfile.of("any", List.of(LayerQ.of(0, 100, InverseQ.of(0.02, 0.004))));
    QProfile wrong =
        QProfile.of("any", List.of(LayerQ.of(0, 100, InverseQ.of(0.09, 0.001))))
            .withFlag(Flag.OTHER_WAVE);
    LayerQ mixed = ShotMerge.of(List.of(wrong, sound, wrong)).layers().get(0);
    assertThat(mixed.inverseQ().value()).isCloseTo(0.02, within(1e-12));
    assertThat(mixed.flags()).isEmpty();
    assertThat(ShotMerge.of(List.of(wrong, wrong)).layers().get(0).flags())
        .containsExactly(Flag.OTHER_WAVE);
  }

  @Property(tries = 50, seed = "1")
  void shotsThatAgreeAreNeverWorseThanTheBestAlone(@ForAll long seed) {
    Random random = new Random(seed);
    List<Estimate> shots =
        Lists.tabulate(
            2 + random.nextInt(8),
            i ->
                Estimate.of(0.02)
                    .plus(ErrorTerm.NOISE, Covariance.ofHalfWidths(random.nextDouble(1e-4, 0.01)))
                    .plus(
                        ErrorTerm.WINDOW_CHOICE,
                        Covariance.ofShift(random.nextDouble(1e-4, 0.01))));
    assertThat(new ShotSum(shots).estimate().halfWidth(0))
        .isLessThanOrEqualTo(Vectors.min(shots, s -> s.halfWidth(0)) * 1.001);
  }
}
