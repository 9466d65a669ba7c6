package org.seisq.conditioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.seisq.core.Trace;
import org.seisq.internal.channels.Lines;
import org.seisq.internal.channels.Recorded;
import org.seisq.internal.channels.Selection;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Samples;
import org.seisq.internal.math.SpectralKernel;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.picking.Arrival;
import org.seisq.internal.picking.NoiseModel;
import org.seisq.internal.running.Parallel;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.signal.Window;

/** The last step: makes each trace a level, with its window, spectrum and noise if used. */
final class Windowing {
  /** A shorter window holds too few frequencies to show a slope. */
  private static final int LEAST_WINDOW_SAMPLES = 8;

  /** The water level under a synthetic's spectrum, as a share of its peak. */
  private static final double MODEL_FLOOR = 1e-4;

  private Windowing() {}

  /** Returns the levels in order down the hole, with their polarity repaired or as recorded. */
  static List<Level> levels(
      Selection<Arrival> all, PulseShape shape, Window window, boolean repaired) {
    Trace first = all.kept().get(0).trace();
    check(window, first);
    Window usual = shape.size(Window.withDefaults());
    List<Level> levels = new ArrayList<>();
    for (List<Arrival> line : Lines.of(all.kept())) {
      List<double[]> noise =
          NoiseModel.spectra(
              line,
              shape.peakLag() + usual.leadSeconds(),
              transformSize(usual, first.intervalSeconds()));
      levels.addAll(
          Parallel.map(line.size(), i -> Level.of(line.get(i), shape.peakLag(), noise.get(i))));
    }
    all.leftOut().forEach(trace -> levels.add(Level.of(trace, shape.peakLag())));
    return through(
        levels.stream()
            .map(l -> repaired ? l : l.with(l.channel.wave().times(l.channel.wave().sign())))
            .sorted(Comparator.comparing(level -> level.channel, Recorded.ORDER))
            .toList(),
        window);
  }

  /** Returns the levels with those in use seen through a window that has nothing unset. */
  static List<Level> through(List<Level> levels, Window window) {
    Trace any = levels.stream().filter(Level::isUsed).findFirst().orElseThrow().channel.trace();
    check(window, any);
    double interval = any.intervalSeconds();
    int n = transformSize(window, interval);
    double[] weights = Vectors.tabulate(n, i -> window.weight(i * interval - window.leadSeconds()));
    double energy = Vectors.dot(weights, weights);
    List<double[]> models = modelled(levels, window, weights);
    return Parallel.map(
        levels.size(),
        () -> new SpectralKernel(weights),
        (kernel, i) -> {
          Level level = levels.get(i);
          if (!level.isUsed()) {
            return level;
          }
          // Whole samples, since interpolation would dull each level's high frequencies
          // differently.
          double opening =
              level.channel.trace().indexAt(level.pickSeconds() - window.leadSeconds());
          double[] amplitudes =
              kernel.amplitudes(
                  level.channel.wave().slice((int) Math.round(opening), kernel.input()), 0);
          return level.with(
              level
                  .spectra()
                  .through(window, amplitudes, 1 / (n * interval), energy, models.get(i)));
        });
  }

  /**
   * Returns each level's synthetic spectrum over their common one, so that the data keep the shape
   * of a pulse; or nothing for a level without one.
   */
  private static List<double[]> modelled(List<Level> levels, Window window, double[] weights) {
    List<double[]> own =
        Parallel.map(
            levels.size(),
            () -> new SpectralKernel(weights),
            (kernel, i) -> {
              Trace model = levels.get(i).isUsed() ? levels.get(i).spectra().synthetic() : null;
              if (model == null) {
                return new double[0];
              }
              double[] amplitudes =
                  kernel.amplitudes(
                      Samples.cut(
                          model.samples(),
                          model.indexAt(model.pickSeconds() - window.leadSeconds()),
                          weights.length),
                      0);
              double floor = MODEL_FLOOR * Vectors.max(amplitudes) + Double.MIN_NORMAL;
              return Arrays.stream(amplitudes).map(a -> Math.hypot(a, floor)).toArray();
            });
    List<double[]> present = Lists.filter(own, a -> a.length > 0);
    double[] common =
        Vectors.tabulate(
            present.isEmpty() ? 0 : present.get(0).length,
            k -> Math.exp(Stats.mean(present, a -> Math.log(a[k]))));
    return Lists.map(own, a -> Vectors.tabulate(a.length, k -> a[k] / common[k]));
  }

  private static void check(Window window, Trace trace) {
    double samples = window.lengthSeconds() / trace.intervalSeconds();
    Require.that(
        samples >= LEAST_WINDOW_SAMPLES && samples <= 4.0 * trace.size(),
        "A window of %s s is too %s for traces of %s samples of %s s; [give"
            + " {Window.withLengthSeconds} in seconds].",
        window.lengthSeconds(),
        samples < LEAST_WINDOW_SAMPLES ? "short" : "long",
        trace.size(),
        trace.intervalSeconds());
  }

  private static int transformSize(Window window, double interval) {
    return Fft.size(window.padding() * (int) Math.ceil(window.lengthSeconds() / interval));
  }
}
