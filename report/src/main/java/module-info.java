/** Figures and the HTML report. */
@SuppressWarnings("module") // the qualified exports name modules that are built later
module org.seisq.report {
  requires transitive org.seisq.core;
  requires transitive java.desktop;
  requires org.jfree.jfreechart;
  requires pngencoder;
  requires uplot;

  exports org.seisq.report;
  exports org.seisq.report.internal to
      org.seisq.workflows;
}
