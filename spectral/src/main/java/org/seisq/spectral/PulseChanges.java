package org.seisq.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.seisq.conditioning.Level;
import org.seisq.internal.inverse.DenseOperator;
import org.seisq.internal.inverse.Misfit;
import org.seisq.internal.inverse.NormalEquations;
import org.seisq.internal.layers.LayeredSurvey;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.signal.Spectrum;
import org.seisq.signal.Window;

/** Each level's change in t* and in time since a baseline, in seconds, up to a constant. */
final class PulseChanges {
  private static final int STEPS = 10;

  /** What does not repeat even without noise, as a share of a spectrum's peak. */
  private static final double FLOOR = 0.01;

  final double[] tStar;
  final double[] delay;
  final double[] tStarVariance;
  final double[] delayVariance;

  private final LayeredSurvey survey;
  private final List<Level> before;
  private final double[] gain;
  private final double[] taper;
  private final double[] hertz;
  private final int size;

  /** The logarithm of each source's change at each frequency: amplitude, and then phase. */
  private final double[][][] sources;

  PulseChanges(LayeredSurvey survey, List<Level> before) {
    this.survey = survey;
    this.before = before;
    Window window = survey.arrivals.window();
    double interval = survey.arrivals.intervalSeconds();
    size = Fft.size((int) Math.ceil(window.lengthSeconds() / interval));
    taper = Vectors.tabulate(size, i -> window.weight(i * interval - window.leadSeconds()));
    double top = Reach.of(survey.arrivals).spectra().highHz();
    hertz =
        Vectors.tabulate(
            (int) Math.min(size / 2 - 1, Math.max(2, Math.rint(top * size * interval))),
            k -> (k + 1) / (size * interval));
    int count = before.size();
    tStar = new double[count];
    delay = new double[count];
    tStarVariance = new double[count];
    delayVariance = new double[count];
    gain =
        Vectors.tabulate(
            count,
            i ->
                Vectors.dot(cut(survey.levels.get(i), 0, size), cut(before.get(i), 0, size))
                    / Math.pow(Vectors.rms(cut(before.get(i), 0, size)), 2)
                    / size);
    sources = new double[survey.groupCount()][2][hertz.length];
    for (int step = 0; step < STEPS; step++) {
      List<double[][]> left = Parallel.map(count, this::improve);
      for (List<Integer> members : survey.byGroup(IntStream.range(0, count))) {
        double[][] source = sources[survey.groups[members.get(0)]];
        for (int part = 0; part < 2; part++) {
          int p = part;
          Vectors.addScaled(
              source[p],
              Vectors.tabulate(
                  hertz.length,
                  k ->
                      Vectors.sum(members, i -> left.get(i)[2][k] * left.get(i)[p][k])
                          / Vectors.sum(members, i -> left.get(i)[2][k])),
              1);
        }
      }
    }
  }

  /** Returns so many samples from so many before the window opens. */
  private double[] cut(Level level, int early, int count) {
    return level.samples(
        level.pickSeconds()
            - survey.arrivals.window().leadSeconds()
            - early * survey.arrivals.intervalSeconds(),
        count);
  }

  private double dispersion(double f) {
    return 2 * f * Math.log(f * survey.arrivals.periodSeconds());
  }

  private Complex filter(int i, double f) {
    double[][] source = sources[survey.groups[i]];
    double amplitude =
        Samples.interpolate(hertz, source[0], f)
            - Math.PI * Math.min(f, 2 * hertz[hertz.length - 1]) * tStar[i];
    return Fft.polar(
            Math.exp(amplitude),
            f == 0
                ? 0
                : Samples.interpolate(hertz, source[1], f)
                    + dispersion(f) * tStar[i]
                    - 2 * Math.PI * f * delay[i])
        .multiply(gain[i]);
  }

  private double[] windowed(double[] x, int from) {
    return Fft.forward(Vectors.tabulate(size, j -> taper[j] * x[from + j]), size);
  }

  /** Improves one level's unknowns, and returns its residual log amplitudes, phases and weights. */
  private double[][] improve(int i) {
    Level now = survey.levels.get(i);
    double[] data = windowed(cut(now, 0, size), 0);
    // The baseline is filtered first and windowed after, as the earth and the window acted.
    double[] model =
        windowed(
            Fft.filter(
                cut(before.get(i), size, 3 * size),
                survey.arrivals.intervalSeconds(),
                f -> filter(i, f)),
            size);
    double floor = FLOOR * FLOOR * Vectors.max(Fft.power(model));
    int n = hertz.length;
    double[][] rows = new double[2 * n][];
    double[] residuals = new double[2 * n];
    double[] weights = new double[2 * n];
    for (int k = 0; k < n; k++) {
      double f = hertz[k];
      Complex modelled = new Complex(model[2 * k + 2], model[2 * k + 3]);
      Complex log = new Complex(data[2 * k + 2], data[2 * k + 3]).divide(modelled).log();
      rows[k] = new double[] {1, -Math.PI * f, 0};
      rows[n + k] = new double[] {0, dispersion(f), -2 * Math.PI * f};
      residuals[k] = log.getReal();
      residuals[n + k] = log.getImaginary();
      weights[k] =
          2
              * Math.pow(modelled.abs(), 2)
              / (noise(now, f) + noise(before.get(i), f) * Math.pow(filter(i, f).abs(), 2) + floor);
      weights[n + k] = weights[k];
    }
    Misfit misfit = new Misfit(new DenseOperator(rows), residuals, weights);
    NormalEquations.Solution step = NormalEquations.solve(misfit);
    double most = 0.1 * survey.arrivals.periodSeconds();
    double damping = Math.min(1, most / Math.hypot(step.values()[1], step.values()[2]));
    gain[i] *= Math.exp(damping * step.values()[0]);
    tStar[i] += damping * step.values()[1];
    delay[i] += damping * step.values()[2];
    tStarVariance[i] = step.variance(1);
    delayVariance[i] = step.variance(2);
    double[] left = misfit.residuals(step.values());
    return new double[][] {Arrays.copyOf(left, n), Arrays.copyOfRange(left, n, 2 * n), weights};
  }

  private static double noise(Level level, double f) {
    Spectrum noise = level.noise();
    return Math.pow(
        noise.amplitude((int) Math.min(noise.size() - 1, Math.rint(f / noise.stepHz()))), 2);
  }
}
