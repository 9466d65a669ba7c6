/** A project that uses SeisQ and adds a method to it. */
module org.seisq.example {
  requires commons.math3;
  requires ejml.core;
  requires ejml.ddense;
  requires org.seisq.workflows;

  provides org.seisq.estimate.QEstimator with
      org.seisq.example.TwoFrequencyRatio;
}
