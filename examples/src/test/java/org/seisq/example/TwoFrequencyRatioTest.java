package org.seisq.example;

import org.seisq.conditioning.DirectArrivals;
import org.seisq.estimate.QEstimator;
import org.seisq.testkit.EstimatorContract;

class TwoFrequencyRatioTest implements EstimatorContract {
  @Override
  public QEstimator<DirectArrivals> estimator() {
    return new TwoFrequencyRatio();
  }
}
