package org.seisq.tomography;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.mult.MatrixVectorMult_DSCC;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.seisq.benchmarks.Inputs;
import org.seisq.core.Position;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;

/** The hot paths of tomography. They are in its package because its kernels are not public. */
public class TomographyBenchmarks {
  private static final Grid FINE = Grid.covering(Position.of(0, 0), Position.of(120, 210), 1);
  private static final int SENSORS = 230;

  private static List<Ray> trace(Grid grid, int sensors, boolean curved) {
    RayTracer tracer =
        new RayTracer(
            grid,
            Vectors.tabulate(grid.size(), j -> 1 / (3000 + 5 * grid.centre(j).depth())),
            curved);
    double step = 200.0 / (sensors - 1);
    return Parallel.map(
        sensors * sensors,
        i ->
            tracer.trace(
                Position.of(0, 1.3 + step * Math.floorDiv(i, sensors)),
                Position.of(120, 1.3 + step * (i % sensors))));
  }

  /** Writes the matrix by rows, for the peer. */
  public static void writeMatrix() throws IOException {
    List<Ray> rays = trace(FINE, SENSORS, false);
    Inputs.save("counts.f64", Vectors.each(rays, r -> r.cells().length));
    Inputs.save(
        "cells.f64",
        rays.stream().flatMapToDouble(r -> Arrays.stream(r.cells()).asDoubleStream()).toArray());
    Inputs.save(
        "lengths.f64", rays.stream().flatMapToDouble(r -> Arrays.stream(r.lengths())).toArray());
    Inputs.save("times.f64", Vectors.each(rays, Ray::seconds));
  }

  /** Rays with ten million entries. */
  @State(Scope.Benchmark)
  public static class Matrix {
    final List<Ray> rays = trace(FINE, SENSORS, false);
    final double[] times = Vectors.each(rays, Ray::seconds);
    final LinearProblem problem =
        new LinearProblem(
            FINE,
            new RayMatrix(rays, Vectors.tabulate(FINE.size(), j -> 1)),
            times,
            Vectors.tabulate(times.length, i -> 1));
    final Sweep sirt = Sweep.of(problem);
    final double[] start = problem.uniform();
  }

  /** The same in EJML's storage. */
  @State(Scope.Benchmark)
  public static class Ejml {
    final DMatrixSparseCSC matrix = new DMatrixSparseCSC(1, 1);
    double[] rowSums = {};
    double[] coverage = {};

    @Setup
    public void convert(Matrix in) {
      DMatrixSparseTriplet entries =
          new DMatrixSparseTriplet(in.times.length, FINE.size(), 11_000_000);
      for (int i = 0; i < in.times.length; i++) {
        Ray ray = in.rays.get(i);
        for (int j = 0; j < ray.cells().length; j++) {
          entries.addItem(i, ray.cells()[j], ray.lengths()[j]);
        }
      }
      DConvertMatrixStruct.convert(entries, matrix);
      rowSums = in.problem.rowSums();
      coverage = in.problem.matrix().adjoint(in.problem.weights());
    }
  }

  /** As many bytes as the matrix has. */
  @State(Scope.Benchmark)
  public static class Memory {
    final int[] words = new Random(1).ints(15_000_000).toArray();
  }

  @Benchmark
  public double rays() {
    return Stats.mean(
        trace(Grid.covering(Position.of(0, 0), Position.of(120, 210), 3), 70, true), Ray::seconds);
  }

  @Benchmark
  public double sirt(Matrix in) {
    return Stats.deviation(in.sirt.step(in.start, 1));
  }

  @Benchmark
  public double sirtInEjml(Matrix in, Ejml ejml) {
    double[] residuals = new double[in.times.length];
    double[] pull = new double[FINE.size()];
    MatrixVectorMult_DSCC.mult(ejml.matrix, in.start, 0, residuals, 0);
    Arrays.setAll(residuals, i -> (in.times[i] - residuals[i]) / ejml.rowSums[i]);
    MatrixVectorMult_DSCC.mult(residuals, 0, ejml.matrix, pull, 0);
    return Stats.deviation(
        Vectors.tabulate(
            pull.length,
            j -> in.start[j] + (ejml.coverage[j] > 0 ? pull[j] / ejml.coverage[j] : 0)));
  }

  @Benchmark
  public double readMemory(Memory in) {
    int block = in.words.length / 8;
    return Parallel.map(
            8,
            b -> {
              int sum = 0;
              for (int i = b * block; i < (b + 1) * block; i++) {
                sum += in.words[i];
              }
              return sum;
            })
        .hashCode();
  }
}
