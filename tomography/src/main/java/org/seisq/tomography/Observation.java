package org.seisq.tomography;

import java.util.Comparator;
import java.util.function.UnaryOperator;
import org.seisq.core.Position;

/** One ray's measurements, each NaN if unknown. */
record Observation(
    int trace,
    Position source,
    Position receiver,
    Measured pick,
    Measured centroid,
    Measured tStar,
    double variance,
    double amplitude,
    String reason) {
  static final Comparator<Position> PLACE =
      Comparator.comparingDouble(Position::x)
          .thenComparingDouble(Position::y)
          .thenComparingDouble(Position::depth);

  /** A value and its standard error. */
  record Measured(double value, double error) {
    static final Measured NONE = new Measured(Double.NaN, Double.NaN);
  }

  boolean used() {
    return reason.isEmpty();
  }

  double seconds() {
    return pick.value;
  }

  double hertz() {
    return centroid.value;
  }

  /** Tells whether the ray says anything of absorption through its spectrum. */
  boolean hasLoss() {
    return !Double.isNaN(centroid.value) || !Double.isNaN(tStar.value);
  }

  double logAmplitude() {
    return amplitude > 0 ? Math.log(amplitude) : Double.NaN;
  }

  double length() {
    return source.distanceTo(receiver);
  }

  Position left() {
    return PLACE.compare(source, receiver) < 0 ? source : receiver;
  }

  Position right() {
    return PLACE.compare(source, receiver) < 0 ? receiver : source;
  }

  /** Returns the ray's angle below the horizontal, in degrees. */
  double angle() {
    return Math.toDegrees(Math.atan2(receiver.depth() - source.depth(), source.offsetTo(receiver)));
  }

  /** Returns the ray's angle below the horizontal in degrees, taken from left to right. */
  double dip() {
    return source.x() <= receiver.x() ? angle() : -angle();
  }

  Observation placed(UnaryOperator<Position> onGrid) {
    Position from = onGrid.apply(source);
    Position to = onGrid.apply(receiver);
    String why =
        !used()
            ? reason
            : Double.isNaN(seconds())
                ? "no pick"
                : from.distanceTo(to) > 0 ? "" : "source and receiver coincide";
    return new Observation(trace, from, to, pick, centroid, tStar, variance, amplitude, why);
  }
}
