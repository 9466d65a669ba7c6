package org.seisq.example;

import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Band;
import org.seisq.core.Layers;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.signal.Spectrum;
import org.seisq.tstar.TStar;
import org.seisq.tstar.TStarRegression;

/** A plug-in method: t* from the ratio of each level's amplitudes at the two ends of the band. */
public final class TwoFrequencyRatio implements QEstimator<DirectArrivals> {
  /** Lets ServiceLoader make one. */
  public TwoFrequencyRatio() {}

  @Override
  public String name() {
    return "two-frequency";
  }

  @Override
  public Class<DirectArrivals> input() {
    return DirectArrivals.class;
  }

  @Override
  public QProfile estimate(DirectArrivals arrivals, Layers layers) {
    return TStarRegression.profile(
        name(),
        arrivals,
        layers,
        (levels, band) -> levels.stream().map(level -> tStar(level, band)).toList());
  }

  private static TStar tStar(Level level, Band band) {
    Spectrum spectrum = level.spectrum();
    int[] indices = spectrum.indicesIn(band);
    int low = indices[0];
    int high = indices[indices.length - 1];
    double lever = Math.PI * (spectrum.frequencyHz(high) - spectrum.frequencyHz(low));
    SimpleRegression line = new SimpleRegression();
    line.addData(spectrum.frequencyHz(low), Math.log(spectrum.amplitude(low)));
    line.addData(spectrum.frequencyHz(high), Math.log(spectrum.amplitude(high)));
    return new TStar(
        -line.getSlope() / Math.PI,
        (logVariance(level, low) + logVariance(level, high)) / (lever * lever));
  }

  /** Half of the noise's power is in phase with the signal, and moves its logarithm. */
  private static double logVariance(Level level, int index) {
    return Math.pow(level.noise().amplitude(index) / level.spectrum().amplitude(index), 2) / 2;
  }
}
