package org.seisq.report.internal;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Band;
import org.seisq.internal.formatting.Text;
import org.seisq.internal.statistics.Stats;
import org.seisq.signal.Spectrum;
import org.seisq.signal.Window;

/** Figures of the data: the gather and its spectra. */
public final class ArrivalFigures {
  private static final int MOST_TRACES = 100;
  private static final int POINTS = 300;
  private static final int SPECTRA = 7;

  private ArrivalFigures() {}

  private static List<Level> some(List<Level> levels, int most) {
    int count = Math.min(most, levels.size());
    return IntStream.range(0, count)
        .mapToObj(i -> levels.get((int) ((long) i * (levels.size() - 1) / Math.max(1, count - 1))))
        .toList();
  }

  /** Returns the conditioned traces with their picks, windows and rejected levels. */
  public static Drawing gather(DirectArrivals arrivals) {
    String thinned =
        arrivals.used().size() > MOST_TRACES
            ? " Only " + MOST_TRACES + " of the levels are drawn."
            : "";
    return new Drawing(
        "gather",
        "The conditioned traces, each scaled to its own peak, with the picks and the ends of the"
            + " window."
            + thinned,
        () -> {
          List<Level> used = some(arrivals.used(), MOST_TRACES);
          List<Level> rejected =
              some(
                  arrivals.rejected().stream().filter(l -> !Double.isNaN(l.depth())).toList(),
                  MOST_TRACES / 4);
          double[] depths = Stats.each(used, Level::depth);
          double[] all =
              DoubleStream.concat(
                      Arrays.stream(depths), rejected.stream().mapToDouble(Level::depth))
                  .toArray();
          double height = Math.max(1.7 * Stats.spacing(depths), 1e-3);
          double[] picks = Stats.each(used, Level::pickSeconds);
          Window window = arrivals.window();
          double from =
              Math.max(
                  used.get(0).trace().startSeconds(), Stats.min(picks) - window.lengthSeconds());
          double to = Stats.max(picks) + 2 * window.lengthSeconds();
          Scale time = Scale.time(to);
          Panel panel =
              Panel.againstDepth(
                  time.label("Time"), Stats.min(all) - height, Stats.max(all) + height);
          panel.plot.getDomainAxis().setRange(from / time.size(), to / time.size());
          int count = (int) ((to - from) / arrivals.intervalSeconds());
          int stride =
              Math.max(
                  1,
                  (int)
                      Math.min(
                          (double) count / POINTS,
                          arrivals.periodSeconds() / arrivals.intervalSeconds() / 12));
          double[] times =
              time.of(
                  Stats.tabulate(
                      count / stride,
                      i -> from + (double) i * stride * arrivals.intervalSeconds()));
          for (Level level : Stream.concat(used.stream(), rejected.stream()).toList()) {
            double[] x = level.samples(from, count);
            double peak = Stats.peak(x);
            String name = !rejected.isEmpty() && level.equals(rejected.get(0)) ? "left out" : "";
            panel.line(
                name,
                times,
                Stats.tabulate(
                    times.length,
                    i ->
                        level.depth()
                            - (peak > 0 && Double.isFinite(x[i * stride])
                                ? height * x[i * stride] / peak
                                : 0)),
                level.isUsed() ? Palette.INK : Palette.ALERT,
                level.isUsed() ? 0.5 : 0.9);
          }
          panel.points("pick", time.of(picks), depths, Palette.series(0));
          for (double end : new double[] {0, window.lengthSeconds()}) {
            panel.line(
                end == 0 ? "window" : "",
                time.of(Stats.tabulate(picks.length, i -> picks[i] - window.leadSeconds() + end)),
                depths,
                Palette.series(2),
                1);
          }
          return Canvas.draw(720, 600, panel);
        });
  }

  /** Returns the spectra of a few levels, with their noise and the band. */
  public static Drawing spectra(DirectArrivals arrivals) {
    return new Drawing(
        "spectra",
        "Spectra by depth, each relative to its peak, with their noise as thin lines. Nearly every"
            + " level stands clear of the noise in the shaded band.",
        () -> {
          Band band = arrivals.band();
          Scale frequency = Scale.frequency(band.highHz());
          Panel panel = new Panel(frequency.label("Frequency"), "Amplitude (dB)");
          List<Level> levels = some(arrivals.used(), SPECTRA);
          for (int j = 0; j < levels.size(); j++) {
            Level level = levels.get(j);
            int[] bins = level.spectrum().indicesIn(Band.hertz(0, 2 * band.highHz()));
            double[] hertz =
                frequency.of(
                    Stats.tabulate(bins.length, k -> level.spectrum().frequencyHz(bins[k])));
            double peak =
                Stats.max(Stats.tabulate(bins.length, k -> level.spectrum().amplitude(bins[k])));
            Function<Spectrum, double[]> decibels =
                s -> Stats.tabulate(bins.length, k -> 20 * Math.log10(s.amplitude(bins[k]) / peak));
            Color colour = Palette.viridis(0.9 * j / Math.max(1, levels.size() - 1));
            panel
                .line(
                    Text.number(level.depth(), 4) + " m",
                    hertz,
                    decibels.apply(level.spectrum()),
                    colour,
                    1.8)
                .line("", hertz, decibels.apply(level.noise()), colour, 0.5);
          }
          panel.plot.getRangeAxis().setRange(-70, 3);
          return Canvas.draw(
              640,
              420,
              panel.box(
                  band.lowHz() / frequency.size(),
                  band.highHz() / frequency.size(),
                  -70,
                  3,
                  Palette.FAINT));
        });
  }
}
