package org.seisq.internal.layers;

/**
 * The steps that a contrast in Q puts in t*, which the regression would mistake for slope.
 *
 * <p>Dispersion makes a rock's impedance grow as f to the power 1/(πQ). Particle velocity goes as
 * one over its root, which near a frequency f looks like a t* of 1/(2π²fQ). Pressure has minus one
 * such step, and strain three. The joint fit models a fibre's. One step remains as an error term,
 * since a boundary may be gradual and a sensor unknown.
 */
final class BoundarySteps {

  private BoundarySteps() {}

  /** Returns the seconds of t* that one step gives a level for a unit of each layer's 1/Q. */
  static double[] unit(LayeredSurvey survey, int level) {
    double depth = survey.levels.get(level).depth();
    int last = survey.layers.count() - 1;
    double[] unit = new double[last + 1];
    // A level on a boundary is half in each layer.
    for (int k = 0; k <= last; k++) {
      double under = k == 0 ? 1 : Math.signum(depth - survey.layers.top(k));
      double over = k == last ? 1 : Math.signum(survey.layers.bottom(k) - depth);
      unit[k] = (under + over) * survey.arrivals.periodSeconds() / (4 * Math.PI * Math.PI);
    }
    return unit;
  }
}
