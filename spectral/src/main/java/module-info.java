/** Estimators that read attenuation from amplitude spectra. */
module org.seisq.spectral {
  requires transitive org.seisq.core;
  requires commons.math3;

  exports org.seisq.spectral;

  provides org.seisq.estimate.QEstimator with
      org.seisq.spectral.JointFit,
      org.seisq.spectral.SpectralRatio,
      org.seisq.spectral.CentroidShift,
      org.seisq.spectral.MagnitudeDecay,
      org.seisq.spectral.PowerLaw,
      org.seisq.spectral.SlidingPairs;
}
