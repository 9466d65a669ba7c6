package org.seisq.tomography;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.seisq.core.Position;
import org.seisq.internal.inverse.Centred;
import org.seisq.internal.inverse.DenseOperator;
import org.seisq.internal.inverse.Differences;
import org.seisq.internal.inverse.Misfit;
import org.seisq.internal.inverse.Operator;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;

/** The one test that every operator must pass. It is here, where all of them can be seen. */
class AdjointTest {
  private static DenseOperator dense(Random random, int rows, int columns) {
    return new DenseOperator(
        Stream.generate(() -> random.doubles(columns, -1, 1).map(v -> v < 0 ? 0 : v).toArray())
            .limit(rows)
            .toArray(double[][]::new));
  }

  private static RayMatrix rays(Random random, int rows, int columns) {
    return new RayMatrix(
        Lists.tabulate(
            rows,
            i -> {
              int[] cells = random.ints(4, 0, columns).distinct().toArray();
              return new Ray(cells, random.doubles(cells.length).toArray(), 0);
            }),
        random.doubles(columns, 0.5, 2).toArray());
  }

  @Property(tries = 60, seed = "1")
  void everyOperatorHasItsAdjoint(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 30) int rows,
      @ForAll @IntRange(min = 1, max = 12) int columns) {
    Random random = new Random(seed);
    Misfit term =
        new Misfit(
            rays(random, rows, columns), new double[rows], random.doubles(rows, 0.1, 1).toArray());
    Grid grid = Grid.covering(Position.of(0, 0), Position.of(columns, rows), 1);
    Stream.of(
            new AlongBeds(grid, grid.alongX(), random.nextDouble(-1, 1)),
            new SensorGains(
                    random.ints(rows, 1, 4).toArray(), random.ints(rows, 4, 7).toArray(), 6, 0.3)
                .freeIn(term)
                .operator(),
            dense(random, rows, columns),
            new Entries(
                rows,
                columns,
                random.ints(20, 0, rows).toArray(),
                random.ints(20, 0, columns).toArray(),
                random.doubles(20).toArray()),
            term.operator(),
            Centred.withFreeConstant(term).operator(),
            Differences.values(columns, random.ints(rows, 0, columns)),
            Differences.between(columns, random.ints(rows, 0, columns), j -> (3 * j + 1) % columns))
        .forEach(g -> check(g, random));
  }

  @Test
  void noOperatorIsLeftOutOfThatTest() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of(System.getProperty("seisq.root", "..")))) {
      List<String> operators = new ArrayList<>();
      for (Path file : files.filter(p -> p.toString().matches(".*main.java.*\\.java")).toList()) {
        if (Files.readString(file).contains("implements Operator")) {
          operators.add(file.getFileName().toString());
        }
      }
      assertThat(operators)
          .containsExactlyInAnyOrder(
              "AlongBeds.java",
              "SensorGains.java",
              "Centred.java",
              "DenseOperator.java",
              "Differences.java",
              "Entries.java",
              "RayMatrix.java");
    }
  }

  /**
   * Checks ⟨G x, y⟩ = ⟨x, Gᵀ y⟩, and that the operator's shortcuts agree with those two products.
   */
  private static void check(Operator g, Random random) {
    double[] x = random.doubles(g.columns(), -1, 1).toArray();
    double[] y = random.doubles(g.rows(), -1, 1).toArray();
    double[] w = random.doubles(g.rows(), 0.1, 2).toArray();
    double[] gx = g.apply(x);
    assertThat(Vectors.dot(gx, y)).isCloseTo(Vectors.dot(x, g.adjoint(y)), within(1e-9));
    assertThat(g.backproject(x, y, w, new double[g.rows()]))
        .containsExactly(
            g.adjoint(Vectors.tabulate(w.length, i -> w[i] * (y[i] - gx[i]))), within(1e-9));
    double[] product = new double[x.length];
    g.addNormalProduct(x, w, product);
    assertThat(product)
        .containsExactly(g.adjoint(Vectors.tabulate(w.length, i -> w[i] * gx[i])), within(1e-9));
    double[][] lower = new double[x.length][x.length];
    g.addNormal(w, lower);
    double form =
        Vectors.sum(
            x.length, j -> Vectors.sum(j + 1, k -> (j == k ? 1 : 2) * lower[j][k] * x[j] * x[k]));
    assertThat(form).isCloseTo(Vectors.sum(w.length, i -> w[i] * gx[i] * gx[i]), within(1e-8));
  }
}
