package org.seisq.workflows;

import java.util.List;
import java.util.function.DoubleFunction;
import org.seisq.conditioning.Conditioning;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Gather;
import org.seisq.core.Layers;
import org.seisq.core.Position;
import org.seisq.core.Trace;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QProfile;
import org.seisq.internal.errors.Covariance;
import org.seisq.internal.layers.LayerRegression;
import org.seisq.internal.layers.LayeredSurvey;
import org.seisq.internal.layers.TStars;
import org.seisq.internal.math.Stats;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Require;
import org.seisq.model.EarthModel;
import org.seisq.model.Noise;
import org.seisq.model.VspModeller;
import org.seisq.model.Wavelet;

/**
 * A VSP that has not been shot. It is modelled, and then measured as a real one would be, so its
 * intervals come from the same statistical model.
 *
 * @param spacing between levels, which run through all the layers
 * @param gauge a fibre's, or 0 for geophones
 */
record PlannedSurvey(
    EarthModel earth, Layers layers, double spacing, double hertz, double offset, double gauge) {
  /** The signal-to-noise ratio is that of a record with so many samples to a period. */
  private static final double RECORDED = 20;

  private static final double MODELLED = 10;

  /** A denser line is modelled as so many levels, each a stack of its neighbours. */
  private static final int MOST_LEVELS = 160;

  /** No pulse survives a longer way, in periods. */
  private static final int MOST_PERIODS = 1000;

  /** Levels nearer in time than this share of the window, about half a period, scatter together. */
  private static final double TOGETHER = 0.125;

  PlannedSurvey with(double otherSpacing, double otherHertz) {
    return new PlannedSurvey(earth, layers, otherSpacing, otherHertz, offset, gauge);
  }

  PlannedSurvey over(EarthModel other) {
    return new PlannedSurvey(other, layers, spacing, hertz, offset, gauge);
  }

  private double span() {
    return layers.bottom(layers.count() - 1) - layers.top(0);
  }

  /** Returns the record without noise. */
  Gather modelled() {
    double step = Math.max(spacing, span() / MOST_LEVELS);
    double[] depths =
        Vectors.tabulate(1 + (int) (span() / step + 1e-9), i -> layers.top(0) + i * step);
    double deepest = Vectors.max(depths) + gauge;
    double periods =
        hertz
            * Math.hypot(deepest, offset)
            * Stats.mean(100, i -> 1 / earth.velocityAt(deepest * i / 99));
    Require.that(
        periods < MOST_PERIODS,
        "The deepest level is %s wavelengths from the source, which no pulse survives; [check"
            + " {PlanJob.withFrequency} and the model's units].",
        Math.rint(periods));
    DoubleFunction<Gather> below =
        shift ->
            VspModeller.withDefaults()
                .withDepths(Vectors.map(depths, z -> z + shift))
                .withSource(Position.of(offset, 0))
                .withWavelet(Wavelet.minimumPhase(hertz))
                .withSampling((int) (MODELLED * (periods + 20)), 1 / (MODELLED * hertz))
                .model(earth);
    Gather upper = below.apply(-gauge / 2);
    if (gauge == 0) {
      return upper;
    }
    List<Trace> lower = below.apply(gauge / 2).traces();
    return Gather.of(
        Lists.tabulate(
            depths.length,
            i -> {
              Trace trace = upper.traces().get(i);
              return trace
                  .withSamples(
                      Vectors.tabulate(trace.size(), j -> lower.get(i).sample(j) - trace.sample(j)))
                  .withReceiver(Position.of(0, depths[i]))
                  .withGaugeLength(gauge);
            }));
  }

  /** Returns the decibels by which a record's weakest level lies under its first. */
  static double fall(Gather record) {
    return 20
        * Math.log10(
            Vectors.peak(record.traces().get(0).samples())
                / Vectors.min(record.traces(), t -> Vectors.peak(t.samples())));
  }

  /** Returns a record's arrivals, with noise so many decibels under its weakest level. */
  DirectArrivals shot(Gather record, double decibels, long seed) {
    double stacked = RECORDED / MODELLED * Math.max(1, span() / MOST_LEVELS / spacing);
    return Conditioning.withDefaults()
        .apply(Noise.white(decibels + 10 * Math.log10(stacked), seed).apply(record));
  }

  /**
   * Returns what each layer's 1/Q errs by, if each level's t* scatters by a share of the window.
   */
  Covariance scatter(DirectArrivals arrivals, double share) {
    LayeredSurvey survey = new LayeredSurvey(arrivals, layers, false);
    if (survey.isEmpty()) {
      return Covariance.ofHalfWidths(new double[layers.count()]);
    }
    double window = arrivals.window().lengthSeconds();
    double[] times = Vectors.each(survey.levels, Level::pickSeconds);
    double step = (Vectors.max(times) - Vectors.min(times)) / (times.length - 1);
    double[] variances =
        Vectors.map(
            times, t -> Math.pow(share * window, 2) * Math.max(1, TOGETHER * window / step));
    // The model learns the scatter from its readings, so they are given it, in a pattern with no
    // slope.
    LayerRegression.Fit fit =
        new LayerRegression(survey)
            .rough(
                new TStars(
                    Vectors.tabulate(times.length, i -> Math.sqrt(variances[i]) * (i % 2 * 2 - 1)),
                    variances),
                null);
    return Covariance.ofSums(Lists.tabulate(layers.count(), fit::influence), variances);
  }

  /**
   * Returns the share of its window by which an earlier survey's t* must have scattered, to give
   * its intervals.
   */
  static double scatterOf(QProfile profile, EarthModel earth, double windowSeconds, double usual) {
    List<LayerQ> all = profile.layers();
    Layers layers =
        Layers.of(
            Vectors.tabulate(
                all.size() + 1,
                k ->
                    k == 0
                        ? Math.max(all.get(0).top(), all.get(0).bottom() / 100)
                        : all.get(k - 1).bottom()));
    // A causal pulse's window is about four periods long.
    PlannedSurvey like =
        new PlannedSurvey(
            earth,
            layers,
            Stats.median(all, LayerQ::velocity) * TOGETHER * windowSeconds / 2,
            4 / windowSeconds,
            0,
            0);
    DirectArrivals arrivals = like.shot(like.modelled(), 100, 1);
    double[] errors = like.scatter(arrivals, usual).errors();
    return usual
        * Math.pow(arrivals.window().lengthSeconds() / windowSeconds, 1.5)
        * Stats.median(
            errors.length, k -> all.get(k).inverseQ().halfWidth() / Stats.NORMAL_95 / errors[k]);
  }
}
