package org.seisq.conditioning;

import org.jspecify.annotations.Nullable;
import org.seisq.core.Trace;
import org.seisq.signal.Spectrum;
import org.seisq.signal.Window;

/**
 * A level's arrival and its noise, seen through one window.
 *
 * @param noisePower the noise's power per unit of window energy, from 0 Hz to Nyquist
 * @param synthetic a trace whose spectrum through the same window both are divided by, if any
 */
record LevelSpectra(
    Spectrum noisePower,
    @Nullable Trace synthetic,
    Window window,
    Spectrum signal,
    Spectrum noise) {
  /** Starts from the noise alone. The two spectra mean nothing until {@link #through} is called. */
  static LevelSpectra of(double[] noisePower) {
    Spectrum power = Spectrum.of(noisePower, 1.0 / (noisePower.length - 1));
    return new LevelSpectra(power, null, Window.withDefaults(), power, power);
  }

  boolean isDivided() {
    return synthetic != null;
  }

  LevelSpectra relativeTo(Trace model) {
    return new LevelSpectra(noisePower, model, window, signal, noise);
  }

  /**
   * Returns the spectra through a window.
   *
   * @param amplitudes those of the windowed arrival, which are used up
   * @param energy the sum of the window's squared weights
   * @param model the synthetic's amplitudes, or none
   */
  LevelSpectra through(
      Window other, double[] amplitudes, double stepHz, double energy, double[] model) {
    double[] floor = new double[amplitudes.length];
    // The noise was measured through the usual window, so its frequencies may be others.
    double stride = (noisePower.size() - 1.0) / (floor.length - 1);
    for (int k = 0; k < floor.length; k++) {
      floor[k] = Math.sqrt(energy * at(noisePower, k * stride));
    }
    for (int k = 0; k < model.length; k++) {
      amplitudes[k] /= model[k];
      floor[k] /= model[k];
    }
    return new LevelSpectra(
        noisePower, synthetic, other, Spectrum.of(amplitudes, stepHz), Spectrum.of(floor, stepHz));
  }

  private static double at(Spectrum curve, double index) {
    int below = Math.min((int) index, curve.size() - 2);
    double share = index < below + 1 ? index - below : 1;
    return (1 - share) * curve.amplitude(below) + share * curve.amplitude(below + 1);
  }
}
