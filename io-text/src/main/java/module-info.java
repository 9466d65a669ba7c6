/** Reads LAS and CSV, and writes CSV and JSON. */
module org.seisq.text {
  requires transitive org.seisq.core;
  requires com.fasterxml.jackson.core;
  requires org.apache.commons.csv;

  exports org.seisq.text;
}
