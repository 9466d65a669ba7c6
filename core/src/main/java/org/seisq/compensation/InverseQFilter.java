package org.seisq.compensation;

import java.util.List;
import org.seisq.core.Gather;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.core.Value;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;
import org.seisq.internal.waveforms.MeanSpectrum;
import org.seisq.signal.GatherFilter;

/**
 * Undoes absorption and its dispersion, or applies them to a synthetic.
 *
 * <p>At a time whose loss is b = exp(−πf t*), the gain is (b + σ²)/(b² + σ²), with σ set by the
 * gain limit, and the phase is exactly reversed. Times count from each trace's own start. Waves of
 * the reference frequency keep their times.
 *
 * <p>Unless they are given, the reference is the data's centroid and the limit follows their noise.
 * To treat many gathers alike, give both, or use {@link #fittedTo}. Samples that are not finite
 * stay so, and count as zero for their neighbours.
 */
public final class InverseQFilter extends Value implements GatherFilter {
  /**
   * The default limit is this share of the spectrum's peak over its noise, in decibels. The noise
   * let in grows with the limit, and the loss left falls a little faster, so they balance under a
   * half.
   */
  private static final double SHARE_OF_MARGIN = 0.45;

  private static final double LEAST_DEFAULT_DB = 6;

  /** Processed data may have had their noise filtered from where it could be measured. */
  private static final double MOST_DEFAULT_DB = 40;

  /** What is corrected, or applied. */
  public enum Part {
    /** Amplitude and phase. */
    BOTH,
    /** The dispersion alone, which raises no noise. */
    PHASE,
    /** The loss alone. */
    AMPLITUDE
  }

  private final Kernels kernels;

  private InverseQFilter(Kernels.Design design) {
    super(design);
    kernels = new Kernels(design);
  }

  /** Returns the filter that corrects amplitude and phase. */
  public static InverseQFilter of(TimeQ q) {
    return new InverseQFilter(new Kernels.Design(q, Double.NaN, Double.NaN, Part.BOTH, false));
  }

  /**
   * Returns this with the frequency at which the velocities and times hold.
   *
   * @throws SeisqException if it is not a positive number
   */
  @Offered(
      "reference-hz HZ: Where the velocities and times hold. The default is the data's centroid.")
  public InverseQFilter withReferenceHz(double hertz) {
    Kernels.Design d = kernels.design;
    return new InverseQFilter(
        new Kernels.Design(
            d.q(),
            Require.positive(hertz, "reference frequency"),
            d.limitDb(),
            d.part(),
            d.forward()));
  }

  /**
   * Returns this with the largest gain.
   *
   * @throws SeisqException if it is outside 0.1 to 100 dB
   */
  @Offered("gain-limit DB: The largest gain. The default follows the data's noise.")
  public InverseQFilter withGainLimitDb(double decibels) {
    Kernels.Design d = kernels.design;
    return new InverseQFilter(
        new Kernels.Design(
            d.q(),
            d.referenceHz(),
            Require.between(decibels, 0.1, 100, "gain limit in dB"),
            d.part(),
            d.forward()));
  }

  /** Returns this for amplitude, phase or both. */
  @Offered("only phase|amplitude: Correct one alone.")
  public InverseQFilter withPart(Part part) {
    Kernels.Design d = kernels.design;
    return new InverseQFilter(
        new Kernels.Design(d.q(), d.referenceHz(), d.limitDb(), part, d.forward()));
  }

  /** Returns this absorbing instead of compensating. */
  @Offered("forward: Absorb instead, to attenuate a synthetic.")
  public InverseQFilter withForward(boolean forward) {
    Kernels.Design d = kernels.design;
    return new InverseQFilter(
        new Kernels.Design(d.q(), d.referenceHz(), d.limitDb(), d.part(), forward));
  }

  /** Returns this with a missing reference frequency or gain limit measured from the traces. */
  public InverseQFilter fittedTo(Gather sample) {
    Kernels.Design d = kernels.design;
    if (!Double.isNaN(d.referenceHz() + d.limitDb())) {
      return this;
    }
    List<Trace> seismic = Lists.filter(sample.traces(), TraceBlock::isSeismic);
    MeanSpectrum mean = MeanSpectrum.of(seismic.isEmpty() ? sample.traces() : seismic, 0, 1);
    double limit =
        Math.max(
            LEAST_DEFAULT_DB,
            Math.min(MOST_DEFAULT_DB, Math.rint(SHARE_OF_MARGIN * mean.peakOverNoiseDb())));
    return new InverseQFilter(
        new Kernels.Design(
            d.q(),
            Double.isNaN(d.referenceHz())
                ? Double.parseDouble(Text.number(mean.centroidHz(), 2))
                : d.referenceHz(),
            Double.isNaN(d.limitDb()) ? limit : d.limitDb(),
            d.part(),
            d.forward()));
  }

  /** Returns the Q that is applied. */
  public TimeQ q() {
    return kernels.design.q();
  }

  /** Returns one trace filtered. */
  public Trace apply(Trace trace) {
    return apply(Gather.of(List.of(trace))).traces().get(0);
  }

  @Override
  public Gather apply(Gather gather) {
    return gather
        .withTraces(TraceBlock.filter(gather.traces(), fittedTo(gather).kernels))
        .withNotices(q().notices());
  }

  @Override
  public String toString() {
    Kernels.Design d = kernels.design;
    return Text.fill(
        "%s Q filter of %s; %s%s%s",
        d.forward() ? "Forward" : "Inverse",
        d.part() == Part.BOTH ? "amplitude and phase" : Text.label(d.part()),
        d.q(),
        d.part() == Part.AMPLITUDE || Double.isNaN(d.referenceHz())
            ? ""
            : Text.fill("; reference %s Hz", d.referenceHz()),
        d.part() == Part.PHASE || d.forward() || Double.isNaN(d.limitDb())
            ? ""
            : Text.fill("; gain limit %s dB", d.limitDb()));
  }
}
