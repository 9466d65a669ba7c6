package org.seisq.estimate;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.seisq.core.SeisqException;
import org.seisq.core.Value;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Require;

/**
 * One layer's attenuation, with its velocity and the reasons to doubt it.
 *
 * <p>Depths are in metres and the velocity in metres per second. The flags {@link Flag#NEGATIVE},
 * {@link Flag#UNRESOLVED} and {@link Flag#TOO_FEW_LEVELS} follow from the number, so an estimator
 * need not set them.
 */
public final class LayerQ extends Value {
  private record Travel(double velocity, double halfWidth, double topSeconds) {}

  private record Fields(
      double top, double bottom, InverseQ inverseQ, Travel travel, Set<Flag> flags) {}

  private final Fields fields;

  private LayerQ(double top, double bottom, InverseQ q, Travel travel, Set<Flag> flags) {
    super(top, bottom, q, travel, flags);
    fields = new Fields(top, bottom, q, travel, flags);
  }

  /**
   * Returns the estimate between two depths in metres.
   *
   * @throws SeisqException if the bottom is not below the top
   */
  public static LayerQ of(double top, double bottom, InverseQ inverseQ) {
    Require.that(
        bottom > top, "A layer's bottom, %s m, must lie below its top, %s m.", bottom, top);
    return new LayerQ(
        top, bottom, inverseQ, new Travel(Double.NaN, Double.NaN, Double.NaN), Set.of());
  }

  /** Returns this layer with another estimate. */
  public LayerQ withInverseQ(InverseQ inverseQ) {
    return new LayerQ(top(), bottom(), inverseQ, fields.travel, fields.flags);
  }

  /** Returns this layer with its interval velocity in metres per second. */
  public LayerQ withVelocity(double velocity) {
    return withVelocity(velocity, Double.NaN);
  }

  /** Returns this layer with its interval velocity, and the half-width of its 95% interval. */
  public LayerQ withVelocity(double velocity, double halfWidth) {
    // Files hold the two ends, from which only so many digits come back.
    return with(new Travel(velocity, (float) halfWidth, topSeconds()));
  }

  /** Returns this layer with the one-way vertical time from depth zero to its top. */
  public LayerQ withTopSeconds(double seconds) {
    return with(new Travel(velocity(), velocityHalfWidth(), seconds));
  }

  private LayerQ with(Travel travel) {
    return new LayerQ(top(), bottom(), inverseQ(), travel, fields.flags);
  }

  /** Returns this layer with one more flag. */
  public LayerQ withFlag(Flag flag) {
    Set<Flag> more = EnumSet.of(flag);
    more.addAll(fields.flags);
    return new LayerQ(top(), bottom(), inverseQ(), fields.travel, more);
  }

  /** Returns the top in metres. */
  public double top() {
    return fields.top;
  }

  /** Returns the bottom in metres. */
  public double bottom() {
    return fields.bottom;
  }

  /** Returns signed 1/Q with its interval. */
  public InverseQ inverseQ() {
    return fields.inverseQ;
  }

  /** Returns the interval velocity in metres per second, or NaN. */
  public double velocity() {
    return fields.travel.velocity;
  }

  /** Returns the half-width of the velocity's 95% interval in metres per second, or NaN. */
  public double velocityHalfWidth() {
    return fields.travel.halfWidth;
  }

  /** Returns the one-way vertical time from depth zero to the top in seconds, or NaN. */
  public double topSeconds() {
    return fields.travel.topSeconds;
  }

  /** Returns the flags given, and those that the number itself earns. */
  public Set<Flag> flags() {
    Set<Flag> all = EnumSet.noneOf(Flag.class);
    all.addAll(fields.flags);
    InverseQ q = inverseQ();
    if (!q.isPresent()) {
      if (!all.contains(Flag.NOT_LOGGED)) {
        all.add(Flag.TOO_FEW_LEVELS);
      }
    } else {
      if (q.value() < 0) {
        all.add(Flag.NEGATIVE);
      }
      if (!(q.low() > 0 || q.high() < 0)) {
        all.add(Flag.UNRESOLVED);
      }
    }
    return Collections.unmodifiableSet(all);
  }

  @Override
  public String toString() {
    return Text.fill(
        "%s to %s m: %s%s", top(), bottom(), inverseQ(), flags().isEmpty() ? "" : " " + flags());
  }
}
