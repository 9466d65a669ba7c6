package org.seisq.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.seisq.core.SeisqException;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;

/** Estimates set against the truth, over many layers. */
final class Tally {
  private final List<Double> errors = new ArrayList<>();
  private final List<Double> halfWidths = new ArrayList<>();
  private int covered;
  private int asked;

  /** Counts a survey's layers. Those of a refused run, and empty ones, count as not answered. */
  void add(Supplier<QProfile> run, double[] truth) {
    asked += truth.length;
    List<LayerQ> layers;
    try {
      layers = run.get().layers();
    } catch (SeisqException refused) {
      return;
    }
    for (int k = 0; k < truth.length; k++) {
      InverseQ q = layers.get(k).inverseQ();
      if (q.isPresent()) {
        errors.add(q.value() - truth[k]);
        halfWidths.add(q.halfWidth());
        covered += q.covers(truth[k]) ? 1 : 0;
      }
    }
  }

  int answered() {
    return errors.size();
  }

  double shareAnswered() {
    return (double) answered() / asked;
  }

  double coverage() {
    return (double) covered / answered();
  }

  double rmsError() {
    return Math.sqrt(errors.stream().mapToDouble(e -> e * e).sum() / answered());
  }

  double medianError() {
    return median(errors.stream().mapToDouble(Math::abs));
  }

  double medianHalfWidth() {
    return median(halfWidths.stream().mapToDouble(w -> w));
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0
        ? Double.NaN
        : (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }
}
