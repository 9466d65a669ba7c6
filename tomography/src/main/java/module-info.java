/** Crosswell velocity and attenuation tomography. */
module org.seisq.tomography {
  requires transitive org.seisq.core;
  requires transitive ejml.core;
  requires transitive org.seisq.spectral;

  exports org.seisq.tomography;
}
