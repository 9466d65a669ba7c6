package org.seisq.signal;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jtransforms.fft.DoubleFFT_1D;
import org.seisq.core.Gather;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.core.Value;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Require;

/**
 * Keeps a VSP's downgoing wave and rejects the upgoing one.
 *
 * <p>Traces must be picked and in order of depth. They are lined up on their picks, so that the
 * downgoing wave is flat and the upgoing wave dips twice as steeply as before. Every method mixes
 * neighbouring levels, and so blurs a change of Q over a few of them.
 */
public final class Separation extends Value implements GatherFilter {
  private final UnaryOperator<double[][]> acrossLevels;
  private final String description;

  private Separation(UnaryOperator<double[][]> acrossLevels, String description, Object... shape) {
    super(shape);
    this.acrossLevels = acrossLevels;
    this.description = description;
  }

  /**
   * Returns the running median over an odd number of levels.
   *
   * @throws SeisqException if the number of levels is even or under 3
   */
  public static Separation median(int levels) {
    return alphaTrimmed(levels, 0.5);
  }

  /**
   * Returns the running mean over an odd number of levels, less a fraction of the values at each
   * extreme.
   *
   * @throws SeisqException if the number of levels is even or under 3, or the fraction is outside 0
   *     to 0.5
   */
  public static Separation alphaTrimmed(int levels, double trim) {
    Require.that(
        levels >= 3 && levels % 2 == 1,
        "Separation needs an odd number of levels, 3 or more, not %s.",
        levels);
    Require.between(trim, 0, 0.5, "trimmed fraction");
    return new Separation(
        rows -> trimmedMean(rows, levels / 2, trim),
        Text.fill("mean of %s levels trimmed by %s", levels, trim),
        levels,
        trim);
  }

  /** Returns the contour slice at 5% of the f-k peak at each frequency. */
  public static Separation contourSlice() {
    return contourSlice(0.05);
  }

  /**
   * Returns the f-k filter whose edge is a contour of the data's own amplitude around the downgoing
   * ridge, at a fraction of the ridge's height. It assumes about evenly spaced levels.
   *
   * @throws SeisqException if the contour level is outside 1e-4 to 0.9
   */
  public static Separation contourSlice(double fraction) {
    Require.between(fraction, 1e-4, 0.9, "contour level");
    return new Separation(
        rows -> slice(rows, fraction), Text.fill("f-k contour slice at %s", fraction), fraction);
  }

  /**
   * Returns the downgoing wave.
   *
   * @throws SeisqException if the number of levels to separate is under 3
   */
  @Override
  public Gather apply(Gather gather) {
    Require.atLeast(gather.size(), 3, "number of levels to separate");
    Flattened flat = new Flattened(gather);
    return flat.restore(acrossLevels.apply(flat.rows));
  }

  /** Returns what {@link #apply} rejects: the upgoing wave and the noise. */
  public Gather upgoing(Gather gather) {
    List<Trace> down = apply(gather).traces();
    return gather.withTraces(
        Parallel.map(
            down.size(),
            i -> {
              double[] rest = gather.traces().get(i).samples();
              Vectors.addScaled(rest, down.get(i).samples(), -1);
              return down.get(i).withSamples(rest);
            }));
  }

  private static double[][] trimmedMean(double[][] rows, int reach, double trim) {
    return Parallel.map(
            rows.length,
            i -> {
              int half = Math.min(reach, (rows.length - 1) / 2);
              int first = Math.max(0, Math.min(i - half, rows.length - 2 * half - 1));
              double[] values = new double[2 * half + 1];
              int drop = Math.min(half, (int) (trim * values.length + 1e-9));
              return Vectors.tabulate(
                  rows[i].length,
                  t -> {
                    // A lopsided window at either end would lend the level its neighbours'
                    // attenuation, so their trend is taken out.
                    double slope =
                        first + half == i
                            ? 0
                            : Stats.median(
                                values.length * values.length,
                                pair -> {
                                  int a = pair / values.length;
                                  int b = pair % values.length;
                                  return a > b
                                      ? (rows[first + a][t] - rows[first + b][t]) / (a - b)
                                      : Double.NaN;
                                });
                    Arrays.setAll(values, j -> rows[first + j][t] - slope * (first + j - i));
                    Arrays.sort(values);
                    return Stats.mean(Arrays.copyOfRange(values, drop, values.length - drop));
                  });
            })
        .toArray(double[][]::new);
  }

  private static double[][] slice(double[][] rows, double fraction) {
    int levels = rows.length;
    int n = Fft.size(rows[0].length);
    List<double[]> spectra = Parallel.map(levels, i -> Fft.forward(rows[i], n));
    // Mirroring the levels hides the jump between the last and the first. One level fewer avoids a
    // threaded plan.
    int mirrored = 2 * levels - 1;
    DoubleFFT_1D across = new DoubleFFT_1D(mirrored);
    for (int k = 1; k < n / 2; k++) {
      double[] line = new double[2 * mirrored];
      for (int j = 0; j < mirrored; j++) {
        System.arraycopy(spectra.get(j < levels ? j : mirrored - j), 2 * k, line, 2 * j, 2);
      }
      across.complexForward(line);
      keepRidge(line, fraction);
      across.complexInverse(line, true);
      for (int i = 0; i < levels; i++) {
        System.arraycopy(line, 2 * i, spectra.get(i), 2 * k, 2);
      }
    }
    return Parallel.map(levels, i -> Fft.inverse(spectra.get(i), rows[0].length))
        .toArray(double[][]::new);
  }

  private static void keepRidge(double[] line, double fraction) {
    int count = line.length / 2;
    double[] height =
        Vectors.tabulate(count / 2 + 1, j -> Math.hypot(line[2 * j], line[2 * j + 1]));
    double contour = fraction * Vectors.max(Samples.around(height, 0, 2));
    int edge = 1;
    while (edge < height.length && height[edge] > contour) {
      edge++;
    }
    // The contour is widened and softened, since the ridge's foot carries the changes of Q.
    edge = Math.max(edge, Math.max(2, count / 16));
    for (int j = 0; j < count; j++) {
      double gain = Taper.ramp(2 - (double) Math.min(j, count - j) / edge);
      line[2 * j] *= gain;
      line[2 * j + 1] *= gain;
    }
  }

  @Override
  public String toString() {
    return description;
  }
}
