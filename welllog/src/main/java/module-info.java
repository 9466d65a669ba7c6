/** Attenuation from well logs, and its separation from scattering in a VSP. */
module org.seisq.welllog {
  requires transitive org.seisq.core;
  requires commons.math3;

  exports org.seisq.welllog;

  provides org.seisq.estimate.QEstimator with
      org.seisq.welllog.LinerBackus;
}
