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
  exports org.seisq.model;
  exports org.seisq.signal;
  exports org.seisq.tstar;
  exports org.seisq.internal.algebra to
      org.seisq.spectral,
      org.seisq.timedomain;
  exports org.seisq.internal.bands to
      org.seisq.spectral;
  exports org.seisq.internal.checks to
      org.seisq.das,
      org.seisq.report,
      org.seisq.segy,
      org.seisq.spectral,
      org.seisq.text,
      org.seisq.timedomain,
      org.seisq.tomography,
      org.seisq.welllog,
      org.seisq.workflows;
  exports org.seisq.internal.elastic to
      org.seisq.spectral;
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
      org.seisq.segy,
      org.seisq.text,
      org.seisq.workflows;
  exports org.seisq.internal.formatting to
      org.seisq.das,
      org.seisq.report,
      org.seisq.segy,
      org.seisq.spectral,
      org.seisq.text,
      org.seisq.timedomain,
      org.seisq.tomography,
      org.seisq.welllog,
      org.seisq.workflows;
  exports org.seisq.internal.fourier to
      org.seisq.segy,
      org.seisq.spectral,
      org.seisq.timedomain,
      org.seisq.welllog;
  exports org.seisq.internal.intervals to
      org.seisq.spectral,
      org.seisq.timedomain;
  exports org.seisq.internal.layering to
      org.seisq.spectral,
      org.seisq.timedomain,
      org.seisq.welllog,
      org.seisq.workflows;
  exports org.seisq.internal.plausibility to
      org.seisq.tomography,
      org.seisq.workflows;
  exports org.seisq.internal.progress to
      org.seisq.segy,
      org.seisq.spectral,
      org.seisq.tomography,
      org.seisq.workflows;
  exports org.seisq.internal.rays to
      org.seisq.spectral;
  exports org.seisq.internal.recording to
      org.seisq.segy,
      org.seisq.spectral,
      org.seisq.text,
      org.seisq.timedomain,
      org.seisq.tomography,
      org.seisq.welllog,
      org.seisq.workflows;
  exports org.seisq.internal.sampling to
      org.seisq.report,
      org.seisq.segy,
      org.seisq.spectral,
      org.seisq.timedomain,
      org.seisq.welllog,
      org.seisq.workflows;
  exports org.seisq.internal.statistics to
      org.seisq.das,
      org.seisq.report,
      org.seisq.segy,
      org.seisq.spectral,
      org.seisq.text,
      org.seisq.timedomain,
      org.seisq.tomography,
      org.seisq.welllog,
      org.seisq.workflows;
  exports org.seisq.internal.threads to
      org.seisq.das,
      org.seisq.report,
      org.seisq.segy,
      org.seisq.spectral,
      org.seisq.text,
      org.seisq.timedomain,
      org.seisq.tomography,
      org.seisq.welllog,
      org.seisq.workflows;
  exports org.seisq.internal.tracking to
      org.seisq.workflows;
  exports org.seisq.internal.units to
      org.seisq.das,
      org.seisq.segy,
      org.seisq.text,
      org.seisq.welllog,
      org.seisq.workflows;
  exports org.seisq.internal.values to
      org.seisq.segy,
      org.seisq.spectral,
      org.seisq.text,
      org.seisq.timedomain,
      org.seisq.tomography,
      org.seisq.welllog,
      org.seisq.workflows;
  exports org.seisq.internal.waveforms to
      org.seisq.report,
      org.seisq.segy;

  uses org.seisq.estimate.QEstimator;
}
