package org.seisq.conditioning;

/**
 * The two kinds of source pulse, which are picked differently.
 *
 * <p>The kind decides where the window goes, and so the time that velocities are fitted to. It does
 * not change the times between levels.
 */
public enum Pulse {
  /** A pulse with an onset, from an explosive, a gun or a hammer. Its pick is the onset. */
  CAUSAL,
  /** A symmetric pulse, such as a correlated sweep. Its pick is the central peak. */
  ZERO_PHASE
}
