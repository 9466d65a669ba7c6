package org.seisq.internal.mixed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.seisq.internal.errors.ErrorTerm;
import org.seisq.internal.inverse.NormalEquations;
import org.seisq.internal.math.Vectors;

/** The linear-cost algebra against the same model written as dense matrices. */
class MixedModelTest {
  private static final int COUNT = 30;

  private static Readings readings(Random random, double[] values, double length) {
    double[] places = random.doubles(COUNT, 0, 10).sorted().toArray();
    double[][] rows =
        Arrays.stream(places).mapToObj(t -> new double[] {1, t}).toArray(double[][]::new);
    double[] variances = random.doubles(COUNT, 0.5, 2).toArray();
    return new Readings(
        rows,
        values,
        variances,
        variances,
        random.doubles(COUNT, 0.5, 2).toArray(),
        places,
        length);
  }

  @Property(tries = 20, seed = "1")
  void theKalmanFilterIsTheInverseOfTheExponentialCovariance(@ForAll long seed) {
    Random random = new Random(seed);
    Readings data = readings(random, random.doubles(COUNT).toArray(), 0.7);
    ReadingErrors errors = new ReadingErrors(data, 4, 0.7);
    double[][] dense = new double[COUNT][COUNT];
    for (int i = 0; i < COUNT; i++) {
      for (int j = 0; j < COUNT; j++) {
        dense[i][j] =
            (i == j ? data.variances()[i] + data.roughness()[i] : 0)
                + 3
                    * Math.sqrt(data.roughness()[i] * data.roughness()[j])
                    * Math.exp(-Math.abs(data.places()[i] - data.places()[j]) / 0.7);
      }
    }
    NormalEquations equations = new NormalEquations(COUNT);
    equations.addGathered(dense, data.values());
    NormalEquations.Solution solved = equations.solve();
    assertThat(errors.weighted(new double[2], 1)).containsExactly(solved.values(), within(1e-8));
    assertThat(errors.precisions())
        .containsExactly(Vectors.tabulate(COUNT, solved::variance), within(1e-8));
    assertThat(errors.logDeterminant()).isCloseTo(solved.logDeterminant(), within(1e-8));
  }

  @Property(tries = 10, seed = "2")
  void aCertainAnomalyIsTheSameAsATermOfItsSize(@ForAll long seed) {
    Random random = new Random(seed);
    Readings data = readings(random, random.doubles(COUNT, -3, 3).toArray(), 0);
    ReadingErrors errors = new ReadingErrors(data, 1, 0);
    List<Term> terms = List.of(Term.of(ErrorTerm.NOISE, 1, 1), Term.of(ErrorTerm.DIP, 1, 1));
    Conditional byAnomaly =
        new Conditional(
            errors,
            terms,
            new double[] {100, 0.03},
            List.of(new Anomaly(1, 2, 0, 0.04, 1e12)),
            1,
            1);
    Conditional byTerm = new Conditional(errors, terms, new double[] {100, 0.05}, List.of(), 1, 1);
    assertThat(byAnomaly.values()).containsExactly(byTerm.values(), within(1e-7));
    assertThat(byAnomaly.deviance + 2 * Math.log(1e12)).isCloseTo(byTerm.deviance, within(1e-6));
  }

  @Test
  void aSlopesIntervalCoversRippleThatTheVariancesLeaveOut() {
    Random random = new Random(3);
    double[] places = Vectors.tabulate(80, i -> 0.25 * i);
    double[] ones = Vectors.map(places, t -> 1);
    long covered =
        IntStream.range(0, 300)
            .filter(
                draw -> {
                  double[] values = new double[places.length];
                  double ripple = random.nextGaussian();
                  for (int i = 0; i < values.length; i++) {
                    ripple = 0.7 * ripple + Math.sqrt(1 - 0.49) * random.nextGaussian();
                    values[i] = 2 * places[i] + 5 * ripple + 2 * random.nextGaussian();
                  }
                  Readings data =
                      new Readings(
                          Arrays.stream(places)
                              .mapToObj(t -> new double[] {1, t})
                              .toArray(double[][]::new),
                          values,
                          ones,
                          ones,
                          ones,
                          places,
                          0,
                          0.25,
                          0.5,
                          1);
                  return MixedModel.likeliest(
                          data, List.of(Term.of(ErrorTerm.NOISE, 2, 1e4)), List.of(), 2, null)
                      .averaged()
                      .estimate(List.of(new double[] {0, 1}))
                      .interval(0)
                      .covers(2);
                })
            .count();
    assertThat(covered).isBetween(270L, 297L);
  }
}
