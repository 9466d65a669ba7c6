package org.seisq.segy;

/** A file whose traces follow one another as a {@link TraceLayout} describes. */
abstract class LaidOutTraces extends TraceSource {
  final TraceLayout layout;

  LaidOutTraces(TraceLayout layout) {
    this.layout = layout;
    if (!layout.loss.isEmpty()) {
      warn("%s", layout.loss);
    }
  }

  @Override
  final int count() {
    return layout.count;
  }

  @Override
  final int samples(int index) {
    return layout.samples(index);
  }

  @Override
  final long offset(int index) {
    return layout.offset(index);
  }
}
