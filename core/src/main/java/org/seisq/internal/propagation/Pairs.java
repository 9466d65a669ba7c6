package org.seisq.internal.propagation;

/** Complex 2 × 2 matrices as eight doubles, row by row, to keep objects out of hot loops. */
final class Pairs {
  private Pairs() {}

  static void set(double[] m, int row, int column, double re, double im) {
    m[4 * row + 2 * column] = re;
    m[4 * row + 2 * column + 1] = im;
  }

  /** Sets out to sign·a·b + c. It must be neither a nor b. */
  static void multiplyAdd(double sign, double[] a, double[] b, double[] c, double[] out) {
    // Each entry is read once, since the quick compiler checks bounds at every read.
    double b0 = b[0];
    double b1 = b[1];
    double b2 = b[2];
    double b3 = b[3];
    double b4 = b[4];
    double b5 = b[5];
    double b6 = b[6];
    double b7 = b[7];
    for (int i = 0; i < 8; i += 4) {
      double a0 = sign * a[i];
      double a1 = sign * a[i + 1];
      double a2 = sign * a[i + 2];
      double a3 = sign * a[i + 3];
      out[i] = c[i] + (a0 * b0 - a1 * b1) + (a2 * b4 - a3 * b5);
      out[i + 1] = c[i + 1] + (a0 * b1 + a1 * b0) + (a2 * b5 + a3 * b4);
      out[i + 2] = c[i + 2] + (a0 * b2 - a1 * b3) + (a2 * b6 - a3 * b7);
      out[i + 3] = c[i + 3] + (a0 * b3 + a1 * b2) + (a2 * b7 + a3 * b6);
    }
  }

  /** Sets out, which must not be m, to the inverse. */
  static void invert(double[] m, double[] out) {
    double re = m[0] * m[6] - m[1] * m[7] - m[2] * m[4] + m[3] * m[5];
    double im = m[0] * m[7] + m[1] * m[6] - m[2] * m[5] - m[3] * m[4];
    double scale = 1 / (re * re + im * im);
    scaled(m, 6, re * scale, -im * scale, out, 0);
    scaled(m, 2, -re * scale, im * scale, out, 2);
    scaled(m, 4, -re * scale, im * scale, out, 4);
    scaled(m, 0, re * scale, -im * scale, out, 6);
  }

  /** Multiplies an array's complex number by one given in parts, into another. */
  static void scaled(double[] a, int i, double re, double im, double[] out, int k) {
    double real = a[i];
    double imaginary = a[i + 1];
    out[k] = real * re - imaginary * im;
    out[k + 1] = real * im + imaginary * re;
  }

  /** Multiplies one array's complex number by another's, into a third. */
  static void times(double[] a, int i, double[] b, int j, double[] out, int k) {
    scaled(a, i, b[j], b[j + 1], out, k);
  }

  /** Divides likewise. */
  static void over(double[] a, int i, double[] b, int j, double[] out, int k) {
    double scale = 1 / (b[j] * b[j] + b[j + 1] * b[j + 1]);
    scaled(a, i, b[j] * scale, -b[j + 1] * scale, out, k);
  }

  /** Writes the square root that has a positive real part. */
  static void root(double re, double im, double[] out, int k) {
    double big = Math.sqrt((Math.sqrt(re * re + im * im) + Math.abs(re)) / 2);
    double small = Math.abs(im) / (2 * big);
    out[k] = re >= 0 ? big : small;
    out[k + 1] = Math.copySign(re >= 0 ? small : big, im);
  }
}
