package org.seisq.internal.layers;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.seisq.conditioning.Level;
import org.seisq.core.Band;
import org.seisq.estimate.QProfile;
import org.seisq.internal.values.Lists;
import org.seisq.signal.Spectrum;

/** From a measure of t* to a profile: by source group, regression, and other windows. */
public final class ByLayer {
  private ByLayer() {}

  /** Returns the profile of a survey that is not empty. */
  public static QProfile profile(
      String method,
      LayeredSurvey survey,
      LayerRegression regression,
      BiFunction<List<Level>, Band, TStars> measure) {
    Band band = survey.arrivals.band();
    LayerRegression.Fit fit =
        regression.fit(byGroup(survey, survey.levels, Bins.in(survey.arrivals, band), measure));
    return fit.profile(
        method,
        WindowChoice.estimate(
            survey, fit, other -> byGroup(survey, other.used(), Bins.near(other, band), measure)));
  }

  private static TStars byGroup(
      LayeredSurvey survey,
      List<Level> levels,
      int[] bins,
      BiFunction<List<Level>, Band, TStars> measure) {
    Spectrum any = levels.get(0).spectrum();
    Band band = Band.hertz(any.frequencyHz(bins[0]), any.frequencyHz(bins[bins.length - 1]));
    TStars all = new TStars(new double[levels.size()], new double[levels.size()]);
    for (List<Integer> members : survey.byGroup(IntStream.range(0, levels.size()))) {
      TStars group = measure.apply(Lists.map(members, levels::get), band);
      for (int j = 0; j < members.size(); j++) {
        all.values()[members.get(j)] = group.values()[j];
        all.variances()[members.get(j)] = group.variances()[j];
      }
    }
    return all.steadied(levels);
  }
}
