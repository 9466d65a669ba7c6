package org.seisq.tomography;

/** How a centroid and t* determine each other, up to a constant in t*. */
interface ShiftLaw {
  double tStar(double centroidHz);

  double centroidHz(double tStar);

  /** Returns the straight line of a spectrum whose variance does not change. */
  static ShiftLaw linear(double variance) {
    return new ShiftLaw() {
      @Override
      public double tStar(double centroidHz) {
        return -centroidHz / (Math.PI * variance);
      }

      @Override
      public double centroidHz(double tStar) {
        return -tStar * Math.PI * variance;
      }
    };
  }
}
