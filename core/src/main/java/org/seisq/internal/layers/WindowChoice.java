package org.seisq.internal.layers;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.internal.errors.Covariance;
import org.seisq.internal.errors.ErrorTerm;
import org.seisq.internal.errors.Estimate;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Parallel;
import org.seisq.signal.Window;

/** The uncertainty from the choice of window: what a shorter or a longer one would have given. */
public final class WindowChoice {
  private static final double[] LENGTHS = {0.75, 1.4};

  private WindowChoice() {}

  /** Returns a fit's estimate with that term, from the other windows' t* at the same weights. */
  public static Estimate estimate(
      LayeredSurvey survey, LayerRegression.Fit fit, Function<DirectArrivals, TStars> measure) {

    double[] lengths = lengths(survey.arrivals);
    int count = survey.layers.count();
    List<double[]> others =
        Parallel.map(
            lengths.length, k -> fit.slopesOf(measure.apply(through(survey.arrivals, lengths[k]))));
    return fit.estimate()
        .plus(
            ErrorTerm.WINDOW_CHOICE,
            Covariance.ofChoices(Vectors.tabulate(count, fit::slope), others));
  }

  /** Returns the arrivals through the other windows. */
  public static List<DirectArrivals> others(DirectArrivals arrivals) {
    return Arrays.stream(lengths(arrivals)).mapToObj(length -> through(arrivals, length)).toList();
  }

  private static double[] lengths(DirectArrivals arrivals) {
    return Arrays.stream(LENGTHS)
        .map(factor -> factor * arrivals.window().lengthSeconds())
        .filter(length -> length >= 8 * arrivals.intervalSeconds())
        .toArray();
  }

  private static DirectArrivals through(DirectArrivals arrivals, double length) {
    Window window = arrivals.window();
    return arrivals
        .withBand(arrivals.band())
        .withWindow(
            Window.withDefaults()
                .withTaper(window.taper())
                .withPadding(window.padding())
                .withLengthSeconds(length));
  }
}
