package org.seisq.internal.mixed;

import java.util.Arrays;
import java.util.List;
import org.seisq.internal.inverse.NormalEquations;
import org.seisq.internal.math.Vectors;

/**
 * A mixed model solved at one size of each variance, and averaged over its anomalies.
 *
 * <p>All the readings' variances share one more factor, which is integrated out. Each anomaly is a
 * change of rank one, so it needs no new factorisation.
 */
final class Conditional {
  /** The degrees of freedom of the belief that the measured variances are right as they stand. */
  private static final double PRIOR_FREEDOM = 2;

  final ReadingErrors errors;
  final NormalEquations.Solution solution;

  /**
   * The factor on the readings' variances that the fit shows, and that its priors were weighed
   * against.
   */
  final double scale;

  final double assumed;
  final double deviance;
  final double freedom;

  /** Each anomaly's probability, its likeliest amount, and that one's variance before scaling. */
  final double[] chances;

  final double[] amounts;
  final double[] spreads;

  private final List<Anomaly> anomalies;

  /**
   * The prior as a chain: each unknown, less a share of the one before, has a precision of its own.
   */
  private final double[] shares;

  final double[] precisions;

  /**
   * Solves it with each term's standard deviation, of which so many unknowns have no real prior.
   */
  Conditional(
      ReadingErrors errors,
      List<Term> terms,
      double[] sizes,
      List<Anomaly> anomalies,
      int free,
      double assumed) {
    this.errors = errors;
    this.anomalies = anomalies;
    this.assumed = assumed;
    int p = errors.products.length - 1;
    shares = new double[p];
    precisions = new double[p];
    double[][] prior = new double[p][p];
    for (int t = 0, j = 0; t < sizes.length; t++) {
      Term term = terms.get(t);
      for (int k = 0; k < term.count(); k++, j++) {
        double carry = term.carries()[k];
        precisions[j] = assumed / (sizes[t] * sizes[t] * (1 - carry * carry));
        prior[j][j] = precisions[j];
        if (carry > 0) {
          shares[j] = carry;
          prior[j][j - 1] = -shares[j] * precisions[j];
          prior[j - 1][j - 1] += shares[j] * shares[j] * precisions[j];
        }
      }
    }
    NormalEquations equations = new NormalEquations(p);
    equations.addGathered(errors.products, errors.products[p]);
    equations.addGathered(prior, new double[p]);
    solution = equations.solve();
    double[] x = solution.values();
    double[] residuals = errors.whitened(x, -1);
    double[] pull = pull(x);
    double misfit = Vectors.dot(residuals, residuals) + Vectors.dot(x, pull) + PRIOR_FREEDOM;
    freedom = Math.max(0, residuals.length - free) + PRIOR_FREEDOM;
    chances = new double[anomalies.size()];
    amounts = new double[chances.length];
    spreads = new double[chances.length];
    double[] left = new double[chances.length];
    double[][] held = held(prior);
    for (int c = 0; c < chances.length; c++) {
      Anomaly anomaly = anomalies.get(c);
      double seen = 0;
      for (int j = anomaly.from(); j < anomaly.to(); j++) {
        seen += 2 * anomaly.sum(held[j]) - held[j][j];
      }
      double firm = assumed / (anomaly.deviation() * anomaly.deviation());

      spreads[c] = 1 / (firm + Math.max(0, seen));
      amounts[c] = spreads[c] * (anomaly.sum(pull) + firm * anomaly.mean());
      left[c] =
          Math.max(
              PRIOR_FREEDOM,
              misfit
                  + firm * anomaly.mean() * anomaly.mean()
                  - amounts[c] * amounts[c] / spreads[c]);
      chances[c] =
          Math.log(anomaly.odds())
              + (Math.log(firm * spreads[c]) - freedom * Math.log(left[c] / misfit)) / 2;
    }
    double most = Arrays.stream(chances).reduce(0, Math::max);
    Arrays.setAll(chances, c -> Math.exp(chances[c] - most));
    double total = Math.exp(-most) + Vectors.sum(chances);
    Arrays.setAll(chances, c -> chances[c] / total);
    scale = (misfit * (1 - Vectors.sum(chances)) + Vectors.dot(chances, left)) / freedom;
    // The factor on a prior that is no real one must not count.
    deviance =
        errors.logDeterminant()
            + solution.logDeterminant()
            - Vectors.sumOfLogs(precisions)
            + free * Math.log(assumed)
            + freedom * Math.log(misfit)
            - 2 * (most + Math.log(total));
  }

  /**
   * Turns the prior's lower triangle, where anomalies lie, into what the readings say of an amount
   * added there: P − P Σ P.
   */
  private double[][] held(double[][] prior) {
    int p = prior.length;
    int[] reach = new int[p];
    anomalies.forEach(a -> reach[a.to() - 1] = Math.max(reach[a.to() - 1], a.to() - a.from()));
    double[][] roots = new double[p][];
    for (int j = 0; j < p; j++) {
      if (reach[j] > 0) {
        double[] column = prior[j].clone();
        column[Math.min(p - 1, j + 1)] = prior[Math.min(p - 1, j + 1)][j];
        roots[j] = solution.root(column);
      }
      for (int k = j - reach[j] + 1; k <= j; k++) {
        prior[j][k] -= Vectors.dot(roots[j], roots[k]);
      }
    }
    return prior;
  }

  /** Returns each unknown less its share of the one before. */
  double[] innovations(double[] x) {
    return Vectors.tabulate(x.length, j -> j == 0 ? x[0] : x[j] - shares[j] * x[j - 1]);
  }

  /** Returns the prior's precision matrix times a vector. */
  double[] pull(double[] x) {
    double[] pull = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      int before = Math.max(0, j - 1);
      double own = precisions[j] * (x[j] - shares[j] * x[before]);
      pull[j] += own;
      pull[before] -= shares[j] * own;
    }
    return pull;
  }

  /** Returns the unknowns' means, with what the anomalies add. */
  double[] values() {
    double[] added = new double[shares.length];
    for (int c = 0; c < chances.length; c++) {
      for (int j = anomalies.get(c).from(); j < anomalies.get(c).to(); j++) {
        added[j] += chances[c] * amounts[c];
      }
    }
    double[] values = solution.covariance(pull(added));
    Vectors.addScaled(values, solution.values(), 1);
    return values;
  }
}
