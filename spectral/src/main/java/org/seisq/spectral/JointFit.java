package org.seisq.spectral;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Band;
import org.seisq.core.Layers;
import org.seisq.estimate.InverseQ;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.internal.bands.Bins;
import org.seisq.internal.evidence.WindowUsed;
import org.seisq.internal.intervals.LayerRegression;
import org.seisq.internal.intervals.TStars;
import org.seisq.internal.intervals.WindowChoice;
import org.seisq.internal.layering.LayeredSurvey;
import org.seisq.internal.recording.RunRecord;
import org.seisq.internal.statistics.Stats;
import org.seisq.signal.Spectrum;

/**
 * The default estimator: all levels and frequencies fitted at once.
 *
 * <p>ln Aᵢ(f) = ln gᵢ + ln S(f) − πf Σₖ Δtᵢₖ/Qₖ, with a free gain g for each level, a free source
 * spectrum S for each source group, and Δt the time that ray i spends in layer k. Each frequency is
 * weighted by modelled signal over measured noise, so no band or reference level has to be chosen.
 * Each level may also have a tilt of its own, whose variance is found from the data.
 *
 * <p>It assumes that Q does not depend on frequency and that whatever else changes with depth does
 * not either. Like every spectral method it measures scattering along with absorption.
 *
 * <p>Do not use it where the source changes from level to level without a monitor or declared
 * groups, since a drifting source imitates absorption exactly. It gives signed 1/Q for each layer,
 * and refuses layers that lie outside the survey.
 *
 * <p>Evidence: {@code levels}, {@code window} and {@code source}.
 */
public final class JointFit implements QEstimator<DirectArrivals> {
  private static final int MOST_ITERATIONS = 30;

  /** The frequencies that a ghost or a second pulse can empty. */
  private static final int WIDEST_NOTCH = 2;

  /**
   * The intervals treat the source spectrum as known, which simulation shows to narrow them by this
   * much.
   */
  private static final double SOURCE_ALLOWANCE = 1.08;

  private final @Nullable Band band;

  /** For {@link ServiceLoader}; the same as {@link #withDefaults}. */
  public JointFit() {
    this(null);
  }

  private JointFit(@Nullable Band band) {
    this.band = band;
  }

  /** Returns the fit that lets the weights choose the band. */
  public static JointFit withDefaults() {
    return new JointFit();
  }

  /** Returns this held to a band. */
  public JointFit withBand(Band limits) {
    return new JointFit(limits);
  }

  @Override
  public String name() {
    return "joint";
  }

  @Override
  public Class<DirectArrivals> input() {
    return DirectArrivals.class;
  }

  @Override
  public Map<String, Object> settings() {
    return RunRecord.of("band", band);
  }

  @Override
  public QProfile estimate(DirectArrivals arrivals, Layers layers) {
    LayeredSurvey survey =
        new LayeredSurvey(band == null ? arrivals : arrivals.withBand(band), layers, true);
    if (survey.isEmpty()) {
      return survey.emptyProfile(name());
    }
    LayerRegression regression = new LayerRegression(survey);
    Band range = range(survey.arrivals);
    Solved solved = solve(survey, regression, range);
    double[] tStar = solved.model.tStar;
    QProfile profile =
        WindowChoice.profile(
            name(),
            survey,
            regression,
            solved.fit,
            other -> {
              JointModel model =
                  new JointModel(other.used(), survey.groups, Bins.near(other, range), tStar);
              for (int pass = 0; pass < 5; pass++) {
                model.fitSource();
                if (pass >= 3) {
                  move(model, regression.refit(solved.fit, model.measure()));
                }
              }
              return model.measure();
            });
    List<LayerQ> widened =
        profile.layers().stream()
            .map(
                l ->
                    l.withInverseQ(
                        InverseQ.of(
                            l.inverseQ().value(), SOURCE_ALLOWANCE * l.inverseQ().halfWidth())))
            .toList();
    return profile
        .withLayers(widened)
        .withEvidence("source", solved.model.sourceTable(survey.levels))
        .withEvidence("window", new WindowUsed(survey.arrivals.window(), range));
  }

  record Solved(JointModel model, LayerRegression.Fit fit, TStars measured) {}

  static Solved solve(LayeredSurvey survey, LayerRegression regression, Band range) {
    TStars measured =
        SpectralRatio.measure(
                survey.arrivals.used(), Bins.near(survey.arrivals, survey.arrivals.band()), 1, true)
            .steadied(survey.levels);
    LayerRegression.Fit first = regression.fit(measured);
    JointModel model =
        new JointModel(
            survey.levels,
            survey.groups,
            Bins.in(survey.arrivals, range),
            Stats.tabulate(survey.levels.size(), first::smoothed));
    LayerRegression.Fit fit = first;
    for (int pass = 0; pass < 3; pass++) {
      model.fitSource();
    }
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      model.fitSource();
      measured = model.measure();
      LayerRegression.Fit last = fit;
      // The levels' scatter settles sooner than the slopes, and costs more to find.
      LayerRegression.Fit next =
          iteration == 1 || iteration == 5
              ? regression.fit(measured)
              : regression.refit(last, measured);
      fit = next;
      move(model, next);
      if (iteration >= 5
          && IntStream.range(0, survey.layers.count())
              .allMatch(k -> Math.abs(next.slope(k) - last.slope(k)) < 5e-6)) {
        break;
      }
    }
    return new Solved(model, fit, measured);
  }

  private static void move(JointModel model, LayerRegression.Fit fit) {
    for (int i = 0; i < model.tStar.length; i++) {
      model.move(i, fit.smoothed(i));
    }
  }

  /** Returns the given band, or every frequency at which the clearest levels show signal. */
  static Band range(DirectArrivals arrivals) {
    if (arrivals.isBandGiven()) {
      return arrivals.band();
    }
    List<Level> levels = arrivals.used();
    Spectrum any = levels.get(0).spectrum();
    int[] clear = new int[any.size()];
    for (Level level : levels) {
      double floor = 0.05 * Stats.max(level.spectrum().amplitudes());
      for (int k = 0; k < clear.length; k++) {
        clear[k] +=
            level.spectrum().amplitude(k) > Math.max(floor, 2.5 * level.noise().amplitude(k))
                ? 1
                : 0;
      }
    }
    int top = (int) Math.round(arrivals.band().highHz() / any.stepHz());
    // A notch is stepped over, since there is signal beyond it.
    for (int next = top + 1; next + 1 < clear.length && next - top <= 1 + WIDEST_NOTCH; next++) {
      top = clear[next] > Math.max(1, levels.size() / 3) ? next : top;
    }
    return Band.hertz(Math.min(any.stepHz(), arrivals.band().lowHz()), top * any.stepHz());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof JointFit that && Objects.equals(band, that.band);
  }

  @Override
  public int hashCode() {
    return Objects.hashCode(band);
  }
}
