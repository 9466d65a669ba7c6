package org.seisq.internal.propagation;

/**
 * The horizontal wavenumbers that are summed at one frequency.
 *
 * <p>The sum stands for rings of further forces, 2π over the step apart, which must be too far off
 * to be heard in the record. A wave of wavenumber k goes across no faster than ω/k, so the steps
 * can grow with k. They grow smoothly, which keeps the trapezoid rule's accuracy.
 */
final class Wavenumbers {
  /** The steps start to grow at this multiple of the fastest wave's wavenumber. */
  private static final double CORNER = 0.9;

  /**
   * The first rings lie so many times as far off as the fastest wave goes, which leaves them far
   * enough at every wavenumber.
   */
  private static final double ROOM = 1.5;

  /** Low frequencies are stepped as if they had so many more radians in the record. */
  private static final double MORE_RADIANS = 10;

  private final double corner;
  private final double reach;
  private final double across;
  private final double most;
  private int index = -1;
  private double value;

  /**
   * Takes the frequency in radians a second, the greatest speed, the record's seconds, the greatest
   * offset and the last wavenumber.
   */
  Wavenumbers(double omega, double speed, double seconds, double offset, double most) {
    corner = (CORNER * omega + MORE_RADIANS / seconds) / speed;
    reach = ROOM * speed * seconds;
    across = 2 * offset;
    this.most = most;
  }

  private double step() {
    return 2 * Math.PI / (reach / Math.sqrt(1 + value * value / (corner * corner)) + across);
  }

  /** Returns the integral of one over the step, which is the index at each wavenumber. */
  private double counted() {
    double x = value / corner;
    return (reach * corner * Math.log(x + Math.sqrt(1 + x * x)) + across * value) / (2 * Math.PI);
  }

  /** Moves to the first or the next, and tells whether there is one. */
  boolean advance() {
    index++;
    for (double left = Math.min(1, index); left > 1e-7; left = index - counted()) {
      value += left * step();
    }
    return value <= most;
  }

  double value() {
    return value;
  }

  /**
   * Returns k dk/2π. At zero it is the trapezoid rule's end correction, without which a false plane
   * wave comes with the direct one.
   */
  double area() {
    return step() * (index == 0 ? step() / 12 : value) / (2 * Math.PI);
  }
}
