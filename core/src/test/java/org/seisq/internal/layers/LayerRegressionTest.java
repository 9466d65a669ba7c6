package org.seisq.internal.layers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.seisq.conditioning.Conditioning;
import org.seisq.conditioning.Level;
import org.seisq.core.Layers;
import org.seisq.internal.errors.ErrorTerm;
import org.seisq.internal.errors.Estimate;
import org.seisq.internal.math.Vectors;
import org.seisq.model.EarthModel;
import org.seisq.model.VspModeller;

class LayerRegressionTest {
  private static final LayeredSurvey SURVEY =
      new LayeredSurvey(
          Conditioning.withDefaults()
              .apply(
                  VspModeller.withDefaults()
                      .withMultiples(false)
                      .model(
                          EarthModel.of(new double[] {0}, new double[] {2500}).withInverseQ(1e-3))),
          Layers.of(200, 500, 800),
          false);
  private static final double SIGMA = 1e-4;

  /** t* for slopes of 0.04 and 0.01 at 2500 m/s, plus an error at each level. */
  private static LayerRegression.Fit fit(IntToDoubleFunction error, double noiseShare) {
    double[] z = Vectors.each(SURVEY.levels, Level::depth);
    double[] tStar =
        Vectors.tabulate(
            z.length,
            i ->
                (0.04 * Math.min(z[i], 500) + 0.01 * Math.max(0, z[i] - 500)) / 2500
                    + error.applyAsDouble(i));
    return new LayerRegression(SURVEY)
        .fit(
            new TStars(tStar, Vectors.map(z, v -> SIGMA * SIGMA), Vectors.map(z, v -> noiseShare)));
  }

  @Test
  void exactValuesGiveTheSlopesAndOneWildLevelHardlyMovesThem() {
    assertThat(fit(i -> 0, 1).slopes().values())
        .containsExactly(new double[] {0.04, 0.01}, within(1e-4));
    assertThat(fit(i -> i == 2 ? 50 * SIGMA : 0, 1).slopes().values())
        .containsExactly(new double[] {0.04, 0.01}, within(2e-4));
  }

  @Test
  void intervalsCoverScatterThatTheVariancesLeaveOut() {
    Random random = new Random(1);
    long covered =
        IntStream.range(0, 200)
            .mapToObj(n -> fit(i -> 4 * SIGMA * random.nextGaussian(), 1).slopes())
            .filter(e -> Math.abs(e.values()[0] - 0.04) < e.halfWidth(0))
            .count();
    assertThat(covered).isBetween(184L, 199L);
  }

  /** A two-level tool in rock of 1/Q 0.02, under a source that drifts by 0.004 s of t*. */
  private static LayerRegression.Fit drifting(double sigma) {
    LayeredSurvey survey =
        new LayeredSurvey(
            Conditioning.withDefaults()
                .apply(
                    VspModeller.withDefaults()
                        .withMultiples(false)
                        .withLevels(200, 15, 40)
                        .model(
                            EarthModel.of(new double[] {0}, new double[] {2500}).withInverseQ(1e-3))
                        .map(t -> t.withRecord((t.number() - 1) / 2))),
            Layers.of(200, 785),
            false);
    double[] tStar =
        Vectors.tabulate(
            40,
            i ->
                0.02 * survey.levels.get(i).depth() / 2500
                    + 0.004 * Math.floorDiv(i, 2) / 19
                    + sigma * (i % 4 % 3 == 0 ? 1 : -1));
    return new LayerRegression(survey)
        .fit(new TStars(tStar, Vectors.map(tStar, v -> sigma * sigma), Vectors.map(tStar, v -> 1)));
  }

  @Test
  void aDriftThatTwoSondesCannotTellFromTheirOwnDifferenceIsInsideTheInterval() {
    assertThat(drifting(1e-4).slopes().interval(0).covers(0.02)).isTrue();
    assertThat(drifting(2e-5).slopes().interval(0).covers(0.02)).isTrue();
    assertThat(drifting(2e-5).slopes().terms().get(ErrorTerm.SHOT_VARIATION).at(0, 0))
        .isGreaterThan(drifting(2e-5).slopes().terms().get(ErrorTerm.NOISE).at(0, 0));
  }

  @Test
  void onlyNoiseIsIndependentBetweenShots() {
    double[] errors = new Random(2).doubles(41, -SIGMA, SIGMA).toArray();
    Estimate noisy = fit(i -> errors[i], 1).slopes();
    Estimate spoilt = fit(i -> errors[i], 0.25).slopes();
    assertThat(spoilt.halfWidth(0)).isCloseTo(noisy.halfWidth(0), within(1e-12));
    assertThat(
            spoilt.terms().get(ErrorTerm.NOISE).at(0, 0)
                / noisy.terms().get(ErrorTerm.NOISE).at(0, 0))
        .isCloseTo(0.25, within(1e-9));
  }
}
