package org.seisq.internal.waveforms;

import java.util.List;
import java.util.function.Function;
import org.seisq.core.Trace;
import org.seisq.core.Wave;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.PrincipalAxis;
import org.seisq.internal.math.Rows;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;

/**
 * Blows at one place, sorted into two directions and lined up. S reverses with the blow and P and
 * rod waves do not, so half the difference is S and half the sum is the rest.
 *
 * @param members the blows used, by index, starting with the one whose times the others take
 * @param forward the mean of that one's direction, for each component
 * @param backward the mean of the other direction
 */
public record Reversal(List<Integer> members, List<Trace> forward, List<Trace> backward) {

  /**
   * Returns each component's share of a wave: half the difference for S, and half the sum for P.
   */
  public List<Trace> showing(Wave wave) {
    return Lists.tabulate(
        forward.size(),
        c -> {
          double[] x = Vectors.scaled(forward.get(c).samples(), 0.5);
          Vectors.addScaled(x, backward.get(c).samples(), wave == Wave.S ? -0.5 : 0.5);
          return forward.get(c).withSamples(x);
        });
  }

  /**
   * Returns the two directions' samples along the S wave's motion, scaled so that its peak is one.
   */
  public List<double[]> overlaid() {
    double[] axis = PrincipalAxis.of(Lists.map(showing(Wave.S), Trace::samples)).direction();
    Function<List<Trace>, double[]> along =
        components ->
            Rows.combination(
                components.stream().map(Trace::samples).toArray(double[][]::new), axis);
    double[] shear = along.apply(showing(Wave.S));
    return Lists.map(
        List.of(forward, backward),
        side -> Vectors.scaled(along.apply(side), 1 / shear[Vectors.peakIndex(shear)]));
  }

  /** Returns the period in samples at which some components are strongest. */
  public static double period(List<Waveform> components) {
    int n = Fft.size(components.get(0).trace().size());
    double[] power = new double[n / 2 + 1];
    components.forEach(c -> Vectors.addScaled(power, Fft.power(Fft.forward(c.slice(0, n), n)), 1));
    double peak = Vectors.max(power);
    double[] weights = Vectors.map(power, p -> Math.pow(p / peak, 2));
    return Math.max(
        4,
        Math.min(
            n / 8.0,
            n
                * Vectors.sum(weights)
                / Vectors.dot(weights, Vectors.tabulate(weights.length, k -> k))));
  }
}
