package org.seisq.internal.inverse;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.seisq.internal.math.Vectors;

/** The solver for problems too large to factorise: it needs only each operator's two products. */
public final class ConjugateGradients {
  /** The steps end once the gradient's square has fallen to this share of its greatest. */
  private static final double CONVERGED = 1e-8;

  /** Single steps gain unevenly, so they are judged so many at a time. */
  private static final int RUN = 4;

  private ConjugateGradients() {}

  /** An approximate inverse of the normal matrix. */
  public interface Preconditioner {
    /** Fills z with that inverse times r. */
    void solve(double[] r, double[] z);
  }

  /**
   * Moves x towards the least sum of some misfits, in at most so many steps.
   *
   * @param leastGain the steps end when they lower the sum by under this share of it
   * @param preconditioner is given the first direction of descent
   */
  public static void minimise(
      List<Misfit> terms,
      double[] x,
      int steps,
      double leastGain,
      Function<double[], Preconditioner> preconditioner) {
    double[] r = new double[x.length];
    double sum = 0;
    for (Misfit term : terms) {
      double[] residuals = new double[term.data().length];
      Vectors.addScaled(
          r, term.operator().backproject(x, term.data(), term.weights(), residuals), 1);
      sum += term.of(residuals);
    }
    Preconditioner inverse = preconditioner.apply(r);
    double[] z = new double[x.length];
    double[] direction = new double[x.length];
    double[] change = new double[x.length];
    double last = 1;
    double greatest = 0;
    double before = sum;
    for (int step = 1; step <= steps; step++) {

      inverse.solve(r, z);
      double size = Vectors.dot(r, z);
      greatest = Math.max(greatest, size);
      if (!(size > CONVERGED * greatest)) {
        break;
      }
      Vectors.addScaled(z, direction, size / last);
      System.arraycopy(z, 0, direction, 0, z.length);
      last = size;
      Arrays.fill(change, 0);
      terms.forEach(term -> term.operator().addNormalProduct(direction, term.weights(), change));
      double length = size / Vectors.dot(direction, change);
      if (!(length > 0 && Double.isFinite(length))) {
        break;
      }
      Vectors.addScaled(x, direction, length);
      Vectors.addScaled(r, change, -length);
      sum -= length * size;
      if (step % RUN == 0) {
        if (before - sum < leastGain * sum) {
          break;
        }
        before = sum;
      }
    }
  }
}
