package org.seisq.spectral;

/**
 * What is known to lie between the source and each level, apart from the t* that the waveform fit
 * looks for.
 */
interface Paths {
  /** Returns a level's filter, as a packed transform on the fit's grid. */
  double[] filter(int level, PulseFilters grid);

  /**
   * Returns the level whose pulse is most like the source's own, or −1 if that is the least
   * absorbed.
   */
  default int plainest() {
    return -1;
  }
}
