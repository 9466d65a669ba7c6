package org.seisq.signal;

import java.util.Objects;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Offered;
import org.seisq.internal.values.Require;

/**
 * The stretch of a trace that is analysed, placed by the trace's pick.
 *
 * <p>Whatever is left unset is sized from the pulse. A flat window then opens just before the
 * pulse, and a bell-shaped one is centred on its peak, as Munadi's shifted Gaussian is.
 */
public final class Window extends Value {
  private record Fields(Taper taper, double length, double lead, double ramp, int padding) {}

  private final Fields fields;

  private Window(Taper taper, double length, double lead, double ramp, int padding) {
    super(taper, length, lead, ramp, padding);
    fields = new Fields(taper, length, lead, ramp, padding);
  }

  /** Returns a cosine bell to be sized from the pulse. */
  public static Window withDefaults() {
    return new Window(Taper.COSINE_BELL, Double.NaN, Double.NaN, Double.NaN, 1);
  }

  /** Returns this window with another shape. */
  @Offered(
      "taper NAME: cosine-bell (default), hann, hamming, blackman, flat-top, gaussian or boxcar.")
  public Window withTaper(Taper shape) {
    return new Window(
        Objects.requireNonNull(shape), fields.length, fields.lead, fields.ramp, fields.padding);
  }

  /**
   * Returns this window with a total length.
   *
   * @throws SeisqException if the window length is not a positive number
   */
  @Offered("window S: The window's length in seconds.")
  public Window withLengthSeconds(double seconds) {
    return new Window(
        fields.taper,
        Require.positive(seconds, "window length"),
        fields.lead,
        fields.ramp,
        fields.padding);
  }

  /**
   * Returns this window opening so long before the pick.
   *
   * @throws SeisqException if the window lead is not finite
   */
  @Offered("lead S: How long before the pick the window opens.")
  public Window withLeadSeconds(double seconds) {
    return new Window(
        fields.taper,
        fields.length,
        Require.finite(seconds, "window lead"),
        fields.ramp,
        fields.padding);
  }

  /**
   * Returns this window with each end of a cosine bell so long.
   *
   * @throws SeisqException if the window ramp is not a positive number
   */
  @Offered("ramp S: The length of each end of a cosine bell.")
  public Window withRampSeconds(double seconds) {
    return new Window(
        fields.taper,
        fields.length,
        fields.lead,
        Require.positive(seconds, "window ramp"),
        fields.padding);
  }

  /**
   * Returns this window padded with zeros to a multiple of its length. The finer spectrum holds no
   * more information.
   *
   * @throws SeisqException if the padding factor is outside 1 to 64
   */
  public Window withPadding(int factor) {
    return new Window(
        fields.taper,
        fields.length,
        fields.lead,
        fields.ramp,
        (int) Require.between(factor, 1, 64, "padding factor"));
  }

  /** Returns the shape. */
  public Taper taper() {
    return fields.taper;
  }

  /** Returns the total length, or NaN if unset. */
  public double lengthSeconds() {
    return fields.length;
  }

  /** Returns how long before the pick the window opens, or NaN if unset. */
  public double leadSeconds() {
    return fields.lead;
  }

  /** Returns the length of each end of a cosine bell, or NaN if unset. */
  public double rampSeconds() {
    return fields.ramp;
  }

  /** Returns the multiple of its length to which the window is padded. */
  public int padding() {
    return fields.padding;
  }

  /**
   * Returns the weight at a time after the pick. The length and lead must be set.
   *
   * @throws SeisqException if either is unset
   */
  public double weight(double secondsAfterPick) {
    double t = secondsAfterPick + fields.lead;
    if (Double.isNaN(t + fields.length)) {
      throw new SeisqException("The window needs a length and a lead before it can be applied.");
    }
    return taper() == Taper.COSINE_BELL && fields.ramp > 0
        ? Taper.ramp(Math.min(t, fields.length - t) / fields.ramp)
        : taper().weight(t / fields.length);
  }

  @Override
  public String toString() {
    return Text.label(taper())
        + (Double.isNaN(fields.length)
            ? " sized from the pulse"
            : " of " + Text.number(fields.length, 3) + " s")
        + (Double.isNaN(fields.lead)
            ? ""
            : ", opening " + Text.number(fields.lead, 3) + " s before the pick");
  }

  /**
   * Returns this with whatever is unset sized for a lone pulse, which may be picked at its onset or
   * its peak.
   */
  Window sizedFor(double periodSeconds) {
    double length = Double.isNaN(fields.length) ? 6 * periodSeconds : fields.length;
    boolean flat = taper() == Taper.COSINE_BELL || taper() == Taper.BOXCAR;
    return new Window(
        taper(),
        length,
        Double.isNaN(fields.lead) ? length / (flat ? 3 : 2) : fields.lead,
        Double.isNaN(fields.ramp) ? length / 10 : fields.ramp,
        padding());
  }
}
