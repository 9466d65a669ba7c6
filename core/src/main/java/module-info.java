/** Data types, signal processing, conditioning and constant-Q modelling. */
@SuppressWarnings("module") // the qualified exports name modules that are built later
module org.seisq.core {
  requires transitive org.jspecify;
  requires commons.math3;
  requires JTransforms;

  exports org.seisq.conditioning;
  exports org.seisq.core;
  exports org.seisq.estimate;
  exports org.seisq.model;
  exports org.seisq.signal;
  exports org.seisq.internal to
      org.seisq.spectral,
      org.seisq.timedomain,
      org.seisq.welllog,
      org.seisq.tomography,
      org.seisq.segy,
      org.seisq.text,
      org.seisq.report,
      org.seisq.workflows;

  uses org.seisq.estimate.QEstimator;
}
