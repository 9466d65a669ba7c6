/** A project that takes only two of SeisQ's modules. */
module org.seisq.minimal {
  requires org.seisq.segy;
  requires org.seisq.spectral;
}
