package org.seisq.welllog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.conditioning.Level;
import org.seisq.core.Layers;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.core.Value;
import org.seisq.core.WellLog;
import org.seisq.estimate.Flag;
import org.seisq.estimate.LayerQ;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.internal.errors.Covariance;
import org.seisq.internal.errors.ErrorTerm;
import org.seisq.internal.errors.Estimate;
import org.seisq.internal.layers.LayeredSurvey;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;
import org.seisq.model.EarthModel;

/**
 * Separates a VSP's attenuation into scattering by thin beds and intrinsic absorption, using a well
 * log.
 *
 * <p>The VSP is modelled from the log with all internal multiples and the current Q, and windowed
 * as the data were. Dividing the data's spectra by the synthetic's removes the beds' ripples;
 * whatever attenuation is left corrects Q, and the modelling is repeated. The interval comes from
 * the scatter that remains, so it widens where the log is a poor guide.
 *
 * <p>It assumes flat beds, near-vertical rays, and a log on the same depth datum as the VSP.
 *
 * <p>Effective 1/Q = scattering + intrinsic. Do not use it with a far-offset source, or with a
 * method that does not read spectra.
 */
public final class Scattering extends Value {
  private static final int MOST_ITERATIONS = 6;
  private static final double LEAST_COVERAGE = 0.8;

  /** The beds in a log's gaps scatter at most this many times as much as those logged. */
  private static final double UNLOGGED = 4;

  private record Fields(boolean lossless, double sonicHz, LogCleaning cleaning) {}

  private final Fields fields;

  private Scattering(boolean lossless, double sonicHz, LogCleaning cleaning) {
    super(lossless, sonicHz, cleaning);
    fields = new Fields(lossless, sonicHz, cleaning);
  }

  /** Returns the iterated correction, for a 20 kHz sonic. */
  public static Scattering withDefaults() {
    return new Scattering(false, 20_000, LogCleaning.withDefaults());
  }

  /** Returns this dividing once by a lossless synthetic (Keehn's eq. 5), or iterating. */
  @Offered("lossless-synthetic: Keehn's single division by a synthetic without absorption.")
  public Scattering withLosslessSynthetic(boolean on) {
    return new Scattering(on, fields.sonicHz, fields.cleaning);
  }

  /**
   * Returns this for a sonic tool of another frequency.
   *
   * @throws SeisqException if the sonic frequency is not a positive number
   */
  @Offered("sonic-hz HZ: The sonic tool's frequency (default 20000).")
  public Scattering withSonicHz(double hertz) {
    return new Scattering(
        fields.lossless, Require.positive(hertz, "sonic frequency"), fields.cleaning);
  }

  /** Returns this with another cleaning of the log. */
  public Scattering withCleaning(LogCleaning other) {
    return new Scattering(fields.lossless, fields.sonicHz, other);
  }

  /** Returns the cleaning of the log. */
  public LogCleaning cleaning() {
    return fields.cleaning;
  }

  /** Returns the settings, for a run's record. */
  public Map<String, Object> settings() {
    return RunRecord.of("lossless_synthetic", fields.lossless)
        .with("sonic_hz", fields.sonicHz)
        .with("cleaning", fields.cleaning.settings());
  }

  /**
   * Returns the effective, scattering and intrinsic profiles, in that order. The estimator must
   * read the levels' spectra, as the spectral ones do. The last profile has the evidence {@code
   * synthetic} and {@code drift}.
   *
   * @throws SeisqException if the log misses the layers, or the estimator does not read spectra
   */
  public List<QProfile> separate(
      QEstimator<DirectArrivals> estimator, DirectArrivals all, WellLog raw, Layers layers) {
    return separate(estimator.estimate(all, layers), estimator, all, raw);
  }

  /**
   * Does the same from an effective profile that the estimator has already given for these
   * arrivals, over that profile's layers.
   *
   * @throws SeisqException if the log misses the layers, or the estimator does not read spectra
   */
  public List<QProfile> separate(
      QProfile effective, QEstimator<DirectArrivals> estimator, DirectArrivals all, WellLog raw) {
    List<LayerQ> rows = effective.layers();
    Layers layers =
        Layers.of(
            Vectors.tabulate(
                rows.size() + 1, k -> k == 0 ? rows.get(0).top() : rows.get(k - 1).bottom()));
    WellLog log = fields.cleaning.apply(raw);
    LogModel model = new LogModel(log);
    Require.that(
        effective.layers().stream().anyMatch(l -> model.coverage(l) > 0.1),
        "The log's sonic spans %s to %s m, which misses the layers, %s; [check its depth unit and"
            + " datum].",
        log.depths()[0],
        log.depths()[log.size() - 1],
        layers);
    LayeredSurvey survey = new LayeredSurvey(all, layers, false);
    requireDowngoing(survey);
    DirectArrivals arrivals = survey.arrivals;
    Synthetic synthetic = new Synthetic(arrivals, model, fields.sonicHz);
    double[] tops = Arrays.copyOf(layers.boundaries(), layers.count());
    double[] assumed =
        Vectors.each(
            effective.layers(), l -> fields.lossless ? 0 : physical(0.7 * l.inverseQ().value()));
    QProfile left = effective;
    List<Trace> pulses = List.of();
    for (int iteration = 1; ; iteration++) {
      EarthModel earth = EarthModel.of(tops, Vectors.map(tops, z -> 1)).withInverseQ(assumed);
      pulses = synthetic.pulses(earth::inverseQAt);
      left = estimator.estimate(divided(arrivals, pulses), layers);
      double[] change = left.inverseQ();
      double[] next = Vectors.tabulate(assumed.length, k -> physical(assumed[k] + change[k]));
      Require.that(
          !Arrays.equals(change, effective.inverseQ()),
          "%s does not read spectra, so scattering cannot be divided out of it.",
          estimator.name());
      if (fields.lossless
          || iteration == MOST_ITERATIONS
          || Vectors.peak(Vectors.tabulate(next.length, k -> next[k] - assumed[k])) < 2e-4) {
        break;
      }
      System.arraycopy(next, 0, assumed, 0, next.length);
    }
    List<Ripples> ripples = Ripples.byLayer(survey, synthetic.spectra(pulses));
    Estimate total = Estimate.of(effective);
    double[] coverage = Vectors.each(effective.layers(), model::coverage);
    double[] rest = left.inverseQ();
    double[] absorption =
        Vectors.tabulate(rest.length, k -> coverage[k] > 0.1 ? assumed[k] + rest[k] : Double.NaN);
    double[] scattered = total.values();
    Vectors.addScaled(scattered, absorption, -1);
    Estimate intrinsic =
        withModelErrors(Estimate.of(left).withValues(absorption), scattered, coverage);
    QProfile flagged =
        QProfile.of(
            effective.method(),
            Lists.tabulate(
                rest.length,
                k ->
                    coverage[k] < LEAST_COVERAGE
                        ? rows.get(k).withFlag(Flag.NOT_LOGGED)
                        : ripples.get(k).unexplained()
                            ? rows.get(k).withFlag(Flag.UNEXPLAINED)
                            : rows.get(k)));
    QProfile absorbed =
        intrinsic
            .applyTo(flagged)
            .withKind(QProfile.Kind.INTRINSIC)
            .withEvidence(
                "synthetic",
                effective
                    .table()
                    .select("top_m", "bottom_m")
                    .with("log_coverage", coverage)
                    .with("ripple_rms", Vectors.each(ripples, Ripples::rms))
                    .with("ripple_correlation", Vectors.each(ripples, Ripples::correlation)))
            .withEvidence(
                "drift",
                Drift.byLayer(effective, 1 / arrivals.periodSeconds(), log, fields.sonicHz));

    return List.of(
        effective,
        intrinsic
            .plusErrorsOf(total)
            .withValues(scattered)
            .applyTo(flagged)
            .withKind(QProfile.Kind.SCATTERING),
        absorbed.withNotices(warnings(log, arrivals)));
  }

  /** A synthetic without absorption has the wrong multiples, and one with gaps lacks beds. */
  private Estimate withModelErrors(Estimate intrinsic, double[] scattered, double[] coverage) {
    IntToDoubleFunction missed =
        k -> fields.lossless ? 1 : UNLOGGED * (1 - coverage[k]) / coverage[k];
    return intrinsic
        .plusShare(ErrorTerm.PULSE_MODEL, 0.02)
        .plus(
            fields.lossless ? ErrorTerm.PULSE_MODEL : ErrorTerm.LOG_GAPS,
            Covariance.ofShift(scattered).scaled(missed));
  }

  private static void requireDowngoing(LayeredSurvey survey) {
    Require.that(
        survey.isEmpty() || !survey.isUpgoing(),
        "Scattering is modelled for a source above the receivers, so it cannot be separated from an"
            + " upgoing wave.");
  }

  // The model must absorb, even while the estimate, which is never clipped, does not.
  private static double physical(double inverseQ) {
    return Double.isNaN(inverseQ) ? 0.01 : Math.max(0, Math.min(0.2, inverseQ));
  }

  private static DirectArrivals divided(DirectArrivals arrivals, List<Trace> pulses) {
    Map<Integer, Trace> byNumber = new HashMap<>();
    IntStream.range(0, pulses.size())
        .forEach(i -> byNumber.put(arrivals.used().get(i).number(), pulses.get(i)));
    return arrivals.withSpectraRelativeTo(
        level -> Objects.requireNonNull(byNumber.get(level.number())));
  }

  private static List<Notice> warnings(WellLog log, DirectArrivals arrivals) {
    List<Notice> warnings = new ArrayList<>(log.notices());
    Level middle = arrivals.used().get(arrivals.used().size() / 2);
    if (middle.source().offsetTo(middle.receiver())
        > 0.3 * (middle.depth() - middle.source().depth())) {
      warnings.add(
          Notice.of(
              "#synthetic-is-vertical: The source is far from the well, but the synthetic is for"
                  + " vertical rays."));
    }
    return warnings;
  }
}
