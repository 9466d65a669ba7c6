/** Arbitraries, and the contracts that every estimator must pass. */
@SuppressWarnings("NotJavadoc") // Error Prone mistakes the comment of an open module
open module org.seisq.testkit {
  requires transitive org.seisq.core;
  requires transitive net.jqwik.api;

  exports org.seisq.testkit;
}
