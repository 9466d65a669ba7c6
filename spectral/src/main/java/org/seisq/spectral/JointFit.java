package org.seisq.spectral;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Band;
import org.seisq.core.Layers;
import org.seisq.core.Notice;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.TrackingSummary;
import org.seisq.internal.errors.Covariance;
import org.seisq.internal.errors.ErrorTerm;
import org.seisq.internal.errors.Estimate;
import org.seisq.internal.evidence.Variation;
import org.seisq.internal.layers.LayeredSurvey;
import org.seisq.internal.layers.RayAngles;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.running.Checkpoint;
import org.seisq.internal.running.Options;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Settings;
import org.seisq.internal.values.Settings.Option;

/**
 * The default estimator: all levels fitted at once, by their amplitudes and their phases.
 *
 * <p>Uᵢ(f) = gᵢ S(f) exp(−πf t*ᵢ + 2i f t*ᵢ ln(f/f₀) − 2πi f τᵢ), with t*ᵢ = Σₖ Δtᵢₖ/Qₖ, a free
 * gain g and delay τ for each level, a free source S for each source group and shot point, and Δt
 * the time that ray i spends in layer k. No band or reference level has to be chosen.
 *
 * <p>It is fitted twice. One fit is of the samples themselves, with the model cut as the data are;
 * it learns from its residuals how much of each pulse's tail is spoilt. The other is of the
 * windowed amplitude spectra, which needs no assumption about phase. Each goes through the model of
 * 1/Q against depth, and a layer's two answers are then weighted by their errors.
 *
 * <p>It assumes that Q does not depend on frequency, and warns where {@link PowerLaw} fits better.
 * Like every spectral method it measures scattering along with absorption.
 *
 * <p>Shots at one point share S, each with its own t* and a trend in the order of shooting, unless
 * their spectra differ in shape too. With one receiver to a shot and no monitor, a drifting source
 * imitates absorption exactly. It gives signed 1/Q for each layer, and refuses layers that lie
 * outside the survey.
 *
 * <p>Evidence: {@code levels}, {@code window}, {@code source} and, if the phase was used, {@code
 * phase}.
 */
public final class JointFit extends Value implements QEstimator<DirectArrivals> {
  /** Phase and amplitude disagree if they differ by this share of 1/Q, and by this much. */
  private static final double MATERIAL_SHARE = 0.3;

  private static final double MATERIAL = 0.004;

  /** A smaller exponent moves 1/Q by under a tenth, and beds and the near field can imitate it. */
  private static final double LEAST_EXPONENT = 0.1;

  /** The half-widths that chance passes in three surveys of a thousand. */
  private static final double RARELY = 1.5;

  /** An angle of up to 45° makes this share of an apparent 1/Q untrue: its squared sine. */
  private static final double UNKNOWN_ANGLE = 0.5;

  /**
   * The two fits read the same traces, so they have this share of the better one's variance in
   * common.
   */
  private static final double COMMON = 0.6;

  private static final Options OPTIONS = new Options();
  private static final Option<Band> BAND = OPTIONS.unset("band");
  private static final Option<Boolean> PHASE = OPTIONS.of("phase", true);
  private static final Option<Double> GAUGE_LENGTH = OPTIONS.of("gauge_length_m", Double.NaN);

  private final Settings settings;

  /** For {@link java.util.ServiceLoader}; the same as {@link #withDefaults}. */
  public JointFit() {
    this(Settings.DEFAULTS);
  }

  private JointFit(Settings settings) {
    super(settings);
    this.settings = settings;
  }

  /** Returns the fit that uses the phase, and lets the weights choose the band. */
  public static JointFit withDefaults() {
    return new JointFit();
  }

  /** Returns this held to a band. */
  public JointFit withBand(Band limits) {
    return new JointFit(settings.with(BAND, limits));
  }

  /** Returns this using the phase too, or only amplitudes, as it must for divided spectra. */
  @Offered("amplitude-only: joint: fit the amplitude spectra, and leave the phase out.")
  public JointFit withPhase(boolean on) {
    return new JointFit(settings.with(PHASE, on));
  }

  /**
   * Returns this for a fibre with a gauge of so many metres, or for point sensors if that is 0.
   *
   * @throws SeisqException if the length is outside 0 to 1000
   */
  @Offered("gauge-length M: joint and power-law: a fibre's gauge, or 0 for point sensors.")
  public JointFit withGaugeLength(double metres) {
    return new JointFit(settings.with(GAUGE_LENGTH, Gauge.checked(metres)));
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
    return OPTIONS.record(settings);
  }

  @Override
  public QProfile estimate(DirectArrivals arrivals, Layers layers) {
    DirectArrivals held = settings.has(BAND) ? arrivals.withBand(settings.get(BAND)) : arrivals;
    return (DenseShots.areIn(held)
            ? DenseShots.fit(held, layers, this::fit)
            : fit(new LayeredSurvey(held, layers, true)))
        .withNotices(Gauge.warnings(arrivals, settings.get(GAUGE_LENGTH)));
  }

  private QProfile fit(LayeredSurvey survey) {
    if (survey.isEmpty()) {
      return survey.emptyProfile(name());
    }
    Checkpoint.step("fitting", 0, 2);
    AmplitudeFit amplitudes = AmplitudeFit.withSourcesAsNeeded(survey, settings.get(GAUGE_LENGTH));
    Checkpoint.step("fitting", 1, 2);
    Optional<WaveformFit> second =
        settings.get(PHASE) ? WaveformFit.of(amplitudes) : Optional.empty();
    QProfile plain = amplitudes.profile(name());
    QProfile profile =
        second
            .map(
                waveforms ->
                    combined(plain, amplitudes, waveforms)
                        .withEvidence("levels", waveforms.levels())
                        .withNotices(ifBent(waveforms)))
            .orElseGet(
                () ->
                    Estimate.of(plain)
                        .plus(
                            ErrorTerm.SPECTRAL_RIPPLE,
                            amplitudes.ripple(Vectors.map(plain.inverseQ(), q -> 1)))
                        .applyTo(plain));
    if (survey
        .arrivals
        .evidence(TrackingSummary.class)
        .filter(TrackingSummary::alongWell)
        .isPresent()) {
      profile = withUnknownAngle(Estimate.of(profile)).applyTo(profile);
    }
    Checkpoint.step("fitting", 2, 2);
    return RayAngles.added(profile.withNotices(Convergence.warnings(profile)), amplitudes.survey());
  }

  /** The share is of the true apparent value, which may be as large as the interval allows. */
  private static Estimate withUnknownAngle(Estimate apparent) {
    double[] values = apparent.values();
    return apparent.plus(
        ErrorTerm.INCIDENCE,
        Covariance.ofShift(
            Vectors.tabulate(
                values.length,
                k -> {
                  double size = Math.abs(values[k]) + apparent.halfWidth(k);
                  return Double.isFinite(size) ? UNKNOWN_ANGLE * size : 0;
                })));
  }

  private static QProfile combined(
      QProfile amplitudes, AmplitudeFit spectra, WaveformFit waveforms) {
    Estimate byAmplitude = Estimate.of(amplitudes);
    Estimate excess = waveforms.phaseExcess();
    int count = excess.size();
    double[] more = excess.values();
    double[] beyondChance =
        Vectors.tabulate(count, k -> Math.max(0, Math.abs(more[k]) - excess.halfWidth(k)));
    Estimate byWaveform =
        waveforms
            .estimate()
            .plus(
                ErrorTerm.PHASE_DISAGREEMENT,
                Covariance.ofShift(
                    Vectors.tabulate(count, k -> Math.copySign(beyondChance[k], more[k]))));
    double[] a = amplitudes.inverseQ();
    double[] w = byWaveform.values();

    double[] shares =
        Vectors.tabulate(
            count,
            k ->
                Double.isFinite(a[k] + w[k] + byWaveform.halfWidth(k))
                    ? share(byWaveform.halfWidth(k), byAmplitude.halfWidth(k))
                    : 0);
    double[] apart =
        Vectors.tabulate(
            count,
            k -> shares[k] == 0 ? 0 : Math.sqrt(shares[k] * (1 - shares[k])) * (w[k] - a[k]));
    List<Notice> disagreeing =
        IntStream.range(0, count)
            .filter(
                k ->
                    shares[k] > 0
                        && beyondChance[k] > Math.max(MATERIAL, MATERIAL_SHARE * Math.abs(a[k])))
            .mapToObj(amplitudes.layers()::get)
            .map(
                layer ->
                    Notice.of(
                        "#phase-disagrees: Phase and amplitude disagree from %s to %s m, as they do"
                            + " near a source and among thin beds, so the fit leans on amplitude"
                            + " there; [run again with {JointFit.withPhase(false)}, and see whether"
                            + " the answer holds].",
                        layer.top(), layer.bottom()))
            .toList();
    Variation variation =
        Variation.mean(
            List.of(
                amplitudes.evidence(Variation.class).orElseThrow(),
                waveforms.varying().variation()),
            (fit, k) -> fit == 0 ? 1 - shares[k] : shares[k]);
    return byAmplitude
        .blend(byWaveform, shares)
        .plus(ErrorTerm.PHASE_DISAGREEMENT, Covariance.ofShift(apart))

        // The waveform fit models the later waves that make ripple, where it is good enough to be
        // used.
        .plus(ErrorTerm.SPECTRAL_RIPPLE, spectra.ripple(Vectors.map(shares, share -> 1 - share)))
        .applyTo(variation.describe(amplitudes))
        .withEvidence(
            "phase",
            amplitudes
                .table()
                .select("top_m", "bottom_m")
                .with("amplitude_inv_q", a)
                .with("waveform_inv_q", w)
                .with("waveform_share", shares)
                .with("phase_excess", more)
                .with("phase_excess_error", Vectors.tabulate(count, excess::halfWidth)))
        .withNotices(disagreeing);
  }

  private static List<Notice> ifBent(WaveformFit waveforms) {
    WaveformFit.Bend bend = waveforms.bend();

    return Math.abs(bend.value()) > Math.max(LEAST_EXPONENT, RARELY * bend.halfWidth())
        ? List.of(
            Notice.of(
                "#constant-q-misfit: Constant Q does not fit: the loss bends as if Q %s with"
                    + " frequency, so these values may be well off and their intervals too narrow;"
                    + " [try {VspJob.withMethod} power-law].",
                bend.value() > 0 ? "rose" : "fell"))
        : List.of();
  }

  /**
   * Returns the waveform's weight in the generalised least-squares mean of the two, from their
   * half-widths.
   */
  private static double share(double waveform, double amplitude) {
    double common = COMMON * Math.pow(Math.min(waveform, amplitude), 2);
    return (amplitude * amplitude - common)
        / (amplitude * amplitude + waveform * waveform - 2 * common);
  }
}
