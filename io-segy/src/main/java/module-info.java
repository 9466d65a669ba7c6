/** Reads SEG-Y, Seismic Unix, SEG-2 and raw traces, and writes SEG-Y. */
@SuppressWarnings("module") // the qualified exports name modules that are built later
module org.seisq.segy {
  requires transitive org.seisq.core;

  exports org.seisq.segy;
  exports org.seisq.segy.internal to
      org.seisq.das,
      org.seisq.workflows;

  uses org.seisq.segy.internal.FibreDecoder;
}
