/** Reads LAS and CSV, and writes CSV and JSON. */
@SuppressWarnings("module") // the qualified export names a module that is built later
module org.seisq.text {
  requires transitive org.seisq.core;
  requires com.fasterxml.jackson.core;
  requires com.github.albfernandez.juniversalchardet;
  requires org.apache.commons.csv;

  exports org.seisq.text;
  exports org.seisq.text.internal to
      org.seisq.workflows;
}
