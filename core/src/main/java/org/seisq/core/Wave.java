package org.seisq.core;

/** The body wave whose attenuation is measured. Each has a Q of its own. */
public enum Wave {
  /**
   * The compressional wave: the earliest that is continuous and moves at a rock's speed, however
   * weak.
   */
  P,
  /**
   * The shear wave: the strongest that is clearly slower than P, on the horizontal components if
   * there are any.
   */
  S
}
