package org.seisq.tomography;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparse;
import org.seisq.internal.inverse.Operator;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Require;

/** A user's sparse matrix, as the row, column and value of each entry. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Entries(int rows, int columns, int[] row, int[] column, double[] value) implements Operator {
  Entries {
    Require.that(
        row.length == value.length && column.length == value.length,
        "There are %s values, but %s rows and %s columns for them.",
        value.length,
        row.length,
        column.length);
    for (int k = 0; k < value.length; k++) {
      if (row[k] < 0
          || row[k] >= rows
          || column[k] < 0
          || column[k] >= columns
          || !(value[k] >= 0 && Double.isFinite(value[k]))) {
        throw Require.refusal(
            "The entry %s at row %s and column %s is not a length inside a matrix of %s by %s.",
            value[k], row[k], column[k], rows, columns);
      }
    }
    Require.that(Vectors.sum(value) > 0, "No ray crosses any cell.");
  }

  static Entries of(DMatrix matrix) {
    IntStream.Builder rows = IntStream.builder();
    IntStream.Builder columns = IntStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    if (matrix instanceof DMatrixSparse sparse) {
      sparse
          .createCoordinateIterator()
          .forEachRemaining(
              entry -> {
                rows.add(entry.row);
                columns.add(entry.col);
                values.add(entry.value);
              });
    } else {
      // EJML's own conversion would drop a NaN in silence.
      for (int i = 0; i < matrix.getNumRows(); i++) {
        for (int j = 0; j < matrix.getNumCols(); j++) {
          if (matrix.get(i, j) != 0) {
            rows.add(i);
            columns.add(j);
            values.add(matrix.get(i, j));
          }
        }
      }
    }
    return new Entries(
        matrix.getNumRows(),
        matrix.getNumCols(),
        rows.build().toArray(),
        columns.build().toArray(),
        values.build().toArray());
  }

  @Override
  public double[] apply(double[] x) {
    return product(row, rows, column, x);
  }

  @Override
  public double[] adjoint(double[] y) {
    return product(column, columns, row, y);
  }

  private double[] product(int[] to, int size, int[] from, double[] vector) {
    double[] sum = new double[size];
    for (int k = 0; k < value.length; k++) {
      sum[to[k]] += value[k] * vector[from[k]];
    }
    return sum;
  }
}
