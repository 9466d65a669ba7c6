/** Whole jobs, from file to report. Requiring this module gives all of SeisQ's API. */
module org.seisq.workflows {
  requires transitive org.seisq.core;
  requires org.seisq.das;
  requires transitive org.seisq.report;
  requires transitive org.seisq.segy;
  requires transitive org.seisq.spectral;
  requires transitive org.seisq.text;
  requires transitive org.seisq.timedomain;
  requires transitive org.seisq.tomography;
  requires transitive org.seisq.welllog;

  exports org.seisq.workflows;
}
