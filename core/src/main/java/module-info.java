/** Data types, signal processing, conditioning and constant-Q modelling. */
@SuppressWarnings("module") // the qualified exports name modules that are built later
module org.seisq.core {
  requires transitive org.jspecify;
  requires commons.math3;
  requires ejml.core;
  requires ejml.ddense;
  requires JTransforms;

  exports org.seisq.compensation;
  exports org.seisq.conditioning;
  exports org.seisq.core;
  exports org.seisq.estimate;
  exports org.seisq.evidence;
  exports org.seisq.model;
  exports org.seisq.signal;
  exports org.seisq.tstar;
  exports org.seisq.internal.crosshole to
      org.seisq.workflows;
  exports org.seisq.internal.errors to
      org.seisq.spectral,
      org.seisq.timedomain,
      org.seisq.welllog,
      org.seisq.workflows;
  exports org.seisq.internal.evidence to
      org.seisq.report,
      org.seisq.spectral,
      org.seisq.timedomain,
      org.seisq.tomography,
      org.seisq.welllog,
      org.seisq.workflows;
  exports org.seisq.internal.files to
      org.seisq.das,
      org.seisq.report,
      org.seisq.seed,
      org.seisq.segy,
      org.seisq.text,
      org.seisq.workflows;
  exports org.seisq.internal.geometry to
      org.seisq.tomography,
      org.seisq.workflows;
  exports org.seisq.internal.inverse to
      org.seisq.spectral,
      org.seisq.timedomain,
      org.seisq.tomography;
  exports org.seisq.internal.layers to
      org.seisq.report,
      org.seisq.spectral,
      org.seisq.timedomain,
      org.seisq.welllog,
      org.seisq.workflows;
  exports org.seisq.internal.math to
      org.seisq.das,
      org.seisq.report,
      org.seisq.seed,
      org.seisq.segy,
      org.seisq.spectral,
      org.seisq.text,
      org.seisq.timedomain,
      org.seisq.tomography,
      org.seisq.welllog,
      org.seisq.workflows;
  exports org.seisq.internal.mixed to
      org.seisq.spectral;
  exports org.seisq.internal.propagation to
      org.seisq.spectral;
  exports org.seisq.internal.running to
      org.seisq.das,
      org.seisq.report,
      org.seisq.seed,
      org.seisq.segy,
      org.seisq.spectral,
      org.seisq.text,
      org.seisq.timedomain,
      org.seisq.tomography,
      org.seisq.welllog,
      org.seisq.workflows;
  exports org.seisq.internal.sonic to
      org.seisq.workflows;
  exports org.seisq.internal.survey to
      org.seisq.spectral,
      org.seisq.text,
      org.seisq.workflows;
  exports org.seisq.internal.text to
      org.seisq.das,
      org.seisq.report,
      org.seisq.seed,
      org.seisq.segy,
      org.seisq.spectral,
      org.seisq.text,
      org.seisq.tomography,
      org.seisq.welllog,
      org.seisq.workflows;
  exports org.seisq.internal.tracking to
      org.seisq.workflows;
  exports org.seisq.internal.values to
      org.seisq.das,
      org.seisq.report,
      org.seisq.seed,
      org.seisq.segy,
      org.seisq.spectral,
      org.seisq.text,
      org.seisq.timedomain,
      org.seisq.tomography,
      org.seisq.welllog,
      org.seisq.workflows;
  exports org.seisq.internal.waveforms to
      org.seisq.report,
      org.seisq.seed,
      org.seisq.segy,
      org.seisq.spectral,
      org.seisq.workflows;

  uses org.seisq.estimate.QEstimator;
}
