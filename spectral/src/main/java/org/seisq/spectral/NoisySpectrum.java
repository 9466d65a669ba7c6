package org.seisq.spectral;

import org.seisq.conditioning.Level;
import org.seisq.internal.math.Vectors;
import org.seisq.signal.Spectrum;

/**
 * What the two-trace methods read of a pulse.
 *
 * @param padding how many neighbouring frequencies repeat each one's noise
 */
record NoisySpectrum(Spectrum signal, Spectrum noise, int padding) {
  static NoisySpectrum of(Level level) {
    return new NoisySpectrum(level.spectrum(), level.noise(), level.window().padding());
  }

  /** Returns a spectrum whose noise has one amplitude at every frequency. */
  static NoisySpectrum white(Spectrum signal, double noise) {
    return new NoisySpectrum(
        signal, Spectrum.of(Vectors.tabulate(signal.size(), k -> noise), signal.stepHz()), 1);
  }
}
