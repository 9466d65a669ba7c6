package org.seisq.benchmarks;

import java.util.ArrayList;
import java.util.List;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.statistics.Stats;

/** Estimates set against the truth, layer by layer. */
final class Errors {
  private final List<InverseQ> estimates = new ArrayList<>();
  private final List<Double> truths = new ArrayList<>();

  Errors add(QProfile profile, double[] truth) {
    for (int k = 0; k < truth.length; k++) {
      estimates.add(profile.layers().get(k).inverseQ());
      truths.add(truth[k]);
    }
    return this;
  }

  double rms() {
    return Stats.rms(Stats.tabulate(truths.size(), i -> estimates.get(i).value() - truths.get(i)));
  }

  /** Returns each error as a percentage of the truth; a missing estimate counts as infinite. */
  double[] percentages() {
    return Stats.tabulate(
        truths.size(),
        i ->
            estimates.get(i).isPresent()
                ? 100 * Math.abs(estimates.get(i).value() / truths.get(i) - 1)
                : Double.POSITIVE_INFINITY);
  }

  double halfWidth() {
    return Stats.rms(Stats.each(estimates, InverseQ::halfWidth));
  }

  double coverage() {
    return 100
        * Stats.mean(
            Stats.tabulate(truths.size(), i -> estimates.get(i).covers(truths.get(i)) ? 1 : 0));
  }
}
