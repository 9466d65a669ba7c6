package org.seisq.signal;

import java.util.Collections;
import java.util.Comparator;
import org.seisq.core.Gather;
import org.seisq.core.SeisqException;
import org.seisq.core.Trace;
import org.seisq.core.Value;
import org.seisq.internal.math.Fft;
import org.seisq.internal.math.Vectors;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Require;

/**
 * Deterministic deconvolution: one operator, designed on one level's downgoing wave, for all
 * levels.
 *
 * <p>The operator is W*(f)/(|W(f)|² + ε), so the design level becomes a zero-phase spike at its
 * pick. Because every level gets the same operator, ratios between levels, and so Q, are kept.
 */
public final class Deconvolution extends Value implements GatherFilter {
  private record Fields(double length, double whitening, double depth) {}

  private final Fields fields;

  private Deconvolution(double length, double whitening, double depth) {
    super(length, whitening, depth);
    fields = new Fields(length, whitening, depth);
  }

  /**
   * Returns the operator designed on so many seconds after the shallowest level's pick, with 1%
   * whitening.
   *
   * @throws SeisqException if the operator length is not a positive number
   */
  public static Deconvolution ofLengthSeconds(double seconds) {
    return new Deconvolution(Require.positive(seconds, "operator length"), 0.01, Double.NaN);
  }

  /**
   * Returns this with ε as another fraction of the design wave's peak power.
   *
   * @throws SeisqException if the whitening is not a positive number
   */
  public Deconvolution withWhitening(double fraction) {
    return new Deconvolution(fields.length, Require.positive(fraction, "whitening"), fields.depth);
  }

  /**
   * Returns this designed on the level nearest a depth in metres.
   *
   * @throws SeisqException if the reference depth is not finite
   */
  public Deconvolution withReferenceDepth(double metres) {
    return new Deconvolution(
        fields.length, fields.whitening, Require.finite(metres, "reference depth"));
  }

  @Override
  public Gather apply(Gather gather) {
    Trace design =
        Collections.min(
            gather.traces(),
            Comparator.comparingDouble(
                t ->
                    Double.isNaN(fields.depth)
                        ? t.receiver().depth()
                        : Math.abs(t.receiver().depth() - fields.depth)));
    double pick = Statics.pick(design);
    int n = Fft.size(2 * (int) Vectors.max(gather.traces(), Trace::size));
    Window window =
        Window.withDefaults()
            .withLengthSeconds(1.4 * fields.length)
            .withLeadSeconds(0.4 * fields.length)
            .withRampSeconds(0.2 * fields.length);
    double[] wave =
        Fft.forward(
            Vectors.tabulate(
                design.size(), i -> design.sample(i) * window.weight(design.timeAt(i) - pick)),
            n);
    double[] power = Fft.power(wave);
    double floor = fields.whitening * Vectors.max(power);
    Require.that(
        floor > 0, "Trace %s holds no wave to design a deconvolution on.", design.number());
    double[] operator =
        Fft.pack(
            n,
            k ->
                Fft.bin(wave, k)
                    .conjugate()
                    .multiply(
                        Fft.polar(
                            1 / (power[k] + floor), -2 * Math.PI * k * design.indexAt(pick) / n)));
    return gather.map(
        trace -> {
          double[] packed = Fft.forward(trace.samples(), n);
          return trace.withSamples(
              Fft.inverse(
                  Fft.pack(n, k -> Fft.bin(packed, k).multiply(Fft.bin(operator, k))),
                  trace.size()));
        });
  }

  @Override
  public String toString() {
    return Text.fill(
        "deconvolution of %s s with whitening %s, designed %s",
        fields.length,
        fields.whitening,
        Double.isNaN(fields.depth)
            ? "on the shallowest level"
            : Text.fill("at %s m", fields.depth));
  }
}
