package org.seisq.internal.errors;

/** The named parts of an estimate's covariance. */
public enum ErrorTerm {
  /** The noise measured on the traces. */
  NOISE(false, "more shots, or a stronger source"),
  /** The error of the fitted source spectrum. */
  SOURCE_SPECTRUM(false, "more shots, or more levels to a shot"),
  /** Shots that differ from each other by more than their own errors. */
  SHOT_VARIATION(false, "a source monitor, or more shots"),
  /** Scatter from level to level beyond the noise, from coupling and interference. */
  LEVEL_SCATTER(true, "thicker layers, or better coupling"),
  /** The part of that scatter that neighbouring levels share. */
  CORRELATED_LEVELS(true, "thicker layers, or a well log to model the beds"),
  /** Ripple in the spectrum that builds up across a layer, and tilts a narrow band. */
  SPECTRAL_RIPPLE(true, "a wider band, or shots from other places"),
  /** The unknown angle of a wave from a source that has no position. */
  INCIDENCE(true, "the source's position, or its angle of incidence"),
  /** The unknown 1/Q between the source and the nearest layer. */
  OVERBURDEN(true, "a source nearer the well, or shallower levels"),
  /** A gain that grows with time, which a sweep's side lobes would hide. */
  HIDDEN_GAIN(true, "levels further from the source"),
  /** The change under a shorter and a longer window. */
  WINDOW_CHOICE(true, "removing the later waves that are in the window"),
  /** The steps in t* that a contrast in Q makes at a boundary. */
  BOUNDARY_STEPS(true, "thicker layers"),
  /** How 1/Q varies inside a layer, which decides how far its mean is from its slope. */
  Q_WITHIN_LAYER(true, "boundaries where the Q log changes, or closer levels"),
  /** The beds' unknown dip, which changes an offset ray's time in each layer. */
  DIP(true, "the dip, or a source nearer the well"),
  /** The last step of a fit that did not converge. */
  UNCONVERGED(true, "fewer layers, or leaving out the noisiest levels"),
  /** What the phase and the amplitude disagree on. */
  PHASE_DISAGREEMENT(true, "a well log to model the beds, or levels further from the source"),
  /** What any model of the pulse leaves out, as a share of 1/Q. */
  PULSE_MODEL(true, "nothing: it is the method's own limit"),
  /** A constant that the method takes as known: the rise time's C, or a power law's exponent. */
  METHOD_CONSTANT(true, "a wider band, or another method"),
  /** The P velocity that a full-wave fit assumes. */
  P_VELOCITY(true, "levels further from the source"),
  /** The beds that a well log misses. */
  LOG_GAPS(true, "a log without gaps"),
  /** A plug-in's interval, whose parts are not known. */
  UNSTATED(true, "the method does not say");

  private final boolean shared;
  private final String narrowedBy;

  ErrorTerm(boolean shared, String narrowedBy) {
    this.shared = shared;
    this.narrowedBy = narrowedBy;
  }

  /** Tells whether all the shots into one array share it, so that it does not average down. */
  public boolean isShared() {
    return shared;
  }

  /** Returns what would make it smaller. */
  public String narrowedBy() {
    return narrowedBy;
  }
}
