package org.seisq.internal.propagation;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * The beds' response at one frequency to a traction on the surface, one horizontal wavenumber at a
 * time.
 *
 * <p>Reflection matrices are carried up from the bottom, and amplitudes down from the top. Every
 * wave is referred to the boundary that it leaves, so no exponential grows. Time goes as exp(iωt).
 */
final class PlaneWaves {
  /** A wave that has decayed by so many nepers is not followed deeper. */
  private static final double SPENT = 9;

  private static final double[] ZERO = new double[8];

  /** One bed's working values. Columns are P and then S; rows are horizontal and then vertical. */
  private static final class Slab {
    final double[] squares = new double[4];
    final double[] rigidity = new double[2];

    /** The vertical wavenumbers of P and S, and what crossing the bed multiplies each by. */
    final double[] nu = new double[4];

    final double[] crossing = new double[4];
    final double[] downMotion = new double[8];
    final double[] upMotion = new double[8];
    final double[] downStress = new double[8];
    final double[] upStress = new double[8];

    /** The reflection at its bottom, and the inverse of its top's motion for unit waves down. */
    final double[] reflection = new double[8];

    final double[] entry = new double[8];

    /** The same two for SH. */
    final double[] sh = new double[4];

    double thickness;
  }

  private final List<Bed> beds;
  private final Slab[] slabs;
  private final double[] impedance = new double[8];
  private final double[] shImpedance = new double[2];
  private final double[] a = new double[8];
  private final double[] b = new double[8];
  private final double[] c = new double[8];
  private final double[] down = new double[8];
  private final double[] up = new double[8];
  private final double[] motion = new double[8];
  private final double[] shMotion = new double[2];
  private final double[] shWaves = new double[4];

  /** Prepares for an angular frequency, which may be complex, under Kjartansson's law. */
  PlaneWaves(List<Bed> beds, Complex omega, double referenceHz) {
    this.beds = beds;
    slabs = new Slab[beds.size()];
    for (int j = 0; j < slabs.length; j++) {
      Bed bed = beds.get(j);
      Complex p = slowness(bed.vp(), bed.inverseQp(), omega, referenceHz).multiply(omega);
      Complex slow = slowness(bed.vs(), bed.inverseQs(), omega, referenceHz);
      Complex s = slow.multiply(omega);
      Slab slab = new Slab();
      put(p.multiply(p), slab.squares, 0);
      put(s.multiply(s), slab.squares, 2);
      put(slow.multiply(slow).reciprocal().multiply(bed.density()), slab.rigidity, 0);
      slab.thickness =
          j + 1 < slabs.length ? beds.get(j + 1).top() - bed.top() : Double.POSITIVE_INFINITY;
      slabs[j] = slab;
    }
  }

  private static Complex slowness(
      double velocity, double inverseQ, Complex omega, double referenceHz) {
    double gamma = Math.atan(inverseQ) / Math.PI;
    return omega
        .multiply(Complex.I)
        .divide(2 * Math.PI * referenceHz)
        .pow(-gamma)
        .divide(velocity * Math.cos(Math.PI * gamma / 2));
  }

  private static void put(Complex value, double[] out, int at) {
    out[at] = value.getReal();
    out[at + 1] = value.getImaginary();
  }

  /**
   * Finds the motion at increasing depths for unit tractions.
   *
   * @param out for each depth: SH motion from a transverse traction, radial from a radial one, and
   *     vertical from a vertical one
   * @return how many of the depths the waves reach
   */
  int solve(double k, double[] depths, double[][] out) {
    int last = 0;
    double decay = 0;
    for (; ; last++) {
      prepare(slabs[last], k);
      decay += slabs[last].nu[2] * slabs[last].thickness;
      if (last + 1 == slabs.length || decay > SPENT) {
        break;
      }
    }
    for (int j = last; j >= 0; j--) {
      climb(slabs[j], j == last);
    }
    // The surface's stress is minus the traction.
    Pairs.invert(impedance, a);
    Arrays.setAll(motion, i -> -a[i]);
    Pairs.over(new double[] {-1, 0}, 0, shImpedance, 0, shMotion, 0);
    int reached = 0;
    decay = 0;
    for (int j = 0; j <= last && reached < depths.length; j++) {
      Slab slab = slabs[j];
      double top = beds.get(j).top();
      Pairs.multiplyAdd(1, slab.entry, motion, ZERO, down);
      Pairs.times(slab.sh, 2, shMotion, 0, shWaves, 0);
      scaleRows(slab.crossing, down, a);
      Pairs.multiplyAdd(1, slab.reflection, a, ZERO, up);
      Pairs.times(shWaves, 0, slab.crossing, 2, shWaves, 2);
      Pairs.times(shWaves, 2, slab.sh, 0, shWaves, 2);
      for (; reached < depths.length && depths[reached] - top <= slab.thickness; reached++) {
        if (decay + slab.nu[2] * (depths[reached] - top) > SPENT) {
          return reached;
        }
        moveTo(slab, depths[reached] - top, j == last);
        System.arraycopy(shMotion, 0, out[reached], 0, 2);
        System.arraycopy(motion, 0, out[reached], 2, 2);
        System.arraycopy(motion, 6, out[reached], 4, 2);
      }
      if (j < last) {
        moveTo(slab, slab.thickness, false);
      }
      decay += slab.nu[2] * slab.thickness;
    }
    return reached;
  }

  private void prepare(Slab slab, double k) {
    double[] nu = slab.nu;
    Pairs.root(k * k - slab.squares[0], -slab.squares[1], nu, 0);
    Pairs.root(k * k - slab.squares[2], -slab.squares[3], nu, 2);
    decayed(nu, slab.thickness, slab.crossing);
    for (int sign = -1; sign <= 1; sign += 2) {
      double[] u = sign < 0 ? slab.downMotion : slab.upMotion;
      double[] t = sign < 0 ? slab.downStress : slab.upStress;
      Pairs.set(u, 0, 0, k, 0);
      Pairs.set(u, 1, 0, sign * nu[0], sign * nu[1]);
      Pairs.set(u, 0, 1, sign * nu[2], sign * nu[3]);
      Pairs.set(u, 1, 1, k, 0);
      Pairs.set(t, 0, 0, 2 * k * sign * nu[0], 2 * k * sign * nu[1]);
      Pairs.set(t, 1, 0, 2 * k * k - slab.squares[2], -slab.squares[3]);
      Pairs.set(t, 0, 1, 2 * k * k - slab.squares[2], -slab.squares[3]);
      Pairs.set(t, 1, 1, 2 * k * sign * nu[2], 2 * k * sign * nu[3]);
      for (int i = 0; i < t.length; i += 2) {
        Pairs.times(t, i, slab.rigidity, 0, t, i);
      }
    }
  }

  private static void decayed(double[] nu, double metres, double[] out) {
    for (int i = 0; i < 4; i += 2) {
      double size = nu[i] * metres < 4 * SPENT ? Math.exp(-nu[i] * metres) : 0;
      out[i] = size == 0 ? 0 : size * Math.cos(nu[i + 1] * metres);
      out[i + 1] = size == 0 ? 0 : -size * Math.sin(nu[i + 1] * metres);
    }
  }

  private static void scaleRows(double[] factors, double[] m, double[] out) {
    for (int i = 0; i < 8; i += 2) {
      Pairs.times(factors, i / 4 * 2, m, i, out, i);
    }
  }

  /** Carries the ratio of stress to motion from a bed's bottom to its top. */
  private void climb(Slab slab, boolean bottomless) {
    if (bottomless) {
      Arrays.fill(slab.reflection, 0);
    } else {
      Pairs.multiplyAdd(-1, impedance, slab.upMotion, slab.upStress, a);
      Pairs.invert(a, b);
      Pairs.multiplyAdd(-1, impedance, slab.downMotion, slab.downStress, a);
      Pairs.multiplyAdd(-1, b, a, ZERO, slab.reflection);
    }
    scaleRows(slab.crossing, slab.reflection, a);
    for (int i = 0; i < 8; i += 2) {
      Pairs.times(a, i, slab.crossing, i % 4, a, i);
    }
    Pairs.multiplyAdd(1, slab.upMotion, a, slab.downMotion, b);
    Pairs.invert(b, slab.entry);
    Pairs.multiplyAdd(1, slab.upStress, a, slab.downStress, b);
    Pairs.multiplyAdd(1, b, slab.entry, ZERO, impedance);

    // For SH, with y = μν: r = (y + Z)/(y − Z) at the bottom, and Z = y(r − 1)/(r + 1) at the top.
    Pairs.times(slab.rigidity, 0, slab.nu, 2, c, 0);
    Pairs.set(
        c, 0, 1, bottomless ? 0 : c[0] + shImpedance[0], bottomless ? 0 : c[1] + shImpedance[1]);
    Pairs.set(c, 1, 0, bottomless ? 1 : c[0] - shImpedance[0], c[1] - shImpedance[1]);
    Pairs.over(c, 2, c, 4, slab.sh, 0);
    Pairs.times(slab.sh, 0, slab.crossing, 2, c, 2);
    Pairs.times(c, 2, slab.crossing, 2, c, 2);
    Pairs.set(c, 1, 0, c[2] + 1, c[3]);
    Pairs.set(c, 1, 1, 1, 0);
    Pairs.over(c, 6, c, 4, slab.sh, 2);
    c[2] -= 1;
    Pairs.times(c, 0, c, 2, c, 0);
    Pairs.times(c, 0, slab.sh, 2, shImpedance, 0);
  }

  /** Sets the motion at so many metres below a bed's top. */
  private void moveTo(Slab slab, double metres, boolean bottomless) {
    decayed(slab.nu, metres, c);
    scaleRows(c, down, a);
    Pairs.multiplyAdd(1, slab.downMotion, a, ZERO, motion);
    Pairs.times(shWaves, 0, c, 2, shMotion, 0);
    if (!bottomless) {
      decayed(slab.nu, slab.thickness - metres, c);
      scaleRows(c, up, a);
      Pairs.multiplyAdd(1, slab.upMotion, a, motion, motion);
      Pairs.times(shWaves, 2, c, 2, c, 4);
      shMotion[0] += c[4];
      shMotion[1] += c[5];
    }
  }
}
