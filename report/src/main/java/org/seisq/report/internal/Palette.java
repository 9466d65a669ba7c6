package org.seisq.report.internal;

import java.awt.Color;

/** Colours that stay distinct to colour-blind readers and in grey. */
final class Palette {
  static final Color INK = new Color(0x222222);
  static final Color FAINT = new Color(0xB0B0B0);
  static final Color ALERT = new Color(0xD55E00);

  /** Okabe and Ito's set. */
  private static final int[] SERIES = {
    0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0xD55E00, 0x56B4E9, 0x555555
  };

  /** Viridis at even steps; it is perceptually even between them. */
  private static final int[] VIRIDIS = {
    0x440154, 0x482878, 0x3E4989, 0x31688E, 0x26828E, 0x1F9E89, 0x35B779, 0x6ECE58, 0xB5DE2B,
    0xFDE725
  };

  private Palette() {}

  static Color series(int index) {
    return new Color(SERIES[index % SERIES.length]);
  }

  static Color viridis(double fraction) {
    double at = Math.max(0, Math.min(1, fraction)) * (VIRIDIS.length - 1);
    int below = Math.min(VIRIDIS.length - 2, (int) at);
    int rgb = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      rgb |=
          (int)
                  Math.round(
                      (below + 1 - at) * ((VIRIDIS[below] >> shift) & 255)
                          + (at - below) * ((VIRIDIS[below + 1] >> shift) & 255))
              << shift;
    }
    return new Color(rgb);
  }

  static Color pale(Color colour) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 50);
  }
}
