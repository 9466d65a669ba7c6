package org.seisq.report.internal;

import static org.seisq.report.internal.ProfileFigures.INVERSE_Q;
import static org.seisq.report.internal.ProfileFigures.bottom;
import static org.seisq.report.internal.ProfileFigures.top;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.Centroids;
import org.seisq.evidence.PairRatios;
import org.seisq.evidence.PairRatios.Pair;
import org.seisq.internal.evidence.AlphaCurves;
import org.seisq.internal.evidence.PeakFit;
import org.seisq.internal.evidence.RiseTimes;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;

/** Figures of the evidence that only some methods have. */
public final class EvidenceFigures {
  private EvidenceFigures() {}

  /** Returns the figures of whatever evidence a method has beyond t*. */
  public static List<Drawing> of(QProfile profile) {
    return Stream.of(
            profile
                .evidence(AlphaCurves.class)
                .filter(curves -> !curves.layers().isEmpty())
                .map(EvidenceFigures::alpha),
            profile.evidence(Centroids.class).map(found -> centroids(profile, found.rows())),
            profile.evidence(RiseTimes.class).map(EvidenceFigures::riseTimes),
            profile.evidence(PairRatios.class).map(ratios -> pairs(profile, ratios.pairs())),
            profile.evidence(PeakFit.class).map(fit -> peaks(profile, fit)))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Drawing riseTimes(RiseTimes times) {
    Scale time = Scale.time(Vectors.max(times.kicks()));
    return new Drawing(
        "rise-times",
        "Rise time against the time of the first kick.",
        () ->
            Canvas.draw(
                640,
                400,
                new Panel(time.label("First kick"), time.label("Rise time"))
                    .points(
                        "", time.of(times.kicks()), time.of(times.rises()), Palette.series(0))));
  }

  private static Drawing alpha(AlphaCurves curves) {
    return new Drawing(
        "alpha",
        "The attenuation coefficient of each layer against frequency, with one standard error"
            + " either way and the line whose slope gives Q.",
        () -> {
          Scale frequency = Scale.frequency(Vectors.max(curves.layers().get(0).hertz()));
          Panel panel = new Panel(frequency.label("Frequency"), "\u03B1 (1/m)");
          for (int j = 0; j < curves.layers().size(); j++) {
            AlphaCurves.Layer layer = curves.layers().get(j);
            double[] hertz = frequency.of(layer.hertz());
            double[] values = layer.alpha();
            double[] errors = layer.errors();
            panel
                .line(
                    "from " + Text.number(layer.top(), 5) + " m",
                    hertz,
                    layer.fit(),
                    Palette.series(j),
                    1.6)
                .line(
                    "",
                    Vectors.tabulate(3 * hertz.length, i -> hertz[i / 3]),
                    Vectors.tabulate(
                        3 * hertz.length,
                        i ->
                            i % 3 == 2
                                ? Double.NaN
                                : values[i / 3] + (2 * (i % 3) - 1) * errors[i / 3]),
                    Palette.series(j),
                    0.7);
          }
          return Canvas.draw(640, 420, panel);
        });
  }

  private static Drawing pairs(QProfile profile, List<Pair> pairs) {
    return new Drawing(
        "pairs",
        "Every pair of levels at its mid-depth, with the weighted running mean.",
        () -> {
          List<Pair> kept = Lists.filter(pairs, p -> p.rejected().isEmpty());
          List<Pair> dropped = Lists.filter(pairs, p -> !p.rejected().isEmpty());
          return Canvas.draw(
              560,
              540,
              Panel.againstDepth(INVERSE_Q, top(profile), bottom(profile))
                  .zeroLine()
                  .points(
                      kept.size() + " pairs kept",
                      Vectors.each(kept, Pair::inverseQ),
                      Vectors.each(kept, Pair::depth),
                      Palette.series(5))
                  .points(
                      dropped.size() + " rejected",
                      Vectors.each(dropped, Pair::inverseQ),
                      Vectors.each(dropped, Pair::depth),
                      Palette.ALERT)
                  .line(
                      "running mean",
                      Vectors.each(pairs, Pair::running),
                      Vectors.each(pairs, Pair::depth),
                      Palette.INK,
                      1.8));
        });
  }

  private static Drawing peaks(QProfile profile, PeakFit fit) {
    return new Drawing(
        "peaks",
        "Full-waveform peak amplitudes with the fitted model, and the ratio of the two.",
        () -> {
          double[] depths = fit.depths();
          UnaryOperator<double[]> decibels =
              peaks -> Arrays.stream(peaks).map(a -> 20 * Math.log10(a / fit.peaks()[0])).toArray();
          return Canvas.draw(
              800,
              520,
              Panel.againstDepth("Peak amplitude (dB)", top(profile), bottom(profile))
                  .points("levels", decibels.apply(fit.peaks()), depths, Palette.series(0))
                  .line("fit", decibels.apply(fit.fit()), depths, Palette.ALERT, 1.6),
              Panel.againstDepth("Measured / fitted (dimensionless)", top(profile), bottom(profile))
                  .points("", fit.ratios(), depths, Palette.series(0)));
        });
  }

  private static Drawing centroids(QProfile profile, List<Centroids.Row> rows) {
    return new Drawing(
        "centroids",
        "Each level's spectral centroid and variance. Absorption lowers the centroid, at a rate"
            + " that the variance sets.",
        () -> {
          double[] depths = Vectors.each(rows, Centroids.Row::depth);
          return Canvas.draw(
              800,
              520,
              Panel.againstDepth("Centroid (Hz)", top(profile), bottom(profile))
                  .points("", Vectors.each(rows, Centroids.Row::hertz), depths, Palette.series(0)),
              Panel.againstDepth("Variance (Hz\u00B2)", top(profile), bottom(profile))
                  .points(
                      "", Vectors.each(rows, Centroids.Row::variance), depths, Palette.series(0)));
        });
  }
}
