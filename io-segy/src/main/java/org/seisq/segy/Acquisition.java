package org.seisq.segy;

import java.time.Instant;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.seisq.core.Value;
import org.seisq.internal.text.Text;

/** What an interrogator's file says of its recording, in SI units, or NaN if not stated. */
public final class Acquisition extends Value {
  private record Fields(
      double spacing,
      double firstDistance,
      double gauge,
      String quantity,
      String unit,
      Optional<Instant> start) {}

  private final Fields fields;

  private Acquisition(Fields fields) {
    super(fields);
    this.fields = fields;
  }

  /** Returns what a {@link Recording} states: metres or NaN, and words that may be empty. */
  public static Acquisition of(
      double spacing,
      double firstDistance,
      double gauge,
      String quantity,
      String unit,
      Optional<Instant> start) {
    UnaryOperator<String> stated = word -> word.isEmpty() ? "not stated" : word;
    return new Acquisition(
        new Fields(
            spacing, firstDistance, gauge, stated.apply(quantity), stated.apply(unit), start));
  }

  /** Returns the length of fibre between neighbouring channels. */
  public double spacing() {
    return fields.spacing;
  }

  /** Returns the distance along the fibre of the file's first channel, which may be negative. */
  public double firstDistance() {
    return fields.firstDistance;
  }

  /** Returns the gauge length. */
  public double gaugeLength() {
    return fields.gauge;
  }

  /** Returns "strain", "strain rate", "velocity", the file's own word, or "not stated". */
  public String quantity() {
    return fields.quantity;
  }

  /** Returns the unit of the samples as the file words it, or "not stated". */
  public String unit() {
    return fields.unit;
  }

  /** Returns the time of the file's first sample, if it is stated. */
  public Optional<Instant> start() {
    return fields.start;
  }

  @Override
  public String toString() {
    return Text.fill(
        """
        Channel spacing: %s
        First channel's distance: %s
        Gauge length: %s
        Quantity: %s
        Unit: %s
        Start time: %s\
        """,
        metres(spacing()),
        metres(firstDistance()),
        metres(gaugeLength()),
        quantity(),
        unit(),
        start().map(Instant::toString).orElse("not stated"));
  }

  private static String metres(double length) {
    return Double.isNaN(length) ? "not stated" : Text.fill("%s m", length);
  }
}
