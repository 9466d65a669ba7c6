package org.seisq.estimate;

import org.seisq.internal.text.Text;

/**
 * A reason to doubt a layer's number. Files spell flags in lower case with hyphens.
 *
 * <p>A flag never changes or hides a number. A layer with no flag has passed every check that was
 * run, which is not proof that it is right.
 */
public enum Flag {
  /** There is no number: the layer holds too little data. */
  TOO_FEW_LEVELS(
      "too few levels",
      "The layer holds too little usable data for an estimate.",
      "Use fewer, thicker layers"),
  /** The estimate is below zero. */
  NEGATIVE(
      "the loss is negative",
      "1/Q is negative, which absorption cannot cause: noise, interference or focusing dominates.",
      "Do not quote it; look for noise or a reflection in the window"),
  /** The interval includes zero. */
  UNRESOLVED(
      "the loss may be zero",
      "The interval includes zero, so the data do not show attenuation here.",
      "Quote only the least Q, or thicken the layer"),
  /** The data span less than half of the layer. */
  PARTLY_COVERED(
      "only part was measured",
      "The data span only part of the layer, and the number describes that part.",
      "Move the layer's boundaries to where the levels are"),
  /** The unknowns are about as many as the data. */
  UNDERDETERMINED(
      "too few levels",
      "There are too few levels for the unknowns to be checked against the data.",
      "Use fewer, thicker layers"),
  /** The solution rests on a bound. */
  AT_BOUND(
      "a bound set it",
      "The solution rests on a bound, so the bound set it and not the data.",
      "Do not quote it; check the amplitudes and the bounds"),
  /** A method that needs true amplitudes was given traces that look scaled. */
  NORMALISED_AMPLITUDES(
      "the traces were scaled",
      "Amplitudes look normalised, and this method needs true ones.",
      "Use raw traces, or a spectral method"),
  /** The sign changes with the band, window, taper or reference. */
  SIGN_FLIPS(
      "other settings change it",
      "The sign changes with the band, window, taper or reference level.",
      "Do not quote it"),
  /** Sensible settings move the estimate by over half of itself. */
  UNSTABLE(
      "other settings change it",
      "Other sensible settings move the estimate by more than half of itself.",
      "Quote the spread of the runs too"),
  /** The well log is missing over much of the layer. */
  NOT_LOGGED(
      "the log has gaps",
      "The log is missing over much of the layer, so its scattering is unknown.",
      "Use the effective value there"),
  /** The synthetic from the log does not show the data's spectral ripples. */
  UNEXPLAINED(
      "the log does not fit",
      "The synthetic from the log does not explain the data's spectral ripples.",
      "Check the log's depths and quality"),
  /** The picks step by half a period or more between two levels. */
  PICKS_JUMP(
      "the picks jump",
      "The picks jump between two levels, so they change lobe or wave there, or the timing does.",
      "Check the picks in the gather figure, and give a few of your own if they are wrong"),
  /** The velocity is one that no rock or soil has. */
  IMPOSSIBLE_VELOCITY(
      "the velocity is impossible",
      "The velocity is one that no rock or soil has, so the picks or the depths are wrong.",
      "Check the depths, their unit and the time zero"),
  /** The picks may be on another wave than the one asked for. */
  OTHER_WAVE(
      "it may be another wave",
      "The picks may be on another wave than the one asked for, such as a tube wave.",
      "Check the picks in the gather figure, and give a few of your own if they are wrong"),
  /** The arrivals contradict the positions or times that the file claims. */
  DOUBTFUL_GEOMETRY(
      "the geometry is in doubt",
      "The arrivals contradict the positions or times that the file claims; see the warning that"
          + " says how.",
      "Check the depths, their unit and the time zero"),
  /** The layer is too near the source for a method that assumes rays. */
  NEAR_FIELD(
      "too near the source",
      "The layer starts within a wavelength or two of the source, where a method that assumes rays"
          + " fails; use full-wave there.",
      "Quote no ray method's value for that layer"),
  /** The source is below, at an unknown angle. */
  APPARENT(
      "the angle is unknown",
      "The wave's angle is not known, so velocity and 1/Q are apparent ones, too high by 1/cos and"
          + " 1/cos² of it.",
      "Give the source's position or its angle of incidence, or quote Q as a least value"),
  /** An upgoing wave's reflection from the surface is inside the window. */
  SURFACE_REFLECTION(
      "the surface's reflection interferes",
      "The wave's reflection from the surface is inside the window, and distorts its spectrum.",
      "Start the layers deeper"),
  /** The first and the last shot give different values. */
  SHOTS_DISAGREE(
      "the shots disagree",
      "The first shot and the last give different values, so this is a mean of two states.",
      "Analyse them apart"),
  /** A mute reaches into the window. */
  MUTED(
      "a mute cuts the pulse",
      "A mute reaches into the window, and a cut pulse has a false spectrum.",
      "Use the traces as they were before processing"),
  /** A filter that changes with time acts within the band. */
  TIME_VARIANT_FILTER(
      "a filter changes with time",
      "A filter that changes with time acts within the band, and passes for absorption.",
      "Use the traces as they were before processing"),
  /** The velocity is the mean of more ground than this layer. */
  MEAN_VELOCITY(
      "it is a mean of more ground",
      "No level is in the layer, so its velocity is the mean of all the ground above the first.",
      "Give one layer from the surface to the first level"),
  /** A wave refracted in a faster bed would come before the direct one. */
  REFRACTED(
      "a refracted wave may come first",
      "A wave refracted in a faster bed would come before the direct one, so the velocity may be"
          + " too high.",
      "Check the pick on the blows figure, or use closer holes"),
  /** One of the run's warnings bears on the layer. */
  SEE_WARNING(
      "see the warnings",
      "One of the warnings bears on this layer, so its interval may be too narrow.",
      "Follow that warning's advice");

  private final String reason;
  private final String meaning;
  private final String remedy;

  Flag(String reason, String meaning, String remedy) {
    this.reason = reason;
    this.meaning = meaning;
    this.remedy = remedy;
  }

  /** Returns the flag in the few words that fit a table's cell. */
  public String reason() {
    return reason;
  }

  /** Returns what to do about it. */
  public String remedy() {
    return remedy;
  }

  /** Returns what the flag means, as a sentence. */
  public String meaning() {
    return meaning;
  }

  @Override
  public String toString() {
    return Text.label(this);
  }
}
