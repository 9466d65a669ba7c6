package org.seisq.example;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Band;
import org.seisq.core.Layers;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.signal.Spectrum;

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
    return QProfile.of(
        name(),
        IntStream.range(0, layers.count())
            .mapToObj(
                k -> {
                  List<Level> inside =
                      arrivals.used().stream()
                          .filter(
                              level ->
                                  level.depth() >= layers.top(k)
                                      && level.depth() <= layers.bottom(k))
                          .toList();
                  return LayerQ.of(
                      layers.top(k),
                      layers.bottom(k),
                      inside.size() < 4 ? InverseQ.missing() : slope(inside, arrivals.band()));
                })
            .toList());
  }

  /** 1/Q is the slope of t* against travel time. */
  private static InverseQ slope(List<Level> levels, Band band) {
    SimpleRegression line = new SimpleRegression();
    levels.forEach(level -> line.addData(level.pickSeconds(), tStar(level.spectrum(), band)));
    return InverseQ.of(line.getSlope(), line.getSlopeConfidenceInterval());
  }

  private static double tStar(Spectrum spectrum, Band band) {
    int[] indices = spectrum.indicesIn(band);
    int low = indices[0];
    int high = indices[indices.length - 1];
    return Math.log(spectrum.amplitude(low) / spectrum.amplitude(high))
        / (Math.PI * (spectrum.frequencyHz(high) - spectrum.frequencyHz(low)));
  }
}
