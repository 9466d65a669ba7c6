package org.seisq.spectral;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Band;
import org.seisq.core.Layers;
import org.seisq.core.Table;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.checks.Require;
import org.seisq.internal.intervals.LayerRegression;
import org.seisq.internal.intervals.TStars;
import org.seisq.internal.intervals.WindowChoice;
import org.seisq.internal.layering.LayeredSurvey;
import org.seisq.internal.statistics.Stats;

/**
 * What the methods that compare two traces share: their use on one pair, cumulatively, and by
 * layer.
 */
final class PairwiseMethod {
  /** Measures each level's t* against the first. */
  interface Measure {
    TStars of(List<Level> levels, int[] bins);
  }

  private final String name;
  private final @Nullable Band band;
  private final Measure measure;

  PairwiseMethod(String name, @Nullable Band band, Measure measure) {
    this.name = name;
    this.band = band;
    this.measure = measure;
  }

  private DirectArrivals banded(DirectArrivals arrivals) {
    return band == null ? arrivals : arrivals.withBand(band);
  }

  InverseQ between(DirectArrivals arrivals, Level near, Level far) {
    Require.that(
        near.sourceGroup().equals(far.sourceGroup()),
        "Traces %s and %s have different sources, so their spectra cannot be compared.",
        near.number(),
        far.number());
    DirectArrivals pair =
        banded(arrivals).withOnly(l -> l.equals(near) || l.equals(far), "not in the pair");
    return ratio(
        measure.of(List.of(near, far), Bins.in(pair, pair.band())),
        1,
        far.pickSeconds() - near.pickSeconds());
  }

  private static InverseQ ratio(TStars t, int index, double seconds) {
    return seconds == 0
        ? InverseQ.missing()
        : LayerRegression.inverseQ(
            (t.values()[index] - t.values()[0]) / seconds,
            1.96 * Math.sqrt(t.variances()[0] + t.variances()[index]) / Math.abs(seconds));
  }

  Table cumulative(DirectArrivals arrivals, Level reference) {
    DirectArrivals banded = banded(arrivals);
    List<Level> levels =
        Stream.concat(
                Stream.of(reference),
                arrivals.used().stream()
                    .filter(
                        l ->
                            !l.equals(reference)
                                && l.sourceGroup().equals(reference.sourceGroup())))
            .toList();
    TStars t = measure.of(levels, Bins.in(banded, banded.band()));
    List<InverseQ> mean =
        IntStream.range(0, levels.size())
            .mapToObj(i -> ratio(t, i, levels.get(i).pickSeconds() - reference.pickSeconds()))
            .toList();
    return Table.empty()
        .with("trace", Stats.each(levels, Level::number))
        .with("depth_m", Stats.each(levels, Level::depth))
        .with("t_star_s", Stats.tabulate(levels.size(), i -> t.values()[i] - t.values()[0]))
        .with("inv_q", Stats.each(mean, InverseQ::value))
        .with("inv_q_low", Stats.each(mean, InverseQ::low))
        .with("inv_q_high", Stats.each(mean, InverseQ::high))
        .filter(i -> i > 0);
  }

  QProfile byLayer(DirectArrivals arrivals, Layers layers) {
    LayeredSurvey survey = new LayeredSurvey(banded(arrivals), layers, true);
    if (survey.isEmpty()) {
      return survey.emptyProfile(name);
    }
    return byLayer(survey, new LayerRegression(survey));
  }

  QProfile byLayer(LayeredSurvey survey, LayerRegression regression) {
    Band used = survey.arrivals.band();
    LayerRegression.Fit fit =
        regression.fit(byGroup(survey, survey.levels, Bins.in(survey.arrivals, used)));
    return WindowChoice.profile(
        name,
        survey,
        regression,
        fit,
        other -> byGroup(survey, other.used(), Bins.near(other, used)));
  }

  /** Measures each source group against its own shallowest level. */
  private TStars byGroup(LayeredSurvey survey, List<Level> levels, int[] bins) {
    TStars all = new TStars(new double[levels.size()], new double[levels.size()]);
    survey
        .byGroup(IntStream.range(0, levels.size()))
        .forEach(
            members -> {
              TStars group = measure.of(members.stream().map(levels::get).toList(), bins);
              for (int j = 0; j < members.size(); j++) {
                all.values()[members.get(j)] = group.values()[j];
                all.variances()[members.get(j)] = group.variances()[j];
              }
            });
    return all.steadied(levels);
  }
}
