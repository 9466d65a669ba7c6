/** A project that uses SeisQ and adds a method to it. */
module org.seisq.example {
  requires org.seisq.workflows;

  provides org.seisq.estimate.QEstimator with
      org.seisq.example.TwoFrequencyRatio;
}
