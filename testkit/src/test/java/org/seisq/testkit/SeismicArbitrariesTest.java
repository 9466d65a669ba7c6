package org.seisq.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;
import org.seisq.core.WellLog;

/** A failing case must come back small. */
class SeismicArbitrariesTest {
  /** Returns what jqwik shrinks a case with some fault to. */
  private static <T> T shrunk(Arbitrary<T> arbitrary, Predicate<T> fault) {
    Random random = new Random(1);
    Shrinkable<T> least =
        Stream.generate(() -> arbitrary.generator(1000).next(random))
            .filter(s -> fault.test(s.value()))
            .findFirst()
            .orElseThrow();
    while (true) {
      ShrinkingDistance size = least.distance();
      Optional<Shrinkable<T>> smaller =
          least
              .shrink()
              .filter(s -> s.distance().compareTo(size) < 0 && fault.test(s.value()))
              .findFirst();
      if (smaller.isEmpty()) {
        return least.value();
      }
      least = smaller.get();
    }
  }

  @Example
  void eachShrinksToItsLeastFailingCase() {
    assertThat(
            shrunk(
                    SeismicArbitraries.traces(),
                    t -> Arrays.stream(t.samples()).anyMatch(v -> v > 500))
                .samples())
        .containsExactly(501);
    assertThat(shrunk(SeismicArbitraries.spectra(), s -> s.size() > 4).amplitudes())
        .containsExactly(new double[5]);
    assertThat(shrunk(SeismicArbitraries.gathers(), g -> g.size() > 2).samples())
        .isEqualTo(new double[3][1]);
    assertThat(
            shrunk(SeismicArbitraries.logs(), log -> log.size() > 3)
                .values(WellLog.Curve.P_VELOCITY))
        .containsExactly(1500, 1500, 1500, 1500);
    assertThat(
            shrunk(SeismicArbitraries.rayTables(), rays -> rays.rowCount() > 5).numbers("pick_s"))
        .hasSize(6)
        .containsOnly(50.0 / 2000);
  }
}
