package org.seisq.spectral;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.seisq.conditioning.DirectArrivals;
import org.seisq.core.Layers;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.estimate.QEstimator;
import org.seisq.estimate.QProfile;
import org.seisq.evidence.Exponent;
import org.seisq.internal.errors.ErrorTerm;
import org.seisq.internal.layers.LayeredSurvey;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;

/**
 * Q that depends on frequency: Q(f) = Q₀(f/f₀)^a, with one exponent a for all layers.
 *
 * <p>It is the {@link JointFit}'s waveform fit with amplitude falling as exp(−πf (f/f₀)^−a t*), and
 * the dispersion that causality then requires. A constant-Q fit to such data gives about (1 − a)/Q.
 *
 * <p>1/Q is quoted at the frequency in the band where the exponent's error moves it least, which is
 * usually the top. Its interval includes that error.
 *
 * <p>Do not use it on a narrow band or a short, noisy survey, where the exponent is unknown and
 * makes 1/Q so too. Thin beds imitate an exponent.
 *
 * <p>Evidence: {@code exponent}, {@code levels} and {@code window}.
 */
public final class PowerLaw extends Value implements QEstimator<DirectArrivals> {
  /** Interference that the fit cannot tell from a bend leaves about this error in an exponent. */
  private static final double LEAST_ERROR = 0.06;

  private final double gaugeLength;

  /** For {@link java.util.ServiceLoader}; the same as {@link #withDefaults}. */
  public PowerLaw() {
    this(Double.NaN);
  }

  private PowerLaw(double gaugeLength) {
    super(gaugeLength);
    this.gaugeLength = gaugeLength;
  }

  /** Returns the fit for point sensors. */
  public static PowerLaw withDefaults() {
    return new PowerLaw();
  }

  /**
   * Returns this for a fibre with a gauge of so many metres, or for point sensors if that is 0.
   *
   * @throws SeisqException if the length is outside 0 to 1000
   */
  @Offered("gauge-length M: joint and power-law: a fibre's gauge, or 0 for point sensors.")
  public PowerLaw withGaugeLength(double metres) {
    return new PowerLaw(Gauge.checked(metres));
  }

  @Override
  public String name() {
    return "power-law";
  }

  @Override
  public Class<DirectArrivals> input() {
    return DirectArrivals.class;
  }

  @Override
  public Map<String, Object> settings() {
    return RunRecord.of("gauge_length_m", gaugeLength);
  }

  @Override
  public QProfile estimate(DirectArrivals arrivals, Layers layers) {
    LayeredSurvey survey = new LayeredSurvey(arrivals, layers, true);
    if (survey.isEmpty()) {
      return survey.emptyProfile(name());
    }
    AmplitudeFit amplitudes = AmplitudeFit.of(survey, gaugeLength);
    WaveformFit fit =
        WaveformFit.of(amplitudes)
            .orElseThrow(
                () ->
                    Require.refusal(
                        "An exponent needs the waveforms of at least eight levels, through a window"
                            + " of two periods or more, and not spectra divided by a"
                            + " synthetic's."));
    double error = Math.hypot(fit.freeExponent(), LEAST_ERROR);
    double a = fit.exponent();
    double reference = 1 / survey.arrivals.periodSeconds();
    // The data fix the loss's slope, (1 − a) t*, so ln(1/Q) at f moves with a by 1/(1 − a) −
    // ln(f/f₀).
    double hertz =
        Double.parseDouble(
            Text.number(
                Math.min(amplitudes.reach().clear().highHz(), reference * Math.exp(1 / (1 - a))),
                3));
    DoubleUnaryOperator scale =
        other -> (1 - a) / (1 - other) * Math.pow(hertz / reference, -other);
    double[] ends = {
      scale.applyAsDouble(a - error), scale.applyAsDouble(a + Math.min(error, 0.9 * (1 - a)))
    };
    double factor = scale.applyAsDouble(a);
    double moved = Math.max(Math.abs(ends[0] - factor), Math.abs(ends[1] - factor));
    return survey
        .profile(
            name(),
            fit.estimate().scaled(k -> factor).plusShare(ErrorTerm.METHOD_CONSTANT, moved / factor))
        .withEvidence("exponent", new Exponent(a, a - error, a + error, hertz))
        .withEvidence("levels", fit.levels())
        .withNotices(Gauge.warnings(arrivals, gaugeLength));
  }
}
