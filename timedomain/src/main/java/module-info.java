/** Estimators that read attenuation from the pulse itself. */
module org.seisq.timedomain {
  requires transitive org.seisq.core;
  requires commons.math3;

  exports org.seisq.timedomain;

  provides org.seisq.estimate.QEstimator with
      org.seisq.timedomain.RiseTime;
}
